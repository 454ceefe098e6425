# The bundled study: Japan, as known at the end of fiscal 2025. data/raw/README.md gives the sources.
# Paths are relative to this file. docs/config.md describes every key.
name: Japan
language: en                 # or ja
year_start_month: 4          # the year 2025 runs from April 2025 to March 2026
ages: [16, 69]               # who may donate
age_groups: ["16-19", "20-29", "30-39", "40-49", "50-59", "60-69"]
forecast_until: 2040
# fit_until: 2020            # ignore later years, and show them against the forecast
# shock_years: [2020]        # years that must not set the level or the trend

donations:
  counts:                    # where tables overlap, the first gives the total and later ones give shares
    - {files: data/raw/donations_by_type.csv} # 2017-2025
    - {files: data/raw/donations.csv}         # by sex and age, in seven years of 2006-2020
    - {files: data/raw/donations_by_age.csv}  # 2011 and 2024
  # Donor records are not public, so a simulated register shows the Markov model at work.
  # With real ones, write instead:  records: {files: data/raw/records/*.csv}
  simulate: {seed: 1}

population:                                   # year, sex, age, population; bands and every fifth year will do
  observed: {files: data/raw/population.csv}
  projected: {files: data/raw/population_projected.csv}

apc:
  tie: [1963, 1964]          # the two cohorts that the paper sets equal

demand:
  units: {files: data/raw/units.csv}          # year, product, units
  age_shares: {files: data/raw/age_shares.csv}
  anchor: true               # scale each type's need to what was given in 2023, the last year of units
  donations_per_unit:        # as implied by Tanaka's Table 1
    red_cells: {wb200: 0.02071891, wb400: 0.49725474}
    plasma: {plasma: 0.09158959}
    platelets: {platelet: 0.09380533}
  source_plasma:             # for fractionation; each name under litres is a variant of demand
    litres:
      plan: {2022: 1258000, 2023: 1200000, 2024: 1230000}
    recovered_litres: {wb200: 0.076, wb400: 0.175, platelet: 0.171}
    litres_per_donation: 0.48

targets:
  year: 2035
  covered_by: ["16-69", "16-39"]              # who is asked to make up a shortfall

published:                   # shown beside our forecasts, never mixed into them
  supply: {files: data/raw/published_supply.csv}
  units: {files: data/raw/published_units.csv}
  targets: {files: data/raw/published_targets.csv}

scenarios:                   # examples of what-ifs, not policies
  Donors up to 74:
    age_limits: {ages: [16, 74], from: 2028}
  More young recruits:
    recruitment: {ages: "16-29", change: 0.2, from: 2027}
  Lower red cell use:
    clinical_use: {product: red_cells, change: -0.1, from: 2030}
