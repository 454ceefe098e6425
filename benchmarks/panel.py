"""Every forecast of the real studies that can be checked, ours and the peers', for accuracy.py."""

import json
import subprocess
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from bloodcast.base.frames import to_frame, totals_of, with_totals
from bloodcast.base.tables import InterimTable
from bloodcast.base.terms import ALL
from bloodcast.blood import interim, tables
from bloodcast.blood.stages import tested
from bloodcast.blood.supply.history import History
from bloodcast.blood.supply.observed import observed
from bloodcast.blood.supply.outlook import RECIPE
from bloodcast.config.load import load_study
from bloodcast.evaluation.backtest import POOLED_HORIZON, against_observed, learnt_from
from bloodcast.evaluation.blend import weighed
from bloodcast.evaluation.combine import with_recommended
from bloodcast.stages import stages
from bloodcast.wiring.trial import trial

NATION, AGES, REGIONS, SEXES, UNITS = "nations", "age groups", "regions", "sexes", "units"
# Each study's country, and what it is scored on. The two of Korea have the same national figures.
STUDIES = {
    "japan": ("Japan", [NATION, AGES, SEXES, UNITS]),
    "japan_2025": ("Japan", [NATION, AGES, SEXES, UNITS]),
    "japan_prefectures": ("Japan", [NATION, REGIONS]),
    "korea": ("Korea", [NATION, AGES, SEXES, UNITS]),
    "korea_detail": ("Korea", [REGIONS]),
    "trieste": ("Italy", [NATION, AGES, SEXES]),
}
OVERRIDES = {"japan_prefectures": {"fit_until": 2023}}  # as late as its population allows


@dataclass(frozen=True)
class Tested:
    """One study. A `series` is the nation, or one age group, region, sex or product."""

    errors: pd.DataFrame  # kind, series, model, origin, year, forecast, observed, total, is_next
    given: pd.DataFrame  # kind, series, year, observed
    people: pd.Series  # by series and year
    accuracy: pd.DataFrame
    for_gap: tuple[pd.DataFrame, pd.DataFrame] | None  # the back-tests of supply and of need


def near(rows: pd.DataFrame) -> pd.DataFrame:
    return rows[rows["year"] - rows["origin"] <= POOLED_HORIZON]


def run_study(folder: Path) -> Tested:
    study = load_study(folder, OVERRIDES.get(folder.name, {}))
    models = ["ac", "apc", "further_models", *(["markov"] if study.donations.records else [])]
    with trial(stages(study, folder), study, folder, until=["backtest"]) as run:
        history = History.of(run.table(interim.COUNTS), run.table(interim.POPULATION), study.age_groups)
        origins = history.until(run.table(interim.SPAN)["origin"].iloc[0]).years
        forecasts = pd.concat(run.table(InterimTable(model, "forecasts")) for model in models).astype({"year": int})
        units = run.table(tested("demand")[0]) if study.demand else None
        for_gap = (run.table(tested("supply")[0]), run.table(interim.NEED_BACKTEST)) if study.demand else None
        accuracy = run.table(tables.ACCURACY)

    given = observed(history).query("basis == 'real'").drop(columns="basis")
    forecasts = forecasts[forecasts["year"] <= history.years[-1]]
    forecasts = with_recommended(forecasts, weighed(forecasts, given, origins, [], RECIPE))
    forecasts = forecasts[forecasts["origin"] >= origins[2]]
    errors = _as_series(against_observed(with_totals(forecasts, RECIPE.totalled, ["forecast"]), given))
    totals = errors[errors["kind"] == NATION].set_index(["model", "origin", "year"])["forecast"]
    errors = errors.join(totals.rename("total"), on=["model", "origin", "year"])
    errors["is_next"] = learnt_from(errors, origins)
    if units is not None:
        units = units.rename(columns={"product": "series"}).assign(kind=UNITS)
        units["is_next"] = units["year"] == units["origin"] + 1
        errors = pd.concat([errors, units[units.columns.intersection(errors.columns)]], ignore_index=True)

    by_age = history.people(history.years).sum(axis=1) @ history.grouping
    people = to_frame(by_age, "people", year=history.years, series=history.groups)
    people = with_totals(people, ["series"], ["people"]).set_index(["series", "year"])["people"]
    kinds = STUDIES[folder.name][1]
    return Tested(errors[errors["kind"].isin(kinds)], _as_series(given), people, accuracy, for_gap)


def _as_series(rows: pd.DataFrame) -> pd.DataFrame:
    """The rows that are split by one column at most."""
    kinds = {"age_group": AGES, "region": REGIONS, "sex": SEXES}
    parts = [totals_of(rows, *kinds).assign(kind=NATION, series=ALL)]
    for column, kind in kinds.items():
        own = totals_of(rows[rows[column] != ALL], *(other for other in kinds if other != column))
        parts.append(own.assign(kind=kind, series=own[column]))
    return pd.concat(parts, ignore_index=True).drop(columns=list(kinds), errors="ignore")


def peers(found: Tested, python: str, cache: Path) -> pd.DataFrame:
    """statsforecast on the forecasts that `recommended` is scored on: of the counts, and but for regions of rates too.

    A peer sees a series' given figures up to the origin, with missing years on the line between their neighbours.
    """
    cases = near(found.errors.query("model == 'recommended' and kind in [@NATION, @AGES, @REGIONS]"))
    given, asked = found.given.set_index(["kind", "series", "year"])["observed"].sort_index(), []
    for (kind, series, origin), rows in cases.groupby(["kind", "series", "origin"]):
        seen = given[kind, series].loc[:origin]
        rows = rows.assign(step=rows["year"] - seen.index[-1] - 1)
        asked.append(rows.assign(task=_task(seen), on="", times=1.0))
        if kind != REGIONS:
            people = found.people[series] / 1e5
            asked.append(
                rows.assign(task=_task(seen / people[seen.index]), on=", rates", times=rows["year"].map(people))
            )
    rows = pd.concat(asked, ignore_index=True)
    answers = _answers(list(rows["task"].unique()), python, cache)

    def of(model: str) -> pd.DataFrame:
        steps = zip(rows["task"], rows["step"], strict=True)
        values = pd.DataFrame(
            {name: ahead[step] for name, ahead in answers[task][model].items()} for task, step in steps
        )
        return rows.assign(model=model.replace("Naive", "last value") + rows["on"], **values.mul(rows["times"], axis=0))

    return pd.concat(map(of, answers[rows["task"][0]]), ignore_index=True)


def _task(seen: pd.Series) -> str:
    years = np.arange(seen.index[0], seen.index[-1] + 1)
    return " ".join(f"{value:.7g}" for value in np.interp(years, seen.index, seen))


def _answers(tasks: list[str], python: str, cache: Path) -> dict[str, dict[str, dict[str, list[float]]]]:
    asked, answered = cache / "tasks.json", cache / "peers.json"
    if not answered.exists() or set(tasks) - set(json.loads(answered.read_text())):
        cache.mkdir(parents=True, exist_ok=True)
        asked.write_text(json.dumps(tasks))
        subprocess.run([python, Path(__file__).with_name("peers.py"), asked, answered], check=True)
    return json.loads(answered.read_text())
