"""A cohort-component projection of the population."""
