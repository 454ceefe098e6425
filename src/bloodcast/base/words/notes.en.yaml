# The lists under `names` serve every package's notes.
names:
  sex: {female: female, male: male, all: all}

origins_differ: Demand is forecast from units up to {demand}, and supply from donations up to {supply}.
target_observed: The target year {wanted} is now observed, so targets are set for {year} instead.
