# From fertility to the blood gap of 2070, in a made-up country. Every figure is made up too.
# docs/population-futures.md describes the keys.
name: Simland A
simulated: true
ages: [16, 69]
forecast_until: 2040

fertility:
  rates: {files: data/raw/fertility_rates.csv}   # twelve countries, in five-year periods
  period_years: 5
  covariates: {files: data/raw/covariates.csv}   # leave out to forecast each country on its own rates
  countries: {files: data/raw/countries.csv}
  women: {files: data/raw/women.csv}             # for births, and the rates of regions and the world
  country: Simland A
  policies: {pronatal_rise: 0.2}

projection:                                      # starts from the last year of population.observed
  mortality: {files: data/raw/mortality.csv}
  migration: {files: data/raw/migration.csv}
  until: 2070

population:
  observed: {files: data/raw/population.csv}
  projected: {files: data/raw/population_projected.csv}   # "official": fertility recovers, migration doubles

donations:
  counts: {files: data/raw/donations.csv}

demand:
  units: {files: data/raw/units.csv}
  age_shares: {files: data/raw/age_shares.csv}
  donations_per_unit:
    red_cells: {any: 1.05}
