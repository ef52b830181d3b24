"""The matrices M and C of crossing, in each form. With R_21 = P R_WV P,

    R_12^t1(x) M_1 R_21^t1(ξ²/x) M_1⁻¹ ∝ 1,    R_12(x) ∝ C_1 R_21^t1(ξ/x) C_1⁻¹.

The principal gradation conjugates R(x) by G(x) = x^(d/h), with d the height below the highest
weight. That turns M into M G(ξ²), and C into C G(ξ).
"""

from dataclasses import replace
from fractions import Fraction

from ybatlas.exact.fields import GENERIC
from ybatlas.exact.linear import Columns, composed, transposed
from ybatlas.exact.roots import SquareRoot, square_root
from ybatlas.exact.scales import Scale
from ybatlas.lie.pair import Pair
from ybatlas.operators.derived.bases import integral_basis
from ybatlas.operators.derived.forms import of_pair, spaces_of
from ybatlas.operators.form import Form
from ybatlas.operators.kind import Kind
from ybatlas.operators.matrix import ExactMatrix
from ybatlas.operators.tables.poles import revalued, tabulate
from ybatlas.quantum.braiding import k_2rho
from ybatlas.quantum.modules.duality import from_dual
from ybatlas.quantum.modules.kirillov_reshetikhin import affine_module
from ybatlas.quantum.modules.module import Module
from ybatlas.spectral.crossing import crossing_point


def _on_v(pair: Pair, name: str, operator: Columns, form: Form) -> ExactMatrix:
    """An operator on V, given in the default basis, in the basis of a form."""
    return of_pair(
        pair, Kind(name), "V", "V", tabulate(len(operator), pair.algebra.unit, [operator]), form
    )


def _times_gauge(matrix: ExactMatrix, power: int) -> ExactMatrix:
    """The matrix times G(ξ^power), scaled so that its first element is 1."""
    table, diagram = matrix.pole_table, matrix.modules()[0].diagram
    point, heights = crossing_point(diagram), matrix.modules()[0].heights
    step = Fraction(power * point.exponent * diagram.unit, diagram.coxeter_number)
    roots = [SquareRoot(c, s.radicands) for (c,), s in zip(table.numerators, table.scales)]
    _, first_column, first_value = table.cells[0]
    numerators, scales = [], []
    for _, column, k in table.cells:
        height = heights[column] - heights[first_column]
        whole, rest = divmod(step * height, 1)
        factor, radicands = roots[k].times(roots[first_value].reciprocal())
        if point.sign < 0 and power * height % 2:
            factor = -factor
        numerators.append((factor * GENERIC.power(whole),))
        scales.append(Scale(radicands=radicands, t_power=rest))
    cells = tuple([(i, j, n) for n, (i, j, _) in enumerate(table.cells)])
    return replace(matrix, table=revalued(replace(table, cells=cells), numerators, scales))


def crossing_matrix(pair: Pair, form: Form) -> ExactMatrix:
    """M, which is K_2ρ in the homogeneous gradation."""
    module = spaces_of(pair, Kind("crossing-matrix"))[0].module
    assert module is not None
    diagonal = k_2rho(module)
    matrix = _on_v(pair, "crossing-matrix", diagonal, form)
    return _times_gauge(matrix, 2) if form.is_principal else matrix


def _unsigned_form(module: Module) -> Columns:
    """The Gram matrix for which the basis of the additive forms is orthonormal, with no signs."""
    if not module.diagram.is_super:
        return module.form
    lengths = [square_root(row[b]) for b, row in enumerate(module.form)]  # each weight occurs once
    return [{b: length.times(length).rational} for b, length in enumerate(lengths)]


def charge_conjugation(pair: Pair, form: Form) -> ExactMatrix:
    """C, for a self-dual V.

    It starts on the dual, so a new basis g makes it g⁻¹ C (gᵗ)⁻¹. That is what the basis makes of
    the operator C (g gᵗ)⁻¹, and for an orthonormal one (g gᵗ)⁻¹ is the Gram matrix.
    """
    module, point = affine_module(pair.algebra, pair.left, GENERIC), crossing_point(pair.algebra)
    size = GENERIC.power(int(point.exponent * pair.algebra.unit))
    operator = from_dual(module, size if point.sign > 0 else -size)
    if form.is_integral:
        inverse = integral_basis(module).inverse
        operator = composed(operator, composed(transposed(inverse), inverse))
    elif form.is_additive:
        operator = composed(operator, _unsigned_form(module))
    matrix = _on_v(pair, "charge-conjugation", operator, form)
    if not form.is_additive:
        return matrix
    return _times_gauge(matrix, 1 if form.is_principal else 0)
