"""The demand section."""

from collections.abc import Collection
from typing import Self

from pydantic import Field, NonNegativeFloat, PositiveFloat, model_validator

from bloodcast.config.base import Settings, Year
from bloodcast.config.source import Pieces, Source

ANY_TYPE = "any"


class SourcePlasma(Settings):
    """Plasma for fractionation, beyond what other donations yield."""

    litres: dict[str, dict[Year, NonNegativeFloat]] = Field(min_length=1)
    """Per variant (such as low and high), the litres needed in one or more years."""
    recovered_litres: dict[str, NonNegativeFloat] = Field(default_factory=dict)
    """Litres of source plasma recovered from one donation of each type."""
    litres_per_donation: PositiveFloat
    """Litres from one source plasma donation."""

    @model_validator(mode="after")
    def _has_years(self) -> Self:
        for variant, litres in self.litres.items():
            if not litres:
                raise ValueError(f"litres.{variant} is empty. Give at least one year, as in {{2030: 950000}}.")
        return self


class Demand(Settings):
    """Use of blood products, and the donations that they take."""

    units: Pieces
    """Units issued, in one table or a list: year, product, units, and optionally region and blood_group."""
    age_shares: Source | None = None
    """Each age group's share of the units: year, age, share, and optionally product."""
    donations_per_unit: dict[str, dict[str, NonNegativeFloat]] = Field(min_length=1)
    """Per product, the donations of each type that one unit takes. `any` is a donation of whatever type."""
    source_plasma: SourcePlasma | None = None

    def unknown_types(self, types: Collection[str]) -> list[str]:
        """Problems with the donation types that it names, which must be among the study's `types`."""
        named = {f"donations_per_unit.{product}": list(takes) for product, takes in self.donations_per_unit.items()}
        if self.source_plasma:
            named["source_plasma.recovered_litres"] = list(self.source_plasma.recovered_litres)
        return [
            f"demand.{key}: '{name}' is not a donation type of this study. Use one of {', '.join([*types, ANY_TYPE])}, "
            "or list the service's own types under donations.types."
            for key, names in named.items()
            for name in names
            if name not in (*types, ANY_TYPE)
        ]
