"""Fertility forecasts, and the population under each."""
