title: Scenarios
and: "; "
nothing: No change
figure: The effort that each scenario leaves
alt: Line chart of the effort by year, with a line for each of {count} scenarios.
caption: A scenario shows the effort that is left if its change is achieved. It says nothing of whether the change can be.
table: The scenarios in {year:year}
lever:
  age_limits: Donors aged {low} to {high} {when}
  donors: "{lever:lever} {size} {who} {when}"
  extra: "{extra:+exact} a year"
  clinical_use: Use in hospitals ({product:product}) {change:+percent} {when}
  source_plasma: Litres of plasma for medicines {change:+percent} {when}
  population: Another population projection
  ages: at ages {ages:ages}
  all_ages: at all ages
  from: from {start:year}
  until: from {start:year} to {until:year}
columns:
  changes: What changes
