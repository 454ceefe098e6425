"""The words files against the code that uses them."""

import ast
import re
import string
from functools import cache
from pathlib import Path

import pytest

import bloodcast
from bloodcast.base.wording import LANGUAGES, Phrases, catalogue

PACKAGE = Path(bloodcast.__file__).parent
CODE = sorted(PACKAGE.rglob("*.py"))
STEMS = sorted({path.with_name(path.name.split(".")[0]) for path in PACKAGE.rglob("words/*.yaml")})
NOTES = {stem.parents[1].name: stem for stem in STEMS if stem.name == "notes"}
SECTIONS = [stem for stem in STEMS if stem.name == "section"]
COMMON, QUALITY = PACKAGE / "report/words/common", PACKAGE / "inputs/words/quality"
LOOKED_UP = ("names.", "columns.", "tables.")  # by what the data holds, so the code need not name them
MODELS = PACKAGE / "report/sections/models/words/section"  # has an entry for each model, by its name
IN_ONE_LANGUAGE = {  # the blanks that only one language's sentence has
    "units_differ": {"source"},
    "method_left_out": {"reason"},
    "models_left_out": {"reason"},
    "years_left_out": {"step"},
}
JAPANESE = "[\u3041-\u30ff\u4e00-\u9fff]"


def short(path):
    return path.relative_to(PACKAGE).as_posix()


def blanks(text):
    return {name for _, name, _, _ in string.Formatter().parse(text) if name}


@cache
def nodes(path):
    return list(ast.walk(ast.parse(path.read_text("utf-8"))))


def calls(paths, function):
    """The calls of functions whose name ends like this pattern, each with its place."""
    for path in paths:
        for node in nodes(path):
            if isinstance(node, ast.Call) and re.search(rf"\b({function})\)?$", ast.unparse(node.func)):
                yield f"{short(path)}:{node.lineno}", node


def literals(node):
    """The texts that an argument may be, as far as they are written out."""
    if isinstance(node, ast.IfExp):
        return literals(node.body) + literals(node.orelse)
    return [node.value] if isinstance(node, ast.Constant) and isinstance(node.value, str) else []


def faults(place, call, key, entries):
    if key not in entries:
        return [f"{place}: there is no entry {key}"]
    given = {keyword.arg for keyword in call.keywords}
    lacking = set() if None in given else blanks(entries[key]) - given
    return [f"{place}: {key} is given no {name}" for name in sorted(lacking)]


def spelt_in(paths):
    """Matches the texts of these modules. The blanks of an f-string such as f"verdict.{kind}" match any word."""
    patterns = set()
    for node in (node for path in paths for node in nodes(path)):
        patterns.update(map(re.escape, literals(node)))
        if isinstance(node, ast.JoinedStr) and re.search("[a-z]", "".join(sum(map(literals, node.values), []))):
            patterns.add("".join(re.escape(part.value) if literals(part) else r"[\w.]*" for part in node.values))
    return re.compile("|".join(patterns)).fullmatch


def code_of(section):
    folder = section.parents[1]
    return sorted(folder.glob("section*.py" if folder.parent.name == "companions" else "*.py"))


@pytest.mark.parametrize("stem", STEMS, ids=short)
def test_both_languages_have_the_same_entries_with_the_same_blanks(stem):
    english, japanese = catalogue(stem, "en"), catalogue(stem, "ja")
    assert english.keys() == japanese.keys()
    for key, text in english.items():
        assert blanks(text) ^ blanks(japanese[key]) <= IN_ONE_LANGUAGE.get(key, set()), key
        assert not re.search(r"[a-z]+ [a-z]+ [a-z]+ [a-z]+", japanese[key]), f"{key} is not translated"


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_note_has_its_entry_and_its_values(language):
    entries = {f"{name}.{key}": text for name, stem in NOTES.items() for key, text in catalogue(stem, language).items()}
    found = [
        faults(place, call, key, entries)
        for place, call in calls(CODE, "warn|note|tell|worded")
        for argument in call.args[-1:]
        for key in literals(argument)
    ]
    assert found and sum(found, []) == []


def test_every_quality_check_has_its_entry_and_its_values():
    found = [
        faults(place, call, f"{group}.{key}", catalogue(QUALITY, "en"))
        for place, call in calls(CODE, r"Outcome\.of")
        for group, argument in zip(("checks", "actions"), call.args, strict=True)
        for key in literals(argument)
    ]
    assert found and sum(found, []) == []


@pytest.mark.parametrize("section", SECTIONS, ids=short)
def test_every_sentence_of_a_section_has_its_entry_and_its_values(section):
    entries = Phrases("en", COMMON, section).entries
    found = [
        faults(place, call, key, entries)
        for place, call in calls(code_of(section), "w|words")
        for key in literals(call.args[0])
    ]
    assert found and sum(found, []) == []


@pytest.mark.parametrize("stem", STEMS, ids=short)
def test_no_entry_is_unused(stem):
    looked_up = (*LOOKED_UP, "supply.", "demand.") if stem == MODELS else LOOKED_UP
    keys = [key for key in catalogue(stem, "en") if not key.startswith(looked_up)]
    if stem == QUALITY:
        asked = [argument for _, call in calls(CODE, r"Outcome\.of") for argument in call.args]
        unused = [key for key in keys if key.partition(".")[2] not in sum(map(literals, asked), [])]
    elif stem == COMMON:
        used = spelt_in([*PACKAGE.glob("report/**/*.py"), *PACKAGE.glob("companions/*/section*.py")])
        template = (PACKAGE / "report/template/page.html").read_text("utf-8")
        unused = [key for key in keys if not used(key) and not re.search(f"""["']{key}["']""", template)]
    elif stem in SECTIONS:
        used = spelt_in(code_of(stem))
        unused = [key for key in keys if not used(key) and key not in catalogue(COMMON, "en")]
    else:
        used = spelt_in(CODE)
        unused = [key for key in keys if not used(f"{stem.parents[1].name}.{key}")]
    assert unused == []


def test_no_japanese_sentence_is_in_the_code():
    """The readers know the words of Japanese files, and the report its units of number."""
    found = []
    for path in CODE:
        has_vocabulary = short(path).startswith(("inputs/", "report/numbers.py", "report/charts.py"))
        pattern = "。|ます|ません|ください" if has_vocabulary else JAPANESE
        lines = enumerate(path.read_text("utf-8").splitlines(), 1)
        found += [f"{short(path)}:{number}" for number, line in lines if re.search(pattern, line)]
    assert found == []
