"""Whether two numeric matrices on V ⊗ V differ only by order, factor, gradation and a diagonal gauge.

With the basis in our order, the element from v_a ⊗ v_b to v_c ⊗ v_d must be ours times

    factor · (G_a / G_d) · F_cd / F_ab.

G is the gradation. F_ab is l_a l_b T_ab, with lengths l and a twist T. A matrix here has the four
indices c, d, a, b.
"""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from ybatlas.identifying.given import Array

Couple = tuple[int, int]
_ATTEMPTS = 5_000  # partial orders, for one pair at one point


class Gauge(NamedTuple):
    """In our order of the basis. The first gradation and the first length are 1."""

    gradation: Array
    lengths: Array
    twist: Array

    def applied(self, ours: Array) -> Array:
        """Our matrix in this gauge."""
        f, g = np.outer(self.lengths, self.lengths) * self.twist, self.gradation
        result: Array = np.einsum("cdab,cd,ab,a,d->cdab", ours, f, 1 / f, g, 1 / g)
        return result


def agree(first: Array, second: Array, tolerance: float) -> bool:
    """Whether each element is the same, relative to its own size."""
    return bool(np.all(abs(first - second) <= tolerance * abs(second)))


def reordered(matrix: Array, order: Sequence[int]) -> Array:
    """On these basis vectors, in this order, and with 1 on the first."""
    part: Array = matrix[np.ix_(order, order, order, order)]
    normalised: Array = part / part[0, 0, 0, 0]
    return normalised


def _potential(ratios: Array, present: Array) -> tuple[Array, list[list[Couple]]]:
    """F, along a spanning tree of each set of couples that the matrix mixes; and those sets."""
    size = len(ratios)
    f, classes = np.zeros((size, size), complex), list[list[Couple]]()
    for start in product(range(size), range(size)):
        if f[start]:
            continue
        f[start], reached = 1, [start]
        for a, b in reached:  # the list grows meanwhile
            for c, d in np.argwhere((present[:, :, a, b] | present[a, b]) & (f == 0)).tolist():
                step = ratios[c, d, a, b] if present[c, d, a, b] else 1 / ratios[a, b, c, d]
                f[c, d] = f[a, b] * step
                reached.append((c, d))
        classes.append(reached)
    return f, classes


def _lengths(f: Array, classes: list[list[Couple]]) -> Array:
    """Lengths that explain as much of F as they can. One that nothing fixes is 1."""
    lengths = np.ones(len(f), complex)
    ordered = [sorted((c for c in found if c[0] <= c[1]), key=max) for found in classes]
    for k in range(1, len(f)):
        for first, *others in filter(None, ordered):
            if last := next((c for c in others if max(c) == k > max(first) and c[0] < k), None):
                known = lengths[first[0]] * lengths[first[1]] / lengths[last[0]]
                lengths[k] = f[last] / f[first] * known
                break
    return lengths


def gauge_between(theirs: Array, ours: Array, graded: bool, tolerance: float) -> Gauge | None:
    """The gauge that makes ours into theirs, if there is one. Only if `graded` can G be other than 1."""
    present, size = ours != 0, len(ours)
    if not np.array_equal(present, theirs != 0):
        return None
    ratios = np.divide(theirs, ours, out=np.ones(ours.shape, complex), where=present)
    g = np.array([ratios[a, 0, a, 0] if graded else 1 for a in range(size)], complex)
    f, classes = _potential(np.einsum("cdab,a,d->cdab", ratios, 1 / g, g), present)
    lengths = _lengths(f, classes)
    twist = f / np.outer(lengths, lengths)
    for found in classes:  # a factor on a whole class has no effect
        twist[*zip(*found)] /= twist[min(found, key=lambda c: (max(c), c))]
    gauge = Gauge(g, lengths, twist)
    return gauge if agree(gauge.applied(ours), theirs, tolerance) else None


def _fingerprint(matrix: Array) -> Array:
    """Sizes that neither the order nor the gauge changes."""
    diagonal = np.einsum("abab->ab", matrix)
    flips = np.einsum("baab->ab", matrix)
    return np.concatenate([np.sort(abs(m * m.T), axis=None) for m in (diagonal, flips)])


def orders(
    theirs: Array, ours: Array, first: Couple, graded: bool, tolerance: float
) -> Iterator[list[int]]:
    """Orders of their basis that begin with these two and have a gauge.

    They are built one vector at a time: the pattern of sl(8) alone has 8! symmetries.
    """
    size, top = len(ours), first[0]
    if not agree(
        _fingerprint(theirs / theirs[top, top, top, top]), _fingerprint(ours), 10 * tolerance
    ):
        return
    pending, attempts = [list(first)], 0
    while pending and attempts < _ATTEMPTS:
        order, attempts = pending.pop(), attempts + 1
        if gauge_between(
            reordered(theirs, order), reordered(ours, range(len(order))), graded, tolerance
        ):
            if len(order) == size:
                yield order
            pending += [[*order, k] for k in reversed(range(size)) if k not in order]
