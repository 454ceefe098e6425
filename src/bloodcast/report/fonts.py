"""Fonts for the figures: two that come with the packages, then whichever installed one has the missing letters."""

from collections.abc import Iterable, Iterator
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from matplotlib import font_manager
from matplotlib.ft2font import FT2Font

LATIN = "DejaVu Sans"


def families(language: str, text: Iterable[str]) -> tuple[list[str], set[str]]:
    """The font families to try in turn for `text`, and the letters that none of them has."""
    paths = [_japanese()] * (language == "ja") + [font_manager.findfont(LATIN)]
    missing = {letter for letter in text if letter.isprintable()}.difference(*map(_letters, paths))
    others = _others()
    while missing and (path := next(others, None)):  # each further family slows every piece of text
        if missing & _letters(path):
            missing -= _letters(path)
            paths.append(path)
    return [_registered(path) for path in paths], missing


def _others() -> Iterator[str]:
    yield _japanese()
    yield from _installed()


def _japanese() -> str:
    # Importing matplotlib_fontja would change the settings of a notebook that calls us.
    package = find_spec("matplotlib_fontja")
    assert package and package.origin
    return str(min(Path(package.origin).parent.rglob("*.ttf")))


@cache
def _installed() -> list[str]:
    """Upright sans-serif fonts first."""

    def rank(path: str) -> tuple[bool, bool, str]:
        name = Path(path).stem.lower()
        styled = any(style in name for style in ("bold", "italic", "oblique", "light", "thin", "black", "emoji"))
        return styled, "sans" not in name and "gothic" not in name, path

    return sorted((path for path in font_manager.findSystemFonts() if "lastresort" not in path.lower()), key=rank)


@cache
def _letters(path: str) -> frozenset[str]:
    try:
        font = FT2Font(path)
    except (OSError, RuntimeError):
        return frozenset()
    return frozenset(map(chr, font.get_charmap())) if font.scalable else frozenset()


@cache
def _registered(path: str) -> str:
    font_manager.fontManager.addfont(path)
    return FT2Font(path).family_name
