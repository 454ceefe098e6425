"""The import path that release 0.1 documented."""

from bloodcast.blood.demand.required import required

__all__ = ["required"]
