kicker: bloodcast report
kicker_brief: bloodcast brief
appendix: Appendix
in_full: The study in full
footer_brief: Made with bloodcast. The full report is report.html, beside this file.
estimated: Estimated
estimated_cells: "† Estimated: the data do not give this figure, so it was filled in."
hatched: "Hatched: withheld, or no figure"
in_appendix: The table “{title}” is long, and stands in the appendix.
contents: Contents
footer: Made with bloodcast. The numbers are in report.xlsx and tables/, and the figures in figures/, beside this file.
figure: Figure {number}
simulated: Simulated data
simulated_study: The input of this study is made up. Its results show how the methods work and describe no real population.
marked_simulated: "{name} (simulated)"
marked_published: "{name} (published)"
for_variant: "{text}, {variant:variant} demand"
target_year: Target year
withheld: Withheld
interval: "{level}% interval"
range: "{low} to {high}"
calendar_year: "{year}"
fiscal_year: FY{year}
colon: ": "
list_comma: ", "
list_end: "{first} and {last}"
sentence_gap: " "
ages: {all: All ages, band: "{low}–{high}", open: "{low}+", one: "{low}"}
axis:
  year: Year
  fiscal_year: Fiscal year
  age: Age
  cohort: Year of birth
  donations: Donations a year
  per_100: Donations per 100 people
workbook:
  summary: Summary
  sheets: The sheets that follow
  simulated: Rows whose basis is "simulated" rest on made-up data.
  estimated: Rows whose basis is "estimated", in italics, were not given in the data and were filled in.
  cut: This sheet holds {shown:exact} of {rows:exact} rows; tables/{name}.csv holds them all.

names:
  lever:
    first_time_donors: First-time donors
    kept_donors: Donors kept from lapsing
    returned_donors: Lapsed donors won back
    recruitment: Recruitment of donors
    retention: Retention of donors
    frequency: Donations per donor
    clinical_use: Use in hospitals
    source_plasma: Litres of plasma for medicines
  bool: {"True": "Yes", "False": "No"}
  sex: {female: Women, male: Men, all: Both sexes}
  month:
    {1: January, 2: February, 3: March, 4: April, 5: May, 6: June, 7: July, 8: August, 9: September, 10: October,
     11: November, 12: December}
  region: {all: All regions}
  term: {age: Age, period: Period, cohort: Cohort}
  scenario: {baseline: Baseline}
  blood_group:
    {O+: O-positive, O-: O-negative, A+: A-positive, A-: A-negative, B+: B-positive, B-: B-negative, AB+: AB-positive,
     AB-: AB-negative, O: Group O, A: Group A, B: Group B, AB: Group AB, unknown: Unknown, all: All groups}
  variant: {base: base, low: low, high: high}
  model:
    observed: Observed
    recommended: Recommended
    naive: Today's rates
    trend: Damped trend
    cohort: Cohort, anchored
    steady: Steady total
    apc_invariant: APC, tie-free
    markov_pooled: Markov, pooled
    markov: Markov
    a: Age only
    ap: Age-period
    ac: Age-cohort (AC)
    apc: Age-period-cohort (APC)
  method:
    observed: Observed
    recommended: Recommended
    constant: Constant use
    trend: Trend in use
    damped: Damped trend
    steady: Steady total
    published: Published units
  type:
    all: All types
    any: Any type
    unknown: Unknown type
    wb200: Whole blood, small
    wb400: Whole blood, standard
    plasma: Plasma
    platelet: Platelets
    source_plasma: Source plasma
  product: {all: All products, red_cells: Red cells, plasma: Plasma, platelets: Platelets, whole_blood: Whole blood}

columns:
  year: Year
  origin: Last year fitted
  fit_until: Data up to
  region: Region
  sex: Sex
  age: Age
  age_group: Age group
  age_from: From age
  age_to: To age
  model: Model
  method: Demand method
  variant: Demand variant
  scenario: Scenario
  type: Donation type
  product: Product
  name: Name
  basis: Basis
  population: Population
  donations: Donations
  rate: Rate
  units: Units
  supply: Supply
  required: Need
  held: At today's rates
  effort: Effort
  expected: Expected
  blood_group: Blood group
  shortfall: Shortfall
  chance: Chance of a shortfall
  observed: Observed
  forecast: Forecast
  fitted: Fitted
  change: Change
  beyond_test: Beyond any test
  lo80: 80% lower
  hi80: 80% upper
  lo95: 95% lower
  hi95: 95% upper
  interval80: 80% interval
  interval95: 95% interval
  term: Term
  level: Level
  estimate: Estimate
  se: Standard error
  deviance: Deviance
  df: Degrees of freedom
  dispersion: Dispersion
  aic: AIC
  r2_cor: R² (COR)
