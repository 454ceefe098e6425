"""A package imports only those before it, and companions do not import each other."""

import ast
import subprocess
import sys
from collections import Counter

from running import CHECKOUT

SOURCE = CHECKOUT / "src" / "bloodcast"
LAYERS = [
    *("base", "config", "models", "inputs", "privacy", "wiring", "scale", "evaluation", "population", "register"),
    *("blood", "companions", "summary", "report", "stages", "notebook", "runner", "cli"),
]
# The public API, and the import paths of release 0.1: they only pass names on.
FRONTS = {"__init__", "__main__", "errors", "results", "supply", "demand"}
MODULES = {
    path.relative_to(SOURCE).with_suffix("").parts: ast.parse(path.read_text("utf-8")) for path in SOURCE.rglob("*.py")
}


def imported(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            names = [alias.name for alias in node.names]
        else:
            names = [f"{node.module}.{alias.name}" for alias in node.names] if isinstance(node, ast.ImportFrom) else []
        yield from (tuple(name.split(".")[1:]) for name in names if name.startswith("bloodcast."))


def allowed(module, target):
    if target[0] in FRONTS:
        return False
    if module[0] == target[0] == "companions":
        return module[1] == target[1]
    if module == ("config", "study") and target[0] == "companions":
        return target[-2] == "config"
    if module[0] == "companions" and target[0] == "report":
        return module[-1].startswith("section") and target[1] != "sections"
    return LAYERS.index(target[0]) <= LAYERS.index(module[0])


def test_imports_go_down_the_layers():
    assert {module[0] for module in MODULES} == {*LAYERS, *FRONTS}
    wrong = [
        f"{'.'.join(module)} imports {'.'.join(target)}"
        for module, tree in MODULES.items()
        for target in imported(tree)
        if module[0] not in FRONTS and not allowed(module, target)
    ]
    assert wrong == []


def test_each_class_name_has_one_meaning():
    classes = Counter(node.name for tree in MODULES.values() for node in tree.body if isinstance(node, ast.ClassDef))
    assert [name for name, count in classes.items() if count > 1] == []


def test_planning_and_the_jobs_for_records_get_by_without_pandas():
    modules = "bloodcast.runner.job, bloodcast.register.ingest_stage"
    said = subprocess.check_output([sys.executable, "-c", f"import sys, {modules}; print('pandas' in sys.modules)"])
    assert said.strip() == b"False"
