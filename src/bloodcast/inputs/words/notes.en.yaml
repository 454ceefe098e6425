taken_from_title: "{place} has no column for {name}. It was taken to be {value}, from a title or the file's name."
columns_not_read: "{place}: the figures under {names} fit no {name}, and were not read. Map them under {source}.values.{name}, or list them in {source}.ignore."
odd_year_headers: "{place}: {names} was read as a whole year like the others, though its header says more. If it is not one, list it in {source}.ignore."
no_header: "{place}: the figures in {names} have no header, and were not read. If they are further rows of the table, give them its headers. If not, list them in {source}.ignore."
other_quantity: "{place}: its figures were read as {name}, but a title or header speaks of '{word}'. Check that it is the right table. If it is, name its header rows in {source}.header_rows, or its columns with where: {{heading: ...}}."
rows_not_read: "{place}: figures in row {rows} stand outside the table, and were not read."
stray_names: "{place}: in {rows:,} row(s) the {name} is one that hardly any other has, and may be about a person. It counts as unknown. List true ones under {source}.values.{name}."
short_years: >-
  {source}: {years} left out, for lack of some months: there are no or hardly any {value} for {months}. If that is
  true, add keep_incomplete_years: true.
short_years_kept: "{source}: {years} lacks {value} in some months ({months}), and is used as it is."
cut_year: >-
  {source}: {year} is incomplete, and was left out. It has next to nothing for the days from {first} to {last}, about
  {share:.0%} of its {value}. If that is true, add keep_incomplete_years: true.
empty_days: >-
  {source} has next to nothing for the days from {first} to {last}. If the service was open, {year} lacks about
  {share:.0%} of its {value}: export those days again. It is used as it is.
thin_end: >-
  {source}: from the month {first} on, {year} has {fall:.0%} fewer {value} than a year before. If late reports are still
  to come, leave it out with where: {{year: ..{until}}}.
silent_parts: >-
  {source}: there are no {value} for {parts}, unlike in the other months. If they were not reported, those years are
  incomplete: add them.
low_last_year: >-
  {source}: {year} has {fall:.0%} fewer {value} than {before}. If it is incomplete, leave it out with
  where: {{year: ..{until}}}.
low_last_parts: >-
  {source}: {year} has far fewer {value} than {before} for {parts}. If it is incomplete, add the rest, or leave it out
  with where: {{year: ..{until}}}.
months_alike: >-
  {source}: all months of a year have the same {value}, and were added up. If that figure is the year's total, add
  where: {{month: {month}}}.
early_date: >-
  {source}: the last figures are dated in month {month} of {year}, and all earlier ones in month {usual}. If that year
  is incomplete, leave it out with `where`.
undated_rows: "{file}: {rows:,.0f} row(s) have no date, and were set aside."
repeated_rows: "{file}: {rows:,.0f} row(s) repeat another in every column, its number too, and were counted once."
deferred_rows: >-
  {source}: the column {column} marks {share:.1%} of the rows as deferred or not completed, and they are counted. To
  leave them out, add {where}
months_without_rows: "{source}: some months have no rows for {partial}, and count as zero."
sheet_not_read: "{place} holds figures but not the headers of the table, and was not read."
unknown_left_out: "{source}: {share:.2%} of the {value} has an unknown {name} and was left out."
units_differ: "{file} states a unit of {unit:,g} for {name}, but {source}.unit is {given:,g}, which was used."
cut_at_last_row: "{place} ends at row {rows:,}, where a spreadsheet such as Excel does, so it was probably cut short. Export it again straight to CSV."
regions_alike: "{source}: every region has the same {value}. If that is the national figure, keep one region with `where`."
sums_kept: "{source}: {name} {labels} seems to be a total of other rows, but counts beside them, since check_totals is false."
taken_once: "{source}: the rows for each {name} repeat the same {value}, which was taken once."
alike_added: "{source}: the rows for each {name} have much the same {value}, and were added up, since check_totals is false."
averaged: "{source}: {value} is given for each month or day. Its mean was taken, not its sum."
added_over_months: >-
  {source}: {value} was added up over the months, as person-years are. If it is a number of people, head its column
  `population`.
parts_differ: >-
  {source}: {name} {labels} has {share:.0%} of the {value} of {present}, but none in {absent}. If rows are missing or
  given twice, the totals of these years cannot be compared.
