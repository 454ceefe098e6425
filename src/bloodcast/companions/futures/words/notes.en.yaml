untested: "The fertility forecast has not been tested: that needs {needed} years of rates before {first}."
pronatal_size: >-
  The pro-natal scenario assumes {rise:g} more children per woman, phased in over {years} years once the total
  fertility rate is under {below:g}. That size is a setting, not an estimate.
covariate_trend: >-
  A fertility covariate that ends early continues its trend of the last {years} years. That fades by {fading:.0%} a
  year, except for schooling, which keeps to its S-curve.
own_rates: >-
  Countries whose fertility is forecast from their own rates, without covariates: {alone} of {countries}. They have no
  education, contraception or combined scenario.
own_fall: >-
  Without covariates, a total fertility rate above {settled} falls by {fall:.1%} of its distance from that level each year,
  as its own trend fades. That is the pace which best fits the past of the world's countries.
filled_from_region: >-
  Countries whose fertility data end before {origin}: {count} ({listed}). Their remaining years are filled in from
  their region's trend.
no_consecutive_years: >-
  fertility.rates has no consecutive years, and each row is read as one year. If the rows are periods, set
  fertility.period_years.
world_mean: >-
  The world's fertility is the mean of {count} of the {countries} countries, weighted by fertility.women
  ({weights:weights}). The weights are the same in every scenario.
reversed_effects: >-
  In this fit, more schooling or contraception raises fertility. The covariates may move together too closely to be
  told apart, so do not rely on those scenarios. More countries would help.
covariates_unused: >-
  The fertility forecast from {origin} does not use the covariates: fewer than {needed} countries have both covariates
  and cohorts followed from 15 to 49.
stale_countries: >-
  Fertility: these countries' data end well before {origin}: {early}. Their rates from then to {origin} are
  extrapolated, and the intervals leave out that error. Add later years, or lower observed_until.
starts_late: "{source} starts in {first}. That year's figures are also used from {start} until then."
ends_early: "{source} ends in {last}. The projection holds that year's figures from then on."
no_migration: The population futures assume no migration, since projection.migration is not given.
migrants_without_ages: >-
  Net migrants are given without ages, so they are spread by a model schedule that peaks in the twenties.
migrants_of_one_sex: projection.migration has only one sex, so the other is taken to have no net migration.
migration_skips_years: projection.migration skips years. Its figures are taken as migrants per year, not per period.
migration_in_periods: >-
  projection.migration has a figure every {years} years, and each is read as the migrants of one year. If it is the
  period's total, set projection.migration_years: {years}. If it is per year, set it to 1.
migration_divided: Each figure of projection.migration is the total of {years} years, and is spread evenly over them.
many_migrants: >-
  projection.migration has {migrants:,.0f} net migrants in {year}, {share:.1%} of the base population in one year. If
  that is a total of five years, set projection.migration_years: 5. If it is right, set projection.check_scale: false.
few_migrants: >-
  projection.migration has at most {migrants:,.0f} migrants a year among {people:,.0f} people. If it is in thousands,
  add `unit: 1000` under it. If it is right, set projection.check_scale: false.
many_deaths: >-
  projection.mortality has {share:.1%} of the population die in {year}, more than in any country at peace. If its
  figures are probabilities of dying within a band of five years (nqx), set projection.mortality_per_band: true. If they
  are right, set projection.check_scale: false.
unmet_emigration: >-
  At some ages projection.migration takes out more people than there are, so fewer leave than it says. Check its unit.
another_population: >-
  In {year} the population futures hold {ours:,.0f} people where the study's population has {theirs:,.0f}. Check that
  projection.base is the same population, and its unit.

names:
  weights: {by_age: women by age, all_ages: one figure for all ages}
