"""Dated, numbered copies of a study's results, and how the newest results differ from them."""
