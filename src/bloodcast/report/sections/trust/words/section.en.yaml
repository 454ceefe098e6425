appendix: The forecasts, tried on the past
all_warnings: Section A1, the first of the appendix, has every warning ({count}).
lacks:
  heading: What the data cannot show
  ages: >-
    The donations have no ages. Every age is taken to give alike, so the forecast cannot see whether the young give less
    than those they replace, or say which ages to recruit. One year by age would show the pattern.
  sexes: The donations have no sex. That costs the total little, but there are no figures for women and men.
  filled_ages: Donations by age were not given for {years:list}. They are estimates, and may miss a change in who gives.
  filled_sexes: Some or all donations by sex are estimates for {years:list}.
  records: No real records follow donors over the years, so figures in people are assumed. The appendix states the assumptions.
  use: There are no data on use, so keeping today's total may be more than is needed, or too little.
  left_out: Some rows or columns of the files were left out. The appendix names them, under “Data and assumptions”.
title: Can it be trusted?
warnings: Warnings
no_warnings: No stage of the analysis raised a warning.
one_year: one year ahead
years_ahead: up to {years} years ahead
supply:
  heading: Supply, tried on the past
  untested: >-
    The history of donations is too short to try the forecast on earlier years. Its accuracy is unknown, and its weights
    and intervals rest on stated defaults.
  error: >-
    Refitted on earlier data only and looking {span}, the expected total of donations missed by {error:percent}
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
    Refitted on earlier data only and looking {span}, the forecast of units used missed by {error:percent} on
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
  caption: Lower is better. The longest horizons rest on the fewest forecasts.
  by_age: The error by age group adds up the groups' misses, so that they cannot cancel out.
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
