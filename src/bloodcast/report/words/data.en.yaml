title: Data and assumptions
assumption: Assumptions
left_out: What was left out, and why
quality:
  heading: Data quality
  read: Every row that was read is accounted for below, {rows:exact} in all.
  found: The first table shows what the checks found, and what was done about it.
  clean: The checks found nothing to set aside or change.
  table: What the checks found
  used: The rows used are counted only for donor records.
  files: Rows read from each file
# The checks and actions of quality.csv, word for word, so that other languages can translate them.
checks:
  not_data: empty, title, note or repeated header row
  filtered: not selected by where
  no_table: sheet without the table
  ragged: row with too few or too many cells
  total: total or subtotal
  short_year: year that lacks whole months
  no_band: age band without a row
  outside: outside the age limits
  past_limit: age band reaches past an age limit
  incomplete: in an incomplete year
  repeated_within: visit repeated within the file
  repeated_across: visit repeated from another file
  other_sex: sex differs from the donor's earliest record
  other_birth: birth date differs from the donor's earliest record
  other_age: outside the age limits by the donor's earliest birth date
  nothing_given: no donation in the row
  no_id: donor id missing
  no_date: donation date or year missing or unreadable
  no_birth: birth date or year missing or unreadable
  no_sex: sex missing
  no_type: type missing
  no_region: region missing
  no_number: number of donations missing or impossible
  impossible_age: impossible age
  merged_cell: blank key, as under a merged cell
  given_whole: month of a year that is given whole
  old_borders: count within the old borders
  other_than: "{column} other than {values}"
  unknown: unknown {column}
  blank: blank {column}
  no_rates: country without rates
  ends_after: year or period ends after {year}
  after: year after {year}
  skipped: skipped
  left_out: left out
  set_aside: set aside
  once: counted once
  earliest: earliest value used
  largest: counted in the largest region
  no_regions: regions not used
  checked: checked against its parts, not added in
  from_above: taken from the row above
  not_added: not added in
  zero: counted as zero
  narrowed: taken to lie within {ages}
settings:
  ages: Donors are aged {low} to {high}. Counts are of donations, not donors, and rates are over the population of those ages.
  fiscal: A year starts in {month:month}, and is named after the calendar year in which it starts.
  unit: "{product:product}: one unit takes {parts:list}."
  takes: "{donations:number} donations ({type:type})"
  plasma: Source plasma needed, {variant:variant} demand, is {parts:list}.
  litres: "{litres:exact} litres in {year:year}"
  suppressed: To protect donors, counts under {below} are left blank, as are figures that would give them away.
provenance:
  heading: Provenance
  software: Made with {versions:list}. The random seed is {seed}.
  inputs: Input files and their fingerprints
  caption: A file with the same SHA-256 fingerprint has the same content.
names:
  file: {simulated register: Simulated register}
tables:
  quality: Data quality
  notes: Warnings, assumptions and what was left out
  provenance: Input files and software
columns:
  file: File
  check: Check
  rows: Rows
  used: Rows used
  action: Action
  stage: Stage
  level: Kind
  text: English
  text_ja: Japanese
  kind: Kind
  value: SHA-256 or version
  bytes: Bytes
  sha256: SHA-256
