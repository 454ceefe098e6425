"""The section "Where the gap lies", with its words."""
