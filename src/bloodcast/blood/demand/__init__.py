"""Forecasts of units used, and of the donations that they require."""
