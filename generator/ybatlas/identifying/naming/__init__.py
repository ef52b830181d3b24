"""Which matrix of the atlas a solution is."""
