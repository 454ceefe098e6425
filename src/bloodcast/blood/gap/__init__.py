"""Supply against demand: shortfall, targets and scenarios."""
