"""The section "Can it be trusted?", with its words."""
