import pytest
from matplotlib.figure import Figure as Canvas
from running import table

from bloodcast.config.load import load_study
from bloodcast.report.blocks import Callout, Figure
from bloodcast.report.build import compose


def test_the_example_goes_from_fertility_to_the_gap_of_2070(built):
    example = built("fertility")
    gap = table(example, "gap").query("model == 'recommended' and method == 'recommended'")
    supply = gap.pivot(index="year", columns="scenario", values="supply").drop(columns="baseline")
    assert supply.shape == (46, 7) and supply.notna().all(axis=None) and set(gap["basis"]) == {"simulated"}
    # The first births that differ are those of 2025, who are 16 in 2042.
    assert (supply.loc[:2041].nunique(axis=1) == 1).all()
    assert (supply.loc[2042:, "fertility_pronatal"] > supply.loc[2042:, "fertility_reference"]).all()
    last = gap.query("year == 2070").set_index("scenario")
    assert last["shortfall"].to_numpy() == pytest.approx((last["required"] - last["supply"]).to_numpy())
    assert last.loc["fertility_high", "required"] > last.loc["fertility_low", "required"]

    names = [
        path.stem
        for pattern in ("fertility*", "projection*", "gap.*")
        for path in example.glob(f"results/tables/{pattern}")
    ]
    tables = {name: table(example, name) for name in names}
    for language, warning in (("en", "far beyond any back-test"), ("ja", "はるかに超えています")):
        blocks = compose(load_study(example, {"language": language}), tables)["futures"][0].blocks
        assert any(isinstance(block, Callout) and warning in block.title for block in blocks)
    drawn = {}
    for figure in (block for block in blocks if isinstance(block, Figure)):
        for panel in figure.panels:
            figure.draw(ax := Canvas().add_subplot(), panel)
            drawn[panel] = ax.lines[0].get_xydata()
    assert set(drawn) >= {"tfr", "births", "donor_ages", "population", "supply", "required", "shortfall", "Simland A"}
    world = table(example, "fertility_regions").query("region == 'world' and scenario == 'reference'").iloc[-1]
    assert drawn["below_replacement"][-1] == pytest.approx([2100, world["countries"]])
    assert drawn["shortfall"][-1] == pytest.approx([2070, last.loc["fertility_reference", "shortfall"]])
