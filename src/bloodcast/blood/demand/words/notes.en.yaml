products_lacking: >-
  {key} lacks some products in {years}. Those years have no total, and no forecast starts from them.
method_left_out: "The demand method {method} was left out. {reason}"
no_age_shares: >-
  Without age shares for the fitted years, use of {products} is forecast per head of the whole population, and ageing
  does not raise it.
young_left_out: "The population starts at age {age}, so rates of use leave younger people out."
litres_held: "Source plasma ({variant}) is given for {years} only. Other years take the nearest year's litres."
# What the back-test's notes call this forecast, and the series whose default errors they state.
forecast: demand
series: units of each product
