import re

import pytest
from running import CHECKOUT

PAGES = [CHECKOUT / "README.md", CHECKOUT / "data/raw/README.md", *sorted(CHECKOUT.glob("docs/*.md"))]


def test_the_notebook_examples_run(monkeypatch):
    monkeypatch.chdir(CHECKOUT)
    names = {}
    for example in re.findall(r"```python\n(.*?)```", (CHECKOUT / "docs/library.md").read_text("utf-8"), re.DOTALL):
        exec(example, names)
    assert names["rates"].shape == (5, 54)
    assert names["backtest"].origin.max() == 2018


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_a_page_and_a_heading(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
