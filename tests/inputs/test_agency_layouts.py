"""The layouts of statistical offices, with made-up figures and the config that docs/inputs.md gives for each."""

import pytest

# Women and men aged 0, 1 and 2 or more, in 2020 and 2021.
EXPECTED = [
    (year, sex, age, 150 if age == 2 else age, 100 * (year - 2019) + 10 * (sex == "male") + age)
    for year in (2020, 2021)
    for sex in ("female", "male")
    for age in range(3)
]
LAYOUTS = {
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
