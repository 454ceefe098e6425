title: The donors
gave: In {year:year}, {donors:exact} people gave blood.
parts: >-
  Of those, {kept:exact} had given the year before, {returned:exact} came back after a longer break and
  {first_time:exact} were new to the register. Another {lapsed:exact} had given the year before and did not come.
run_off: >-
  If nobody new came after {origin:year}, donations in {year:year} would be an estimated {share:percent0} of those in
  {origin:year}.
year_before: "{value} in {year:year}"
ledger: Donors in {year:year}, by age at the end of the year and by sex
tiles:
  donations_per_1000: Donations per 1,000 people
  first_time_share: Donors who were new
  twice_or_more_share: Gave twice or more
  retention: Kept from the year before
figure_text:
  title: Donors each year, and donations without new donors
  alt: Stacked bars of kept, returned, first-time and lapsed donors by year, and a line of donations if nobody new came.
  ledger: Who gave, and who lapsed
  run_off: Donations if nobody new came
  people: People
  estimate: Estimate without new donors
  caption: >-
    Kept donors also gave the year before, and returned donors in some earlier year. The lapsed, below the line, gave the
    year before and not in that one.
  first_seen: >-
    Where the records give no date of first donation, first-time means first seen in them. That counts too many in
    their early years.
recruits:
  heading: What a new donor goes on to give
  each: Those who first gave in {years} made {donations:decimal1} donations each in their first {span} years.
  ages: >-
    People who started at ages {best:ages} gave the most, {most:decimal1} each, and those who started at {worst:ages}
    the least, {least:decimal1}.
  back: Of the new donors of {year:year}, {share:percent0} gave again the next year.
  title: New donors in the years that followed
  alt: Heat map of the share of each year's new donors who gave in each later year, and bars of their donations by age.
  retention: Share who gave in each later year
  by_age: Donations each, by age at the start
  axis: Donations in the first {span} years
  caption: >-
    These are observed, and take in those who never came back. The year of the first donation counts as the first year.
    Years in which new donors cannot be told from earlier ones are left out, and so are age groups with few recruits.
tables:
  donors: Donors, kept, returned, first-time and lapsed
  donor_indicators: Indicators of the donor base
  donor_yield: What each year's first-time donors went on to give
  donor_run_off: Donors and donations if nobody new came
columns:
  group: Group
  donors: Donors
  first_time: First-time
  returned: Returned
  kept: Kept
  lapsed: Lapsed
  once: Gave once
  twice_or_more: Gave twice or more
  donations_per_donor: Donations per donor
  donations_per_1000: Donations per 1,000 people
  donors_per_1000: Donors per 1,000 people
  first_time_share: First-time donors
  twice_or_more_share: Gave twice or more
  retention: Gave again
  cohort: Year of first donation
  years_since: Years later
  recruits: First-time donors
  donations_per_recruit: Donations per recruit
  early: Holds earlier donors
