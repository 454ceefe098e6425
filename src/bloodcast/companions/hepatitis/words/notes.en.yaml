no_donations: Infectious donations are left out. They need donations, or residual_risk.donations_per_year.
carrier_ages: >-
  Carriers are counted at ages {span} only, in the population of {year}. First-time donors say nothing about other
  ages, and are healthier than their peers, so the true number is likely to be higher.
untested_strata: >-
  {virus}: {left:.1%} of the people aged {span} are in strata where nobody was tested. Their carriers are not counted.
all_positives_carry: >-
  {virus}: everyone who tested positive counts as a carrier. For an antibody test, set viraemic_share.
unreached_states: >-
  Natural history: nobody ever reaches {islands}. Check that the states are spelt alike in every row.
dead_ends: "Natural history: the transitions give no way out of {ends}, so the disease goes no further there."
no_background_mortality: >-
  Natural history: without background mortality, the risks are those of people who die of nothing else.
no_seroconverters: Residual risk has no interval where the assays give no number of seroconverters.
partial_transitions: >-
  Natural history: some ages or a sex have no row for {partial}, so the probability is zero there.
mortality_ends: "Natural history: the mortality table ends at age {top}. Older people keep that age's mortality."
most_tested: >-
  Carriers: over {share:.0%} of all the people of a stratum ({cell}) were tested as first-time donors. Check the
  population's `unit`, and that repeat donors are not counted. If both are right, set hepatitis.check_scale: false.
many_positive: >-
  Carriers: over {share:.0%} of those tested were positive ({cell}), far more than is usual among donors. If
  those tested are in thousands, add `unit: {{tested: 1000}}`. If both are right, set hepatitis.check_scale: false.
odd_incidence: >-
  Residual risk: the incidence for {assay} lies outside {low:g} to {high:,} per 100,000 person-years, unlike donors'.
  Under assays, add `unit: {{incidence: 100000}}` if it is per person-year, or `unit: {{person_years: 1000}}` if those
  are in thousands. If it is right, set hepatitis.check_scale: false.
short_window: >-
  Residual risk: the window for {assay} is read as {days:g} days, which is short for such a test. If it is in weeks,
  add `unit: {{window_days: 7}}` under assays. If it is right, set hepatitis.check_scale: false.
no_limits: Natural history has no intervals, since the transitions give no limits (the columns low and high).
some_limits: "Natural history: the intervals take as known the probabilities that have no limits: {known}."
undiagnosed_estimated: >-
  {virus}: among the four classes, the undiagnosed are the estimate from first-time donors, which covers only their
  ages. If the other classes are of all ages, the share of the undiagnosed is too low.
blank_classes: "{virus}: hepatitis.care.classes has no figure for {blank}, so the classes have no total and no shares."
