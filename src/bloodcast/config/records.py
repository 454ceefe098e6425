"""Settings for donor-level records, real or simulated."""

from pydantic import Field

from bloodcast.config.base import Settings
from bloodcast.config.source import Source

KEY = "donations.records"


class Records(Source):
    """Donor-level records."""

    max_set_aside: float = Field(default=0.05, ge=0, le=1)
    """The run stops when a larger share of a file's rows is impossible or outside the age limits."""
    check_links: bool = True
    """Stop when ids seem to have been re-issued between two years. With false, this is only a warning."""
    keep_incomplete_years: bool = False
    """Keep years that lack whole months, for a service that really did not collect in them."""


class Simulate(Settings):
    """A simulated register that stands in for records, scaled to donations.counts."""

    seed: int = Field(1, ge=0)
    rows: int = Field(100_000, ge=10_000, le=2_000_000)
    """About how many visits a year are simulated, before scaling."""
    years: int = Field(8, ge=2, le=30)
    """The most years to simulate. They are the last consecutive ones in donations.counts."""
