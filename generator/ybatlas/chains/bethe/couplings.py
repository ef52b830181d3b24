"""The factors of the Bethe equations. With f_a(u) = sinh(u + aη/2)/sinh(u − aη/2) and B_ij = (α_i, α_j),

    A_i(u) = exp(−iφ_i) · Π_l f_k(u − θ_l)^(−δ_ip) · Π_j Π_{roots v of colour j} f_{B_ij}(u − v)

is −1 at each root of an even colour i, and +1 at each of an odd one. The site is on the node p, and
k = (α_p, λ). A twisted diagram is folded: each factor becomes a product over the powers of σ.
"""

from fractions import Fraction
from functools import cache
from typing import NamedTuple

from ybatlas._errors import ScopeError
from ybatlas.lie.algebra import Weight
from ybatlas.lie.diagram import Diagram, ordinary


class Factor(NamedTuple):
    """f_a(u − iπ turn)."""

    a: Fraction
    turn: Fraction = Fraction(0)


Factors = tuple[Factor, ...]


def orbit(diagram: Diagram, colour: int) -> list[int]:
    """For a twisted diagram, the nodes i, σi, … of its cover. A fixed one repeats."""
    _, nodes, sigma, _ = ordinary(diagram).unfolding
    found = [nodes[colour]]
    while len(found) < diagram.twist:
        found.append(sigma[found[-1]])
    return found


def _folded(diagram: Diagram, arguments: list[int]) -> Factors:
    scale = Fraction(ordinary(diagram).unfolding.step, diagram.unit)
    return tuple(
        Factor(a * scale, Fraction(n, diagram.twist)) for n, a in enumerate(arguments) if a
    )


@cache
def scattering(diagram: Diagram, i: int, j: int) -> Factors:
    """What a root of colour j gives to A_i. Colours count from 0."""
    if diagram.twist > 1:
        row = ordinary(diagram).unfolding.cover.simple_roots[orbit(diagram, i)[0]]
        return _folded(diagram, [row[node] for node in orbit(diagram, j)])
    node = diagram.nodes[i + 1]
    b = Fraction(node.charge(diagram.nodes[j + 1].root), diagram.unit)
    arguments = (2 * b, -b) if i == j and node.parity else (b,)
    return tuple(Factor(a) for a in arguments if a)


def _driven(diagram: Diagram, weight: Weight) -> list[int]:
    return [i for i, node in enumerate(diagram.nodes[1:]) if node.charge(weight)]


def bethe_objection(diagram: Diagram, weight: Weight) -> str | None:
    """Why a module has no equations here, if so."""
    if len(_driven(diagram, weight)) != 1:
        return "its highest weight is not on a single node of the diagram"
    return None


def driving(diagram: Diagram, weight: Weight) -> tuple[int, Factors]:
    """The colour p of a module, and what it gives to 1/A_p."""
    if objection := bethe_objection(diagram, weight):
        raise ScopeError(
            f"the module {list(weight)} of {diagram} has no Bethe ansatz here: {objection}"
        )
    (p,) = _driven(diagram, weight)
    if diagram.twist == 1:
        return p, (Factor(Fraction(diagram.nodes[p + 1].charge(weight), diagram.unit)),)
    nodes, (_, level) = orbit(diagram, p), diagram.shape(weight) or (p, 0)
    return p, _folded(diagram, [level * (node == nodes[0]) for node in nodes])
