title: Data and assumptions
assumption: Assumptions
left_out: What was left out, and why
quality:
  heading: Data quality
  read: Every row that was read is accounted for below, {rows:exact} in all.
  found: The first table shows what the checks found, and what was done about it.
  clean: The checks found nothing to set aside or change.
  unused: Rows and columns that were left out
  unused_item: "{file}: {check} (rows: {rows:exact})."
  table: What the checks found
  used: The rows used are counted only for donor records.
  files: Rows read from each file
settings:
  ages:
    donor_age: Donors are aged {low} to {high}. Counts are of donations, not donors, and rates are over the population of those ages.
    everyone: Donors are aged {low} to {high}. Counts are of donations, not donors, and rates are over the whole population.
  fiscal: A year starts in {month:month}, and is named after the calendar year in which it starts.
  unit: "{product:product}: one unit takes {parts:list}."
  takes: "{donations:number} donations ({type:type})"
  plasma: Source plasma needed, {variant:variant} demand, is {parts:list}.
  litres: "{litres:exact} litres in {year:year}"
privacy:
  title: Small counts are withheld
  blank: >-
    To protect people, counts above 0 and under {below} are left blank, with enough other counts that none can be worked
    out from the totals. So a blank or a dash is not zero, and need not be small.
  estimates: >-
    Forecasts and fits use stand-ins for the blank counts, so they cannot give them away. The Markov models alone also
    use the true moves of donors, blended over ages and states.
  open: >-
    Zeros, the population, units issued and the numbers of rows in the data checks are not withheld. Figures published
    elsewhere, or in an edition with other settings or since revised, may undo a blank.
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
