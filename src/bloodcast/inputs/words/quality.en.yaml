# The checks and actions of quality.csv. Programs may look for these words there, so they stay as released.
checks:
  rows_read: rows read
  rows_used: rows used
  not_data: empty, title, note or repeated header row
  filtered: not selected by where
  no_table: sheet without the table
  other_sheet: sheet {name} without the table
  unread_sheets: hidden or not chosen, the sheets {names}
  unused_columns: figures under {names}
  other_measure: rate or average in the row {names}
  stray_figures: figures outside the table
  no_figures: no figures under {names}
  flagged: figure with a flag or footnote mark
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
  no_donor: donor not among the usable rows of the donors' list
  no_visit: donor without a visit in the records
  listed_again: donor listed again
  listed_otherwise: donor listed again with another sex or birth
  same_day: another type for the same donor and day
  no_id: donor id missing
  no_date: donation date or year missing or unreadable
  no_birth: birth date or year missing or unreadable
  no_sex: sex missing
  no_type: type missing
  no_region: region missing
  no_group: blood group missing or unreadable
  no_first: first donation date missing, unreadable or impossible
  no_number: number of donations missing or impossible
  impossible_age: impossible age
  merged_cell: blank key, as under a merged cell
  repeated_figure: figure repeated from another file or sheet
  given_whole: month of a year that is given whole
  old_borders: count within the old borders
  other_than: "{column} other than {values}"
  unknown: unknown {column}
  blank: blank {column}
  no_rates: country without rates
  ends_after: year or period ends after {year}
  after: year after {year}
actions:
  read: read
  kept: kept
  skipped: skipped
  left_out: left out
  set_aside: set aside
  once: counted once
  earliest: earliest value used
  each: counted as a donation of its own
  earliest_birth: earliest birth used
  largest: counted in the largest region
  as_unknown: counted as unknown
  first_seen: first visit in the records used
  no_regions: regions not used
  checked: checked against its parts, not added in
  from_above: taken from the row above
  not_added: not added in
  zero: counted as zero
  narrowed: taken to lie within {ages}
