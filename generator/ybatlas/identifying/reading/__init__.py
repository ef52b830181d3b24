"""A user's text or object, as a matrix of functions."""
