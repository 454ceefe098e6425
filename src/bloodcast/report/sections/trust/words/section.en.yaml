title: Can it be trusted?
warnings: Warnings
read_first: Read these before quoting the results
no_warnings: No stage of the analysis raised a warning.
one_year: one year ahead
years_ahead: up to {years} years ahead
supply:
  heading: Supply, tried on the past
  untested: >-
    The history of donations is too short to try the forecast on earlier years. Its accuracy is unknown, and its weights
    and intervals rest on stated defaults.
  error: >-
    Refitted on earlier data only and looking {span}, the recommended forecast missed total donations by {error:percent}
    on average.
  replay: Earlier forecasts of donations, and what happened
  horizons: Error and coverage of the supply forecast by years ahead
  scores: Accuracy of each supply model, up to five years ahead
demand:
  heading: Demand, tried on the past
  untested: >-
    The history of units used is too short to try the forecast of need on earlier years. Its accuracy is unknown, and its
    weights and intervals rest on stated defaults.
  error: >-
    Refitted on earlier data only and looking {span}, the recommended method missed the units used by {error:percent} on
    average.
  replay: Earlier forecasts of units used, and what happened
  axis: Units a year
  horizons: Error and coverage of the demand forecast by years ahead
  scores: Accuracy of each demand method, up to five years ahead
  group_error: Error by product
benchmark:
  better: That is better than simply holding the last rates, which missed by {error:percent}.
  worse: Simply holding the last rates did better, missing by {error:percent}.
  same: Simply holding the last rates did as well, missing by {error:percent}.
coverage: The 80% interval held the outcome in {narrow:percent0} of cases, and the 95% interval in {wide:percent0}.
few: The number of forecasts tested is only {count:exact}, which is too few to judge by.
overlap: These {count:exact} forecasts overlap in time, so they are weaker evidence than their number suggests.
replay:
  alt: Line charts of what was observed, with a thin line for the forecast made from each earlier year.
  caption: >-
    Each thin line leaves from the last year that its forecast knew of, and runs for up to {years} years. The vertical axis
    does not start at zero.
horizon:
  title: Error by years ahead
  alt: Line charts of the mean error by years ahead, for the recommended forecast, the naive one and the published models.
  axis: Mean error
  caption: >-
    Lower is better. The error by age group adds up the groups' misses, so that they cannot cancel out. The longest
    horizons rest on the fewest forecasts.
  own: Error, recommended
  benchmark: Error, {name}
scores: >-
  Errors are shares of the observed total; a positive bias means forecasts that ran high. A good interval holds the outcome
  about as often as its name says. The weight is the share in the recommended forecast.
weights: Weights in the recommended forecast
tables:
  accuracy: Back-test scores by years ahead (0 pools one to five years)
  weights: Weights in the recommended forecast
  backtest: Earlier forecasts of donations, and what happened
  backtest_units: Earlier forecasts of units, and what happened
columns:
  side: Side
  horizon: Years ahead
  forecasts: Forecasts tested
  total_error: Error of the total
  group_error: Error by age group
  bias: Bias
  coverage80: Inside 80% interval
  coverage95: Inside 95% interval
  interval_score: Interval score
  weight: Weight
