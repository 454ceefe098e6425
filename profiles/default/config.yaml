cores: all
rerun-incomplete: true
scheduler: greedy  # the default starts a solver for every job
