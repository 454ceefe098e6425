"""Print the tables of docs/accuracy.md. BLOODCAST_REFERENCE names the folder with the real studies.

python benchmarks/accuracy.py
"""

import logging
import os
import sys
from pathlib import Path

import numpy as np
import pandas as pd

from bloodcast.base.frames import to_frame
from bloodcast.base.terms import ALL, SEXES
from bloodcast.blood.demand.outlook import outlook as demand_outlook
from bloodcast.blood.supply.forecast import further_models
from bloodcast.blood.supply.history import History
from bloodcast.blood.supply.outlook import outlook
from bloodcast.config.load import load_study
from bloodcast.evaluation.backtest import POOLED_HORIZON, accuracy
from bloodcast.inputs.read import Reader
from bloodcast.inputs.schema import AGE_SHARES, UNITS
from bloodcast.notebook import forecast_supply, read_history

PUBLISHED = {"japan": "apc", "korea": "apc", "trieste": "markov"}
GROUPS = ["16-19", "20-29", "30-39", "40-49", "50-59", "60-69"]
SIMULATED_COUNTRIES = 40


def show(title: str, table: pd.DataFrame) -> None:
    cells = table.reset_index().fillna("").astype(str)
    rows = [list(cells.columns), ["---"] * cells.shape[1], *cells.to_numpy()]
    print(f"\n{title}\n\n" + "\n".join(f"| {' | '.join(row)} |" for row in rows), flush=True)


def pooled(backtest: pd.DataFrame, part: str = "age_group") -> pd.DataFrame:
    return accuracy(backtest, part).query("horizon == 0").set_index("model")


def errors(scores: pd.DataFrame) -> pd.Series:
    return scores.apply(lambda row: f"{row['total_error']:.1%} / {row['group_error']:.1%}", axis=1)


def ratios(backtest: pd.DataFrame, published: str) -> dict[str, object]:
    scores = pooled(backtest)
    ours = scores.loc["recommended"]
    return {"forecasts": int(ours["forecasts"])} | {
        f"{what}, over {name}": f"{ours[column] / scores.loc[model, column]:.2f}"
        for name, model in {"published": published, "naive": "naive"}.items()
        for what, column in {"total": "total_error", "groups": "group_error"}.items()
    }


def coverage(backtest: pd.DataFrame) -> dict[str, object]:
    rows = backtest[(backtest["model"] == "recommended") & (backtest["year"] - backtest["origin"] <= POOLED_HORIZON)]
    totals = rows["age_group"] == ALL
    return {"forecasts": totals.sum()} | {
        f"{name} {level}%": f"{some['observed'].between(some[f'lo{level}'], some[f'hi{level}']).mean():.0%}"
        for name, some in {"total": rows[totals], "groups": rows[~totals]}.items()
        for level in (80, 95)
    }


def backtest_of(cells: pd.DataFrame) -> pd.DataFrame:
    """From year, sex, age, donations and population."""
    counts = cells.assign(region=ALL, age_from=cells["age"], age_to=cells["age"])
    history = History.of(counts, cells, GROUPS)
    forecasts = further_models(history.until(history.years[-2]), history.years[-1])[0]
    return outlook(history, forecasts[forecasts["year"] - forecasts["origin"] <= POOLED_HORIZON]).backtest


def danish(reference: Path) -> pd.DataFrame:
    """Deaths of Danish men stand in for donations. Each sex is given half of them."""
    cells = pd.read_csv(reference / "data/apc/mortality_dk_male.csv").rename(columns={"period": "year"})
    cells = cells.assign(donations=cells["events"] / 2, population=cells["exposure"] / 2)
    return backtest_of(pd.concat((cells.assign(sex=sex) for sex in SEXES), ignore_index=True))


def simulated(seed: int) -> pd.DataFrame:
    """15 years of Poisson counts. Cohorts, periods and age groups all wander, by amounts drawn for each country."""
    rng, years, ages = np.random.default_rng(seed), np.arange(2000, 2015), np.arange(16, 70)
    cohort = rng.normal(0, 0.015, 80).cumsum()[years[:, None] - ages - 1930]
    period = rng.normal(rng.normal(0, 0.01), rng.uniform(0.01, 0.05), len(years)).cumsum()[:, None]
    own = rng.normal(0, rng.uniform(0.005, 0.03), (len(years), 6)).cumsum(axis=0)[:, ages // 10 - 1]
    mean = 2500 * np.exp(cohort + period + own - ((ages - 40) / 30) ** 2)
    donations = rng.poisson(np.stack([mean / 2, mean], axis=1))
    return backtest_of(to_frame(donations, "donations", year=years, sex=SEXES, age=ages).assign(population=50_000.0))


def demand_scores(folder: Path) -> pd.Series:
    study = load_study(folder)
    assert study.demand
    history, span = read_history(study, folder)
    tables = Reader(folder).given(study.demand, {"units": UNITS, "age_shares": AGE_SHARES}, "demand")
    units, shares = tables["units"], tables.get("age_shares")
    scores = pooled(demand_outlook(units, shares, history.grid, np.unique(units["year"]), span, []).backtest, "product")
    return scores.apply(lambda row: f"{row['group_error']:.1%} ({row['forecasts']:.0f})", axis=1)


def main(reference: Path) -> None:
    found = {name: forecast_supply(reference / "studies" / name) for name in PUBLISHED}
    tests = {name: backtest for name, (_, backtest) in found.items()}
    show(
        "Error of the total / by age group", pd.DataFrame({name: errors(pooled(test)) for name, test in tests.items()})
    )

    rows = {name: ratios(test, PUBLISHED[name]) for name, test in tests.items()}
    for name in ("korea", "trieste"):
        later = tests[name][tests[name]["origin"] >= tests[name]["origin"].min() + 2]
        rows[f"{name}, from five years of data on"] = ratios(later, PUBLISHED[name])
    show("Errors of recommended, as ratios", pd.DataFrame(rows).T.rename_axis("study"))

    demand = {name: demand_scores(reference / "studies" / name) for name in ("japan", "korea")}
    show("Error of units by product (forecasts)", pd.DataFrame(demand))

    others = {
        "the three pooled": pd.concat(tests.values(), ignore_index=True),
        "Danish mortality": danish(reference),
        f"{SIMULATED_COUNTRIES} simulated countries": pd.concat(
            map(simulated, range(SIMULATED_COUNTRIES)), ignore_index=True
        ),
    }
    show(
        "Coverage",
        pd.DataFrame({name: coverage(test) for name, test in (tests | others).items()}).T.rename_axis("series"),
    )
    japan = found["japan"][0].query("model == 'recommended' and year == 2025 and sex == age_group == 'all'").iloc[0]
    print(f"\nJapan's 95% band for 2025 is {(japan['hi95'] - japan['lo95']) / japan['donations']:.1%} of the total.")


if __name__ == "__main__":
    logging.disable()
    main(
        Path(
            os.environ.get("BLOODCAST_REFERENCE") or sys.exit("Set BLOODCAST_REFERENCE to the reference data's folder.")
        )
    )
