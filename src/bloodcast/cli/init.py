"""`bloodcast init`: a folder to start from."""

import json
import shlex
from pathlib import Path

from bloodcast.base.errors import InputError
from bloodcast.cli.bundle import HOME
from bloodcast.config.load import CONFIG
from bloodcast.config.study import Study

TEMPLATE = Path(__file__).with_name("template")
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


def init(study: Path, example: bool = False) -> None:
    """Write the template, or the bundled study. No file is ever overwritten."""
    if (study / CONFIG).exists():
        raise InputError(f"{study / CONFIG} already exists, and was left as it is. Choose another folder.")
    origin = HOME if example else TEMPLATE
    inputs = [path for path in sorted((origin / "data/raw").rglob("*")) if path.suffix in (".csv", ".md")]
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
    if example:
        print(f"\nNext: bloodcast run {folder}")
    else:
        print(f"\nPut your files in place of the templates and edit {CONFIG}. Then: bloodcast check {folder}")
