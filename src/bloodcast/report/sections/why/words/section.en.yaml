title: What drives the forecast
observed_in: Observed, {year:year}
forecast_for: Forecast, {year:year}
causes:
  down: From {origin:year} to {year:year}, yearly donations fall by {size:count}.
  up: From {origin:year} to {year:year}, yearly donations rise by {size:count}.
  parts: Taken by cause, {parts:list}.
  part_down: "{cause:cause} takes away {size:count}"
  part_up: "{cause:cause} adds {size:count}"
  title: The change in donations from {origin:year} to {year:year}, by cause
  whole: Whole change
  axis: Change in donations
  caption: >-
    Population size is the number of people of donor age. Ageing is their shift between ages and sexes that give at
    different rates. Behaviour is the change in those rates. The three add up to the whole change.
ages:
  heading: Age groups and sexes
  fall: Ages {ages:ages} lose the most, with {change:count} fewer donations a year by {year:year}.
  rise: Ages {ages:ages} gain the most, with {change:count} more donations a year by {year:year}.
  title: Donations by age group and sex
  alt: Line charts of observed and forecast donations by women and by men, one for each age group.
  panel: Ages {ages:ages}
  caption: Dots are observed. Lines are the recommended forecast, with its 80% interval.
  table: Donations in {origin:year} and {year:year}
scenarios:
  heading: Scenarios
  and: "; "
  nothing: no change
  title_shortfall: The shortfall under each scenario
  title_supply: Donations under each scenario
  axis_shortfall: Need minus supply
  axis_supply: Donations a year
  alt: Line chart by year, with a line for each of {count} scenarios.
  caption: A scenario shows what follows if its change is achieved. It says nothing of whether the change can be.
  table: The scenarios in {year:year}
lever:
  age_limits: donors aged {low} to {high} from {start:year}
  recruitment: recruitment {change:+percent} {who} from {start:year}
  retention: retention {change:+percent} {who} from {start:year}
  frequency: donations per donor {change:+percent} {who} from {start:year}
  clinical_use: clinical use ({product:product}) {change:+percent} from {start:year}
  population: another population projection
  ages: at ages {ages:ages}
  all_ages: at all ages
regions:
  heading: Regions
  finding: >-
    From {origin:year} to {year:year}, the change in donations runs from {low:+percent} in {first} to {high:+percent} in
    {last}.
  title: Change in donations by region, {origin:year} to {year:year}
  axis: Change in donations
  table: Regions in {year:year}
  caption: >-
    A negative shortfall is a surplus. A region is taken to use blood at the nation's rates by age. Blood moves between
    regions, so a regional shortfall shows dependence on the others.
types:
  heading: Donation types
  title: Donations by type
  alt: Line chart of donations by year, with a line for each donation type.
  caption: "Lines are the forecast, and dots, where there are any, are observed. Model: {model}."
  table: Supply and need by donation type in {year:year}
  gap_caption: A negative shortfall is a surplus. Plasma includes source plasma. A service can steer donors from one type to another.
use:
  heading: Use of blood products
  intro: >-
    Need starts from the units of each product that hospitals use. Use per person of each age is carried forward,
    multiplied by the projected population, and turned into the donations that those units take.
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
columns:
  population_size: Population size
  ageing: Ageing
  behaviour: Behaviour
  group: Group
  rate: Forecast rate
  against: Against baseline
