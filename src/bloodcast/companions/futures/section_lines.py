"""A line for each future of fertility, drawn alike in every figure."""

import pandas as pd
from matplotlib.axes import Axes

from bloodcast.report import charts
from bloodcast.report.wording import Words

# Dashes keep a line visible where a policy changes nothing and it lies on the reference.
_STYLES = {
    "reference": (charts.BLUE, "-"),
    "education": (charts.ORANGE, (0, (1, 2))),
    "contraception": (charts.PINK, "--"),
    "pronatal": (charts.GREEN, "-"),
    "combined": (charts.OLIVE, "-."),
    "given": (charts.RED, "-"),
}


def future_lines(ax: Axes, rows: pd.DataFrame, y: str, words: Words) -> None:
    """`rows` has scenario (without its prefix), year and `y`. The futures `low` and `high` bound a shaded band."""
    futures = {name: future.sort_values("year") for name, future in rows.groupby("scenario")}
    if "low" in futures:
        low, high = futures["low"], futures["high"]
        ax.fill_between(low["year"], low[y], high[y], color=charts.BLUE, alpha=0.12, lw=0, label=words("low_to_high"))
    for name, (colour, dashes) in _STYLES.items():
        if name in futures:
            charts.line(ax, futures[name], y, colour, words.show(name, "future"), ls=dashes)
