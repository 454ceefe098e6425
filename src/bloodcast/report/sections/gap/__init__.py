"""The section "Supply, need and targets", with its words."""
