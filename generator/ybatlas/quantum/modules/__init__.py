"""Modules of the quantum affine algebra, over any field."""
