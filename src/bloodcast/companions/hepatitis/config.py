"""The hepatitis section."""

from typing import Annotated, Self

from pydantic import Field, PositiveFloat, model_validator

from bloodcast.config.base import Age, AgeLimits, Draws, Settings, Year
from bloodcast.config.source import Source

CLASSES = ("undiagnosed", "in_care", "not_in_care", "new_infections")  # of carrier, after Tanaka
Share = Annotated[float, Field(ge=0, le=1)]


class Carriers(Settings):
    """Undiagnosed carriers, from the prevalence among first-time donors."""

    first_time_donors: Source
    """virus, sex, age, tested, positive, and optionally region."""
    viraemic_share: dict[str, Share] = Field(default_factory=dict)
    """Per virus, the share of positives who carry it: 0.7 for HCV antibody. Default: 1."""
    population: Source | None = None
    """year, sex, age, population, and optionally region. Default: the study's population."""
    year: Year | None = None
    """The year of the population. Default: the last observed one."""
    ages: AgeLimits | None = None
    """The ages that the people tested can stand for. Default: the study's donor ages."""


class Treatment(Settings):
    """A scenario in which some carriers are treated each year."""

    moves: dict[str, str] = Field(min_length=1)
    """Per state that is treated, the state that a cure leads to."""
    uptake: Share
    """The share of the people in those states who are treated each year."""
    success: Share = 1
    """The share of treatments that cure."""
    from_year: int = Field(1, ge=1)
    """The first year of follow-up with treatment."""


class NaturalHistory(Settings):
    """A yearly Markov chain over disease states."""

    transitions: Source
    """from, to, probability (per year), and optionally sex, age, and its 95% limits low and high."""
    start: str | dict[str, Share]
    """The state that everyone starts in, or each state's share at the start."""
    start_ages: list[Age] = Field(default=[40], min_length=1)
    """The age at the start, for each cohort to follow."""
    years: int = Field(30, ge=1, le=120)
    """Years of follow-up."""
    mortality: Source | None = None
    """Death from other causes: age, probability (per year) or rate (per person-year), and optionally sex."""
    mortality_per_band: bool | None = None
    """Whether mortality is the probability of dying within each age band (nqx). Default: where its header says so."""
    death_states: list[str] | None = None
    """The states whose people are dead, so that mortality passes them by. Needed with mortality; may be []."""
    treatment: Treatment | None = None
    draws: Draws = 1000
    """Sets of probabilities drawn within their limits, for the 95% intervals."""

    @property
    def start_shares(self) -> dict[str, float]:
        return {self.start: 1.0} if isinstance(self.start, str) else self.start

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if abs((total := sum(self.start_shares.values())) - 1) > 1e-6:
            raise ValueError(f"the shares under start add up to {total:g}. Make them add up to 1.")
        if self.mortality and self.death_states is None:
            raise ValueError("mortality must know who is dead already. Add death_states, such as [liver_death] or [].")
        return self


class ResidualRisk(Settings):
    """The risk that a donation in the window period passes the screening."""

    assays: Source
    """virus, assay, window_days, incidence (per 100,000 person-years) or person_years; seroconverters, period."""
    donations_per_year: PositiveFloat | None = None
    """Donations a year, in a study without a supply forecast."""

    @model_validator(mode="after")
    def _unit_names_its_column(self) -> Self:
        if isinstance(unit := self.assays.unit, float) and unit != 1:
            raise ValueError(
                "assays.unit would multiply the window, the incidence and the counts alike. Name the column, as in "
                f"unit: {{incidence: {unit:g}}}."
            )
        return self


class Care(Settings):
    """Where carriers stand with testing and care, from your own figures."""

    classes: Source | None = None
    """virus, in_care, not_in_care, new_infections, and undiagnosed unless `carriers` estimates them."""
    cascade: Source | None = None
    """virus, step, order (1, 2, 3 ...), people: how many reached each step of care."""

    @model_validator(mode="after")
    def _has_a_source(self) -> Self:
        if not (self.classes or self.cascade):
            raise ValueError("there is nothing to show. Add classes or cascade.")
        return self


class Hepatitis(Settings):
    """Hepatitis among donors and carriers. Each part runs without the others."""

    carriers: Carriers | None = None
    care: Care | None = None
    natural_history: NaturalHistory | None = None
    residual_risk: ResidualRisk | None = None
    check_scale: bool = True
    """Stop or warn where figures seem to be in another unit, or incomplete. Set it to false if they are right."""

    @model_validator(mode="after")
    def _has_a_part(self) -> Self:
        if not (self.carriers or self.care or self.natural_history or self.residual_risk):
            raise ValueError("there is nothing to do. Add carriers, care, natural_history or residual_risk.")
        return self

    def problems(self, has_population: bool, has_supply: bool) -> list[str]:
        """Where the section disagrees with the rest of the study."""
        found = []
        if self.carriers and not (self.carriers.population or has_population):
            found.append("hepatitis.carriers needs a population. Add population under it, or population.observed.")
        if self.residual_risk and self.residual_risk.donations_per_year and has_supply:
            found.append("hepatitis.residual_risk.donations_per_year: this study forecasts its donations. Remove it.")
        return found
