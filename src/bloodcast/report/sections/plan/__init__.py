"""The section "Try a plan", with its words."""
