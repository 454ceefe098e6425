too_little_history: >-
  There is too little history to test the {what} forecast: {years} year(s) of data, of which {tested} could be forecast.
  Its weights and intervals rest wholly or mostly on the defaults, and not on how the models did here. The assumptions
  give the yearly errors.
jump: >-
  {key} ({name}) jumps from {before:,.0f} to {after:,.0f} in {year}, and the forecast follows it. Check for missing
  rows, a part year or a change in coverage. List a passing shock in shock_years.
prior: >-
  Intervals for {what} start from yearly shocks of {shock:.1%} and an error in the trend of {trend:.1%} a year, and
  widen or narrow with the errors that the back-test found.
