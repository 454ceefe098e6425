"""What all config sections share."""

import difflib
from collections.abc import Callable
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, ValidationError, model_validator

from bloodcast.base.terms import band_label, band_limits

MAX_DRAWS = 20_000


class Settings(BaseModel):
    """A mapping with fixed keys. A docstring under a field becomes its help text in the JSON schema."""

    model_config = ConfigDict(
        extra="forbid",
        use_attribute_docstrings=True,
        coerce_numbers_to_str=True,
        populate_by_name=True,
        allow_inf_nan=False,
        defer_build=True,
    )

    @model_validator(mode="wrap")
    @classmethod
    def _suggest_keys(cls, data: Any, handler: Callable[[Any], Self]) -> Self:
        """Name the nearest known key for each unknown one, and keep the section's other errors beside it."""
        try:
            return handler(data)
        except ValidationError as error:
            known = [field.alias or name for name, field in cls.model_fields.items()]
            found: list[Any] = [
                {
                    "type": "value_error",
                    "loc": (),
                    "input": data,
                    "ctx": {"error": _unknown_key(str(one["loc"][0]), known)},
                }
                if one["type"] in ("extra_forbidden", "invalid_key") and len(one["loc"]) == 1
                else one
                for one in error.errors()
            ]
            raise ValidationError.from_exception_data(cls.__name__, found) from None


def _unknown_key(key: str, known: list[str]) -> str:
    if key != key.strip():
        return f"'{key.strip()}' is indented with a full-width or other special space. Use ordinary spaces."
    nearest = difflib.get_close_matches(key.lower(), known, n=1, cutoff=0.5)
    hint = f"Did you mean '{nearest[0]}'?" if nearest else f"The keys here are: {', '.join(known)}."
    return f"unknown key '{key}'. {hint}"


def _band(text: Any) -> str:
    try:
        first, last = band_limits(str(text).replace(" ", ""))
    except ValueError:
        raise ValueError(f'\'{text}\' is not an age band. Write it as "20-29", "85+" or "18".') from None
    if first > last:
        raise ValueError(f"the band '{text}' ends before it starts. Put the younger age first.")
    return band_label(first, last)


def _ascending(pair: tuple[int, int]) -> tuple[int, int]:
    if pair[0] >= pair[1]:
        raise ValueError(f"{list(pair)} must rise. Put the smaller number first.")
    return pair


Year = Annotated[int, Field(ge=1750, le=2200)]
Age = Annotated[int, Field(ge=0, le=120)]
Band = Annotated[str, BeforeValidator(_band)]
AgeLimits = Annotated[tuple[Age, Age], AfterValidator(_ascending)]
YearPair = Annotated[tuple[int, int], AfterValidator(_ascending)]
Draws = Annotated[int, Field(ge=100, le=MAX_DRAWS)]
