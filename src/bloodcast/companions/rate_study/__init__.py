"""Age-period-cohort forecasts of any events and exposure."""
