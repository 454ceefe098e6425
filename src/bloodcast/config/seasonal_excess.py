"""The seasonal_excess section."""

from bloodcast.config.base import Section


class SeasonalExcess(Section):
    pass
