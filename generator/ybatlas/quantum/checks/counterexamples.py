"""Two pairs outside the scope, solved directly: the graph rule gives each a plausible answer, wrongly."""

from typing import NamedTuple

from flint import nmod_poly

from ybatlas.exact.fields import GENERIC, PRIME, PRIME_FIELD, Scalar
from ybatlas.exact.linear import Columns, accumulate
from ybatlas.lie.affine import AFFINE_NODE
from ybatlas.lie.algebra import Weight
from ybatlas.lie.pair import Pair, read_pair
from ybatlas.quantum.jimbo import Link, solve_jimbo
from ybatlas.quantum.modules.affine import e0_candidates, with_e0, with_f0
from ybatlas.quantum.modules.kirillov_reshetikhin import affine_module, exponent_bound
from ybatlas.quantum.modules.module import Module, highest_weight_module
from ybatlas.quantum.modules.product import both_orders
from ybatlas.quantum.modules.relations import broken_relations, require_relations, serre

NOT_AFFINIZABLE = read_pair("B3", [0, 1, 0], [1, 0, 0])
NOT_KIRILLOV_RESHETIKHIN = read_pair("A2", [1, 1], [1, 0])


def e0_obstructions(pair: Pair) -> list[str]:
    """The relations that fail, over Q(q), for the only candidate E_0 on the left module.

    A Serre relation among the E's is homogeneous in E_0, so no scale can mend it.
    """
    module = highest_weight_module(pair.algebra, pair.left, GENERIC)
    (e0,) = e0_candidates(module)
    return list(broken_relations(with_f0(with_e0(module, e0))))


def _two_affinizations(module: Module) -> list[Module]:
    """E_0 = a + s·b, where s solves the Serre relations that are quadratic in E_0."""
    (a, b), one = e0_candidates(module), module.field.one

    def e0(s: Scalar) -> Columns:
        columns = [dict(column) for column in a]
        for column, other in zip(columns, b):
            accumulate(column, other, s)
        return columns

    def residue(s: Scalar) -> dict[tuple[int, int, int], Scalar]:
        generators = with_e0(module, e0(s)).e
        relations = [serre(module, generators, AFFINE_NODE, j) for j in module.diagram.finite_nodes]
        return {
            (j, k, i): c
            for j, r in enumerate(relations)
            for k, column in enumerate(r)
            for i, c in column.items()
        }

    samples = [residue(s * one) for s in (1, 2, 3)]
    y1, y2, y3 = (sample.get(min(samples[0]), 0 * one) for sample in samples)
    s = nmod_poly([0, 1], PRIME)
    quadratic = (s - 2) * (s - 3) * y1 - (s - 1) * (s - 3) * 2 * y2 + (s - 1) * (s - 2) * y3
    first, second = map(e0, sorted((root for root, _ in quadratic.roots()), key=int))
    choices = (first, second), (second, first)
    return [require_relations(with_f0(with_e0(module, own), other)) for own, other in choices]


class TrueSolution(NamedTuple):
    """ρ_ν ∝ (x − c q^zero)/(x − c q^pole), for one constant c that depends on the scale of E_0."""

    links: list[Link]
    exponents: dict[Weight, tuple[int, int]]


def true_solutions(pair: Pair) -> list[TrueSolution]:
    """One for each affinization of a left module with two non-zero labels, times a module in scope."""
    right, found = affine_module(pair.algebra, pair.right, PRIME_FIELD), []
    for left in _two_affinizations(highest_weight_module(pair.algebra, pair.left, PRIME_FIELD)):
        forward, backward = both_orders(left, right)
        blocks, links = solve_jimbo(forward, backward)
        rho = {nu: block[0][0] for nu, block in sorted(blocks.items())}
        roots = {
            nu: [root for side in (r.top, r.bottom) for root, _ in side.roots()]
            for nu, r in rho.items()
            if r.bottom.degree()
        }
        c, bound = next(iter(roots.values()))[0], exponent_bound(left, right)
        exponents = {
            nu: (PRIME_FIELD.log(z / c, bound), PRIME_FIELD.log(p / c, bound))
            for nu, (z, p) in roots.items()
        }
        found.append(TrueSolution(sorted(link for link in links if link[0] > link[1]), exponents))
    return sorted(
        found, key=lambda solution: [zero != 0 for zero, _ in solution.exponents.values()]
    )
