"""The baseline's effort, and the levers that would make it up. No scenario changes them."""

from typing import Any

import pandas as pd

from bloodcast.base import notes
from bloodcast.base.terms import ALL
from bloodcast.blood.gap import effort
from bloodcast.blood.gap import levers as closing
from bloodcast.blood.gap.baseline import Baseline
from bloodcast.blood.gap.scenarios import need_errors
from bloodcast.config.scenarios import Scenario
from bloodcast.config.study import Study


def levers(study: Study, regional_shares: pd.DataFrame | None, **of_baseline: Any) -> dict[str, pd.DataFrame]:
    baseline = Baseline(study, **of_baseline)
    with notes.collected():  # the scenarios stage says what is assumed
        prospect = baseline.prospect
    target, groups = baseline.years["target"].item(), baseline.past.groups
    covered_by = [ALL] if groups == [ALL] else study.targets.covered_by

    nation = effort.national_effort("baseline", Scenario(), prospect, need_errors(prospect, baseline.need))
    need_from = prospect.need.last_year
    regions = effort.regional_effort(nation, baseline.supply, regional_shares, baseline.held_from, need_from)
    tables = {
        "effort": pd.concat([nation, regions], ignore_index=True),
        "effort_levers": closing.effort_levers(prospect, target, covered_by),
        "recruits": closing.recruits(prospect, target, groups),
        "plans": closing.plans(prospect, target),
    }
    if baseline.need is not None:
        tables["levers"] = closing.levers(prospect, prospect.expected, list(closing.RELEASED), target, covered_by)
    return tables
