"""Formulas as LaTeX, and LaTeX as MathML."""
