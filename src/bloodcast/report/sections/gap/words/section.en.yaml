title: What to aim for
appendix: Supply, need and targets under every model
appendix_supply: Supply under every model
intro: The expected donations are the recommended forecast, a weighted mean of some of the models shown here.
intro_effort: The shortfall under “Today's rates” is the effort.
path:
  need: >-
    The effort is need less the donations that the rates of {today:year} would bring from the future population. It is
    work to be done, not a prediction of empty shelves: a blood service recruits to meet its orders.
  keep: >-
    This study has no data on use, so the aim is to keep the total of {today:year}. The effort is that total less the
    donations that the same rates would bring from the future population.
  title: The effort and the expected donations, by year
  band: Effort, 80% range
  shortfall: Expected shortfall
  total: Total of {year:year}
  caption: Below zero is a surplus. The last three columns are the prediction, if recruiting goes on as it has.
  caption_total: Below zero is a surplus. The last column is the prediction, if recruiting goes on as it has.
beside:
  trend:
    more: If recent trends in the rates go on, they will bring {size:rounded} more donations in {year:year} than today's rates.
    fewer: If recent trends in the rates go on, they will bring {size:rounded} fewer donations in {year:year} than today's rates.
  cohort:
    more: If each generation keeps its habits as it ages, {year:year} will bring {size:rounded} more than today's rates.
    fewer: If each generation keeps its habits as it ages, {year:year} will bring {size:rounded} fewer than today's rates, which adds to the work.
  expected: The expected donations are a blend of several models.
targets:
  heading: Target rates
  rate: A rate is a year's donations over the population of those ages, so someone who gives twice counts twice.
  intro: The shortfall is shared among the covering ages in proportion to their forecast donations.
  hold: Today's rates meet need in {year:year}, so the target is to hold them.
  keep: To keep the total in {year:year}, the donation rate must be {rate:percent2}, against {now:percent2} in {today:year}.
  title: Forecast and target donation rates in {year:year}
  alt: Bar chart of donation rates by age group, today and as forecast for {year:year}, with the target rates marked.
  axis: Donation rate
  before: Observed in {year:year}
  estimated: "{year:year}, estimated by age"
  today: Rate in {year:year}
  forecast: "Forecast: {model}"
  table: "Targets for {year:year}: {model}; covering ages: {ages:ages}"
  surplus: Supply meets need in this view, so no extra is asked for and each target is the forecast itself.
  none: No targets can be set from this forecast, as it does not give every age group in the target year.
  all: The rates that make up the effort in {year:year}
  column: Target, with {ages:ages} covering
  extra: Extra, with {ages:ages} covering
  caption: >-
    The effort is shared among the ages that cover it, in proportion to their donations.
  spared: A group that is asked for nothing may still move a little, as the mix of people within it changes.
official:
  heading: Official targets
  legend: "Official: {name}"
  target: “{name}” asks for a rate of {official:percent2} at ages {low} to {high} in {year:year}.
  expected:
    met: The expected rate is {rate:percent2}, which meets it by {points:decimal2} points.
    missed: The expected rate is {rate:percent2}, which is {points:decimal2} points below it.
  was:
    met: The rate came to {rate:percent2}, which met it by {points:decimal2} points.
    missed: The rate came to {rate:percent2}, which was {points:decimal2} points below it.
  other_year: That is another year than this report's target, {year:year}.
  title: Official target rates beside today's and the expected ones
  dash: A dash marks a year or an age band that the results do not have.
  caption: An official target may rest on another population projection than this study's.
levers:
  heading: Ways to make up the effort
  details: The levers in full
  intro: Each row would make up the effort in {year:year} by itself, starting in {start:year}.
  title: What each lever must do by {year:year}
  all: The change in each lever that makes up the effort in {year:year}
  expected: The change in each lever that closes the expected shortfall in {year:year}
  people: More people a year
  change: Change needed
  cannot: Not enough alone
  no_need: None needed
  assumed: Figures in people are assumed, not measured from donor records.
  register: Figures in people are estimated from the donor records.
  two_ways: The people are the same number in every year, and the change the same share of a population that moves, so the two differ a little.
  recruits: Extra first-time donors in {year:year}, at the ages of today's
  recruits_caption: As many are recruited in each year up to then.
  aged: "{people:rounded} aged {ages:ages}"
  by_age: "{title}: {parts:list}."
  caption: >-
    Changes are relative: +10% turns a retention of 50% into 55%. Recruitment counts all donors who did not give in the
    year before, and retention those who did.
alone: The data allow only one model, so there is none to compare it with.
spread: For {year:year} the models run from {low:rounded} donations, under “{lowest:model}”, to {high:rounded}, under “{highest:model}”.
models:
  title_both: Every model's forecast of supply, against need
  title_supply: Every model's forecast of supply
  alt: Line chart of observed donations by year and {count} forecasts, with the intervals of the chosen one.
  caption: >-
    The chosen model is drawn thick, with its intervals where it has any. The vertical axis is cut to show how the models
    differ, and a line or band may run off it.
view:
  supply: "{model}: {supply:rounded} donations in {year:year}."
  none: "{model} has no forecast for {year:year}."
  short: Against a need of {required:rounded}, that is a shortfall of {gap:rounded}.
  spare: Against a need of {required:rounded}, that is a surplus of {gap:rounded}.
  chance: The chance of a shortfall is {chance:chance}.
years:
  heading: The expected shortfall, year by year
  title: The shortfall in each year
  alt: Line chart of the recommended forecast of the shortfall by year, with its intervals.
  axis: Need minus supply
  caption: Above zero is a shortfall, below zero a surplus. The bands carry the uncertainty of both supply and need.
  table: Supply, need and the chance of a shortfall in each year
compared:
  heading: The models side by side
  models: Supply in {year:year} under each model
  caption: A negative shortfall is a surplus. Need is the recommended forecast in every row.
  methods: Donations needed in {year:year} under each demand method
cutoffs:
  heading: How newer data moved the forecast
  finding: >-
    With data up to {earlier:year}, the forecast for {year:year} was {was:rounded} donations. With data up to {latest:year}
    it is {now:rounded}.
  title: "{year:year} as forecast from each cut-off: {model}"
  models: "{year:year} as forecast from each cut-off: total donations under each model"
  total: Data to {year}
  donations: Donations, data to {year}
  rate: Rate, data to {year}
  caption: The last two columns compare the forecast from {latest:year} with that from {earlier:year}.
outturn:
  heading: What happened in {year:year}
  observed: "{year:year} brought {observed:exact} donations, a rate of {rate:percent2}."
  finding: From data up to {origin:year}, the expected donations were {forecast:rounded} ({error:+percent}).
  title: "{year:year}: what happened, beside the forecast"
  forecast: Forecast from {year}
  error: Error from {year}
tables:
  targets: Target donation rates by age group (those of the effort have the model naive)
  official_targets: Official target rates
  levers: The change in each lever that closes the expected shortfall
  gap: Supply, need and shortfall by year
  supply: Donations, observed and forecast
  demand: Donations needed
  cutoffs: The target year as forecast from each cut-off
  outturn: The configured target year as it turned out
columns:
  rate: Donation rate
  covered_by: Covering ages
  forecast_rate: Forecast rate
  extra: Extra needed
  target: Target
  target_rate: Target rate
  official: Official target
  reached: Expected, or observed
  today: People a year at today's rates
  first_time_donors: First-time donors
  difference: Difference in points
  lever: Lever
  closes: Closes the gap
  observed_rate: Observed rate
