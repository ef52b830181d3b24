"""The operators of a pair of modules."""
