"""Files as users have them, turned into tidy, checked tables."""
