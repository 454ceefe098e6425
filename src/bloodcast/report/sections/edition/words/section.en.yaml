title: Since the last edition
intro: "These results are compared with edition {number}, archived on {date}."
changed:
  both: "Both the data files ({files}) and the settings ({settings}) have changed since; the appendix lists them."
  files: "Data files ({files}) have changed since, and no setting has; the appendix lists them."
  settings: "Settings ({settings}) have changed since, and no data file has; the appendix lists them."
  neither: The data files and the settings are the same.
inputs:
  none: The input files and the software are the same.
  input: {new: "New files: {names}", removed: "Files no longer used: {names}", changed: "Changed files: {names}"}
  software: {new: "New software: {names}", removed: "Software no longer used: {names}", changed: "Other versions of: {names}"}
settings:
  none: The settings are the same.
  table: Settings that were changed
  unset: (not set)
other_years: A year now starts in another month, so past figures and the earlier forecast cannot be compared with today's.
gap:
  supply: "The donations expected in {year:year} were {before:rounded} and are now {now:rounded}."
  shortfall: "The expected shortfall was {before:rounded} and is now {now:rounded}; below zero it is a surplus."
  effort: "The effort for {year:year} was {before:rounded} and is now {now:rounded}."
  variant: "With {variant:variant} demand: {text}"
  table: "The recommended forecast for {year:year}, then and now (a shortfall below zero is a surplus)"
forecast:
  none: No year that the last edition forecast has been observed since.
  result: "For {year:year} it expected {forecast:rounded} donations, and {observed:exact} were given: an error of {error:+percent}."
  in80: That lies inside its 80% interval.
  in95: That lies outside its 80% interval, and inside its 95% interval.
  out: That lies outside its 95% interval.
  table: The last edition's forecast against what happened
revisions:
  none: No past figure for donations, population or units has changed.
  some: "Past figures have changed for {years} ({n:exact} in all, totals included)."
  table: The largest revisions
  caption: A blank means that the figure was withdrawn. The workbook has them all.
tables:
  edition_forecast: Last edition's forecast
  edition_revisions: Revised past figures
  edition_gap: Gap then and now
  edition_settings: Settings then and now
  edition_inputs: Inputs then and now
columns: {measure: Figure, item: "Ages, type or product", setting: Setting, before: Last edition, now: Now, change: Change, error: Error, edition: Edition, status: Status,
  effort_before: Effort (last edition), effort_now: Effort (now),
  supply_before: Supply (last edition), supply_now: Supply (now), required_before: Need (last edition), required_now: Need (now),
  shortfall_before: Shortfall (last edition), shortfall_now: Shortfall (now)}
names:
  measure: {effort: Effort, donations: Donations, population: Population, units: Units, supply: Supply, required: Need, shortfall: Shortfall}
  item: {all: All ages}
