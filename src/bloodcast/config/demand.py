"""The demand section."""

from collections.abc import Collection
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Discriminator, Field, NonNegativeFloat, PositiveFloat, Tag, model_validator

from bloodcast.config.base import Settings, Year
from bloodcast.config.source import Pieces, Source

ANY_TYPE = "any"


def _listed(takes: Any) -> Any:
    return [takes] if isinstance(takes, str) else takes


# Messages leave out a tag that is in brackets.
Takes = Annotated[
    Annotated[dict[str, NonNegativeFloat], Tag("[factors]")]
    | Annotated[list[str], Field(min_length=1), Tag("[types]")],
    Discriminator(lambda takes: "[types]" if isinstance(takes, list) else "[factors]"),
    BeforeValidator(_listed),
]


class SourcePlasma(Settings):
    """Plasma for fractionation, beyond what other donations yield."""

    litres: dict[str, dict[Year, NonNegativeFloat]] = Field(min_length=1)
    """Per variant (such as low and high), the litres needed in one or more years."""
    recovered_litres: dict[str, NonNegativeFloat] = Field(default_factory=dict)
    """Litres of source plasma recovered from one donation of each type."""
    litres_per_donation: PositiveFloat
    """Litres from one source plasma donation."""
    type: str = "plasma"
    """The donation type that source plasma is collected as."""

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
    donations_per_unit: dict[str, Takes] = Field(min_length=1)
    """Per product, the list of donation types that it is made from, or the donations of each that one unit takes.

    `any` is a donation of whatever type.
    """
    anchor: bool | None = None
    """Scale each type's need to what was given in the last year with both. Default: only where a product has a list."""
    unmet: float = Field(0, ge=0, lt=1)
    """The share of need that went unmet in that year."""
    source_plasma: SourcePlasma | None = None

    @property
    def listed(self) -> dict[str, list[str]]:
        """The products that have types without factors."""
        return {product: takes for product, takes in self.donations_per_unit.items() if isinstance(takes, list)}

    @property
    def anchored(self) -> bool:
        return bool(self.anchor or self.listed)

    @model_validator(mode="after")
    def _anchor_agrees(self) -> Self:
        if self.anchor is False and self.anchored:
            raise ValueError("types without factors must be anchored. Remove `anchor: false`, or give the factors.")
        if self.unmet and not self.anchored:
            raise ValueError("unmet applies only to anchored need. Add `anchor: true`, or remove unmet.")
        return self

    def unknown_types(self, types: Collection[str]) -> list[str]:
        """Problems with the donation types that it names, which must be among the study's `types`."""
        named = {f"donations_per_unit.{product}": list(takes) for product, takes in self.donations_per_unit.items()}
        if self.source_plasma:
            named["source_plasma.recovered_litres"] = list(self.source_plasma.recovered_litres)
            named["source_plasma.type"] = [self.source_plasma.type]
        return [
            f"demand.{key}: '{name}' is not a donation type of this study. Use one of {', '.join([*types, ANY_TYPE])}, "
            "or list the service's own types under donations.types."
            for key, names in named.items()
            for name in names
            if name not in (*types, ANY_TYPE)
        ]
