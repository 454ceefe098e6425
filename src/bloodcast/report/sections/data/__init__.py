"""The section "Data and assumptions", with its words."""
