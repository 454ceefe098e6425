"""The bundled study's report in headless Chromium."""

import shutil
from itertools import product

import pytest
from running import table

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="chromium is not on the PATH")

# The texts of figures that reach past their panel.
CLIPPED = """() => [...document.querySelectorAll(".panels svg text")].filter((text) => {
    const own = text.getBoundingClientRect(), box = text.closest("svg").getBoundingClientRect();
    const past = [box.left - own.left, own.right - box.right, box.top - own.top, own.bottom - box.bottom];
    return own.width && Math.max(...past) > 2;
}).map((text) => text.textContent)"""
SMALLEST_TYPE = """() => Math.min(...[...document.querySelectorAll(".panels svg text")]
    .filter((text) => text.getBoundingClientRect().width)
    .map((text) => parseFloat(getComputedStyle(text).fontSize) * text.closest("svg").getScreenCTM().a))"""


@pytest.fixture(scope="module")
def browser():
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def visit(browser, bundled):
    """Opens the report, and fails the test on any console error or request for anything else."""
    address, troubles = (bundled / "results" / "report.html").as_uri(), []

    def opened(**options):
        page = browser.new_page(**options)
        page.on("pageerror", troubles.append)
        page.on("console", lambda message: message.type in ("error", "warning") and troubles.append(message.text))
        page.on("request", lambda request: request.url.startswith((address, "data:")) or troubles.append(request.url))
        page.goto(address)
        return page

    yield opened
    for context in browser.contexts:
        context.close()
    assert troubles == []


def shown_rates(page):
    return page.locator("#gap [data-when]:not(.off) td:last-child").all_inner_texts()


def target_rates(study, model, variant, covered_by):
    rows = table(study, "targets").set_index(["method", "model", "variant", "covered_by"]).sort_index()
    rates = rows.loc[("recommended", model, variant, covered_by)].sort_values("age_group")["target_rate"]
    return [f"{rate:.1%}" for rate in rates]


def test_each_switch_shows_its_own_targets_and_lines(visit, bundled):
    page = visit()
    for view in product(["ac", "recommended"], ["high", "low"], ["16-39", "16-69"]):
        for name, value in zip(("model", "variant", "covered_by"), view, strict=True):
            page.select_option(f"#gap select[name={name}]", value)
        assert shown_rates(page) == target_rates(bundled, *view)
        layers = page.locator("#figure-supply_and_demand g[data-when]:not(.off)")
        assert set(layers.evaluate_all("all => all.flatMap(g => Object.values(JSON.parse(g.dataset.when)))")) == set(
            view[:2]
        )


def test_without_javascript_the_recommended_view_shows_and_no_dead_switch(visit, bundled):
    page = visit(java_script_enabled=False)
    assert shown_rates(page) == target_rates(bundled, "recommended", "plan", "16-69")
    assert page.locator("select:visible").count() == 0


def test_figures_are_whole_and_legible_on_a_laptop_on_a_phone_and_on_paper(visit):
    page = visit()
    for width, media in ((1366, "screen"), (360, "screen"), (673, "print")):
        page.set_viewport_size({"width": width, "height": 800})
        page.emulate_media(media=media)
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        assert page.evaluate(CLIPPED) == []
        assert page.evaluate(SMALLEST_TYPE) >= 10
