"""What every other package shares: terms, errors, notes, frames, years and tables."""
