"""The brief, with its words."""
