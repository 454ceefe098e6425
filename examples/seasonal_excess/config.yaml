# Made-up deaths with ten months of influenza. docs/seasonal-excess.md describes every key.
name: Seasonal excess example
simulated: true

seasonal_excess:
  counts:
    files: monthly_deaths.csv
    columns: {events: deaths, cause_events: influenza_deaths}
  threshold: 0.9                      # influenza deaths per 100,000 people a year
  # Instead of a threshold, list the months:  epidemic_months: [2009-01, 2009-02]
  # With neither, every month is searched. For donations that fell short, add:  direction: down
  eras:
    Before vaccination: [2008, 2012]  # seasons, which run from May to April
    With vaccination: [2013, 2018]
  pandemic_seasons: [2008]            # set against all other seasons
  by_age:
    counts:
      files: monthly_deaths_by_age.csv
      columns: {events: deaths}
    population: {files: population_by_age.csv}
    standard: {files: standard_population.csv}
