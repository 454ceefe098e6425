up:
  title: Seasonal excess
  found: >-
    From {first:year} to {last:year}, the count rose above its seasonal limit in {count} of the months tested, with an excess of
    {size:count} in all (range {range:count}).
  none: From {first:year} to {last:year}, no month tested rose above its seasonal limit.
  counted: Above the limit
  months: Months with an excess
  seasons: Excess by season
  regions: Regions above their limit, by month
down:
  title: Seasonal shortfall
  found: >-
    From {first:year} to {last:year}, the count fell below its seasonal limit in {count} of the months tested, short by
    {size:count} in all (range {range:count}).
  none: From {first:year} to {last:year}, no month tested fell below its seasonal limit.
  counted: Below the limit
  months: Months that fell short
  seasons: Shortfall by season
  regions: Regions below their limit, by month
largest: The largest difference, {size:count}, was in {month:month} {year}.
clear: One ordinary month in 40 passes its limit by chance, which is unlikely to explain {count} of those found.
unclear: One ordinary month in 40 passes its limit by chance, which could explain what was found.
untested: "Months that could not be tested, and are not included: {count}."
method:
  marked: >-
    A month's expected count is its year's level, without the epidemic months, times a seasonal index. An epidemic month
    counts only if it passes its limit, and then by its whole distance from the expected count.
  search: >-
    Each month is compared with what the other months predict, from its year's level and its calendar month. A change
    that lasts most of a year moves that year's level, and is not found.
limits: Seasonal limits
per_month: Count a month
series:
  title: Monthly counts and their seasonal limits
  alt: The monthly series as a line in a shaded band of limits, with the months that stand out marked.
indices:
  title: Seasonal indices
  alt: The index of each calendar month, with its limits.
  caption: An ordinary month's rate over its year's level. The bars hold about 95% of ordinary years.
seasons:
  alt: A bar for each season's total, with its range.
  caption: The ranges are measured from the upper and the lower limit instead of the expected count.
  axis: Season, from {month:month} of the year shown
  partial: Incomplete season
regions:
  heading: By region
  peak: The most regions stood out in {month:month} {year}, when {count} of {regions} passed their limit.
  none: No region passed its limit in any month tested.
  alt: For each month, a bar of the number of regions that passed their limit.
  axis: Regions
  chance: Expected by chance
  table: Months that stood out, by region
eras:
  heading: By era and age
  title: Mean of a season, by era
  caption: Rates are per 100,000 people. Seasons without an excess count as zero, and incomplete ones are left out.
  rate: Crude rate
ages:
  title: Mean of a season, by age
  alt: Horizontal bars by age group, one for each era.
  rate: Observed minus expected, per 100,000
  excess: Observed minus expected
  ratio: Ratio
  mean: Each era
  against: Ratio to “{era}”
  caption: >-
    The ratio for all ages is of standardised rates, where there are any. An age without an excess in the era of
    reference has no ratio.
certified:
  found: >-
    Over {seasons} complete seasons, {cause:count} events were certified as due to the cause, such as influenza. That is
    {share:percent0} of the excess (range {range:percent0}).
  title: The excess, and what was certified as due to the cause
  alt: Bars by season of the excess with the certified events inside it, and of the second as a share of the first.
  caption: Certified events are those of all twelve months, so they can outnumber a small excess. A season without an excess has no share.
  withheld: "Seasons left out because of small counts: {count}."
  counts: Numbers
  share: Share certified
  axis: Count a season
pandemics:
  title: Pandemic and other seasons
  figure: Excess in pandemic and other seasons
  alt: Bars compare pandemic seasons with the others, in their total and in the mean of a season with an excess.
  total: All such seasons together
rates:
  title: Rates by season
  alt: A bar for each season's rate, crude and standardised for age, with a line at each era's mean.
  caption: Incomplete seasons are left out. Standardised rates leave out the effect of ageing.
  axis: Per 100,000 people
  era_mean: Mean of an era
mix:
  title: The ages behind each season's total
  alt: Stacked bars of each age group's share by season, and bars of the share of the younger ages.
  caption: Only seasons in which some age passed its limit are shown.
  least: Seasons whose ages add up to less than {least:exact} are left out.
  ages: All age groups
  young: Under {age}
  of_count: Share of the total
  of_standardised: Share of the standardised rate
sensitivity:
  heading: Sensitivity to the threshold
  title: The analysis under other thresholds
  caption: >-
    The threshold in use is in bold. A good one is where going lower adds epidemic months but hardly any that count.
  rate: Crude rate per 100,000, by era and threshold
  standardised_rate: Age-standardised rate per 100,000, by era and threshold
tables:
  seasonal_months: Seasonal excess by month
  seasonal_seasons: Seasonal excess by season
  seasonal_ages: Seasonal excess by season and age
  seasonal_eras: Seasonal excess by era
  seasonal_certified: Seasonal excess and certified events
  seasonal_pandemics: Seasonal excess in pandemic and other seasons
  seasonal_indices: Seasonal indices
  seasonal_sensitivity: Seasonal excess under other thresholds
  seasonal_sensitivity_eras: Seasonal excess by era, under other thresholds
columns:
  month: Month
  season: Season
  period: Period
  index: Seasonal index
  lower: Lower limit
  upper: Upper limit
  years: Years
  expected: Expected
  cause_rate: Rate of the cause
  status: Status
  excess: Observed minus expected
  excess_low: Observed minus upper limit
  excess_high: Observed minus lower limit
  excess_range: Range
  clear: Beyond chance
  months: Months judged
  era: Era
  span: Seasons
  first_season: First season
  last_season: Last season
  seasons: Complete seasons
  standardised_rate: Age-standardised rate
  share: Share
  young_share: Share of the younger ages
  ratio: Ratio to the era of reference
  cause_events: Certified as due to the cause
  certified_share: Certified over excess
  kind: Seasons
  excess_seasons: Seasons with an excess
  per_season: Mean of a season
  per_excess_season: Per season with an excess
  threshold: Threshold
  chosen: In use
  epidemic_months: Epidemic months
  excess_months: Months counted
  untested_months: Not tested
  other_months_beyond: Other months past the limit
  added_epidemic: Epidemic months added
  added_excess: Counted months added
  added_ratio: Counted per epidemic month added
names:
  kind: {pandemic: Pandemic seasons, other: Other seasons}
  era: {all: All seasons}
  status: {within_limits: "Epidemic, not past the limit", untested: Not tested}
