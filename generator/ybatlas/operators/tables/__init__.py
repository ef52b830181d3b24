"""The elements of an operator, as texts and as numbers."""
