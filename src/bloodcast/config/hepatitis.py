"""The hepatitis section."""

from bloodcast.config.base import Section


class Hepatitis(Section):
    pass
