"""`suppress_below`: which counts are hidden, what the models see in their place, and the blanks in the results."""
