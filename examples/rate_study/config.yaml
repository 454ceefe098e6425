# A made-up cancer whose risk peaks in those born around 1930. docs/rate-study.md describes every key.
name: Rate study example
simulated: true

rate_study:
  counts:
    files: cases.csv                  # five-year periods, each named after its first year
    columns: {events: cases, exposure: person_years}
  fit_until: 2005                     # later periods are compared with the forecast; remove it to fit them all
  future:
    files: future_population.csv
    columns: {exposure: person_years}
