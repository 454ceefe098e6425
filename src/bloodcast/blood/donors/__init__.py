"""Donors as people: the ledger, what a recruit yields, and who comes back. `stages.py` says what is handed on."""
