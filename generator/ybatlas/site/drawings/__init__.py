"""Graphs and diagrams, as the values that their templates lay out."""
