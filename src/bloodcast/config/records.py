"""Settings for donor-level records, real or simulated."""

from pydantic import Field

from bloodcast.config.base import Section
from bloodcast.config.source import Source


class Records(Source):
    """Donor-level records."""

    max_set_aside: float = Field(0.05, ge=0, le=1)
    """The run stops when a larger share of a file's rows is set aside."""


class Simulate(Section):
    """A simulated register that stands in for records, scaled to donations.counts."""

    seed: int = 1
