"""The section "What to aim for", with its words."""
