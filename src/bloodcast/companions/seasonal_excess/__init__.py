"""Months that stand out from their season: excess deaths in epidemics, or donations that fell short."""
