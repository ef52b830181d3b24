"""Entries: their form, their formula language and their checks."""
