"""The projection section."""

from bloodcast.config.base import Section


class Projection(Section):
    pass
