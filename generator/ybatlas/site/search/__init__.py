"""The two indexes that the search reads."""
