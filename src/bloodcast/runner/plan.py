"""All the jobs of a study as it stands, each with its stamp."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from bloodcast.base.errors import InputError, gathered
from bloodcast.base.hashes import digest
from bloodcast.config.study import Study
from bloodcast.report.stages import report_stage
from bloodcast.runner.editions.shelf import to_compare_with
from bloodcast.runner.editions.stages import edition_stage
from bloodcast.runner.stamps import file_stamp, stamps
from bloodcast.stages import stages
from bloodcast.wiring.stage import Stage, products, result_tables


@dataclass(frozen=True)
class Plan:
    """Everything here is by job: a stage's name, or name.part where there is a stage for each file."""

    study: Study
    stages: dict[str, Stage]
    files: dict[str, dict[Path, str]]
    """The raw files, with their stamps."""
    stamps: dict[str, str]

    @classmethod
    def of(cls, study: Study, folder: Path = Path()) -> "Plan":
        stamp_of = cache(lambda path: file_stamp(folder / path))

        def planned(declared: list[Stage]) -> "Plan":
            files, problems = {}, list[str]()
            for stage in declared:
                with gathered(problems):
                    files[stage.job] = {path: stamp_of(path) for path in stage.raw_files(study, folder)}
            if problems:
                raise InputError(*dict.fromkeys(problems))
            return cls(study, {stage.job: stage for stage in declared}, files, stamps(declared, study, files))

        declared = stages(study, folder)
        if edition := to_compare_with(planned(declared).identity, folder):
            declared.append(edition_stage(edition, result_tables(declared, "tables")))
        return planned([*declared, report_stage(result_tables(declared, "tables", "since_last_edition"))])

    @property
    def identity(self) -> dict[str, str]:
        """What an edition keeps, so that a later run can tell whether it holds these very results."""
        return self.stamps | {"settings": digest(self.study.model_dump())}

    def outputs(self, *jobs: str) -> list[str]:
        """What these jobs make, or all."""
        return [product.path for job in jobs or self.stages for product in products(self.stages[job].outputs)]
