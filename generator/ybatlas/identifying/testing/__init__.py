"""Which equation a matrix solves, and what is wrong if none."""
