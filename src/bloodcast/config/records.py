"""Settings for donor-level records, real or simulated."""

from pydantic import Field

from bloodcast.config.base import Settings, Year
from bloodcast.config.source import Source

KEY = "donations.records"
DONORS_KEY = f"{KEY}.donors"


class Records(Source):
    """Donor-level records."""

    donors: Source | None = None
    """A list of donors, joined by donor_id, for what the records lack, such as sex, birth_date and blood_group."""
    age_in: Year | None = None
    """The year in which donors had the age in the column `age`. Default: it is their age at each donation."""
    one_per_day: bool | None = None
    """Count a donor's rows of one day as one donation, as for a row per component. Default: stop if there are many."""
    max_set_aside: float = Field(default=0.05, ge=0, le=1)
    """The run stops when a larger share of a file's rows is impossible or outside the age limits."""
    check_links: bool = True
    """Stop when ids seem to have been re-issued, or visits to be there twice. With false, this is only a warning."""


class Simulate(Settings):
    """A simulated register that stands in for records, scaled to donations.counts."""

    seed: int = Field(1, ge=0)
    rows: int = Field(100_000, ge=10_000, le=2_000_000)
    """About how many visits a year are simulated, before scaling."""
    years: int = Field(8, ge=2, le=30)
    """The most years to simulate. They are the last consecutive ones in donations.counts."""
