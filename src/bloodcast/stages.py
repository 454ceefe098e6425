"""The list of stages and of result tables. The workflow, `bloodcast check` and notebooks all run these."""

from pathlib import Path

from bloodcast.blood import stages as blood
from bloodcast.blood import tables as blood_tables
from bloodcast.blood.donors import stages as donors
from bloodcast.companions.futures import stages as futures
from bloodcast.companions.hepatitis import stages as hepatitis
from bloodcast.companions.rate_study import stages as rate_study
from bloodcast.companions.seasonal_excess import stages as seasonal_excess
from bloodcast.config.study import Study
from bloodcast.summary import stages as summary
from bloodcast.wiring.stage import Stage

COMPANIONS = [rate_study, seasonal_excess, hepatitis, futures]
TABLES = [table for part in (blood_tables, donors, summary, *COMPANIONS) for table in part.TABLES]


def stages(study: Study, folder: Path | str = ".") -> list[Stage]:
    """The stages that make the result tables of the study in `folder`."""
    analyses = blood.stages(study, Path(folder))
    analyses += [stage for companion in COMPANIONS for stage in companion.stages(study)]
    if study.suppress_below:
        analyses = [stage.suppressing() for stage in analyses]
    return [*analyses, *summary.stages(study, analyses)]
