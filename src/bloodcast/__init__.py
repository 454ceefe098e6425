"""Forecasts of blood supply and demand. docs/library.md lists the functions meant for notebooks."""
