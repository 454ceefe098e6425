"""Donor-level records: from raw files to tables without ids, and a simulator that makes such files."""
