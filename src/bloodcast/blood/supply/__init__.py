"""Forecasts of donations. Every model returns the same table."""
