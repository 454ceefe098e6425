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
