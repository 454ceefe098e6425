"""Stages: how one is declared, and how it is run. The workflow, `check` and notebooks all go through here."""
