"""statsforecast's forecasts of some series, for accuracy.py. It imports nothing of bloodcast, whose pandas is too new.

python benchmarks/peers.py TASKS.json FORECASTS.json

A task is a series of yearly values, written as text. Its answer has, for each model, the next years' forecasts and
limits. Tasks that FORECASTS.json already answers are skipped.
"""

import json
import sys
import warnings
from pathlib import Path

import numpy as np
from statsforecast.models import AutoARIMA, AutoETS, AutoTheta, Naive

YEARS_AHEAD = 9  # five from an origin, which may be some years after the last given figure
COLUMNS = {"forecast": "mean", "lo80": "lo-80", "hi80": "hi-80", "lo95": "lo-95", "hi95": "hi-95"}


def forecast(model: type, values: np.ndarray) -> dict[str, list[float]]:
    """A model that refuses so short a series holds its last value, as with statsforecast's `fallback_model`."""
    try:
        found = model().forecast(values, YEARS_AHEAD, level=[80, 95])
    except Exception:  # they raise plain Exception, among others
        found = Naive().forecast(values, YEARS_AHEAD, level=[80, 95])
    return {ours: np.asarray(found[theirs], float).tolist() for ours, theirs in COLUMNS.items()}


def main(tasks: Path, answers: Path) -> None:
    known = json.loads(answers.read_text()) if answers.exists() else {}
    for task in json.loads(tasks.read_text()):
        if task not in known:
            values = np.array(task.split(), float)
            known[task] = {model.__name__: forecast(model, values) for model in (Naive, AutoETS, AutoTheta, AutoARIMA)}
    answers.write_text(json.dumps(known))


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    main(*map(Path, sys.argv[1:]))
