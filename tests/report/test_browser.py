"""The bundled study's report in headless Chromium."""

import re
import shutil
from itertools import product

import pandas as pd
import pytest
import yaml
from made_up import results
from report.hand_made import both_sides, group_gaps, study
from running import table

from bloodcast.report import build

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
def visit(browser, request):
    """Opens the report, and fails the test on any console error or request for anything else."""
    troubles = []

    def opened(name="report.html", folder=None, today=None, **options):
        folder = folder or request.getfixturevalue("bundled")
        address, page = (folder / "results" / name).as_uri(), browser.new_page(**options)
        if today:
            page.clock.set_fixed_time(today)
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
    return page.locator("#gap-appendix [data-when]:not(.off) td:last-child").all_inner_texts()


def target_rates(folder, model, variant, covered_by):
    rows = table(folder, "targets").set_index(["method", "model", "variant", "covered_by"]).sort_index()
    rates = rows.loc[("recommended", model, variant, covered_by)].sort_values("age_group")["target_rate"]
    return [f"{rate:.2%}" for rate in rates]


def test_each_switch_shows_its_own_targets_and_lines(visit, bundled):
    page = visit()
    for view in product(["ac", "recommended"], ["plan"], ["16-39", "16-69"]):
        for name, value in zip(("model", "variant", "covered_by"), view, strict=True):
            page.select_option(f"#gap-appendix select[name={name}]", value, force=True)
        assert shown_rates(page) == target_rates(bundled, *view)
        layers = page.locator("#figure-supply_and_demand g[data-when]:not(.off)")
        assert set(layers.evaluate_all("all => all.flatMap(g => Object.values(JSON.parse(g.dataset.when)))")) == set(
            view[:2]
        )


def test_without_javascript_the_efforts_view_shows_and_no_dead_switch(visit, bundled):
    page = visit(java_script_enabled=False)
    assert shown_rates(page) == target_rates(bundled, "naive", "plan", "16-69")
    assert page.locator("select:visible, input:visible").count() == 0


def test_figures_are_whole_and_legible_on_a_laptop_on_a_phone_and_on_paper(visit):
    page = visit()
    for width, media in ((1366, "screen"), (360, "screen"), (673, "print")):
        page.set_viewport_size({"width": width, "height": 800})
        page.emulate_media(media=media)
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        assert page.evaluate(CLIPPED) == []
        assert page.evaluate(SMALLEST_TYPE) >= 10


def printed_pages(page):
    return len(re.findall(rb"/Type\s*/Page\b", page.pdf(prefer_css_page_size=True)))


def test_the_brief_prints_to_one_page_and_the_committees_part_to_eight_at_most(visit, bundled, small):
    for folder in (bundled, small):
        assert printed_pages(visit("brief.html", folder, today="2099-01-01")) == 1
        page = visit(folder=folder)
        page.evaluate("document.querySelector('#appendix').remove()")
        assert 3 <= printed_pages(page) <= 8
        assert not re.search("[a-z]_[a-z]", page.locator("main").inner_text())


@pytest.mark.parametrize("language", ["en", "ja"])
def test_a_brief_with_everything_to_say_still_prints_to_one_page(visit, tmp_path, monkeypatch, language):
    needs = {"the lowest forecast": (1_246_000, 0.8, 2021), "the highest forecast": (2_246_000, 0.9, 2021)}
    tables = both_sides(needs, regions=["The far north and its islands", "The capital and its suburbs"])
    tables["effort"][["starting_gap", "patient_population", "use_per_person"]] = 12_345
    tables["headline"]["supply"] = 700_000
    gaps = group_gaps({"O-": (700, 700), "AB-": (float("nan"),) * 2})["gap_by_blood_group"]
    tables["gap_by_blood_group"] = gaps.assign(variant="the highest forecast")
    scores = {"model": "recommended", "forecasts": 2, "total_error": 0.1, "coverage80": 0.5}
    tables["accuracy"] = pd.DataFrame({"side": ["supply", "demand"] * 2, "horizon": [0, 0, 2, 2], **scores})
    tables["notes"] = pd.DataFrame({"stage": "x", "level": ["warning"], "text": "x", "text_ja": "x"})
    name = "The national blood service and its regional centres, with the hospitals' own collections"
    config = study(name=name, language=language, simulated=True, year_start_month=4, targets={"year": 2020})
    monkeypatch.setattr(build, "SECTIONS", [build.answer])
    out = tmp_path / "results"
    build.write_report(config, tables, out / "report.html", out / "report.xlsx", out / "figures")
    assert printed_pages(visit("brief.html", tmp_path, today="2099-01-01")) == 1


def test_the_brief_flags_its_target_year_once_the_readers_calendar_has_passed_it(visit):
    for today, over in (("2036-03-30T12:00", False), ("2036-04-02T12:00", True)):
        assert visit("brief.html", today=today).get_by_text("The target year FY2035 is over").is_visible() == over


def test_three_plans_on_the_sliders_agree_with_real_runs_of_their_config(visit, bundled):
    plans = {
        "recruits": {"first_time_donors": 5},
        "donors": {"first_time_donors": 2, "kept_donors": 3, "returned_donors": 4, "frequency": 5},
        "both sides": {"kept_donors": 7, "frequency": 2, "clinical_use": 3, "source_plasma": 14},
    }
    scenarios, shown = {}, {}
    for name, places in plans.items():
        page = visit()
        line = page.locator(".plan polyline").last.get_attribute("points")
        for lever, place in places.items():
            page.fill(f"input[name={lever}]", str(place))
        (scenarios[name],) = yaml.safe_load(page.inner_text(".plan pre"))["scenarios"].values()
        said = page.inner_text(".plan .lead")
        size = int(re.search(r"([\d,]+) donations", said)[1].replace(",", ""))
        shown[name] = -size if "to spare" in said else size
        assert scenarios[name].keys() == places.keys()
        assert ("first-time donors a year" in said) == (shown[name] > 0)
        assert page.locator(".plan polyline").last.get_attribute("points") != line

    effort = results(bundled, "effort", scenarios=scenarios, donations={"simulate": None})["effort"]
    rows = effort.query("year == 2035 and region == 'all'").set_index("scenario")
    for name, gap in shown.items():
        assert gap == pytest.approx(rows["effort"][name], abs=0.005 * rows["required"][name])
        assert abs(gap - rows["effort"]["baseline"]) > 0.02 * rows["required"][name]
