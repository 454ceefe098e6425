"""Population by single age and year."""
