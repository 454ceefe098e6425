"""The section "What drives the forecast", with its words."""
