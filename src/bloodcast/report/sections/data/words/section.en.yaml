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
  check_ja: Check in Japanese
  action_ja: Action in Japanese
  stage: Stage
  level: Kind
  text: English
  text_ja: Japanese
  kind: Kind
  value: SHA-256 or version
  bytes: Bytes
  sha256: SHA-256
