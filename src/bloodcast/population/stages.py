"""The stage that reads a study's population."""

from bloodcast.base.tables import InterimTable
from bloodcast.inputs.schema import POPULATION
from bloodcast.wiring.stage import Stage, named

GIVEN_POPULATION = InterimTable("ingest_population", "population")

INGEST_POPULATION = Stage(
    "ingest_population",
    "bloodcast.population.ingest_stage:ingest_population",
    sources={"population.observed": POPULATION, "population.projected": POPULATION},
    makes=named(GIVEN_POPULATION),
    has_quality=True,
)
