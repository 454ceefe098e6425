missing_years: The records have nothing for {missing}. Donors are not linked across the gap. Is a file missing?
incomplete_year: >-
  The year {year} is incomplete: the records have little or nothing for the months {months}. It is {fate:fate}.
last_days: >-
  The records end on {end}, so {year} may lack its last days, about {share:.0%} of its donations. It is used as it is.
empty_days: >-
  The records have next to nothing from {first} to {last}. If the service was open, {year} lacks about {share:.0%} of its
  donations: export those days again. It is used as it is.
overactive_ids: Some ids have over {most} donations in one year. Check that no id stands for several people.
copied_file: >-
  {name} repeats the rows that {other} has for {years}. Rows without dates add up, so those count twice. Keep each year
  in one file.
twice_in_files: >-
  {name} and {other} seem to hold the same visits of {year} twice, under different ids: they agree in day, birth, sex
  and type far more often than chance allows. The ids may have been re-issued, or have lost leading zeros.
twice_in_year: >-
  Nearly every visit of {year} seems to be there twice, under different ids: the pairs agree in day, birth, sex and type.
  The ids may have been re-issued, or have lost leading zeros.
twice_in_part: >-
  About {share:.0%} of the visits seem to be there twice, under different ids: the pairs agree in day, birth date, sex
  and type. Some ids may have been re-issued, or have lost leading zeros.
counted_twice: "{sign} Both are counted."
nobody_twice: >-
  Nobody in the records gave twice in a year. If a row stands for a donor's whole year, name the column with the number
  of donations under donations.records.columns.donations.
deferred: >-
  The column '{column}' marks {share:.1%} of the records as deferred or not completed, and they are counted as
  donations. To leave them out, add under donations.records: {where}
all_deferred: >-
  The column '{column}' marks every row of {files} as deferred or not completed, and they are counted as donations. Take
  such files out of donations.records.files.
thin_end: >-
  From {first} on, the records have {fall:.0%} fewer visits than a year before, unlike the months before that. If a
  centre's records end early or are not all in, {year} is too low: complete them, or set fit_until to the year before.
zeros_lost: >-
  The ids in {padded} have leading zeros, and those in {bare} seem to have lost them, so those donors are not linked.
  Export the files again with the ids as text.
where_unmatched: "{source}.where: no row has {entry}. If that is misspelt, rows that it should keep are left out."
no_volume: >-
  The column '{column}' is zero or blank in {share:.1%} of the records, and they are counted as donations. If no blood
  was taken, add under donations.records: {where}
status_unused: >-
  The records' column '{column}' has {values} different values, and all are counted as donations. If some mean that the
  donor was deferred, list those that are donations under donations.records, such as: {where}
unused_columns: "These columns of {file} are not used ({files} file(s) have them): {headers}."
no_sex: The records have no sex, so men and women are taken together.
no_type: The records have no donation type. The Markov states take every donation as standard whole blood.
rare_regions: >-
  {values} value(s) in the records' column of regions, first in {file}, row {row}, are not shown and count as blank: they
  could be a person's, as can a date or any value that fewer than {fewest} donors share. Check that no cells have shifted.
  Name a real region under donations.records.values.region.
too_many_regions: >-
  The records name {regions} regions, and at most {most} can be kept apart. Results are national. Group the regions
  under donations.records.values.region.
blank_regions: "{share:.0%} of the donations of {year} have no region. Results are national."
no_groups: >-
  The records have a column for blood group, but none of its values reads as one, so it is not used. Map its codes under
  values.blood_group, as in {{"1": O+}}.
unknown_groups: >-
  {share:.0%} of the donations of {year} have a blood group that is blank or cannot be read. If the records have codes of
  their own, map them under values.blood_group, as in {{"1": O+}}.
simulated: >-
  The donor register of {first}-{last} is simulated, then scaled to the counts by year, sex and age. How donors
  return, lapse and choose a type of donation is made up: the Markov results only show the method.
few_links: Only {rate:.0%} of donors link from {before} to {year}.
fewer_links: Only {rate:.0%} of donors link from {before} to {year}, against {usual:.0%} in other years.
disputed_links: "{share:.0%} of the ids that link from {before} to {year} change sex or birth date."
reissued_ids: "{sign} If ids were re-issued, the Markov models misjudge how many donors return."

names:
  fate: {kept: "kept, as keep_incomplete_years asks", left_out: left out of the fits}
