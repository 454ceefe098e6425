missing_months: "Seasonal excess: there are no usable counts for {missing}. Any excess in them is left out."
epidemic_months_outside: "Seasonal excess: these epidemic_months lie outside the years analysed: {absent}."
zero_counts: >-
  Seasonal excess: {zeros} monthly counts are zero, the first in {first}, and stand as 0.5 in the fit. Leave missing
  ones blank.
no_population: "Seasonal excess: the counts have no population, so events per day stand in for rates."
chance_findings: >-
  Seasonal excess: {tested:,} months were searched, so about {by_chance:.0f} would pass their limit by chance. Chance
  gives a month marked clear in only one series in 40.
few_years: "Seasonal excess: an index rests on only {fewest} years. Limits of 1.96 SD from so few are too narrow."
untested_raise_threshold: >-
  Seasonal excess: {spans} could not be tested, for lack of ordinary months to compare with, and the totals leave them
  out. A threshold above {lowest:.1f} gives every month an index.
untested_add_years: >-
  Seasonal excess: {spans} could not be tested, for lack of ordinary months to compare with, and the totals leave them
  out. Add years.
incomplete_era: >-
  Seasonal excess: the era '{era}' is averaged over {seasons} of its {length} seasons. The others are incomplete.
ages_disagree: "Seasonal excess: the counts by age differ from the total by more than {limit:.0%} in {spans}."
closed_top_band: >-
  Seasonal excess: by_age.{name} ends at age {end}, and another table goes on. Its top band is taken to hold everyone
  older too. If it does not, the rates by age are wrong: add the missing ages.
nearest_population: >-
  Seasonal excess: the population by age covers {first}-{last}. Other seasons take its nearest year.
false_zeros: >-
  {source} has zero events in {spans}, where such a month ({cell}) usually has {usual:,.0f}. Those zeros are taken as
  missing. Fill them in or leave them blank, or set seasonal_excess.check_scale: false if they are real.
odd_months: >-
  Seasonal excess: the count is far from that of the season in {spans}, such as {times:.1f} times the usual
  ({cell}). It may be incomplete or mistyped, and is used as it stands. Correct it or leave it blank, or
  set seasonal_excess.check_scale: false if it is right.
no_young_share: >-
  The share of the excess under age {age} is left out, since no shared age band starts there. Set
  seasonal_excess.by_age.young_below to an age at which one does.
partial_pandemics: "These pandemic seasons lack some months, and are left out of the comparison: {seasons}."
