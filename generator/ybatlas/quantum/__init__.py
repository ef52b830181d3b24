"""Modules of the quantum affine algebra, the Jimbo equations and explicit matrices."""
