products_lacking: >-
  {key} lacks some products in {years}. Those years have no total, and no forecast starts from them.
method_left_out: "The demand method {method} was left out. {reason}"
no_age_shares: >-
  Without age shares for the fitted years, use of {products} is forecast per head of the whole population, and ageing
  does not raise it.
young_left_out: "The population starts at age {age}, so rates of use leave younger people out."
litres_held: "Source plasma ({variant}) is given for {years} only. Other years take the nearest year's litres."
litres_error: >-
  The litres of source plasma are taken to be uncertain by yearly shocks of {shock:.1%} and an error in the trend of
  {trend:.1%} a year.
anchored: "Need is anchored to {year}: in that year, each type of donation is taken to have been needed as it was given."
anchored_in_total: >-
  Need is anchored to {year}: in that year, all the donations that were given are taken to have been needed. Without
  donations by type, the whole of it moves with the products that are listed.
not_anchored: "No year up to fit_until ({year}) has both donations and units, so need follows the typed factors, unanchored."
plasma_not_anchored: >-
  The litres of source plasma start after {year}, the year that need is anchored to, so the need for {type} follows the
  typed factors, unanchored. Add that year to demand.source_plasma.litres.
anchored_on_later_litres: >-
  The litres of source plasma start after {year}, the year that need is anchored to, so the first of them are taken to
  have held then too. Any growth up to them is missing from need. Add that year to demand.source_plasma.litres.
anchored_on_shock: >-
  Need is anchored to {year}, a shock year, since no other has both donations and units. If donations fell further than
  use did, need is too low. Add an ordinary year's figures, or say under demand.unmet how much need went unmet.
type_not_given: >-
  No donations of {types} were given in {year}, the year that need is anchored to. Their need follows the typed factors,
  unanchored, and is short in full. Check for missing rows, and the types under demand.
plasma_not_needed: >-
  In {year}, the litres recovered from other donations already cover demand.source_plasma.litres, so the donations of {type}
  count as spare, and the effort is too low by as many. Check the litres, which must include the recovered ones, and list
  any product that is made from {type}.
nothing_recovered: >-
  demand.source_plasma.recovered_litres names {types}, but the products draw on `any`, so those litres are not counted.
  Name the products' types, or give the litres for `any`.
units_stop: >-
  From {year} on, {level} has no units of {product}, and so is taken to need none. If rows are missing, add them: the
  nation's need is then too low as well.
group_stops: "From {year} on, there are no donations of the blood group {level}, and none are forecast. If rows are missing, add them."
unmet: "On top of that, {unmet:.1%} of the need in {year} is taken to have gone unmet."
needed_as_given: "No product draws on {types}. These donations are taken to be needed as they were last given, in {year}."
stale_factor: >-
  By the factors that were typed, the units of {year} took {needed:,.0f} donations ({type:kind}), but {given:,.0f} were
  given. The gap carries this difference on. Check the units, and for missing products. If the factors are out of date,
  set demand.anchor: true.
regional_use: "Regions have no figures for use, so each is taken to use blood at the nation's rates by age."
breakdown_summed: "The units were added up over {column:column}, since the donations have none."
no_need_by: "The gap by {column:column} needs units by {column:column} (demand.units)."
on_one_side: >-
  {levels}: this {column:column} has donations but no units, or units but no donations. The missing side is taken as zero.
names:
  column: {region: region, blood_group: blood group}
  kind: {all: all types, any: any type}
# What the back-test's notes call this forecast, and the series whose default errors they state.
forecast: demand
series: units of each product
