"""Chains: the density, its sectors and levels, and the transfer matrices."""
