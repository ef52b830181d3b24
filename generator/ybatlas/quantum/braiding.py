"""The braiding Ř(0) of two irreducible modules of U_q(g0). It needs no E_0 and no decomposition.

Ř(0)(v_λ ⊗ w) = q^(λ, wt w − μ) w ⊗ v_λ, and Ř commutes with Δ(F_i).
"""

from ybatlas import _progress
from ybatlas.exact.linear import Vector, accumulate, scaled
from ybatlas.quantum.intertwiner import by_lowering
from ybatlas.quantum.modules.module import Module
from ybatlas.quantum.modules.product import both_orders


def _exponents(left: Module, right: Module) -> list[int]:
    """(λ, wt w − μ) for each basis vector w of W. Unlike (λ, μ), it is a whole power of t."""
    nodes, exponents = left.diagram.nodes, list[int]()
    for origin in right.origins:
        if origin is None:
            exponents.append(0)
        else:
            exponents.append(exponents[origin.parent] - nodes[origin.node].charge(left.highest))
    return exponents


def braiding(left: Module, right: Module) -> list[Vector]:
    """The columns of Ř(0), from V ⊗ W to W ⊗ V."""
    power = left.field.power
    on_top = [{b * len(left): power(k)} for b, k in enumerate(_exponents(left, right))]
    return by_lowering(*both_orders(left, right), lambda _: on_top)


def inverse_braiding(left: Module, right: Module) -> list[Vector]:
    """The columns of Ř(0)⁻¹, from W ⊗ V to V ⊗ W.

    It is known on W ⊗ v_λ, so this is `by_lowering` in the second factor:
    K_i⁻¹ w ⊗ F_i a = Δ(F_i)(w ⊗ a) − F_i w ⊗ a.
    """
    (target, source), field = both_orders(left, right), left.field
    layers: list[list[Vector]] = []  # layers[a][b] is the image of w_b ⊗ v_a
    for origin in _progress.counted("basis vector", left.origins):
        if origin is None:
            layers.append([{b: field.power(-k)} for b, k in enumerate(_exponents(left, right))])
            continue
        i, above, layer = origin.node, layers[origin.parent], []
        for b, passing in enumerate(source.passing[i]):
            column = target.lowered(i, above[b])
            for lower, c in right.f[i][b].items():
                accumulate(column, above[lower], -c)
            layer.append(scaled(column, field.one / passing))
        layers.append(layer)
    return [layer[b] for b in range(len(right)) for layer in layers]


def k_2rho(module: Module) -> list[Vector]:
    """K_2ρ = q^(2ρ, wt), whose (super)trace is the quantum dimension."""
    charges = map(module.diagram.rho_charge, module.weights)
    return [{b: module.field.power(k)} for b, k in enumerate(charges)]
