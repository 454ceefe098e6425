import re

import pytest
from running import CHECKOUT

from bloodcast.base.tables import BANDS
from bloodcast.blood import tables as blood
from bloodcast.blood.donors import stages as donors
from bloodcast.companions.futures import stages as futures
from bloodcast.companions.hepatitis import stages as hepatitis
from bloodcast.companions.rate_study import stages as rate_study
from bloodcast.companions.seasonal_excess import stages as seasonal_excess
from bloodcast.runner.editions import stages as editions
from bloodcast.summary import stages as summary

PAGES = [CHECKOUT / "README.md", CHECKOUT / "data/raw/README.md", *sorted(CHECKOUT.glob("docs/*.md"))]


def test_the_notebook_examples_run(monkeypatch):
    monkeypatch.chdir(CHECKOUT)
    names = {}
    for example in re.findall(r"```python\n(.*?)```", (CHECKOUT / "docs/library.md").read_text("utf-8"), re.DOTALL):
        exec(example, names)
    assert names["rates"].shape == (5, 54)
    assert names["tables"]["backtest"].origin.max() == 2018


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_a_page_and_a_heading(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


@pytest.mark.parametrize(
    ("page", "tables"),
    {
        "results.md": [*blood.TABLES, *summary.TABLES],
        "donors.md": donors.TABLES,
        "running.md": editions.TABLES,
        "rate-study.md": rate_study.TABLES,
        "seasonal-excess.md": seasonal_excess.TABLES,
        "hepatitis.md": hepatitis.TABLES,
        "population-futures.md": futures.TABLES,
    }.items(),
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_lists_of_result_tables_follow_from_their_declarations(page, tables, request):
    def row(table):
        values = ", ".join([*table.values, *table.optional]).replace(", ".join(BANDS), "bands")
        return f"| {table.name} | {', '.join(table.keys)} | {'. '.join(filter(None, [values, table.about]))} |\n"

    path, heading = CHECKOUT / "docs" / page, "| Table | Key | Values |\n| --- | --- | --- |\n"
    listed = heading + "".join(map(row, tables))
    pattern = re.compile(re.escape(heading) + r"(\|.*\n)*")
    if request.config.getoption("--renew-golden"):
        path.write_text(pattern.sub(lambda _: listed, path.read_text("utf-8")), "utf-8")
    assert pattern.search(path.read_text("utf-8"))[0] == listed
