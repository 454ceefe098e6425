"""Fertility, past and future, after GBD 2021."""
