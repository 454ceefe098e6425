title: Supply, need and targets
title_supply: Supply under each model
intro: The recommended forecast is a weighted mean of some of the models shown here.
alone: The data allow only one model, so there is none to compare it with.
spread: For {year:year} the models run from {low:count} donations, under “{lowest:model}”, to {high:count}, under “{highest:model}”.
models:
  title_both: Every model's forecast of supply, against need
  title_supply: Every model's forecast of supply
  alt: Line chart of observed donations by year and {count} forecasts, with the intervals of the chosen one.
  caption: >-
    The chosen model is drawn thick, with its intervals where it has any. The vertical axis is cut to show how the models
    differ, and a line or band may run off it.
view:
  supply: "{model}: {supply:count} donations in {year:year}."
  none: "{model} has no forecast for {year:year}."
  short: Against a need of {required:count}, that is a shortfall of {gap:count}.
  spare: Against a need of {required:count}, that is a surplus of {gap:count}.
  chance: The chance of a shortfall is {chance:chance}.
targets:
  heading: Target rates by age group
  intro: >-
    The shortfall is shared among the covering ages in proportion to their forecast donations. A rate is donations over
    population, so someone who gives twice counts twice.
  title: Forecast and target donation rates in {year:year}
  alt: Bar chart of donation rates by age group, as last observed and as forecast for {year:year}, with the target rates marked.
  axis: Donation rate
  before: Observed in {year:year}
  forecast: "Forecast: {model}"
  table: "Targets for {year:year}: {model}; covered by ages {ages:ages}"
  surplus: Supply meets need in this view, so no extra is asked for and each target is the forecast itself.
  none: No targets can be set from this forecast, as it does not give every age group in the target year.
  all: Target rates for {year:year} under the recommended forecast
  column: Target if {ages:ages} cover it
official:
  heading: Official targets
  legend: "Official: {name}"
  met: The target “{name}” is {official:percent} for {year:year}. The rate comes to {rate:percent}, which meets it.
  missed: The target “{name}” is {official:percent} for {year:year}. The rate comes to {rate:percent}, which is below it.
  title: Official target rates beside the forecast
  caption: >-
    The recommended forecast, or the observed rate for a past year. A dash marks a year or an age band that the results
    do not have. An official target may rest on another population projection than this study's.
levers:
  heading: What would close the gap
  intro: Each row is one way to close the gap in {year:year} by itself, with a change that starts in {start:year} and lasts.
  title: The change that closes the gap in {year:year}
  change: Change needed
  cannot: Not enough alone
  no_need: None needed
  caption: >-
    Changes are relative: +10% turns a retention of 50% into 55%. Recruitment counts donors who did not give in the year
    before, and retention those who did.
years:
  heading: Year by year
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
    With data up to {earlier:year}, the forecast for {year:year} was {was:count} donations. With data up to {latest:year}
    it is {now:count}.
  title: "{year:year} as forecast from each cut-off: {model}"
  models: "{year:year} as forecast from each cut-off: total donations under each model"
  total: Data to {year}
  donations: Donations, data to {year}
  rate: Rate, data to {year}
  caption: The last two columns compare the forecast from {latest:year} with that from {earlier:year}.
outturn:
  heading: What happened in {year:year}
  observed: "{year:year} brought {observed:count} donations, a rate of {rate:percent}."
  finding: From data up to {origin:year}, the recommended forecast was {forecast:count} ({error:+percent}).
  title: "{year:year}: what happened, beside the forecast"
  forecast: Forecast from {year}
  error: Error from {year}
names:
  lever:
    recruitment: Recruitment of donors
    retention: Retention of donors
    frequency: Donations per donor
    clinical_use: Clinical use
tables:
  targets: Target donation rates by age group
  official_targets: Official target rates
  levers: The change in each lever that closes the gap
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
  expected: Forecast or observed
  difference: Difference in points
  lever: Lever
  closes: Closes the gap
  observed_rate: Observed rate
