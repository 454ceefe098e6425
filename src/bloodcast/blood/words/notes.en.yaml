no_supply: The supply forecast needs donations.counts or donations.records, and a population.
no_register: The Markov models need donor-level records for two consecutive years (donations.records).
no_demand: Demand needs units issued (demand.units) and demand.donations_per_unit.
no_gap: The shortfall and the target rates need both supply and demand.
