# The studies of fertility.py. Their files are in data/fertility of the third-party data: extracts of the UN's World
# Population Prospects and the Human Fertility Database, and covariates from Gapminder, IHME and the UN.
name: World
fertility:
  rates: {files: wpp2024_asfr_5x5.csv, columns: {country: country_code, year: period_start, age: age_start}}
  period_years: 5
  observed_until: 2023          # drops the period 2020-2024 and all later ones, which are projections
  tfr: {files: wpp2024_tfr_annual.csv, columns: {country: country_code}}
  covariates:
    files: fertility_covariates.csv
    columns: {country: country_code, education: edu_years_women_25_34, met_need: met_need_modern_pct,
              child_mortality: u5mr_per_1000, density: density_per_km2}
  countries: {files: countries.csv, columns: {country: country_code, super_region: area}}
  published:
    UN WPP 2024: {files: wpp2024_tfr_annual.csv, columns: {country: country_code}}
  country: Japan
  held_out: [2007, 2021]
---
name: Japan on its own rates
fertility:
  rates: {files: hfd_japan_asfr_1947_2024.csv}
  held_out: [2007, 2021]
---
name: Human Fertility Database
fertility:
  rates: {files: hfd_asfr_single_age.csv, columns: {country: code}}
  held_out: [2007, 2019]
---
name: Japan on the inputs of WPP 2019
projection:
  base: {files: wpp2019_japan_population.csv, columns: {age: age_start, population: population_thousands}, unit: 1000}
  base_year: 2020
  fertility: {files: wpp2019_japan_asfr.csv, columns: {year: period_start, age: age_start}}
  mortality: {files: wpp2019_japan_mx.csv, columns: {year: period_start, age: age_start, mortality: mx}}
  migration:
    files: wpp2019_japan_period.csv
    columns: {year: period_start, migration: net_migration_thousands}
    unit: 200                   # thousands per five years, to people per year
  sex_ratio_at_birth: 1.056
