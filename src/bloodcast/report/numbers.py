"""Numbers as each language's readers expect them, with no more digits than a forecast deserves."""

import math
from collections.abc import Callable

MINUS = "\N{MINUS SIGN}"
_LARGE = {"en": ((1e9, " billion"), (1e6, " million")), "ja": ((1e8, "億"), (1e4, "万"))}
_TICKS = {"en": ((1e9, "bn"), (1e6, "M"), (1e3, "k")), "ja": _LARGE["ja"]}


def significant(value: float, digits: int = 3) -> str:
    """`4,510,000`, `4.50` or `0.0123`."""
    if value == 0:
        return "0"
    rounded = float(f"{value:.{digits}g}")
    return f"{rounded:,.{max(0, digits - 1 - math.floor(math.log10(abs(rounded))))}f}"


def count(value: float, language: str) -> str:
    """Three digits for a sentence: `4.51 million`, `451万`, `20,300`, `7`."""
    short = float(f"{value:.3g}")
    for size, word in _LARGE[language]:
        if abs(short) >= size:
            return (significant(short / size) if language == "en" else f"{short / size:,g}") + word
    return f"{short:,.0f}"


def rounded(value: float, language: str = "en") -> str:
    """A forecast of blood, wherever it stands: whole thousands from 100,000 up, three digits below that."""
    return f"{round(value, -3) if abs(value) >= 1e5 else float(f'{value:.3g}'):,.0f}"


def chance(value: float, language: str) -> str:
    """Whole per cent. Simulated futures never show that something is certain."""
    if value > 0.99:
        return {"en": "over 99%", "ja": "99%超"}[language]
    if value < 0.01:
        return {"en": "under 1%", "ja": "1%未満"}[language]
    return f"{value:.0%}"


def tick(value: float, language: str, largest: float) -> str:
    """A short label on an axis that reaches `largest`: `4.5M`, `450万`."""
    for size, word in _TICKS[language]:
        if value and largest >= max(size, 1e4):
            return f"{value / size:,.6g}{word}".replace("-", MINUS)
    return f"{value + 0:,.6g}".replace("-", MINUS)


# name: (how the page writes it, how the workbook shows it)
FORMATS: dict[str, tuple[Callable[[float, str], str], str]] = {
    "count": (count, "#,##0"),
    "+count": (count, "+#,##0;-#,##0;0"),
    "rounded": (rounded, "#,##0"),
    "+rounded": (rounded, "+#,##0;-#,##0;0"),
    "exact": (lambda value, _: f"{value:,.0f}", "#,##0"),
    "+exact": (lambda value, _: f"{value:,.0f}", "+#,##0;-#,##0;0"),
    "plain": (lambda value, _: f"{value:.10g}", "General"),
    "number": (lambda value, _: significant(value), "#,##0.00#"),
    "decimal1": (lambda value, _: f"{value:,.1f}", "#,##0.0"),
    "+decimal1": (lambda value, _: f"{value:,.1f}", "+#,##0.0;-#,##0.0;0.0"),
    "decimal2": (lambda value, _: f"{value:,.2f}", "#,##0.00"),
    "+decimal2": (lambda value, _: f"{value:,.2f}", "+#,##0.00;-#,##0.00;0.00"),
    "decimal3": (lambda value, _: f"{value:,.3f}", "#,##0.000"),
    "percent0": (lambda value, _: f"{value:,.0%}", "0%"),
    "percent": (lambda value, _: f"{value:,.1%}", "0.0%"),
    "+percent": (lambda value, _: f"{value:,.1%}", "+0.0%;-0.0%;0.0%"),
    "percent2": (lambda value, _: f"{value:,.2%}", "0.00%"),
    "chance": (chance, "0%"),
}


def written(value: float, form: str, language: str) -> str:
    """`value` in one of FORMATS. What rounds to zero has no sign."""
    text = "∞" if math.isinf(value) else FORMATS[form][0](abs(value), language)
    if not text.strip("0.,%"):
        return text
    return MINUS + text if value < 0 else "+" + text if form.startswith("+") else text
