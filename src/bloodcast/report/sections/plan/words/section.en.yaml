title: Try a plan
intro: Move the sliders to see what a mix of changes does. Each change starts in {start:year} and stays.
assumed: What a donor goes on to give is assumed.
register: What a donor goes on to give is estimated from the service's own records.
no_script: The sliders need a browser that runs scripts.
alt: Line chart by year of the aim, the donations at today's rates and the donations with this plan.
with_plan: With this plan
need:
  line: Need
  short: "{gap} donations are still to find in {year:year}."
  spare: This meets need in {year:year}, with {gap} donations to spare.
total:
  line: Today's total
  short: "{gap} donations are still to find in {year:year}, to keep today's total."
  spare: This keeps today's total in {year:year}, with {gap} donations to spare.
people: That would take another {people} first-time donors a year.
config: To keep this plan as a scenario, add these lines to config.yaml. If it has scenarios already, add all but the first line under them.
name: My plan
lever:
  first_time_donors: First-time donors a year
  kept_donors: Donors kept from lapsing a year
  returned_donors: Lapsed donors won back a year
  frequency: Donations per donor
  clinical_use: Use in hospitals
  source_plasma: Litres of plasma for medicines
tables:
  plans: What each step of a slider does
columns:
  first_time_donors: More first-time donors
  kept_donors: More donors kept
  returned_donors: More donors won back
  frequency: Donations per donor
  clinical_use: Use in hospitals
  source_plasma: Source plasma
  more_supply: More donations
  more_need: More need
