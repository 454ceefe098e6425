"""The scenarios of the config."""
