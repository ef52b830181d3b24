"""Entries against the solver."""
