"""The import path that release 0.1 documented."""

from bloodcast.base.result_files import read_table

__all__ = ["read_table"]
