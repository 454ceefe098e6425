title: Where the gap lies
title_need: How need is worked out
appendix: What drives the forecast
given_in: Given in {year:year}
everyone: Everyone
ages:
  heading: Age groups
  heading_sexes: Women and men
  fall: At today's rates, ages {ages:ages} lose the most, with {change:rounded} fewer donations a year by {year:year}.
  rise: Ages {ages:ages} gain the most at those rates, with {change:rounded} more by {year:year}.
  title: {both: Donations by age group and sex, ages: Donations by age group, sexes: Donations by sex}
  alt: "Line charts of past and expected donations by year: {title}."
  panel: Ages {ages:ages}
  caption: Dots are observed. Lines are the recommended forecast, with its 80% interval.
  table: Donations in {origin:year} and in {year:year}
need:
  heading: Need
  by_age: Need starts from the units that hospitals use. Use per person of each age is carried forward on the projected population.
  by_head: >-
    Need starts from the units that hospitals use. Use is not known by age, so it is carried forward per head of the whole
    population, and ageing does not raise it.
  by_both: >-
    Need starts from the units that hospitals use. Use per person is carried forward on the projected population: by age
    for the products that have ages, and per head for the others.
  typed: Units are turned into donations by the study's own factors, which were not adjusted to what was given.
  anchored: "Need is anchored to {year:year}: each type of donation is taken to have been needed then as it was given."
  anchored_in_total: "Need is anchored to {year:year}: all the donations of that year are taken to have been needed."
  unmet: On top of that, {unmet:percent} of that year's need is taken to have gone unmet.
  as_given: "No product draws on these types, so they are taken to be needed as last given: {types:list}."
  anchors: Donations in {year:year}, beside the need by the study's own factors
plasma:
  title: Plasma for medicines (source plasma), in litres
  donations: Donations that this takes
groups:
  heading: Blood groups
  table: Blood groups in {year:year}, at today's rates
  share: Effort as a share of need
  first: First short in
  caption: >-
    Below zero is a surplus. Need follows the units issued, not the patients' groups: O-negative is also given to others.
  part: "{group:blood_group} {share}"
  mix: The donations of {year:year} were {shares:list}.
  estimated_mix: The donations of {year:year} are estimated to have been {shares:list}.
  no_gap: Use is not known by blood group, so a group could run short unseen under a balanced total.
regions:
  heading: Regions
  shared:
    finding: >-
      Regions share stock, so a region's shortfall is what it must bring in. At today's rates in {year:year}, {short} of
      the {count} regions must bring in {brought:rounded} donations, and {sent:rounded} can be sent by others.
    title: Who must bring in and who can send, in donations, {year:year}
    short: Must bring in
    spare: Can send
  keep:
    finding: >-
      At today's rates, {short} of the {count} regions will collect less in {year:year} than in {today:year}. Their own
      need is not known, so this does not show who sends and who receives.
    title: Donations to find in {year:year}, to keep each region's total
    short: To find
    spare: To spare
  as_shares: The regions have no population of their own, so each keeps its share of the nation, and the forecast cannot see which will shrink faster.
  ends: The {count} regions at each end of the ranking. The appendix has them all.
  more: The appendix has each region's figures.
  table: Regions in {year:year}
types:
  heading: Donation types
  title: Donations by type
  alt: Line chart of donations by year, with a line for each donation type.
  caption: "Lines are the forecast, and dots, where there are any, are observed. Model: {model}."
  table: The effort in {year:year}, by donation type
  gap_caption: Below zero is a surplus. A service can steer donors from one type to another.
  with_plasma: The need includes plasma for medicines.
causes:
  down: From {origin:year} to {year:year}, the expected yearly donations fall by {size:rounded}.
  up: From {origin:year} to {year:year}, the expected yearly donations rise by {size:rounded}.
  parts: Taken by cause, {parts:list}.
  part_down: "{cause:cause} takes away {size:rounded}"
  part_up: "{cause:cause} adds {size:rounded}"
  title: The change in donations from {origin:year} to {year:year}, by cause
  whole: Whole change
  axis: Change in donations
  caption:
    donor_age: Population size is the number of people of donor age, and behaviour the change in the rates at which they give.
    everyone: Population size is the number of people of all ages, and behaviour the change in the rates at which they give.
  ageing: Ageing is their shift between ages and sexes that give at different rates.
use:
  heading: Use of blood products
  title: Units used, by product
  alt: Line charts of the units used by year, as observed and under each demand method, one for each product.
  axis: Units a year
  table: Donations needed in {year:year}, by type
names:
  cause:
    population_size: the change in population size
    ageing: ageing
    behaviour: the change in how much people give
tables:
  decomposition: The change in donations, by cause
  supply_by_type: Donations by type
  gap_by_type: Supply, need and shortfall by donation type
  units: Units used, observed and forecast
  source_plasma: Source plasma in litres
  anchors: Donations beside need in the anchor year
  factors: The donations that a unit takes
  supply_by_blood_group: Donations by blood group
  gap_by_blood_group: Supply, need and shortfall by blood group
columns:
  population_size: Population size
  ageing: Ageing
  behaviour: Behaviour
  group: Group
  litres: Litres needed
  recovered: From other donations
  from_source: From plasma donors
  given: Given
  needed: Needed by the factors
  factor: Anchoring multiplies by
  donations_per_unit: Donations per unit
  brings_in: Must bring in
  sends: Can send
  to_keep: To keep its total
