"""The one rolling back-test: every model is refitted at each origin, seeing nothing later."""

from collections.abc import Callable, Mapping
from typing import TypeVar

import numpy as np
import pandas as pd

from bloodcast.base.errors import InputError, TooLittleData

Seen = TypeVar("Seen")


def from_each_origin(
    origins: np.ndarray,
    seen_at: Callable[[int], Seen],
    models: Mapping[str, Callable[[Seen], pd.DataFrame]],
    excused: type[InputError] = TooLittleData,
) -> tuple[list[pd.DataFrame], dict[str, str]]:
    """Each model's forecast from each origin, and the reason for each model that the last origin lacks.

    `seen_at(origin)` is all that a model is given, so it alone decides what an origin may see. A model that raises
    `excused` is left out at that origin.
    """
    forecasts, left_out = [], {}
    for origin in origins:
        seen = seen_at(origin)
        for name, model in models.items():
            try:
                forecasts.append(model(seen))
            except excused as reason:
                if origin == origins[-1]:
                    left_out[name] = str(reason)
    return forecasts, left_out
