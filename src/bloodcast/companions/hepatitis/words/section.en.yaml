title: Hepatitis
carriers:
  heading: Undiagnosed carriers
  found: "{virus}: about {carriers:count} people carried the virus without knowing it in {year:year} (95% interval {interval95:count})."
  ages: These figures cover only the ages at which people were tested.
  figure: Undiagnosed carriers by age
  alt: For each virus, the carriers in each age group and sex, with 95% intervals.
  bars: The lines are 95% intervals. Where nobody tested positive, the upper limit still stands above zero.
  table: Carriers, all ages tested
  caption: Prevalence is weighted by the population, so it differs from positive over tested.
no_figure: not shown
prevalence:
  figure: Prevalence among first-time donors by age
  alt: For each virus, the share who tested positive in each age group and sex, with 95% intervals.
regions:
  figure: Prevalence by region and age
  alt: For each virus, the regions ranked by prevalence with 95% intervals, and a heat map of prevalence by region and age.
  caption: Lines are 95% intervals. A region's prevalence is weighted by its own population, so an older region's is higher where prevalence rises with age.
  all: "{virus}, all ages tested"
  ages: "{virus}, by age"
  hatched: Hatched cells are withheld because of small counts.
  percent: Prevalence (%)
classes:
  heading: The four classes of carrier
  figure: Carriers by class
  alt: For each virus, a bar for the number of carriers in each of four classes, with its share.
  given: The figures are those given for this study.
  estimated: A bar with a line is the estimate from first-time donors, at their ages only, with its 95% interval. The others were given for this study.
cascade:
  heading: The cascade of care
  found: "{virus}: the step that keeps the smallest share is “{step}”, which {retained:percent0} of those at the step before reach."
  figure: People who reached each step of care
  alt: For each virus, a bar for the number of people who reached each step, with its share of the first.
  caption: Shares are of the first step. The figures are those given for this study.
history:
  heading: Natural history
  about: >-
    Carriers who start in {start:list} are followed for {years} years. A state's cumulative incidence is the share who
    have ever been in it, whether or not they have moved on.
  treated: >-
    With treatment, from year {from_year} on, {uptake:percent} of those in {states:list} are treated each year, and
    {success:percent} of them are cured.
  cohort: "{sex:sex} from age {age}"
  column: "{cohort}, {scenario:course}"
  figure: Cumulative incidence among carriers
  alt: For each cohort, the share who have reached each state, by age.
  table: Cumulative incidence after {years} years
  bands: The bands are 95% intervals without treatment.
  intervals: Cumulative incidence after {years} years, with 95% intervals
  limits: The intervals reflect only the limits given for the transition probabilities.
risk:
  heading: Residual risk of transfusion
  about: >-
    A donor who was infected only days before gives blood that tests negative. The risk is the incidence among donors
    times the length of that window. The intervals reflect only the number of seroconverters, and an infectious donation
    need not infect a patient.
  figure: Infectious donations that pass the screening
  alt: For each virus, a bar of the residual risk under each assay, with its 95% interval.
  table: Residual risk by assay
infectious:
  table: Infectious donations to expect in a year
  forecast: Each row applies one assay's risk to the recommended supply forecast. Rows of one virus are alternatives.
  given: Each row applies one assay's risk to the donations given in the config. Rows of one virus are alternatives.
tables:
  hepatitis_carriers: Hepatitis, undiagnosed carriers
  hepatitis_classes: Hepatitis, classes of carrier
  hepatitis_cascade: Hepatitis, cascade of care
  hepatitis_natural_history: Hepatitis, natural history
  hepatitis_residual_risk: Hepatitis, residual risk per donation
  hepatitis_infectious: Hepatitis, infectious donations to expect
columns:
  virus: Virus
  tested: Tested
  positive: Positive
  prevalence: Prevalence
  viraemic_share: Viraemic share
  carriers: Carriers
  prevalence_lo95: Prevalence, 95% lower
  prevalence_hi95: Prevalence, 95% upper
  carrier_class: Class
  people: People
  share: Share
  share_lo95: Share, 95% lower
  share_hi95: Share, 95% upper
  estimated: Estimated
  step: Step
  order: Order
  retained: Share of the step before
  state: State
  start_age: Age at the start
  cumulative_incidence: Cumulative incidence
  assay: Assay
  window_days: Window (days)
  seroconverters: Seroconverters
  person_years: Person-years
  incidence: Incidence per 100,000 person-years
  risk: Risk per donation
  per_million: Per million donations
  one_in: One donation in
  infectious: Infectious donations
names:
  carrier_class:
    undiagnosed: Undiagnosed
    in_care: In care
    not_in_care: Diagnosed, not in care
    new_infections: Newly infected
    all: All carriers
  state: {other_death: Death from other causes}
  course: {baseline: untreated, treatment: with treatment}
