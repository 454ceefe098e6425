unchecked: "{section}.check_scale is false, so the sizes of that section's figures are taken as right without a check."
fractions: >-
  {source} has fractions of people, such as {value:,} ({cell}), as a table in thousands does. They are read as persons.
  For thousands, add `unit: {{{column}: 1000}}` under it. If they are persons, set {switch}: false.
life_table: >-
  {source} is read as the probability of dying within each age band, and turned into yearly rates. Past age {age}, the
  rate is taken to rise by a tenth with each year of age.
high_mortality: >-
  {source} has {value:.3g} ({cell}), and hardly any population loses so many in a year at that age. If the
  figures are probabilities of dying within a band of five years (nqx), set {key}: true. Otherwise correct them, or
  set {switch}: false if they are right.
low_mortality: >-
  {source} has {value:.3g} ({cell}), far below the deaths per person and year to be expected at that age. Correct it
  or the source's `unit`, or set {switch}: false if it is right.
