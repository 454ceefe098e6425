# yaml-language-server: $schema=config.schema.json
#
# Paths are relative to this file. Only donations and population are needed; the rest adds to the report.
# `bloodcast check` says what it understood of each file, and which key settles anything that is unclear.
name: My blood service
language: en                 # or ja
year_start_month: 1          # 4 if your year runs from April to March
ages: [16, 69]               # who may donate
# age_groups: ["16-19", "20-29", "30-39", "40-49", "50-59", "60-69"]
# forecast_until: 2040       # default: 15 years past the data, if the population reaches so far
# shock_years: [2020]        # years that must not set the level or the trend
# suppress_below: 5          # leave smaller counts blank in the results

donations:
  # types: {whole_blood: standard, plasma: apheresis}           # default: wb200, wb400, plasma and platelet
  counts:                    # yearly totals will do. Any of sex, age, region, type and blood_group add to the report
    - {files: data/raw/donations.csv}
    # - {files: data/raw/donations_by_age.csv}                  # further tables, each with its own years and breakdowns
  # With a register, or in place of the counts:
  # records:                 # one row per visit, in any number of files: CSV, Excel, Parquet, zip...
  #   files: data/raw/records/*
  #   columns: {donor_id: DonorNo, donation_date: VisitDate}    # our name: yours
  #   values:                                                   # your code: ours
  #     sex: {1: male, 2: female}
  #     type: {WB: wb400, PLS: plasma, PLT: platelet}
  #   date_format: "%d/%m/%Y"

population:                  # a statistics office's download; single ages or bands, every year or every fifth
  observed: {files: data/raw/population.csv}
  projected: {files: data/raw/population_projected.csv}

# To set donations against need, and not just against today's total:
# demand:
#   units: {files: data/raw/units.csv}
#   age_shares: {files: data/raw/age_shares.csv}                # optional
#   donations_per_unit:                                         # each product in units.csv, and the types that it is made from
#     red_cells: [wb200, wb400]
#     platelets: [platelet]
# targets:
#   year: 2030
#   covered_by: ["16-69", "16-39"]                              # who is asked to make up the effort

# scenarios:
#   more_young_donors:
#     first_time_donors: {ages: "16-29", change: 0.1}
