"""The rate_study section."""

from bloodcast.config.base import Section


class RateStudy(Section):
    pass
