"""The one language: text to a tree, and a tree to numbers, exact values or TeX. No text is run."""
