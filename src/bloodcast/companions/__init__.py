"""Further analyses. Each has its own config, stages, report section and words, and imports no other."""
