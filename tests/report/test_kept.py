"""Figures are drawn again when their data, the settings or the code change, and only then."""

import pytest
from matplotlib.figure import Figure as Canvas
from report.hand_made import both_sides, study

from bloodcast.report import build, kept
from bloodcast.report.drawing import Drawn


@pytest.fixture
def drawn_for(tmp_path, monkeypatch):
    """Writes a report, and gives the figures that had to be drawn. Each is drawn on stand-in axes."""
    names = []

    def draw(order):
        names.append(order.figure.name)
        for key in order.figure.panels:
            order.figure.draw(Canvas().add_subplot(), key)
        return Drawn(["<svg/>"] * len(order.figure.panels), "", [], {f"{order.figure.name}.svg": b"<svg/>"})

    def write(tables, **settings):
        names.clear()
        config = study(**{"scenarios": {"s": {}}} | settings)
        paths = [tmp_path / name for name in ("report.html", "report.xlsx", "figures")]
        build.write_report(config, tables, *paths, cache=tmp_path / "cache")
        return set(names)

    monkeypatch.setattr(build, "draw", draw)
    monkeypatch.setattr(build, "write_workbook", lambda *arguments: None)
    return write


def with_more(tables, name, column, rows):
    table = tables[name]
    return tables | {name: table.assign(**{column: table[column].mask(table.eval(rows), table[column] * 1.01)})}


def test_only_the_figures_that_a_change_can_reach_are_drawn_again(drawn_for, tmp_path, monkeypatch):
    tables = both_sides({"base": (1_050_000, 0.9, 2021)}, scenario="s")
    every = drawn_for(tables)
    page = (tmp_path / "report.html").read_bytes()
    assert drawn_for(tables) == set()
    assert (tmp_path / "report.html").read_bytes() == page

    tables = with_more(tables, "effort", "effort", "scenario == 's'")
    assert drawn_for(tables) == {"scenarios"}
    tables = with_more(tables, "supply", "donations", "model == 'observed' and year == 2020")
    assert {"headline", "supply_by_age"} <= drawn_for(tables)
    assert drawn_for(tables, name="Another") == every
    next((tmp_path / "cache").iterdir()).write_text("damaged")
    assert drawn_for(tables, name="Another")
    monkeypatch.setattr(kept, "code_stamp", lambda module: "newer")
    assert drawn_for(tables, name="Another") == every
