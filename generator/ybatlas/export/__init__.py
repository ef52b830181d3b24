"""Explicit matrices as files."""
