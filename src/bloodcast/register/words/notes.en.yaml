missing_years: The records have nothing for {missing}. Donors are not linked across the gap. Is a file missing?
jump: >-
  The records' donations change by {change:+.0%} from {before} to {year}. Check that both years are whole, and that no
  file is there twice.
incomplete_year: >-
  The year {year} is incomplete: the records have little or nothing for the months {months}. It is {fate:fate}.
last_days: The records end on {end}, so {year} may lack its last days. It is used as it is.
overactive_ids: Some ids have over {most} donations in one year. Check that no id stands for several people.
copied_file: >-
  {name} has the same number of rows and the same yearly totals as {other}. Rows without dates add up, so if it is a
  copy, those years count twice. Remove one of them.
too_many_regions: >-
  The records name {regions} regions, and at most {most} can be kept apart. Results are national. Group the regions
  under donations.records.values.region.
blank_regions: "{share:.0%} of the donations of {year} have no region. Results are national."
simulated: >-
  The donor register of {first}-{last} is simulated, then scaled to the counts by year, sex and age. How donors
  return, lapse and choose a type of donation is made up: the Markov results only show the method.
few_links: Only {rate:.0%} of donors link from {before} to {year}.
fewer_links: Only {rate:.0%} of donors link from {before} to {year}, against {usual:.0%} in other years.
disputed_links: "{share:.0%} of the ids that link from {before} to {year} change sex or birth date."
reissued_ids: "{sign} If ids were re-issued, the Markov models misjudge how many donors return."

names:
  fate: {kept: "kept, as keep_incomplete_years asks", left_out: left out of the fits}
