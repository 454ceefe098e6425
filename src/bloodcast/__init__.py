"""Forecasts of blood supply and demand. docs/library.md lists the functions meant for notebooks."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from bloodcast.base.errors import InputError
    from bloodcast.base.result_files import read_table
    from bloodcast.config.load import load_study
    from bloodcast.notebook import forecast

__all__ = ["InputError", "forecast", "load_study", "read_table"]

# Loaded on first use, so that the command and each job import only what they need.
_MODULES = {
    "InputError": "base.errors",
    "forecast": "notebook",
    "load_study": "config.load",
    "read_table": "base.result_files",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module 'bloodcast' has no attribute '{name}'")
    return getattr(import_module(f"bloodcast.{_MODULES[name]}"), name)
