"""The import path that release 0.1 documented."""

from bloodcast.base.errors import InputError, TooLittleData

__all__ = ["InputError", "TooLittleData"]
