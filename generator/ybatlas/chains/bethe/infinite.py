"""The energy per site of the infinite chain, for the pair's H."""

import cmath

import numpy as np

from ybatlas.chains.bethe.couplings import driving
from ybatlas.chains.bethe.ground import cartan_form, is_spin_half, sea_objection
from ybatlas.lie.algebra import Weight
from ybatlas.lie.diagram import Diagram
from ybatlas.operators.tables.balls import Array


def _nodes(end: float) -> tuple[Array, Array]:
    """Gauss's points and weights, on intervals that halve towards 0, so that any scale is resolved."""
    x, weights = np.polynomial.legendre.leggauss(24)
    edges = np.append(0, end / 2.0 ** np.arange(50, -1, -1))
    halves = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + halves * (x + 1)).ravel(), (halves * weights).ravel()


def _isotropic(diagram: Diagram, weight: Weight) -> float:
    """−∫ (1 − exp(−kw)) [S(w)⁻¹]_pp dw, with S_ij = sinh(B_ij w/2)."""
    form, (p, ((k, _),)) = np.array(cartan_form(diagram), dtype=float), driving(diagram, weight)
    w, weights = _nodes(80 / form[p, p])
    inverse = np.linalg.inv(np.sinh(form * w[:, None, None] / 2))[:, p, p]
    return float(weights @ (np.expm1(-float(k) * w) * inverse))


def _xxz(eta: complex) -> float:
    if gamma := abs(eta.imag):
        w, weights = _nodes(20 / gamma)
        ratio = np.expm1(-2 * (np.pi - gamma) * w) / np.expm1(-2 * np.pi * w)
        return float(-4 * np.sin(gamma) * weights @ (ratio / (np.exp(2 * gamma * w) + 1)))
    gamma = abs(eta.real)
    if gamma < 1e-4:  # by Euler and Maclaurin; the next term is below rounding
        return float(-2 * np.sinh(gamma) * (np.log(2) / gamma + gamma / 12))
    powers = np.exp(-2 * gamma * np.arange(1, 20 / gamma + 2))
    return float(-np.sinh(gamma) * (1 + 4 * np.sum(powers / (1 + powers))))


def energy_per_site(diagram: Diagram, weight: Weight, eta: complex) -> float | None:
    """None where the ground state is not known."""
    if is_spin_half(diagram, weight) and eta.imag:
        delta = cmath.cosh(eta)
        if abs(delta.imag) < 1e-14 * abs(delta) and delta.real <= -1:
            return 0.0  # the ferromagnet
    if sea_objection(diagram, weight, eta):
        return None
    return _xxz(eta) if eta else _isotropic(diagram, weight)
