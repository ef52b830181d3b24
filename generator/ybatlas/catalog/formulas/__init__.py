"""What an entry's formulas stand for: numbers, weights, coefficients and blocks."""
