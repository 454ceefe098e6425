"""The shortfall, the target rates and the headline."""

import pandas as pd

from bloodcast.base.errors import InputError
from bloodcast.blood.gap.headline import headline
from bloodcast.blood.gap.shortfall import gap_by_blood_group, gap_by_type, gap_table
from bloodcast.blood.gap.targets import targets
from bloodcast.config.study import Study


def gap(
    study: Study,
    supply: pd.DataFrame,
    years: pd.DataFrame,
    supply_by_type: pd.DataFrame,
    supply_by_blood_group: pd.DataFrame,
    need: pd.DataFrame | None,
    regional_shares: pd.DataFrame | None,
    group_shares: pd.DataFrame | None,
) -> dict[str, pd.DataFrame]:
    origin, target = years.iloc[0]
    if not study.demand or need is None or regional_shares is None or group_shares is None:
        return {"headline": headline(supply, None, None, origin, target)}
    if target not in set(need.loc[need["method"] != "published", "year"]):
        raise InputError(
            f"demand.units goes on past {target}, the target year, but lacks that year or one of its products. Add the "
            "missing rows, or set a later targets.year in config.yaml."
        )
    plasma = study.demand.source_plasma
    shortfall = gap_table(supply, need, regional_shares, origin, study.draws, study.seed)
    return {
        "gap": shortfall,
        "gap_by_type": gap_by_type(supply_by_type, need, origin, plasma.type if plasma else ""),
        "gap_by_blood_group": gap_by_blood_group(supply_by_blood_group, need, group_shares, origin),
        "targets": targets(supply, shortfall, target, study.targets.covered_by),
        "headline": headline(supply, need, shortfall, origin, target),
    }
