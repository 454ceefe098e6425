title:
  outlook: The outlook for {year:year}, from data up to {origin:year}
  two_ends: The outlook for {year:year}, from donations up to {origin:year} and use up to {used:year}
  findings: The findings in brief
no_findings: This study has no forecast. The last section says what each analysis would need.
warnings: Warnings
read_first: Read these before quoting the results
simulated_headline: These figures rest on made-up data. Do not set targets from them.
over:
  title: The target year {year:year} is over.
  moved: The data already cover it, so this brief looks ahead to {year:year} instead.
  cut: This is the forecast as it stood with data up to {origin:year}.
  given: In fact the year brought {given:exact} donations.
  by_date: Add data after {origin:year} and set a later target before you plan from this.
finding:
  short: By {year:year}, {size:rounded} more donations a year are needed than today's rates will bring.
  spare: Today's rates will meet need in {year:year}, with {size:rounded} donations to spare.
  all_short: >-
    By {year:year}, {least:rounded} more donations a year are needed than today's rates will bring with {low:variant}
    demand, and {most:rounded} with {high:variant} demand.
  some_short: >-
    By {year:year}, {most:rounded} more donations a year are needed than today's rates will bring with {high:variant}
    demand. With {low:variant} demand, {least:rounded} are to spare.
  none_short: >-
    Today's rates will meet need in {year:year}, with {most:rounded} donations to spare even with {high:variant} demand,
    and {least:rounded} with {low:variant} demand.
  keep: To keep the total of {today:year}, {size:rounded} more donations a year are needed by {year:year} than today's rates will bring.
  kept: Today's rates will keep the total of {today:year}, and bring {size:rounded} more donations in {year:year}.
  need: In {year:year}, {need:rounded} donations will be needed.
  withheld: The figures for {year:year} are small, and are withheld.
demand_only: >-
  This study has no data on donations, so it cannot say whether supply will meet that need, or whom to recruit. Yearly
  totals of donations would be enough to start.
tile:
  effort: "Effort: extra to find"
  spare: To spare
  a_year: donations a year
  in_year: in {year:year}
  total: Total of {year:year}
  to_keep: the total to keep
  held: if people give as in {year:year}
  variants: "{low:variant} to {high:variant} demand"
  band: "80%: {band:rounded}"
  needed_then: Need in {year:year}
expected:
  supply: If recruiting goes on as it has, expect {supply:rounded} donations in {year:year}.
  short: "{size:rounded} short of need"
  spare: "{size:rounded} above need"
  chance: "{text} (chance of a shortfall: {chance:chance})"
  one: That is {text}.
  variant: With {variant:variant} demand that is {text}.
  learnt: This prediction counts on the service's own work going on, so plan by the effort.
  slipping: Rates are expected to fall. Just to hold today's takes another {size:rounded} donations, which the effort leaves out.
  no_need: The study has no data on use, so it cannot say whether that is enough.
causes:
  heading: Why
  title: The causes of the effort in {year:year}
  adds: Adds to the effort
  variant: "{variant:variant} demand"
  fewer: The population changes so that the same rates bring fewer donations.
  more: The population changes so that the same rates bring as many donations or more.
  mix: Its mix of ages counts as well as its size.
  people:
    donor_age: It has {before:rounded} people of donor age in {today:year}, and {after:rounded} in {year:year}.
    everyone: It has {before:rounded} people in {today:year}, and {after:rounded} in {year:year}.
ways:
  heading: What to do
  intro: Hold today's rates, and do one of these, or a mix, in every year from {start:year} to {year:year}.
  between: Ranges run from {low:variant} to {high:variant} demand.
  only: The figures are for {high:variant} demand.
  first_time_donors:
    do: Recruit {people:rounded} more first-time donors a year
    cannot: Recruiting first-time donors cannot do it alone.
  kept_donors:
    do: Keep {people:rounded} more donors a year from lapsing
    cannot: Keeping more donors cannot do it alone.
  returned_donors:
    do: Win back {people:rounded} more lapsed donors a year
    cannot: Winning back lapsed donors cannot do it alone.
  today: on top of about {today:rounded} at today's rates.
  aged: All are aged {ages:ages}.
  younger: Of the extra ones, {share:percent0} are aged {ages:ages}.
  not_all: With {high:variant} demand there are too few people for that.
  assumed: "Assumed: these figures in people rest on stated assumptions about how often donors give and return."
  register: Estimated from what donors in the service's own records went on to give.
  heading_none: What to do
  none: Hold today's rates. In total, {year:year} asks for no extra donors.
  none_to_keep: Hold today's rates. Keeping the total in {year:year} takes no extra donors.
  earlier: Before then there is a gap, of up to {size:rounded} donations in {year:year}.
where:
  heading: Where
  group: "{group:blood_group} runs short first: in {year:year}, by {size:rounded} donations, or {share:percent0} of its need."
  no_group: No blood group runs short up to {year:year}.
  no_group_shown: Of the blood groups that can be shown, none runs short up to {year:year}.
  withheld: Some small groups are withheld, and may be short.
  mix: The commonest blood groups given are {shares:list}. Use is not known by group, so there is no gap by group.
  share: "{group:blood_group} ({share:percent})"
  receives: "{region} must bring in the most, {size:rounded} donations."
  sends: "{region} can send the most, {size:rounded}."
  loses: "{region} has the most to make up, {size:rounded} donations."
  variant: "With {variant:variant} demand: {text}"
sure:
  heading: How sure it is
  band: Four times in five, the effort will lie in the range {band:rounded}.
  bands: >-
    Four times in five, the effort will lie in the range {lower:rounded} with {low:variant} demand, and {upper:rounded}
    with {high:variant} demand.
  short: So some effort is very likely needed.
  either: Below zero none is needed, so a gap is not certain.
  spare: So it is unlikely that any is needed.
  firm: The {size:rounded} from the donor-age population are the firmest part, as they rest only on its projection.
  use_known: Use in {year:year} is already known, so the effort has no range.
  no_band: No range could be given for the effort.
  population: This figure rests only on today's rates and the population projection, whose own error is not known.
  need: Four times in five, need should fall inside its 80% range. That leaves out any error in the population projection.
  one_year: one year
  years: "{count:exact} years"
  one_test: a single test
  tests: "{count:exact} tests"
  supply:
    tested: Tried {ahead} ahead on past data, the expected donations missed by {error:percent} ({tests}).
    shorter: The expected donations are untested {ahead} ahead; {reached} ahead they missed by {error:percent} ({tests}).
    untested: The history is too short to test the expected donations.
  demand:
    tested: Tried {ahead} ahead, the forecast of use missed by {error:percent} ({tests}).
    shorter: The forecast of use is untested {ahead} ahead; {reached} ahead it missed by {error:percent} ({tests}).
    untested: The history is too short to test the forecast of use.
  narrow: Its 80% range held in only {coverage:percent0} of tests, and may be too narrow.
  ends: The target year ends in {month:month} {year}.
  warnings: Before quoting these figures, read the warnings ({count}) in section A1 of the report.
chart:
  both: Donations and need, past and future
  supply: Donations, past and future
  demand: Donations needed, past and future
  alt: "Line chart by year up to {year:year}: {title}."
  observed: Given
  past_need: Past need
  effort: "{size:rounded}\nto find\nin {year:year}"
  spare: "{size:rounded}\nto spare\nin {year:year}"
  band: The coloured band is the 80% range of need.
  no_past: Need as a whole is not known for past years.
  cut: The vertical axis does not start at zero.
names:
  cause:
    donor_population: Donor-age population
    whole_population: Donors' population
    patient_population: Patients' population
    use_per_person: Use per person
    plasma: Plasma for medicines
    starting_gap: Gap that was already there
    effort: Effort
tables:
  effort: "The effort: need less the donations at today's rates, with its causes"
  effort_levers: The change in each lever that makes up the effort
  recruits: The extra first-time donors, by age group
  headline: Expected donations, need and shortfall in the target year
columns:
  cause: Cause
  lever: Lever
  closes: Closes the gap
  people: People a year
  today: People a year at today's rates
  source: Source
  first_time_donors: First-time donors
  starting_gap: Gap at the start
  donor_population: Donor-age population
  patient_population: Patients' population
  use_per_person: Use per person
  plasma: Source plasma
  levers: The scenario's levers
  trend_change: What recent trends add
  cohort_change: What the cohort model adds
  held_from: Year of today's rates
  first_likely_year: First likely shortfall
  supply_lo80: Supply, 80% lower
  supply_hi80: Supply, 80% upper
  supply_lo95: Supply, 95% lower
  supply_hi95: Supply, 95% upper
  required_lo80: Need, 80% lower
  required_hi80: Need, 80% upper
  required_lo95: Need, 95% lower
  required_hi95: Need, 95% upper
  shortfall_lo80: Shortfall, 80% lower
  shortfall_hi80: Shortfall, 80% upper
  shortfall_lo95: Shortfall, 95% lower
  shortfall_hi95: Shortfall, 95% upper
