title: The outlook for {year:year}
verdict:
  likely: Donations are likely to fall short of need in {year:year}.
  unlikely: Donations are likely to meet need in {year:year}.
  close: Whether donations will meet need in {year:year} is too close to call.
  depends: Whether donations will be enough in {year:year} depends on how much is needed.
  short: Donations are forecast to fall short of need in {year:year}.
  spare: Donations are forecast to meet need in {year:year}.
supply:
  down: About {supply:count} donations are expected in {year:year}, {change:percent} fewer than in {origin:year}.
  up: About {supply:count} donations are expected in {year:year}, {change:percent} more than in {origin:year}.
  level: About {supply:count} donations are expected in {year:year}, much as in {origin:year}.
  alone: About {supply:count} donations are expected in {year:year}.
need:
  one: About {need}.
  variant: With {variant:variant} demand, {need}.
  short: "{required:count} are needed, a shortfall of {gap:count}"
  spare: "{required:count} are needed, a surplus of {gap:count}"
first:
  all: The chance of a shortfall first passes 50% in {year:year}.
  some: The chance of a shortfall first passes 50% {years:list}.
  item: in {year:year} with {variant:variant} demand
  none: In no year up to {year:year} does the chance of a shortfall pass 50%.
supply_only: This study has no forecast of need, so it cannot say whether that is enough.
needed: The donations needed in {year:year} come to about {needs}.
demand_only: This study has no data on donations, so it cannot say whether supply will meet that need.
with_variant: "{text} with {variant:variant} demand"
amount: "{value:count}"
alternatives: " or "
simulated_headline: These figures rest on made-up data. Do not set targets from them.
tile:
  interval: "{level}%: {range}"
  no_interval: No interval is available
  rate: Donation rate
  before: "{rate:percent} in {year:year}"
  surplus: Surplus
  first: First above 50% in {year:year}
  never: Not above 50% in any year to {year:year}
meaning:
  title: What a shortfall does and does not mean
  shortfall: >-
    A shortfall is the extra recruitment needed if recent patterns of giving go on. It is not a prediction of empty
    shelves: a blood service recruits to meet its orders, so collections tend to follow demand.
  upkeep: >-
    The forecast already counts on some of that effort: {weight:percent0} of it is a model in which the service keeps its
    total steady. If instead every age simply kept its last rate, supply would be {naive:count}.
  target: >-
    To close the gap in {year:year}, the donation rate (donations over the population aged {low} to {high}) must reach
    {rates}, against a forecast of {forecast}.
  surplus: >-
    The central forecast is a surplus, so no extra recruitment is asked for. Nor does a surplus mean that blood will be
    wasted: a service collects less when it needs less.
caveats:
  title: How far to rely on this
  intervals: The outcome should fall inside the 80% interval four times in five, and inside the 95% interval 19 times in 20.
  either: An interval that crosses zero allows both a shortfall and a surplus.
  no_intervals: No interval could be given, so the figures show nothing of their own uncertainty.
  tested_supply: Tried on earlier years, the same method missed total donations by {error:percent} on average.
  tested_demand: Tried on earlier years, the same method missed the units used by {error:percent} on average.
  narrow: The 80% interval then held the outcome in only {coverage:percent0} of cases, so the intervals may be too narrow.
  untested: The history is too short to try the method on earlier years, so its accuracy here is unknown.
  published: For comparison, published forecasts for {year:year} give {figures} donations.
  moved: >-
    The configured target year, {wanted:year}, has already been observed, so this report looks ahead to {year:year}
    instead.
  cut: The models were given no data after {origin:year}; any later years are shown only for comparison.
  happened: In fact {year:year} brought {observed:count} donations.
  warnings: Read the warnings ({count}) under “Can it be trusted?” before quoting these figures.
chart:
  observed: Donations so far
  forecast: Forecast supply
  both:
    title: Donations against need
    alt: Line chart of donations and need by year. In {year:year} supply is {supply:count} and need {required:count}.
    caption: >-
      The recommended forecast. Where a line of need lies above the line of supply, the distance between them is the
      shortfall. The bands show the uncertainty of supply alone. The vertical axis does not start at zero.
  supply:
    title: Donations, observed and forecast
    alt: Line chart of donations by year, reaching {supply:count} in {year:year}.
    caption: The recommended forecast, which supposes that recent patterns of giving go on. The vertical axis does not start at zero.
  demand:
    title: Donations needed
    alt: Line chart of the donations needed by year, reaching {required:count} in {year:year}.
    caption: The recommended forecast of need. A band is its 80% interval. The vertical axis does not start at zero.
table:
  title: The forecast for {year:year} as a table
  caption: A negative shortfall is a surplus.
tables:
  headline: Supply, need and shortfall in the target year
columns:
  quantity: Donations
  first_likely_year: First likely shortfall
  supply_lo80: Supply, 80% lower
  supply_hi80: Supply, 80% upper
  supply_lo95: Supply, 95% lower
  supply_hi95: Supply, 95% upper
  required_lo80: Need, 80% lower
  required_hi80: Need, 80% upper
  required_lo95: Need, 95% lower
  required_hi95: Need, 95% upper
  shortfall_lo80: Shortfall, 80% lower
  shortfall_hi80: Shortfall, 80% upper
  shortfall_lo95: Shortfall, 95% lower
  shortfall_hi95: Shortfall, 95% upper
