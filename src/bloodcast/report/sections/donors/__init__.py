"""The section "The donors", with its words."""
