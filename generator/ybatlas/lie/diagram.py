"""An affine diagram of either kind. Both answer the same questions, and `is_super` tells them apart."""

from ybatlas.lie.ordinary import OrdinaryDiagram
from ybatlas.lie.superalgebra import SuperDiagram

Diagram = OrdinaryDiagram | SuperDiagram


def ordinary(diagram: Diagram) -> OrdinaryDiagram:
    """For the work that only an ordinary diagram leads to: twists, fusion and Weyl groups."""
    assert not diagram.is_super, f"{diagram} has no simple Lie algebra g0"
    return diagram
