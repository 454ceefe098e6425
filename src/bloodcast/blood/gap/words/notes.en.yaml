assumed_retention: >-
  Without real donor records, changes in recruitment and retention assume that {share:.0%} of donors give again the next
  year (assumed_retention).
change_outside_forecast: >-
  Scenario {name} has a change from {start}, outside the forecast years {first}-{last}. It acts only within them.
new_ages: >-
  Scenario {name} admits ages at which nobody has been seen to give. They are assumed to give at the old limit's rate,
  less {decline:.0%} for each year beyond it.
regional_use: "Regions have no figures for use, so each is taken to use blood at the nation's rates by age."
need_unlike_donations: >-
  The units of {year} would have taken {needed:,.0f} donations, but about {given:,.0f} were given. The gap carries this
  difference on. Check the units and demand.donations_per_unit, and for missing products.
in_scenario: "Scenario {name}: {warning}"
