import re

import pandas as pd
from matplotlib.figure import Figure as Canvas

from bloodcast.config.load import parse_study
from bloodcast.report.blocks import Figure, Paragraph, Tiles
from bloodcast.report.build import compose


def halving(years, size=400):
    """Each year `size` people start at 25, and half as many at 45. Half of each year's donors give once in the next."""
    rows = [
        (f"{cohort} {age} {number}", cohort - age, year, cohort)
        for cohort in years
        for age, recruits in ((25, size), (45, size // 2))
        for year in range(cohort, years[-1] + 1)
        for number in range(recruits >> (year - cohort))
    ]
    return pd.DataFrame(rows, columns=["donor_id", "birth_year", "year", "first_donation_date"])


def said(tables, language="en"):
    """The section's sentences and tiles. Its figures are drawn too."""
    ours = {name: table for name, table in tables.items() if name.startswith("donor")}
    texts = []
    for block in compose(parse_study({"language": language}), ours)["donors"][0].walk():
        if isinstance(block, Figure):
            for panel in block.panels:
                block.draw(Canvas().subplots(), panel)
        texts += [block.text] if isinstance(block, Paragraph) else []
        texts += map(" ".join, block.items) if isinstance(block, Tiles) else []
    assert not re.search(r"\bnan\b|\s–", " ".join(texts))
    return " ".join(texts)


def test_the_section_gives_the_ledger_the_yield_and_the_run_off(donors_of):
    tables = donors_of(halving(range(2016, 2019)))
    text = said(tables)
    assert "In 2018, 1,050 people gave blood. Of those, 450 had given the year before, 0 came back" in text
    assert "600 were new to the register. Another 450" in text and "Kept from the year before 50%" in text
    assert "first gave in 2016 made 1.8 donations each in their first 3 years" in text
    assert "in 2023 would be an estimated 3% of those in 2018" in text
    assert "2018年に献血した人は、実人数で1,050人でした" in said(tables, "ja")


def test_one_year_of_records_claims_nothing_about_who_is_new_or_kept(donors_of):
    text = said(donors_of(halving([2018]).drop(columns="first_donation_date")))
    assert "600 people gave blood" in text and not re.search("new|[Kk]ept|year before", text)


def test_blanks_lead_to_no_claim(donors_of):
    text = said(donors_of(halving(range(2016, 2019), 8), suppress_below=10))
    assert "21 people" in text and "Of those" not in text and "made" not in text
