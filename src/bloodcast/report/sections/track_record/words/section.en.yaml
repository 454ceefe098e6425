title: How earlier forecasts turned out
came: "{year:year} brought {observed:exact} donations."
ours: With the data up to {origin:year}, this report's method forecasts {forecast:rounded}, which is {miss}.
theirs_one: The published forecast was {miss}.
theirs: The nearest published forecast was {best}, and the furthest {worst}.
worst: The method's largest miss within five years was for {year:year}, from {origin:year}, when it was {miss}.
high: "{miss:percent} too high"
low: "{miss:percent} too low"
exact: right to within 0.1%
from: This method, with data up to {origin:year}
what_came: What came
figure: Earlier forecasts of donations, and what came
alt: Line chart of the donations that came each year, with an earlier forecast, its 80% interval and any published forecasts.
table: Forecasts of the donations in {year:year}
rerun: This method's forecasts were worked out now, from the donations known then and today's figures for the population.
advantage: It was also designed later than the published ones, so the comparison favours it.
all_published: Every published forecast of donations whose year has come
published_units: Published forecasts of units whose year has come
shortfall: >-
  Earlier forecasts of the expected shortfall ({count:exact} in all, up to five years ahead) missed by {error:percent} of
  the need on average, and their 80% interval held {held:percent0} of the outcomes.
tables:
  backtest_gap: Earlier forecasts of the shortfall, and what happened
columns:
  given: Donations given
  needed: Donations needed
  made_by: Made by
  miss: Too high (+) or low (−)
  our_miss: This method's miss
