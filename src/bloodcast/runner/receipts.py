"""What each job last built, and from what. Whether a result is current follows from these and the plan alone."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path

from bloodcast.base.hashes import sha256
from bloodcast.base.tables import OwnFolder, Product
from bloodcast.runner.plan import Plan
from bloodcast.runner.stamps import HASHED_BYTES
from bloodcast.wiring.folders import written_into
from bloodcast.wiring.stage import products

FOLDER = "data/interim/receipts"


@dataclass(frozen=True)
class Receipt:
    stamp: str = ""
    """The job's stamp when it ended well; empty where what it needed was itself behind."""
    files: dict[str, str] | None = None
    """What it wrote, with a mark of each file's content."""

    @classmethod
    def of(cls, job: str, folder: Path = Path()) -> "Receipt":
        try:
            return cls(**json.loads((folder / path_of(job)).read_text("utf-8")))
        except (OSError, ValueError, TypeError):
            return cls()

    def changed(self, folder: Path = Path()) -> list[str]:
        """Its files that are gone, or no longer as written."""
        return [name for name, written in (self.files or {}).items() if mark(folder / name) != written]


def path_of(job: str) -> str:
    return f"{FOLDER}/{job}.json"


def write_receipt(plan: Plan, job: str, stamp: str) -> None:
    names = [name for product in products(plan.stages[job].outputs) for name in _files(product)]
    path = Path(path_of(job))
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".partial.{path.name}")
    partial.write_text(json.dumps(asdict(Receipt(stamp, {name: mark(Path(name)) for name in names}))), "utf-8")
    partial.replace(path)


def behind(plan: Plan, folder: Path = Path(), by_content: bool = True) -> list[str]:
    """The jobs whose outputs are not what the study's inputs would give today."""
    receipts = {job: Receipt.of(job, folder) for job in plan.stamps}
    return [
        job
        for job, receipt in receipts.items()
        if receipt.stamp != plan.stamps[job] or (by_content and receipt.changed(folder))
    ]


def edited(plan: Plan, folder: Path = Path()) -> list[str]:
    """The results that someone has changed since they were written."""
    changed = [name for job in plan.stamps for name in Receipt.of(job, folder).changed(folder)]
    return [name for name in changed if name.startswith("results/") and (folder / name).is_file()]


def mark(path: Path) -> str:
    """A file's hash; for the largest of the cache, which nobody opens, its size. Empty where there is no file."""
    if not path.is_file():
        return ""
    size = path.stat().st_size
    return str(size) if size > HASHED_BYTES and "interim" in path.parts[-4:-1] else sha256(path)


def _files(product: Product) -> list[str]:
    if isinstance(product, OwnFolder):
        return [f"{product.path}/{name}" for name in written_into(Path(product.path))]
    return [product.path]
