assumed_retention: >-
  Without real donor records, changes in recruitment and retention assume that {share:.0%} of donors give again the next
  year (assumed_retention).
change_outside_forecast: >-
  Scenario {name} has a change from {start}, outside the forecast years {first}-{last}. It acts only within them.
change_is_over: "Scenario {name} has a change that ends in {until}, before the forecast starts in {first}. It does nothing."
new_ages: >-
  Scenario {name} admits ages at which nobody has been seen to give. They are assumed to give at the old limit's rate,
  less {decline:.0%} for each year beyond it. Older people go on giving, but those who were already barred do not return.
too_many_people: >-
  Scenario {name} changes {lever} by {more:,.0f} people a year, where today there are about {today:,.0f}. There are
  hardly the people for that.
assumed_donors: >-
  Figures in people rest on assumptions, for want of records that follow donors over the years: a donor gives {each:g}
  times a year; {first_time:.0%} of donors are new, and {retention:.0%} give again the next year; and a new donor gives
  {first:g} times in the first year and {five:.1f} times in five. Your own figures go under assumed_donors and
  assumed_retention.
in_scenario: "Scenario {name}: {warning}"
