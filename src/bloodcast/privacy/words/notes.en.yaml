stand_ins: >-
  Some counts are under {below}, and are hidden with others that would give them away. The models were given stand-ins
  for them, which keep every count and total that is shown. Estimates therefore differ from those of a run without
  suppress_below, and most in the smallest groups.
follows: >-
  A count under {below} is blank, but follows from figures that cannot be hidden, such as the population. Join the
  smallest regions before you publish these results.
