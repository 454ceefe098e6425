"""Donations given and needed, and the gap between them."""
