"""E_0 and F_0 on a module of U_q(g0), found by solving. `relations` tells if they are an action."""

from collections.abc import Sequence
from dataclasses import replace

from ybatlas._errors import CheckError
from ybatlas.exact import linear
from ybatlas.exact.fields import Scalar, q_number
from ybatlas.exact.linear import Columns, Vector
from ybatlas.lie.affine import AFFINE_NODE
from ybatlas.lie.algebra import add
from ybatlas.quantum.modules.module import Module, string_lengths


def from_tops(module: Module, values: Sequence[Vector], parity: int = 0) -> Columns:
    """The operator of this parity that commutes with the F_i and has these values on the tops."""
    nodes, tops, columns = module.diagram.nodes, iter(values), list[Vector]()
    for origin in module.origins:
        if origin is None:
            columns.append(next(tops))
            continue
        column = linear.apply(module.f[origin.node], columns[origin.parent])
        columns.append(linear.negated(column) if parity and nodes[origin.node].parity else column)
    return columns


def e0_from_tops(module: Module, values: Sequence[Vector]) -> Columns:
    """E_0 commutes with the F_i, so its values on the highest weight vectors give the rest."""
    return from_tops(module, values, module.diagram.nodes[AFFINE_NODE].parity)


def _defect(module: Module, e0: Columns) -> Vector:
    """The brackets of E_0 with all the F_i, as one long vector."""
    size, columns = len(module), list[Vector]()
    for i in module.diagram.finite_nodes:
        columns += linear.commutator(e0, module.f[i], module.sign(AFFINE_NODE, i))
    return {j * size + a: c for j, column in enumerate(columns) for a, c in column.items()}


def e0_candidates(module: Module) -> list[Columns]:
    """On an irreducible module, a basis of the operators of weight α_0 that commute with the F_i.

    The image of v_λ must satisfy the relations F_i^k v = 0 that v_λ does.
    """
    one, lengths = module.field.one, string_lengths(module, 0)

    def relations(b: int) -> Vector:
        images = [linear.power_image(module.f[i], {b: one}, k) for i, k in lengths.items()]
        return {a: c for image in images for a, c in image.items()}

    space = module.spaces.get(add(module.highest, module.diagram.nodes[AFFINE_NODE].root), [])
    starts = linear.kernel(((b, relations(b)) for b in space), one)
    if module.diagram.is_super:  # an atypical V(λ) has more relations than those
        defects = [_defect(module, e0_from_tops(module, [start])) for start in starts]
        starts = [
            linear.apply(starts, combination)
            for combination in linear.kernel(enumerate(defects), one)
        ]
    return [e0_from_tops(module, [start]) for start in starts]


def with_e0(module: Module, e0: Columns) -> Module:
    """The module with this E_0, and as yet no F_0."""
    f = {i: module.f[i] for i in module.diagram.finite_nodes}
    return replace(module, e={**module.e, AFFINE_NODE: e0}, f=f)


def rescaled(module: Module, factor: Scalar) -> Module:
    """E_0 → factor · E_0, which multiplies x by the factor."""
    return with_e0(module, [linear.scaled(column, factor) for column in module.e[AFFINE_NODE]])


def with_f0(module: Module, partner: Columns | None = None) -> Module:
    """Add as F_0 the adjoint of E_0 K_0⁻¹, scaled so that [E_0, F_0] is right on v_λ.

    Where a module has two affinizations the adjoint exchanges them: `partner` is the other E_0.
    """
    e0, k_inverse = module.e[AFFINE_NODE], module.k_inverse[AFFINE_NODE]
    back = linear.transposed(
        [linear.scaled(column, k) for column, k in zip(partner or e0, k_inverse)]
    )
    f0 = [linear.apply(module.inverse_form, linear.apply(back, column)) for column in module.form]
    if any(e0):
        if not (loop := linear.apply(f0, e0[0]).get(0)):
            raise CheckError("no F_0 goes with this E_0")
        bracket = q_number(module.field, module.charges[AFFINE_NODE][0], module.diagram.unit)
        factor = -module.sign(AFFINE_NODE, AFFINE_NODE) * bracket / loop
        f0 = [linear.scaled(column, factor) for column in f0]
    return replace(module, f={**module.f, AFFINE_NODE: f0})
