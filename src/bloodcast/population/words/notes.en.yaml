regional_shares_held: The projection has no regions, so each region keeps its {year} share of every sex and age.
rebased: The projection started {jump:+.1%} from the observed population of {year}, and was rebased to it.
jump: >-
  The projection starts {jump:+.1%} from the observed population of {year}. Set population.rebase: true to start it
  from that population.
bands_split: Population in age bands was split into single ages, keeping each band's total.
long_gap: No population is given between {start} and {end}. Interpolating so far is rough.
interpolated: The population of {years} years between the given ones was interpolated along birth cohorts.
