first_seen: >-
  Where the records give no date of first donation, a first-time donor is someone seen in them for the first time. That
  takes in people who gave before the records began, or in a year that they lack, and most of all in {early}.
first_dated: >-
  From {start}, first-time donors are told by their date of first donation. Someone new to the records with an earlier
  date counts as returned.
thin_regions: >-
  A region's donors are given only in total in a year in which any of its counts by sex or age is under {below}. So are
  those of the next smallest regions, where that is needed to keep the count hidden.
no_yields: >-
  What a recruit gives in later years needs four consecutive years of records to fit, or two with a column
  first_donation_date.
no_run_off: The run-off of today's donors needs three consecutive years of records to fit.
