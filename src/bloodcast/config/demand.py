"""The demand section."""

from typing import Literal, Self

from pydantic import Field, NonNegativeFloat, PositiveFloat, model_validator

from bloodcast.config.base import Settings, Year
from bloodcast.config.source import Source

DonationType = Literal["wb200", "wb400", "plasma", "platelet", "any"]


class SourcePlasma(Settings):
    """Plasma for fractionation, beyond what other donations yield."""

    litres: dict[str, dict[Year, NonNegativeFloat]] = Field(min_length=1)
    """Per variant (such as low and high), the litres needed in one or more years."""
    recovered_litres: dict[DonationType, NonNegativeFloat] = Field(default_factory=dict)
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

    units: Source
    """Units issued: year, product, units."""
    age_shares: Source | None = None
    """Each age group's share of the units: year, age, share, and optionally product."""
    donations_per_unit: dict[str, dict[DonationType, NonNegativeFloat]] = Field(min_length=1)
    """Per product, the donations of each type that one unit takes. `any` is a donation of whatever type."""
    source_plasma: SourcePlasma | None = None
