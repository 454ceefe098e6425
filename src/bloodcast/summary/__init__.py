"""What all the stages found on their way: data quality, notes and provenance."""
