"""`bloodcast init`: a folder to start from."""

import json
import shlex
from pathlib import Path

from bloodcast.base.errors import InputError
from bloodcast.cli.bundle import HOME
from bloodcast.config.file import CONFIG
from bloodcast.config.study import Study

TEMPLATE = Path(__file__).with_name("template")
BUNDLED = "japan"
SCHEMA = "config.schema.json"
GITIGNORE = """\
# Donor records, and the caches made from them, must not go into version control.
data/raw/
data/interim/
results/
editions/
logs/
.snakemake/
"""


def schema() -> str:
    return json.dumps(Study.model_json_schema(), indent=2, ensure_ascii=False) + "\n"


def examples() -> dict[str, Path]:
    """The studies that come with bloodcast, by name. The first is the bundled one."""
    return {BUNDLED: HOME} | {path.parent.name: path.parent for path in sorted(HOME.glob(f"examples/*/{CONFIG}"))}


def init(study: Path, example: str | None = None) -> None:
    """Write the template, or one of the examples. No file is ever overwritten."""
    if example and example not in examples():
        raise InputError(f"There is no example called '{example}'. Choose one of: {', '.join(examples())}.")
    if (study / CONFIG).exists():
        raise InputError(f"{study / CONFIG} already exists, and was left as it is. Choose another folder.")
    origin = examples()[example] if example else TEMPLATE
    inputs = [path for path in sorted((origin / "data/raw").rglob("*")) if path.suffix in (".csv", ".md")]
    inputs += sorted(origin.glob("*.csv")) if origin != HOME else []
    files = {path.relative_to(origin).as_posix(): path.read_text("utf-8") for path in [origin / CONFIG, *inputs]}
    files |= {SCHEMA: schema(), ".gitignore": GITIGNORE}
    for name, text in files.items():
        path = study / name
        if path.exists():
            print(f"Kept  {path}")
            continue
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, "utf-8")
        print(f"Wrote {path}")
    folder = shlex.quote(str(study))
    print(f"\nThe manual is in {HOME / 'docs'}")
    if example:
        print(f"Next: bloodcast run {folder}")
    else:
        print(f"Put your files in place of the templates and edit {CONFIG}. Then: bloodcast check {folder}")
