"""Back-tests, the weights and intervals that follow from them, and their scores."""
