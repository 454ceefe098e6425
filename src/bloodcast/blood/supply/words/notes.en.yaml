outside_ages: "{lost:,.0f} donations in {file} ({share:.1%}) lie outside the ages {low}-{high}, and were set aside."
outside_ages_unknown: >-
  No table has ages for {years}, so those years still include the donations outside the ages {low}-{high}, which were
  set aside in the others. The forecast takes that step for a real change. Widen `ages` in config.yaml to all who donate.
regions_only_later: "No table up to {year} has regions, so only the nation is forecast."
counts_unlike_records: >-
  Counts and records disagree for {year}: {counts:,.0f} against {records:,.0f} donations. The rate models use the
  counts.
tie_matters: >-
  The published APC forecast depends on which two cohorts are tied, an arbitrary choice: for {year} it ranges from
  {lowest:,.0f} to {highest:,.0f} donations. The recommended forecast does not use it.
effects_smoothed: >-
  The counts are too coarse to fix every single age and cohort, so the AC and APC effects are smoothed.
published_end_early: >-
  The published AC and APC models are fitted to given figures only, so they know nothing of the years after {year}.
empty_cohorts: "Some birth cohorts have no donations. In AC and APC forecasts they take their neighbours' effect."
models_left_out: "Models left out: {models}. {reason}"
simulated_register: >-
  The Markov model ran on a simulated register, scaled to the real counts. It shows the method, is no evidence about
  donors, and has no part in the recommended forecast.
shock_years: >-
  Shock years ({years}) set no level, trend or weight, except in the published models. Intervals still allow for shocks
  like them.
no_donors_of_sex: >-
  There are no {sex:sex} donors at all. Check the codes for sex: M is read as male, unless `values` says otherwise.
rates_on_projection: >-
  The observed population ends in {counted}, so rates up to {last} rest partly on the projection.
forecast_until_reached: >-
  The data has reached forecast_until ({year}), so the forecast runs five years past the data instead. Raise
  forecast_until.
regions_summed: "The population's regions were summed, since the donations have none."
regions_as_shares: >-
  The regions have no population of their own, so each keeps its last share of the nation's donations in every sex and
  age group. A population by region would show which of them age or shrink faster.
no_ages: >-
  The donations have no ages, so every age is taken to give at the same rate. The forecast follows the number of people,
  but cannot see whether young people give less than those whom they replace, or say which ages to recruit.
  One year by age gives the age pattern, and two give the cohort models.
no_sexes: >-
  The donations have no sex, so women and men are forecast together. That costs the total little, but there are no
  figures or targets by sex.
population_without_ages: >-
  The population has no ages, so rates are per head of the whole population, and neither supply nor need can show the
  effect of ageing. Give the population by age.
ages_filled_in: >-
  Donations by age group were not given for {years}. They are estimates, from the nearest years' rates scaled to the
  figures that were given, and no forecast is scored against them.
sexes_filled_in: >-
  Donations by sex and age group were not given for {years}. They are estimates, from the nearest years' rates scaled to
  the figures that were given.
regions_without_donations: "{regions}: population but no donations. These people count in the national rates."
region_starts_late: >-
  Donations in {region} start only in {year}. If it was split from another region, the national totals are right; if its
  reporting began then, the forecast takes that for growth.
region_stops: >-
  Donations in {region} drop to zero in {year}. If centres were merged, the national totals are right; if rows are
  missing, they are too low.
published_other_ages: >-
  The published forecast {model} covers other ages than this study. Only the ages in both are shown.
bands_shared_out: >-
  Some age bands in {key} span several of the age groups. Their donations were shared out by population, so the figures
  for those groups are estimates.
# What the back-test's notes call this forecast, and the series whose default errors they state.
forecast: supply
series: a supply of a million donations (a smaller one, or a part, gets wider ones)
