"""F_0 and the contravariant form on a module that is reducible under U_q(g0)."""

from dataclasses import replace

from ybatlas._errors import CheckError
from ybatlas.exact import linear
from ybatlas.exact.fields import Scalar, q_number
from ybatlas.exact.linear import Columns, Vector
from ybatlas.exact.roots import square_root
from ybatlas.lie.affine import AFFINE_NODE
from ybatlas.lie.algebra import add
from ybatlas.quantum.modules.affine import from_tops, with_e0
from ybatlas.quantum.modules.module import Module


def with_partner(module: Module) -> Module:
    """Add as F_0 the one partner of E_0 in an sl(2) triple.

    A lowest vector u of spin n/2 is one that E_0^(n+1) kills. On u, E_0 u, E_0² u, … the
    commutation relation gives F_0.
    """
    node, field, e0 = module.diagram.nodes[AFFINE_NODE], module.field, module.e[AFFINE_NODE]
    strings, lowered = list[Vector](), list[Vector]()
    for weight, space in module.spaces.items():
        charge = node.charge(weight)
        length = 1 - 2 * charge // node.norm
        images = ((b, linear.power_image(e0, {b: field.one}, length)) for b in space)
        for vector in linear.kernel(images, field.one) if length > 0 else ():
            below: Vector = {}
            factor = field.zero
            for step in range(length):
                strings.append(vector)
                lowered.append(linear.scaled(below, factor))
                factor -= q_number(field, charge + step * node.norm, module.diagram.unit)
                below, vector = vector, linear.apply(e0, vector)
    try:
        if len(strings) == len(module):
            f0 = linear.composed(lowered, linear.inverse(strings, field.one))
            return replace(module, f={**module.f, AFFINE_NODE: f0})
    except ZeroDivisionError:
        pass
    raise CheckError("no F_0 goes with this E_0")


def adjoint_factor(module: Module) -> Scalar | None:
    """The κ with (F_0 a, b) = κ (a, E_0 K_0⁻¹ b), if the first summand alone shows it."""
    e0, f0, zero = module.e[AFFINE_NODE], module.f[AFFINE_NODE], module.field.zero
    for a in module.summands[0]:
        if 0 in f0[a]:
            return f0[a][0] * module.k[AFFINE_NODE][0] / linear.dot(module.form[a], e0[0], zero)
    return None


def _gram_of_tops(module: Module, kappa: Scalar) -> Columns:
    """The products of the summands' highest weight vectors, for which e_0 and f_0 are adjoint."""
    parts, one, zero = module.summands, module.field.one, module.field.zero
    e0 = module.e[AFFINE_NODE]
    f0 = module.f[AFFINE_NODE]
    alpha = module.diagram.nodes[AFFINE_NODE].root
    tests = [
        (a, part.start)
        for part in parts
        for a in module.spaces.get(add(module.weights[part.start], alpha), ())
    ]

    def defect(first: range, second: range) -> Vector:
        """What the product of these two tops adds to (F_0 a, v) − κ (a, E_0 K_0⁻¹ v) in each test."""

        def product(u: Vector, v: Vector) -> Scalar:
            moved = {first[b - second.start]: c for b, c in v.items() if b in second}
            return linear.dot(linear.apply(module.form, moved), u, zero)

        values = [
            product(f0[a], {v: one})
            - kappa * module.k_inverse[AFFINE_NODE][v] * product({a: one}, e0[v])
            for a, v in tests
        ]
        return {k: value for k, value in enumerate(values) if value}

    tops = [module.weights[part.start] for part in parts]
    unknowns = [(r, s) for r in range(len(parts)) for s in range(len(parts)) if tops[r] == tops[s]]
    solutions = linear.kernel(enumerate(defect(parts[r], parts[s]) for r, s in unknowns), one)
    if len(solutions) != 1:
        raise CheckError(f"the module {list(module.highest)} has no one contravariant form")
    gram: list[Vector] = [{} for _ in parts]
    for k, value in solutions[0].items():
        gram[unknowns[k][0]][unknowns[k][1]] = value / solutions[0][0]
    return gram


def balanced(module: Module, kappa: Scalar) -> Module:
    """Over Q(t): new highest weight vectors, orthogonal and with no square in their norms.

    Then e_0 and f_0 are adjoint in `form`, and the basis stays one at q = 1.
    """
    gram, zero = _gram_of_tops(module, kappa), module.field.zero
    tops, norms = list[Vector](), list[Scalar]()
    for s in range(len(gram)):
        top = {s: module.field.one}
        for earlier, norm in zip(tops, norms):
            if overlap := linear.dot(gram[s], earlier, zero):
                linear.accumulate(top, earlier, -overlap / norm)
        top = linear.scaled(
            top,
            module.field.one / square_root(linear.dot(linear.apply(gram, top), top, zero)).rational,
        )
        tops.append(top)
        norms.append(linear.dot(linear.apply(gram, top), top, zero))
    change = from_tops(
        module, [{module.summands[s].start: c for s, c in top.items()} for top in tops]
    )
    e0 = linear.composed(
        linear.inverse(change, module.field.one), linear.composed(module.e[AFFINE_NODE], change)
    )
    return replace(with_e0(module, e0), norms=tuple(norms))
