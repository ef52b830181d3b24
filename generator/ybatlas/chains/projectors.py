"""The density of a pair in its projectors: H = Σ h_ν P_ν, with h_ν = sinh η · dρ_ν/dλ at λ = 0."""

import sympy

from ybatlas.chains.terms import sum_text
from ybatlas.lie.notation import weight_latex, weight_text
from ybatlas.spectral.component import Component
from ybatlas.spectral.solution import SpectralDecomposition

ETA = sympy.Symbol("eta")


def slope(angle: sympy.Expr, order: int) -> sympy.Expr:
    """What a bracket ⟨a⟩ of this order adds to h_ν, at the angle aη."""
    if order == 1 and abs(angle / ETA) == 2:
        return -sympy.cosh(ETA) * angle / ETA
    if order == 3:
        return -8 * sympy.sinh(ETA) * sympy.sinh(angle) / (1 + 2 * sympy.cosh(angle))
    return -2 * sympy.sinh(ETA) * (sympy.coth if order == 1 else sympy.tanh)(angle / 2)


def _energy(component: Component, is_isotropic: bool) -> sympy.Expr:
    brackets = [(sympy.Rational(a), order) for a, order in component.factors]
    if is_isotropic:
        return sympy.Add(*[-4 / a for a, order in brackets if order == 1])
    return sympy.factor_terms(sympy.Add(*[slope(a * ETA, order) for a, order in brackets]))


def in_projectors(solved: SpectralDecomposition, is_isotropic: bool, latex: bool) -> list[str]:
    """For a pair with the graph rule."""
    algebra = solved._pair.algebra
    return sum_text(
        [
            (
                h,
                f"P_{{{weight_latex(algebra, c.weight)}}}"
                if latex
                else f"P({weight_text(algebra, c.weight)})",
            )
            for c in solved.components
            if (h := _energy(c, is_isotropic)) != 0
        ],
        latex,
    )


def in_spin_products(solved: SpectralDecomposition, latex: bool) -> list[str]:
    """For A1 at η = 0. On the total spin J, S·S is (J(J + 1) − 2s(s + 1))/2."""
    x, (m,) = sympy.Symbol("x"), solved.left
    points = [
        (sympy.Rational(c.weight[0] * (c.weight[0] + 2) - 2 * m * (m + 2), 8), _energy(c, True))
        for c in solved.components
    ]
    product = r"\mathbf{S}_1\cdot\mathbf{S}_2" if latex else "S₁·S₂"
    powers = ["", product] + [
        f"({product})^" + (f"{{{k}}}" if latex else str(k)) for k in range(2, m + 1)
    ]
    coefficients = sympy.Poly(sympy.interpolate(points, x), x).all_coeffs()[::-1]
    return sum_text([(c, power) for c, power in zip(coefficients, powers) if c], latex)
