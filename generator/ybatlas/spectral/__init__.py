"""The tensor product graph and what follows from it: coefficients, poles and limits."""
