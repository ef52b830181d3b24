"""Exact operators: what they are, their elements, their numbers and their identities."""
