"""Print the tables of docs/accuracy.md. BLOODCAST_REFERENCE names the folder with the real studies.

python benchmarks/accuracy.py PEERS_VENV

PEERS_VENV is a virtual environment with the dependency group `benchmark`. The peers' forecasts are kept there.
"""

import logging
import sys
from collections.abc import Callable
from itertools import product
from pathlib import Path
from unittest import mock

import numpy as np
import pandas as pd
from panel import AGES, NATION, REGIONS, SEXES, STUDIES, UNITS, Tested, near, peers, run_study
from reference import inside, reference_folder, show

from bloodcast.base import terms
from bloodcast.base.frames import to_frame
from bloodcast.base.terms import ALL
from bloodcast.blood.demand.outlook import PRIOR as UNITS_PRIOR
from bloodcast.blood.gap import shortfall
from bloodcast.blood.supply.forecast import further_models
from bloodcast.blood.supply.history import History
from bloodcast.blood.supply.outlook import PRIOR, outlook
from bloodcast.evaluation.backtest import interval_score
from bloodcast.evaluation.intervals import SIZING, Prior, Sizing, bands, of_part, spread

GROUPS = ["16-19", "20-29", "30-39", "40-49", "50-59", "60-69"]
SIMULATED_COUNTRIES = 40
SERIES = ["study", "kind", "series"]
# Release 0.1 had these defaults, and learnt from all horizons up to five.
RELEASED = {NATION: Prior(0.025, 0.01), SEXES: Prior(0.025, 0.01), UNITS: Prior(0.02, 0.01)}
RELEASED |= dict.fromkeys([AGES, REGIONS], Prior(0.04, 0.015))
SUPPLY_CHOICES = [
    (Prior(shock, trend, PRIOR.years), Sizing(of_share, of_total))
    for shock, trend, of_share, of_total in product([0.025, 0.03, 0.035], [0, 0.007], [0.12, 0.18, 0.24], [0, 0.04])
]
UNITS_CHOICES = [(Prior(*pair), SIZING) for pair in product([0.0125, 0.0175, 0.0225], [0.005, 0.0075, 0.01])]


def by_study(rows: pd.DataFrame, keys: list[str], values: list[str]) -> pd.DataFrame:
    return rows.groupby([*keys, "country", "study"])[values].mean()


def overall(studies: pd.DataFrame) -> pd.DataFrame:
    """Countries weigh equally, and so do the studies of one country."""
    keys = studies.index.names[:-2]
    return studies.groupby([*keys, "country"]).mean().groupby(keys).mean()


def point_errors(rows: pd.DataFrame) -> pd.DataFrame:
    """Models x studies: the absolute errors of the series, summed, over their observed sum."""
    rows = rows.assign(miss=abs(rows["forecast"] - rows["observed"]))
    cases = rows.groupby(["model", "country", "study", "origin", "year"], as_index=False)[["miss", "observed"]].sum()
    studies = by_study(cases.assign(error=cases["miss"] / cases["observed"]), ["model"], ["error"])
    table = studies["error"].droplevel("country").unstack()
    table["countries"] = overall(studies)["error"].where(table.notna().all(axis=1))
    return table.sort_values(["countries", table.columns[-2]]).map("{:.1%}".format, na_action="ignore")


def scored(rows: pd.DataFrame) -> pd.DataFrame:
    """By kind, country and study: the share inside each band, and the 80% band's interval score."""
    held = {f"{level}%": inside(rows, level) for level in (80, 95)}
    return by_study(rows.assign(**held, score=interval_score(rows, rows["observed"])), ["kind"], [*held, "score"])


def with_bands(rows: pd.DataFrame, prior: Prior, sizing: Sizing) -> pd.DataFrame:
    widening = sizing.widening((rows["forecast"] + 0.5) / (rows["total"] + 0.5), rows["total"])
    rows = rows.assign(widening=widening.where(rows["kind"] != UNITS, 1))
    return bands(spread(rows, rows[rows["is_next"]], SERIES, prior))


def as_released(rows: pd.DataFrame) -> pd.DataFrame:
    return pd.concat(bands(spread(own, near(own), SERIES, RELEASED[kind])) for kind, own in rows.groupby("kind"))


def left_out(rows: pd.DataFrame, choices: list[tuple[Prior, Sizing]], released: pd.DataFrame) -> pd.DataFrame:
    """Each country's scores under the choice that does best in the others."""
    tried, chosen = [scored(near(with_bands(rows, *choice))) for choice in choices], []
    for country in rows["country"].unique():
        ratios = [(scores / released).dropna().drop(country, level="country") for scores in tried]
        best = int(np.argmin([overall(ratio)["score"].mean() for ratio in ratios]))
        print(f"Without {country}: {choices[best]}")
        chosen.append(tried[best].query("country == @country"))
    return pd.concat(chosen)


def compared(scores: pd.DataFrame, released: pd.DataFrame, summed: Callable = overall) -> pd.DataFrame:
    ours, before = summed(scores), summed(released)
    return pd.DataFrame(
        {
            "held by 80%": ours["80%"].map("{:.0%}".format),
            "held by 95%": ours["95%"].map("{:.0%}".format),
            "score": ours["score"].map("{:.3f}".format),
            "over release 0.1": (ours["score"] / before["score"]).map("{:.2f}".format),
        }
    ).dropna()


def show_intervals(rows: pd.DataFrame, of_peers: pd.DataFrame) -> None:
    supply, units = rows[rows["kind"] != UNITS], rows[rows["kind"] == UNITS]
    ours = pd.concat([with_bands(supply, PRIOR, SIZING), with_bands(units, UNITS_PRIOR, SIZING)])
    before = as_released(rows)
    released = scored(near(before))
    scores = [overall(scored(own.dropna(subset="lo80")))["score"] for _, own in of_peers.groupby("model")]
    best_peer = pd.concat(scores, axis=1).min(axis=1).map("{:.3f}".format).rename("best peer's score")
    show("Intervals", compared(scored(near(ours)), released).join(best_peer))
    by_country = compared(scored(near(ours)), released, lambda table: table.groupby(["kind", "country"]).mean())
    show("Intervals by country", by_country)
    unseen = pd.concat([left_out(supply, SUPPLY_CHOICES, released), left_out(units, UNITS_CHOICES, released)])
    show("Intervals, with defaults from the other countries", compared(unseen, released))
    far = [scored(table.drop(near(table).index)) for table in (ours, before)]
    show("Intervals six to ten years ahead", compared(*far))


def regional_use(errors: pd.DataFrame, path: Path) -> pd.DataFrame:
    """The nation's units shared out as at the origin, under the nation's relative bands and under widened ones."""
    given = pd.read_csv(path).rename(columns={"units": "observed"})[["year", "region", "observed"]]
    shares = given.assign(share=given["observed"] / given.groupby("year")["observed"].transform("sum"))
    rows = near(with_bands(errors, UNITS_PRIOR, SIZING)).drop(columns="observed").merge(given)
    rows = rows.merge(shares.drop(columns="observed").rename(columns={"year": "origin"}))
    rows["forecast"] *= rows["share"]
    scales = {"the nation's": rows["scale"], "widened": of_part(rows["scale"], rows["share"])}
    return pd.concat(scored(bands(rows.assign(scale=scale, kind=name))) for name, scale in scales.items())


def gap_scores(found: Tested) -> dict[str, object]:
    assert found.for_gap
    scores = found.accuracy.query("side == 'gap' and horizon == 0").iloc[0]
    rows = near(shortfall.gap_backtest(*found.for_gap, 4000, 1))
    with mock.patch.object(shortfall, "TOGETHER", 0):
        apart = near(shortfall.gap_backtest(*found.for_gap, 4000, 1))
    together, independent = (interval_score(one, one["needed"]).mean() for one in (rows, apart))
    errors = np.log(rows["given"] / rows["supply"]), np.log(rows["needed"] / rows["required"])
    return {
        "forecasts": int(scores["forecasts"]),
        "error": f"{scores['total_error']:.1%}",
        "held by 80%": f"{scores['coverage80']:.0%}",
        "held by 95%": f"{scores['coverage95']:.0%}",
        "score over independent errors": f"{together / independent:.2f}",
        "correlation": f"{errors[0].corr(errors[1]):.2f}" if len(rows) > 3 else "",
    }


def coverage(backtest: pd.DataFrame) -> dict[str, object]:
    rows = near(backtest[backtest["model"] == "recommended"])
    totals = rows["age_group"] == ALL
    return {"forecasts": totals.sum()} | {
        f"{name} {level}%": f"{inside(some, level).mean():.0%}"
        for name, some in {"total": rows[totals], "groups": rows[~totals]}.items()
        for level in (80, 95)
    }


def backtest_of(cells: pd.DataFrame) -> pd.DataFrame:
    """From year, sex, age, donations and population."""
    counts = cells.assign(region=ALL, age_from=cells["age"], age_to=cells["age"])
    history = History.of(counts, cells, GROUPS)
    forecasts = further_models(history.until(history.years[-2]), history.years[-1])[0]
    return outlook(history, near(forecasts)).backtest


def danish(reference: Path) -> pd.DataFrame:
    """Deaths of Danish men stand in for donations. Each sex is given half of them."""
    cells = pd.read_csv(reference / "data/apc/mortality_dk_male.csv").rename(columns={"period": "year"})
    cells = cells.assign(donations=cells["events"] / 2, population=cells["exposure"] / 2)
    return backtest_of(pd.concat((cells.assign(sex=sex) for sex in terms.SEXES), ignore_index=True))


def simulated(seed: int) -> pd.DataFrame:
    """15 years of Poisson counts. Cohorts, periods and age groups all wander, by amounts drawn for each country."""
    rng, years, ages = np.random.default_rng(seed), np.arange(2000, 2015), np.arange(16, 70)
    cohort = rng.normal(0, 0.015, 80).cumsum()[years[:, None] - ages - 1930]
    period = rng.normal(rng.normal(0, 0.01), rng.uniform(0.01, 0.05), len(years)).cumsum()[:, None]
    own = rng.normal(0, rng.uniform(0.005, 0.03), (len(years), 6)).cumsum(axis=0)[:, ages // 10 - 1]
    mean = 2500 * np.exp(cohort + period + own - ((ages - 40) / 30) ** 2)
    donations = rng.poisson(np.stack([mean / 2, mean], axis=1))
    return backtest_of(
        to_frame(donations, "donations", year=years, sex=terms.SEXES, age=ages).assign(population=50_000.0)
    )


def labelled(tables: dict[str, pd.DataFrame]) -> pd.DataFrame:
    parts = [table.assign(study=name, country=STUDIES[name][0]) for name, table in tables.items()]
    return pd.concat(parts, ignore_index=True)


def show_studies(found: dict[str, Tested], reference: Path, venv: Path) -> None:
    ours = labelled({name: one.errors for name, one in found.items()})
    of_peers = labelled({name: peers(one, str(venv / "bin/python"), venv) for name, one in found.items()})
    every = near(pd.concat([ours, of_peers], ignore_index=True))
    for kind in (NATION, AGES, REGIONS, UNITS):
        show(f"Error: {kind}", point_errors(every[every["kind"] == kind]))
    best = ours[ours["model"] == "recommended"]
    counted = near(best).drop_duplicates(["study", "kind", "origin", "year"]).groupby(["study", "kind"])["origin"]
    show(
        "Forecasts scored", counted.agg(lambda origins: f"{len(origins)}, from {min(origins)}-{max(origins)}").unstack()
    )
    show_intervals(best, of_peers)
    units = best[(best["study"] == "korea") & (best["kind"] == UNITS)]
    show("Units in Korea's regions", regional_use(units, reference / "studies/korea_detail/units.csv"))
    gaps = {name: gap_scores(one) for name, one in found.items() if "gap" in set(one.accuracy["side"])}
    show("The gap", pd.DataFrame(gaps).T.rename_axis("study"))


def show_others(reference: Path) -> None:
    countries = pd.concat(map(simulated, range(SIMULATED_COUNTRIES)), ignore_index=True)
    others = {"Danish mortality": danish(reference), f"{SIMULATED_COUNTRIES} simulated countries": countries}
    show("Coverage", pd.DataFrame({name: coverage(test) for name, test in others.items()}).T.rename_axis("series"))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    logging.disable()
    folder = reference_folder()
    show_studies({name: run_study(folder / "studies" / name) for name in STUDIES}, folder, Path(sys.argv[1]))
    show_others(folder)
