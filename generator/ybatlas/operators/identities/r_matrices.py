"""The identities that an R-matrix must satisfy, tested on its elements modulo a prime."""

from functools import lru_cache

import numpy as np
from flint import nmod, nmod_mat, nmod_poly

from ybatlas import _limits
from ybatlas._errors import CheckError
from ybatlas.exact.fields import Field
from ybatlas.exact.polynomials import denominator
from ybatlas.exact.quotients import value_at
from ybatlas.lie.algebra import Weight, add
from ybatlas.lie.diagram import AFFINE_NODE, Diagram
from ybatlas.lie.pair import Pair
from ybatlas.operators.conventions import ADDITIVE
from ybatlas.operators.derived.explicit import RMatrix, explicit_matrix
from ybatlas.operators.identities.crossing import crossing_identities
from ybatlas.operators.identities.modular import (
    PRIME,
    Array,
    Point,
    at_t,
    on_first,
    on_last,
    random_point,
    reduced,
    times,
)
from ybatlas.operators.matrix import ExactMatrix
from ybatlas.quantum.blocks import bracket_product
from ybatlas.spectral.component import Component


def yang_baxter_holds(uv: ExactMatrix, uw: ExactMatrix, vw: ExactMatrix, point: Point) -> bool:
    """(2.14) for the three Ř, on a random vector of U ⊗ V ⊗ W."""
    t, x, y, _ = point
    a, b, c = reduced(uv, t, y), reduced(uw, t, x * y), reduced(vw, t, x)
    vector = point.vector(len(uv._modules[0]) * vw.shape[1])
    return np.array_equal(
        on_first(c, on_last(b, on_first(a, vector))), on_last(a, on_first(b, on_last(c, vector)))
    )


def _intertwines(r: RMatrix, point: Point) -> bool:
    """Ř Δ(a) = Δ(a) Ř for each E_i and F_i, node 0 included. K_i follows from their commutator."""
    t, z = point.t, point.x
    matrix, vector = reduced(r.r_check, t, z), point.vector(r.r_check.shape[1])

    def coproduct(letter: str, node: int, order: tuple[str, str], vector: Array) -> Array:
        first, second = (reduced(r.generator(f"{letter}{node}", side), t) for side in order)
        parts = dict(zip(order, (on_first(first, vector), on_last(second, vector))))
        if letter == "E":
            k = reduced(r.generator(f"K{node}", order[1]), t)
            parts[order[0]] = on_last(k, parts[order[0]])
        else:
            k_inverse = reduced(r.generator(f"K{node}", order[0]), 1 / t)
            parts[order[1]] = on_first(k_inverse, parts[order[1]])
        if r._pair.algebra.nodes[node].parity:  # the generator passes the first factor
            signs = [(-1) ** p for p in r.r_check._modules[order[0] == "right"].parities]
            parts[order[1]] = (
                parts[order[1]].reshape(2, len(signs), -1) * np.c_[signs] % PRIME
            ).reshape(2, -1)
        if node == AFFINE_NODE or r.form == "symmetric":
            parts["left"] = parts["left"] * int(z if letter == "E" else 1 / z) % PRIME
        total: Array = (parts["left"] + parts["right"]) % PRIME
        return total

    return all(
        np.array_equal(
            times(matrix, coproduct(letter, node, ("left", "right"), vector)),
            coproduct(letter, node, ("right", "left"), times(matrix, vector)),
        )
        for letter in "EF"
        for node in range(r._pair.algebra.rank + 1)
    )


def _is_symmetric(matrix: ExactMatrix) -> bool:
    """Exactly, since equal values have one index."""
    return set(matrix._table.cells) == {(j, i, k) for i, j, k in matrix._table.cells}


def _is_laurent(matrix: ExactMatrix) -> bool:
    return all(c.bottom.is_one() for (c,) in matrix._table.numerators)


def _block_at(c: Component, unit: int, t: nmod, x: nmod) -> nmod_mat:
    """The coefficient of a component, as `show` gives it."""
    if not c._block:
        return nmod_mat([[value_at(bracket_product(c.factors, Field(t), unit), x)]], PRIME)
    bottom = at_t(denominator(c._block.poles), t)(x)
    return nmod_mat(
        [[at_t(top, t)(x) / bottom for top in row] for row in c._block.numerators], PRIME
    )


def _has_spectrum(r: RMatrix, point: Point) -> bool:
    """Ř(1)⁻¹ Ř(x) has the eigenvalues of each ρ_ν(x), each dim V(ν) times."""
    t, x, matrix = point.t, point.x, r.r_check
    blocks: dict[Weight, tuple[list[int], list[int]]] = {}
    for side, (first, second) in enumerate(map(matrix._factors, ("WV", "VW"))):
        for key, weight in enumerate(add(a, b) for a in first.weights for b in second.weights):
            blocks.setdefault(weight, ([], []))[side].append(key)
    at_one, at_x = reduced(matrix, t).real, reduced(matrix, t, x).real
    found = expected = nmod_poly([1], PRIME)
    for rows, columns in blocks.values():
        a, b = (nmod_mat(m[rows][:, columns].toarray().tolist(), PRIME) for m in (at_one, at_x))
        if not a.det():
            return False
        found = found * (b if matrix._pair.left == matrix._pair.right else a.solve(b)).charpoly()
    for c in r.decomposition.components:
        expected = (
            expected * _block_at(c, matrix._pair.algebra.unit, t, x).charpoly() ** c.dimension
        )
    return bool(found == expected)


def identities(vw: RMatrix, wv: RMatrix, third: RMatrix, point: Point) -> dict[str, bool]:
    """Whether each identity holds for the pair V, W. `third` is the pair V, V or W, W."""
    ours, t = vw.r_check, point.t
    on_left = third.decomposition.left == vw.decomposition.left
    vector = point.vector(ours.shape[1])
    there_and_back = times(
        reduced(wv.r_check, t, 1 / point.x), times(reduced(ours, t, point.x), vector)
    )
    triple = (third.r_check, ours, ours) if on_left else (ours, ours, third.r_check)
    results = {
        "the Yang-Baxter equation": yang_baxter_holds(*triple, point),
        "unitarity": np.array_equal(there_and_back, vector),
    }
    # Another gradation has another spectrum. There the intertwining alone fixes the matrix.
    if vw.form not in ADDITIVE:
        results["the spectrum with its multiplicities"] = _has_spectrum(vw, point)
    if vw.form == "integral":
        results["a Laurent constant matrix"] = _is_laurent(vw.constant)
    if vw.decomposition.left == vw.decomposition.right:
        regularity = "Ř(0) = 1" if vw.form in ADDITIVE else "Ř(1) = 1"
        if all(a for c in vw.decomposition.components for a, _ in c.factors):  # ⟨0⟩ is −1
            results[regularity] = np.array_equal(times(reduced(ours, t), vector), vector)
        if vw.form in ADDITIVE and not vw._pair.algebra.is_super:  # there the form has signs
            results["Ř = its transpose"] = _is_symmetric(ours)
    results |= crossing_identities(vw, wv, point)
    return results | {"the intertwining of every generator": _intertwines(vw, point)}


@lru_cache(maxsize=16)
def _square(algebra: Diagram, weight: Weight, max_size: int, max_level: int, form: str) -> RMatrix:
    return explicit_matrix(Pair(algebra, weight, weight), max_size, max_level, form)


def checked_matrix(
    pair: Pair,
    max_size: int = _limits.MATRIX_SIZE,
    max_level: int = _limits.MATRIX_LEVEL,
    form: str = "default",
) -> tuple[RMatrix, list[str]]:
    """The matrix and the identities that it passed. The third factor is the smaller module again."""
    algebra, left, right = pair
    if left == right:
        vw = wv = third = _square(algebra, left, max_size, max_level, form)
    else:
        vw, wv = (
            explicit_matrix(order, max_size, max_level, form) for order in (pair, pair.swapped())
        )
        third = _square(
            algebra, min(pair.weights, key=algebra.dimension), max_size, max_level, form
        )
    results = identities(vw, wv, third, random_point(str(pair)))
    if failed := [name for name, holds in results.items() if not holds]:
        raise CheckError(f"the matrix of {pair} fails {', '.join(failed)}")
    return vw, list(results)
