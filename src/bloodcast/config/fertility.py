"""The fertility section."""

from bloodcast.config.base import Section


class Fertility(Section):
    pass
