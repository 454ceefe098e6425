"""The layouts of statistical offices, with made-up figures and the config that docs/inputs.md gives for each."""

import pytest

# Women and men aged 0, 1 and 2 or more, in 2020 and 2021.
EXPECTED = [
    (year, sex, age, 150 if age == 2 else age, 100 * (year - 2019) + 10 * (sex == "male") + age)
    for year in (2020, 2021)
    for sex in ("female", "male")
    for age in range(3)
]
YEARS, SEXES = (2020, 2021), {"M": 10, "F": 0}


def figure(year, sex, *ages):
    return sum(100 * (year - 2019) + SEXES[one] + age for one in sex for age in ages)


def long(header, row, sexes, ages):
    """A row for each year, sex and age, with their labels in the order of SEXES and of the ages."""
    cells = [
        (year, sex, label, age) for year in YEARS for sex, label in zip(SEXES, sexes, strict=True) for age in range(3)
    ]
    lines = [row.format(year=y, sex=label, age=ages[age], n=figure(y, sex, age)) for y, sex, label, age in cells]
    return "\n".join([header, *lines])


def years_across(label, sex, *ages):
    return f"{label};{figure(2020, sex, *ages)};{figure(2021, sex, *ages)}\n"


def sexes_across(label, age, *years):
    return ";".join([label, *(str(figure(year, sex, age)) for year in years for sex in SEXES)]) + "\n"


GERMAN = ["unter 1 Jahr", "1-Jährige", "2 Jahre und mehr"]
LAYOUTS = {
    "SDMX with code and label in one cell": (
        long(
            "SEX: Sex,AGE: Age,TIME_PERIOD: Time Period,OBS_VALUE",
            "{sex},{age},{year},{n}",
            ["1: Males", "2: Females"],
            ["Y_LT1:Less than 1 year", "1: 1", "Y_OPEN:Open-ended age class"],
        ),
        {},
    ),
    "SDMX with a column of labels after each code": (
        long("age,sex,Sex,TIME_PERIOD,Time,OBS_VALUE", "{age},{sex},{year},,{n}", ["M,Males", "F,Females"], GERMAN),
        {},
    ),
    "Statistics Canada's whole table, in thousands": (
        long(
            "Projected population (x 1,000)\nREF_DATE,GEO,Gender,Age group,VALUE",
            "{year},Here,{sex},{age},0.{n}",
            ["Men+", "Women+"],
            ["0 years", "1 year", "2 years and older 7"],
        )
        + "\n2020,Here,Men+,Median age,1.1\n2020,There,Men+,0 years,5",
        {"where": {"GEO": "Here"}},
    ),
    "Statistics Canada with merged places": (
        "Geography;Sex;Age group;2020;2021\n"
        + "".join(
            years_across(f"{place * (sex == 'M' and not age)};{sex * (not age)};{GERMAN[age]}", sex, age)
            for place in ("There", "Here")
            for sex in SEXES
            for age in range(3)
        ),
        {"where": {"Geography": "Here"}},
    ),
    "Eurostat's workbook, with TIME over the ages": (
        "".join(
            f"Sex;;{name}\n\nTIME;2020;2021\nAGE (Labels)\n"
            + "".join(years_across(GERMAN[a], sex, a) for a in range(3))
            for sex, name in (("M", "Males"), ("F", "Females"))
        ),
        {},
    ),
    "GENESIS with captions between the headers": (
        ";Stichtag;;;\n;31.12.2020;;31.12.2021;\n;Geschlecht;;Geschlecht;\n;männlich;weiblich;männlich;weiblich\n"
        + "".join(sexes_across(GERMAN[age], age, *YEARS) for age in range(3)),
        {},
    ),
    "GENESIS with a section for each date": (
        "Altersjahre;Geschlecht;\n;männlich;weiblich\n"
        + "".join(f"31.12.{y};;\n" + "".join(sexes_across(GERMAN[a], a, y) for a in range(3)) for y in YEARS),
        {},
    ),
    "GENESIS with districts under no header": (
        ";;;männlich;weiblich\n"
        + "".join(sexes_across(f"31.12.{y};{c};{GERMAN[a]}", a, y) for y in YEARS for c in "PQ" for a in range(3)),
        {"where": {"column 2": "Q"}},
    ),
    "ABS with a section for each sex": (
        "Age;2020;2021\n"
        + "".join(
            f"{name}\n" + "".join(years_across(label, sex, a) for a, label in enumerate([".0 years", ".1 year", ".2+"]))
            for name, sex in (("MALES", "M"), ("FEMALES", "F"), ("PERSONS", "MF"))
        ),
        {},
    ),
    "US Census with a count beside the estimate": (
        "SEX;AGE;CENSUS2020POP;POPESTIMATE2020;POPESTIMATE2021\n"
        + "".join(years_across(f"{sex};{GERMAN[age]};9", sex, age) for sex in SEXES for age in range(3)),
        {"where": {"heading": "POPESTIMATE"}},
    ),
    "World Bank among other series": (
        "Series;2020;2021\nRural population;5;6\n"
        + "".join(
            years_across(f"Population ages {label}, {name}", sex, *ages)
            for name, sex in (("male", "M"), ("female", "F"), ("total", "MF"))
            for label, ages in {"00": [0], "01": [1], "0-1": [0, 1], "2 and above": [2]}.items()
            if name != "total" or label not in ("00", "01")
        ),
        {"columns": {"sex": "Series", "age": "Series"}, "where": {"Series": "Population ages*"}},
    ),
    "GENESIS": (
        "GENESIS-Tabelle: 1\nBevölkerung: Stichtag;;;;\n;;Geschlecht;Geschlecht;Geschlecht\n"
        ";;männlich;weiblich;Insgesamt\n31.12.2020;unter 1 Jahr;110;100;210\n31.12.2020;1-Jährige;111;101;212\n"
        "31.12.2020;2 Jahre und mehr;112;102;214\n31.12.2021;unter 1 Jahr;210;200;410\n"
        '31.12.2021;1-Jährige;211;201;412\n31.12.2021;2 Jahre und mehr;212;202;414\n_____\n"Ab 2011:\n\nneu."\n',
        {},
    ),
    "Statistics Canada": (
        '"Estimates on July 1"\n\n"Geography","Here",,,,"There",,,\n"Gender","Men+",,"Women+",,"Men+",,"Women+",\n'
        '"Age group 3 6","2020","2021","2020","2021","2020","2021","2020","2021"\n,"Persons",,,,,,,\n'
        '"0 years",110,210,100,200,1,1,1,1\n"1 year",111,211,101,201,1,1,1,1\n'
        '"2 years and older",112,212,102,202,1,1,1,1\n,"Years",,,,,,,\n"Median age",1.1,1.2,1.3,1.4,1,1,1,1\n\n'
        'Footnotes:\n1,"Called "Men+", and also “Women+" in this table."\n2,"Age at last birthday."\n',
        {"where": {"heading": "Here"}},
    ),
    "Stats NZ": (
        "Population (1991+)\n,As at\n ,Male,,,Female\nYear_Quarter" + ",0 Years,1 Years,2 Years and Over" * 2 + "\n"
        "2020Q1,1,1,1,1,1,1\n2020Q2,110,111,112,100,101,102\n2021Q2,210,211,212,200,201,202\n0 Years: 15 May 2025\n",
        {"where": {"month": 6}},
    ),
    "US Census": (
        "SEX,AGE,ESTIMATESBASE2020,POPESTIMATE2020,POPESTIMATE2021\n1,0,9,110,210\n1,1,9,111,211\n1,2+,9,112,212\n"
        "1,999,27,333,633\n2,0,9,100,200\n2,1,9,101,201\n2,2+,9,102,202\n",
        {"values": {"sex": {1: "male", 2: "female"}, "age": {999: "total"}}, "where": {"heading": "POPESTIMATE"}},
    ),
    "World Bank": (
        "Series Name,Series Code,2020 [YR2020],2021 [YR2021],2022 [YR2022]\n"
        + "".join(
            f'"Population ages {age}, {sex}",SP.POP.{n},{n},{n + 100},..\n'
            for sex, first in (("female", 100), ("male", 110))
            for n, age in enumerate(("00", "01", "2 and above"), first)
        )
        + '"Population ages 00, male (% of male population)",SP.X,33.1,33.2,..\n,,,,\nLast Updated: 07/01/2024,,,,\n',
        {"columns": {"sex": "Series Name", "age": "Series Name"}},
    ),
    "ONS": (
        {
            f"MYE2 - {sex} {year}"[: -5 if year == 2020 else None]: [
                [f"MYE2: {sex} by single year of age, mid-{year}"],
                ["Code", "Name", "All ages", "0", "1", "2+"],
                ["K02000001", "THE COUNTRY", 3 * n + 3, n, n + 1, n + 2],
                ["E12000001", "A REGION", 3, 1, 1, 1],
            ]
            for year, more in ((2020, 0), (2021, 100))
            for sex, n in (("Males", 110 + more), ("Females", 100 + more))
        },
        {"sheet": "MYE2*", "where": {"Name": "THE COUNTRY"}},
    ),
}


@pytest.mark.parametrize("office", LAYOUTS)
def test_the_layout_gives_the_long_table(rows, office):
    content, settings = LAYOUTS[office]
    assert rows(content, **settings) == EXPECTED


def test_eurostat_has_a_top_age_for_each_year(rows):
    text = "freq,unit,age,sex,geo\\TIME_PERIOD\t2019 \t2020 \t2021 \n"
    figures = {"TOTAL": "60 \t: c\t70 p", "UNK": ": \t: \t0 ", "Y1": "20 \t: \t21 p", "Y2": ": \t: \t9 bep"}
    figures |= {"Y_LT1": "10 \t: \t11 p", "Y_OPEN": "30 \t: \t29 p"}
    text += "".join(f"A,NR,{age},F,XA\t1 \t1 \t1 \nA,NR,{age},F,XB\t{cells}\n" for age, cells in figures.items())
    found = [(row[0], *row[2:]) for row in rows(text, where={"geo": "XB"})]
    assert found[:3] == [(2019, 0, 0, 10), (2019, 1, 1, 20), (2019, 2, 150, 30)]
    assert found[3:] == [(2021, 0, 0, 11), (2021, 1, 1, 21), (2021, 2, 2, 9), (2021, 3, 150, 29)]


def test_abs_describes_each_series_and_goes_on_in_a_second_sheet(rows):
    def sheet(*sexes):
        series = [(sex, age, count) for sex, count in sexes for age in (*range(6), "6 and over")]
        described = {"Unit": "000", "Collection Month": 6, "Series Start": "2020-06-01", "No. Obs": 2}
        return [
            [None, *(f"Estimated Resident Population ;  {sex} ;  {age} ;" for sex, age, _ in series)],
            *([name, *[value] * len(series)] for name, value in described.items()),
            *([day, *(count for *_, count in series)] for day in ("2020-06-01", "2021-06-01")),
        ]

    found = rows({"Data1": sheet(("Male", 3), ("Female", 4)), "Data2": sheet(("Persons", 7))})
    assert (len(found), found[0], found[-1]) == (28, (2020, "female", 0, 0, 4000), (2021, "male", 6, 150, 3000))


def test_a_series_of_headers_holds_ages(rows):
    text = "YEAR,TOTAL_POP," + ",".join(f"POP_{age}" for age in range(7)) + "\n2020,28,1,2,3,4,5,6,7\n"
    assert rows(text) == [(2020, age, age, age + 1) for age in range(7)]


@pytest.mark.parametrize("header", ["{sex}{age}", "Projected persons ; Series 29(B) ; {sex} ; {age} ;"])
def test_a_header_holds_both_sex_and_age(rows, header):
    series = [(sex, age) for sex in "FM" for age in range(7)]
    text = "Estimates for mid-2020 in the borders of 2021\nName," + ",".join(
        header.format(sex=s, age=a) for s, a in series
    )
    found = rows(text + "\nHere," + ",".join(str(500 + 37 * i) for i in range(14)))
    assert (len(found), found[0], found[-1]) == (14, (2020, "female", 0, 0, 500), (2020, "male", 6, 6, 981))


def test_bands_without_a_dash_are_read_in_a_series(rows):
    text = "YEAR,AGE04_FEM,AGE59_FEM,AGE1014_FEM,AGE1519_FEM,AGE2024_FEM,AGE25PLUS_FEM\n2020,51,52,53,54,55,56\n"
    assert [row[2:4] for row in rows(text)] == [(0, 4), (5, 9), (10, 14), (15, 19), (20, 24), (25, 150)]


def test_single_ages_with_one_open_band_are_the_header(rows):
    text = "Mid-2020\nName,Level,0,1,2,3,4,5,6+\nNorth,Region,900,800,700,600,500,400,300\n"
    assert rows(text)[-1] == (2020, 6, 150, 300)


def test_a_label_with_sex_and_age_is_pointed_out(refusal):
    assert 'columns: {sex: "Series Name", age: "Series Name"}' in refusal(LAYOUTS["World Bank"][0])
