"""Write the bundled study's population files from UN World Population Prospects 2024 (CC BY 3.0 IGO).

    pip download --no-deps bokeh-sampledata
    python data/raw/extract_population.py bokeh_sampledata-*.whl

That wheel carries the UN's medium variant in five-year bands and steps. bloodcast itself does not need it.
"""

import sys
import zipfile
from pathlib import Path

import pandas as pd

with zipfile.ZipFile(sys.argv[1]) as wheel, wheel.open("bokeh_sampledata/_data/population.csv.gz") as file:
    world = pd.read_csv(file, compression="gzip")

names = {"Year": "year", "Sex": "sex", "AgeGrp": "age", "Value": "population"}
japan = world[world["Location"] == "Japan"].sort_values(["Year", "Sex", "AgeGrpStart"]).rename(columns=names)
japan = japan.assign(sex=japan["sex"].str.lower(), population=japan["population"].round().astype(int))
for name, years in {"population": (2005, 2020), "population_projected": (2025, 2070)}.items():
    rows = japan.loc[japan["year"].between(*years), list(names.values())]
    rows.to_csv(Path(__file__).with_name(f"{name}.csv"), index=False)
