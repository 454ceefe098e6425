title: The models
code: "(In the CSV files: {name}.)"
intro:
  supply: Supply is forecast in these ways.
  demand: Use per person, by product and age, is forecast in these ways.
supply:
  recommended: A weighted mean of several models below. Those that did better on earlier years weigh more.
  naive: Each sex and age goes on giving at its last rate. This is the benchmark to beat.
  trend: The last rates, moved by each age group's recent trend, which fades over time.
  cohort: Generations keep their habits as they age. It starts from the last observed rates.
  steady: The total stays where it is, as in a service that recruits to its orders, while the mix of ages moves.
  apc_invariant: Age, period and cohort effects, carried forward in a way that no arbitrary constraint can change.
  markov_pooled: Donors move between states at rates pooled over several years, with lapsed donors told from those who never gave.
  markov: Tanaka's model, as published. People move between seven states as they did from one year to the next.
  ac: Tanaka's model, as published. The rate is an effect of age times an effect of year of birth.
  apc: Imada's model, as published. It adds an effect of calendar year, and holds that at its last value.
demand:
  recommended: A weighted mean of several methods below.
  constant: The last use per person is held, so only the population changes need.
  trend: Tanaka's method, as published. The past trend goes on without limit.
  damped: The recent trend goes on, and fades over time.
  steady: The total stays where it is, as changes in clinical practice offset those in the population.
  published: Other people's forecast of units, turned into donations for comparison.
rates:
  heading: Who gives
  title: Donations per 100 people, by age
  alt: Step charts of donations per 100 people by age in up to three years, for women and for men.
  regional: Donations per 100 people by region and age, {year:year}
  regional_alt: Heat maps of donations per 100 people by region and age, for women and for men.
over_time:
  rates: Donations per 100 people, past and future
  rates_alt: Line charts of donations per 100 people by year, observed and forecast, with a line for each age group.
  heading: The published models' forecasts
  forecasts: Donations as each published model forecasts them
  forecasts_alt: Line charts of donations by year, observed and forecast, by sex and by age group for each published model.
  caption: Dots are what was given, and thick lines each model's forecast from this study's data.
  hollow: Hollow dots are estimates
  estimated: >-
    Hollow dots are estimates, for years in which no table gave that breakdown. The AC and APC models are fitted to
    given figures only, so their lines need not start from those dots.
apc:
  heading: Age, period and cohort
  intro: >-
    These models split each rate into an effect of age, an effect of calendar year (period) and an effect of year of birth
    (cohort).
surfaces:
  title: "Observed and fitted rates: {model:model}"
  alt: Heat maps of donations per 100 people by year and age, as observed and as fitted, for women and for men.
  panel: "{what}, {sex:sex}"
  scale: Per 100 people
  caption: A generation moves up and to the right as it ages. White marks years or cells without data.
residuals:
  title: "What the fit misses: {model:model}"
  alt: Heat maps of the standardised residuals by year and age, for women and for men.
  caption: >-
    Standardised residuals. Red is more donations than fitted, blue fewer. Patches of one colour show a pattern that the
    model lacks.
effects:
  title: "Effects: {model:model}"
  alt: "Line charts of each effect with its 95% interval, by sex: {model:model}."
  panel: "{term:term} effect"
  axis: Log rate ratio
  age: Age
  period: Year
  cohort: Year of birth
  caption: >-
    Against a baseline level of zero, with 95% intervals; 0.1 is a rate about 10% higher. Levels without any event are
    left out, and the widest intervals run off the chart.
  tie: The overall slopes depend on which two cohorts are tied; only the bends are fixed by the data.
fit:
  title: How well each model fits
  caption: >-
    Lower deviance and AIC are better, and the lowest AIC is in bold. Dispersion above 1 is more scatter than chance
    explains. R² is high for nearly any model, and a close fit does not make a good forecast.
drift:
  finding: Over the years observed, the rate at a given age moved by {items:list}. This is the net drift.
  item: "{drift:+percent} a year for {sex:people} (95% interval {range:+percent})"
  title: Yearly change in the donation rate at each age
  alt: Line chart of the yearly change in the donation rate by age, for women and for men.
  axis: Change a year
  caption: Local drift, with 95% intervals. It does not depend on the tie.
ties:
  finding: >-
    The published APC model must tie two neighbouring cohorts together, and the data cannot say which. The {count} possible
    ties fit equally well, but forecast {range:rounded} donations for {year:year}; the middle half give {middle:rounded}.
  title: The published APC forecast for {year:year} under every tie
  each: Forecast under one tie
  chosen: The tie used here
  axis: Birth year of the first tied cohort
  log: Donations a year (log scale)
transitions:
  heading: Moves between donor states
  intro: >-
    The Markov model gives each person one state a year, from what they gave, and counts the moves from one year to the
    next. Apheresis is a plasma or platelet donation.
  simulated: The donor records here are simulated, so these figures show the method and describe no real donors.
  title: "Next year's state, by this year's state and age: {sex:people}"
  alt: Stacked area charts of the probability of each state next year by age, one for each state this year, for {sex:people}.
  panel: "From: {state:state}"
  axis: Probability
  caption: The first panel has a scale of its own, and leaves out the many who again do not give.
  blank: Moves made by very few people, and those that would give them away, are withheld. Stacks at the hatched ages are incomplete.
  regional: The chance of giving next year, by region and age
  regional_alt: Heat maps of the chance of giving next year by region and age, for non-donors and for the commonest kind of donor.
  regional_scale: Per cent
  regional_caption: >-
    For those who did not give this year, and for the commonest kind of donor. Where a region has very few of an age, it
    borrows from nearby ages and from the nation. The table of transitions has every other move.
use:
  heading: Who receives blood
  title: Units used per 1,000 people, by age and product
  alt: Line charts of units per 1,000 people by year, with a line for each age group and a chart for each product.
  axis: Units per 1,000 people
  caption: Dots are observed units, shared among ages where the study gives shares. Lines are the recommended forecast.
names:
  people: {female: women, male: men, all: both sexes}
  state:
    none: No donation
    wb200_only: Small whole blood only
    wb400_once: Whole blood once
    wb400_repeat: Whole blood, repeat
    apheresis_once: Apheresis once
    apheresis_repeat: Apheresis, repeat
    mixed: Whole blood and apheresis
tables:
  rates: Observed donation rates
  effects: Age, period and cohort effects (log scale)
  fit: How well each model fits
  fitted: Observed and fitted donations
  drift: Net and local drift a year
  ties: The published APC forecast under every tie
  transitions: Transition probabilities of the Markov model
  units_by_age: Units used by age group
columns:
  rate: Donation rate
  observed_rate: Observed rate
  fitted_rate: Fitted rate
  residual: Residual
  drift: Drift
  tie_1: First tied cohort
  tie_2: Second tied cohort
  from: From state
  to: To state
  donors: People
  probability: Probability
  per_1000: Per 1,000 people
  glm_lo95: GLM, lower 95% confidence limit
  glm_hi95: GLM, upper 95% confidence limit
