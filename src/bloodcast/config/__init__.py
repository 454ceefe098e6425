"""A study's config.yaml as typed, checked objects."""
