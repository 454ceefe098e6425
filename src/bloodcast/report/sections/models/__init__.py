"""The section "The models", with its words."""
