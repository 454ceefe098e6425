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
  rate: Observed minus expected, per 100,000 people
  excess: Observed minus expected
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
  era: {all: All seasons}
  status: {within_limits: "Epidemic, not past the limit", untested: Not tested}
