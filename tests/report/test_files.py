"""The page, the workbook and the figures of a study whose every name is hostile."""

import re
from html.parser import HTMLParser
from xml.etree import ElementTree

import openpyxl
import pandas as pd
import pytest
from PIL import Image
from report.hand_made import both_sides, demand, study

from bloodcast.report import fonts, workbook
from bloodcast.report.build import write_report

TAG, FORMULA, MATHS, SCRIPT = "<b>x</b>", "=1+1", "$x$", '"></script><i>{y}'
NAMES = (TAG, FORMULA, MATHS, SCRIPT)


def write(folder, config, tables, threads=1):
    write_report(config, tables, folder / "report.html", folder / "report.xlsx", folder / "figures", threads)
    return folder


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    variants = {FORMULA: (1_050_000, 0.9, 2021), SCRIPT: (800_000, 0.1, None)}
    tables = both_sides(variants, name=MATHS, regions=NAMES, published=TAG, scenario=MATHS)
    tables["notes"] = pd.DataFrame({"stage": "x", "level": "warning", "text": NAMES, "text_ja": NAMES})
    tables["new_analysis"] = pd.DataFrame({"name": ["http://a.example", "007"], "estimate": [float("-inf"), None]})
    return write(tmp_path_factory.mktemp("report"), study(name=FORMULA, simulated=True, scenarios={MATHS: {}}), tables)


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data


def figure_texts(path):
    return [element.text for element in ElementTree.parse(path).findall(".//{*}text")]


def test_names_stay_text_in_the_page(report):
    page = Page(report / "report.html")
    tags = [tag for tag, _ in page.tags]
    assert all(name in page.text for name in NAMES)
    assert not {"b", "i"} & set(tags)
    assert tags.count("script") == 1


def test_the_brief_is_the_first_section_of_the_report(report):
    alone, whole = ((report / name).read_text("utf-8") for name in ("brief.html", "report.html"))
    (section,) = re.findall("<section.*?</section>", alone, re.DOTALL)
    assert whole.index(section) == whole.index("<section")


def test_a_sheet_sets_estimated_rows_in_italics_and_says_so(tmp_path):
    tables = {"counts": pd.DataFrame({"donations": [1, 2], "basis": ["real", "estimated"]})}
    sheet = openpyxl.load_workbook(write(tmp_path, study(), tables) / "report.xlsx")["counts"]
    assert "were filled in" in sheet["A2"].value
    assert [sheet[cell].font.italic for cell in ("A5", "A6")] == [False, True]


def test_the_page_refers_only_to_itself(report):
    tags = Page(report / "report.html").tags
    ids = [attributes["id"] for _, attributes in tags if "id" in attributes]
    links = {value for _, attributes in tags for key, value in attributes.items() if key in ("href", "src")}
    links |= set(re.findall(r"url\((.*?)\)", (report / "report.html").read_text("utf-8")))
    assert len(ids) == len(set(ids))
    assert {link for link in links if not link.startswith("data:")} <= {f"#{name}" for name in ids}


def test_names_stay_text_in_figures(report):
    assert set(NAMES) <= set(figure_texts(report / "figures" / "regions.svg"))


def test_every_figure_has_alt_text_both_files_and_the_label_simulated(report):
    tags = Page(report / "report.html").tags
    names = [attributes["id"].removeprefix("figure-") for tag, attributes in tags if tag == "figure"]
    alts = [attributes["aria-label"] for _, attributes in tags if attributes.get("role") == "img"]
    assert len(names) == len(alts) > 5
    assert all(alts)
    for name in names:
        assert f"Simulated data · {FORMULA}" in figure_texts(report / "figures" / f"{name}.svg")
        with Image.open(report / "figures" / f"{name}.png") as image:
            assert image.width > 1400


def test_a_figure_file_holds_only_the_recommended_view(report):
    texts = figure_texts(report / "figures" / "supply_and_demand.svg")
    assert f"Need, {FORMULA} demand" in texts
    assert not any(SCRIPT in text for text in texts)


def test_the_workbook_has_no_formula_and_keeps_names_as_they_are(report):
    book = openpyxl.load_workbook(report / "report.xlsx")
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.value is not None]
    assert not [cell for cell in cells if cell.data_type == "f"]
    assert set(NAMES) <= {cell.value for cell in cells}
    assert list(book["new_analysis"].values)[4:] == [("http://a.example", "-inf"), ("007", None)]


def test_the_workbook_opens_with_a_summary_and_its_numbers_are_numbers(report):
    book = openpyxl.load_workbook(report / "report.xlsx")
    assert book.sheetnames[:2] == ["Summary", "effort"]
    assert (FORMULA, "2025", 1_050_000, 850_000, 200_000) in [row[:5] for row in book["Summary"].values]
    assert any(str(row[0]).startswith("By 2025, 200,000 more donations") for row in list(book["Summary"].values)[:6])
    rate = {column[3].value: column[4] for column in book["supply"].iter_cols()}["rate"]
    assert (rate.value, rate.number_format) == (pytest.approx(0.024), "0.00%")


def test_a_flag_is_not_formatted_as_text_which_would_show_it_as_0(tmp_path):
    book = openpyxl.load_workbook(write(tmp_path, study(), {"flags": pd.DataFrame({"met": [False]})}) / "report.xlsx")
    assert (book["flags"]["A5"].value, book["flags"]["A5"].number_format) == (False, "General")


def test_a_table_too_long_for_a_sheet_keeps_the_nation_and_says_so(tmp_path, monkeypatch):
    monkeypatch.setattr(workbook, "MAX_ROWS", 2)
    tables = {"long": pd.DataFrame({"region": ["north", "south", "all"], "donors": [1, 2, 3]})}
    rows = list(openpyxl.load_workbook(write(tmp_path, study(), tables) / "report.xlsx")["long"].values)
    assert "1 of 3 rows; tables/long.csv" in rows[1][0]
    assert rows[4:] == [("all", 3)]


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_the_same_results_give_the_same_bytes_on_any_number_of_cores(tmp_path):
    config, tables = study(language="ja"), demand({"base": 1e6})
    one, two = (write(tmp_path / str(threads), config, tables, threads) for threads in (1, 2))
    files = [path.relative_to(one) for path in one.rglob("*.*")]
    assert len(files) == 7
    assert [name for name in files if (one / name).read_bytes() != (two / name).read_bytes()] == []


def test_the_fonts_that_come_with_the_packages_cover_japanese_and_accented_names(monkeypatch):
    monkeypatch.setattr(fonts, "_installed", list)
    assert fonts.families("ja", "献血率 Hokkaidō Łódź Đà Nẵng 서울")[1] == set("서울")


def test_an_installed_font_fills_in_for_korean():
    families, missing = fonts.families("en", "서울")
    if missing:
        pytest.skip("no Korean font is installed")
    assert len(families) == 2
