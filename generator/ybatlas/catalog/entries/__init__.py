"""An entry with its formulas parsed, and the pairs that it lists."""
