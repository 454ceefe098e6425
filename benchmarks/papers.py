"""Print the figures under "Checks" in docs/rate-study.md, seasonal-excess.md and hepatitis.md.

BLOODCAST_REFERENCE=FOLDER python benchmarks/papers.py
"""

import logging
from pathlib import Path

import numpy as np
import pandas as pd
from reference import reference_folder, show

import bloodcast
from bloodcast.companions.hepatitis.config import NaturalHistory
from bloodcast.companions.hepatitis.natural_history import natural_history
from bloodcast.companions.seasonal_excess.shares import pandemics
from bloodcast.config.load import parse_study
from bloodcast.report.context import pick
from bloodcast.stages import stages
from bloodcast.wiring.stage import result_tables
from bloodcast.wiring.trial import trial

THEIN = {("F0", "F1"): 0.117, ("F1", "F2"): 0.085, ("F2", "F3"): 0.120, ("F3", "F4"): 0.116}
PANDEMIC_SEASONS = [1957, 1958, 1968, 1969, 1977, 1978]


def run(folder: Path, **config: object) -> dict[str, pd.DataFrame]:
    study = parse_study(config)
    declared = stages(study, folder)
    with trial(declared, study, folder) as done:
        return {table.name: done.table(table) for table in result_tables(declared, "tables")}


def liver_cancer(folder: Path) -> None:
    tables = bloodcast.forecast(folder / "studies/liver")
    total = pick(tables["rate_study"], model="apc", year=2010, sex="male", age_group="all")
    show("Liver cancer in Japanese men", total.set_index("year")[["predicted", "observed"]], 1)
    ties = pick(tables["rate_study_ties"], sex="male", year=2010)["predicted"]
    show("The same under every tie", ties.agg(["count", "min", "max"]), 0)


def colon_cancer(folder: Path) -> None:
    files = {"counts": "colon_no.csv", "future": "colon_no_future_population.csv"}
    settings = {key: {"files": name, "columns": {"year": "period"}} for key, name in files.items()}
    table = run(folder / "data/apc", rate_study=settings | {"nordpred": {"fit_from_age": 20, "use_from_age": 25}})
    cells = table["rate_study"].query("age_group != 'all'")
    in_r = pd.read_csv(folder / "data/apc/expected/nordpred_colon_no.csv")
    for model, column in (("nordpred_power5", "cases_power5"), ("nordpred_log", "cases_poisson")):
        off = abs(pick(cells, model=model)["predicted"].to_numpy() - in_r[column])
        print(f"\nColon cancer in Norway, {model}: {len(off)} cells, at most {off.max():.5f} cases from R's")


def pandemic_seasons(folder: Path) -> None:
    given = pd.read_csv(folder / "published/ohmi2011_table4_seasons.csv", index_col="season_start")["excess"]
    excess = given.reindex(range(1952, 2009), fill_value=0).rename_axis("season").reset_index()
    table = pandemics(excess.assign(months=12, excess_low=np.nan, excess_high=np.nan), PANDEMIC_SEASONS)
    show("The seasons of Ohmi and Marui's Table 4", table.set_index("kind")["per_excess_season"], 0)


def japans_deaths(folder: Path) -> None:
    indices, months = (pd.read_csv(folder / f"published/ohmi2011_{name}.csv") for name in ("table3", "table4_months"))
    settings = {
        "counts": {"files": "japan_monthly_deaths_1980_2017.csv", "columns": {"events": "deaths"}},
        "epidemic_months": [f"{row.year}-{row.month}" for row in months.itertuples()],
        "periods": [{"years": [1980, 2009]}],
    }
    tables = run(folder / "data/influenza", seasonal_excess=settings)
    off = abs(tables["seasonal_indices"]["index"].to_numpy() - pick(indices, period="1975-2009")["index"]).max()
    both = months.merge(tables["seasonal_months"].dropna(subset="excess"), on=["year", "month"])
    ours, theirs = both["excess_y"].sum(), both["excess_x"].sum()
    print(f"\nJapan's deaths: indices within {off:.4f}; {len(both)} months, {ours:,.0f} against {theirs:,.0f}")


def swiss_deaths(folder: Path) -> None:
    columns = {"events": "deaths", "cause_events": "influenza_deaths"}
    counts = {"files": "switzerland_monthly_flu_1953_1958.csv", "columns": columns}
    tables = run(folder / "data/influenza", seasonal_excess={"counts": counts, "threshold": 25, "sensitivity": [2.5]})
    shown = ["epidemic_months", "excess_months", "untested_months", "excess"]
    show("Switzerland", tables["seasonal_sensitivity"].set_index("threshold")[shown], 0)


def japans_donations(folder: Path, column: str) -> None:
    counts = {"files": "donations_monthly_by_prefecture.csv", "columns": {"events": column, "region": "prefecture_id"}}
    months = run(folder / "data/japan", seasonal_excess={"counts": counts, "direction": "down"})["seasonal_months"]
    months = months.assign(difference=months["observed"] - months["expected"]).set_index(["year", "month"])
    months["percent"] = 100 * months["difference"] / months["expected"]
    nation, low = pick(months, region="all"), pick(months, status="counted").query("region != 'all'")
    nation = nation.assign(prefectures_below=low.groupby(["year", "month"]).size()).fillna({"prefectures_below": 0})
    shown = nation.query("status == 'counted' or (year == 2020 and 2 <= month <= 5)")
    show(f"Japan, {column}", shown[["difference", "percent", "status", "clear", "prefectures_below"]], 1)
    show("Prefectures that are clear", pick(low, clear=True)[["region", "percent"]], 1)


def hepatitis(folder: Path) -> None:
    moves = pd.DataFrame([(*move, chance) for move, chance in THEIN.items()], columns=["from", "to", "probability"])
    history = natural_history(moves, NaturalHistory(transitions={"files": "unread"}, start="F0", years=20))
    print(f"\nThein: {pick(history, years=20, state='F4')['cumulative_incidence'].item():.1%} cirrhosis at 20 years")

    columns = {"assay": "assay_inferred", "incidence": "incidence_per_100k_py"}
    settings = {"residual_risk": {"assays": {"files": "residual_risk_kim2012.csv", "columns": columns}}}
    risk = run(folder / "published", hepatitis=settings)["hepatitis_residual_risk"]
    both = pd.read_csv(folder / "published/residual_risk_kim2012.csv").merge(risk, on=["virus", "period"])
    print(f"Kim: {len(both)} risks, at most {abs(both['one_in'] / both['published_one_in'] - 1).max():.2%} off")


if __name__ == "__main__":
    logging.disable()
    reference = reference_folder()
    for check in (liver_cancer, colon_cancer, pandemic_seasons, japans_deaths, swiss_deaths, hepatitis):
        check(reference)
    for donations in ("blood_donors", "whole_blood_donation"):
        japans_donations(reference, donations)
