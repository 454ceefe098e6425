"""The tables that the stages of supply, demand and the gap hand on, in the order in which they are made."""

from bloodcast.base.tables import InterimTable

GIVEN_COUNTS = InterimTable("ingest_counts", "counts")
GIVEN_UNITS = InterimTable("ingest_units", "units")
AGE_SHARES = InterimTable("ingest_units", "age_shares")
PUBLISHED_UNITS = InterimTable("ingest_units", "published_units")
PUBLISHED_SUPPLY = InterimTable("ingest_published", "published_supply")
PROJECTIONS = InterimTable("ingest_scenarios", "projections")
POPULATION = InterimTable("rates", "population")  # every single age and year, by the same regions as COUNTS
COUNTS = InterimTable("rates", "counts")  # pieces; under suppress_below, with stand-ins for those in HIDDEN
BANDED = InterimTable("rates", "banded")  # the nation by sex and age band, filled in where need be
HIDDEN = InterimTable("rates", "hidden")
SPAN = InterimTable("rates", "span")  # one row: origin, end
MARKOV_TYPES = InterimTable("markov", "markov_types")
AGE_PROFILE = InterimTable("further_models", "age_profile")
LAST_MOVES = InterimTable("further_models", "last_moves")
BASELINE_SUPPLY = InterimTable("supply", "supply")  # as SUPPLY, with the `scale` and `df` of its errors
BASELINE_TYPES = InterimTable("supply", "supply_by_type")
BASELINE_GROUPS = InterimTable("supply", "supply_by_blood_group")
YEARS = InterimTable("supply", "years")  # one row: origin, target
BASELINE_NEED = InterimTable("demand", "need")  # as DEMAND, with `scale` and `df` in place of bands
BASELINE_USE = InterimTable("demand", "units_by_age")
CONVERSION = InterimTable("demand", "conversion")
NEED_BACKTEST = InterimTable("demand", "need_backtest")
REGIONAL_SHARES = InterimTable("demand", "regional_shares")  # of the nation's need
GROUP_SHARES = InterimTable("demand", "group_shares")
BASELINE_EFFORT = InterimTable("levers", "effort")  # the figures from which EFFORT follows
SCENARIO_SUPPLY = InterimTable("scenarios", "supply")  # the baseline's rows, and every scenario's
SCENARIO_NEED = InterimTable("scenarios", "need")
FUTURES = InterimTable("project_population", "futures")  # a companion's: scenario, year, sex, age, population
