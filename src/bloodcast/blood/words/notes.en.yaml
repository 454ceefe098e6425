no_supply: The supply forecast needs donations.counts or donations.records, and a population.
no_register: The Markov models need donor-level records for two consecutive years (donations.records).
no_demand: Demand needs units issued (demand.units) and demand.donations_per_unit.
no_gap: The shortfall and the target rates need both supply and demand.
unknown_shared: >-
  {files}: the {name:breakdown} of {share:.2%} of the {value:quantity} is unknown. These count in the totals, and were shared out
  as the others are.
tables_differ: >-
  {first} and {later} differ for {years}, at most by {moved:,.0f} {value:quantity} ({share:.2%}, in {most}). The first gives the figures, and the second
  their shares.
names:
  breakdown: {region: region, sex: sex, age: age}
  quantity: {donations: donations, units: units}
