"""Poles and zeros of Ř(x), and the components that survive there: the fusion rule."""

from collections import Counter
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple, Self

from ybatlas.lie.algebra import Rational
from ybatlas.spectral.blocks import Behaviour
from ybatlas.spectral.brackets import Bracket, Brackets


class _Fields(NamedTuple):
    exponent: Rational
    order: int
    components: tuple[int, ...]
    rank: int


class Singularity(_Fields):
    """A pole or a zero at x = exp(2πi · phase) · q^exponent. It unpacks as its other four values.

    `order` is the highest order among the coefficients. `components` index those that survive: in
    the leading Laurent coefficient at a pole, in Ř itself at a zero. `rank` is the rank of that matrix.

    >>> (pole,) = ybatlas.r_matrix("A1", 2, 2).poles
    >>> pole.exponent, pole.phase, pole.rank
    (2, Fraction(0, 1), 1)
    """

    phase = Fraction(0)

    def __new__(cls, *values: Any, phase: Fraction = Fraction(0), **named: Any) -> Self:
        point = super().__new__(cls, *values, **named)
        object.__setattr__(point, "phase", phase)  # as a frozen dataclass does
        return point

    def turned(self, phase: Fraction) -> "Singularity":
        """Returns the same point with another `phase`, a fraction of a turn.

        >>> ybatlas.r_matrix("A1", 2, 2).poles[0].turned(Fraction(1, 2)).phase
        Fraction(1, 2)
        """
        return Singularity(*self, phase=phase)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"cannot set {name}")

    def __eq__(self, other: object) -> bool:
        return super().__eq__(other) is True and self.phase == getattr(other, "phase", self.phase)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = _Fields.__hash__

    def __repr__(self) -> str:
        text = super().__repr__()
        return f"{text[:-1]}, phase={self.phase})" if self.phase else text


def scalar_behaviour(brackets: Brackets) -> dict[Bracket, Behaviour]:
    """That of a product of brackets. ⟨0⟩ = −1 has no pole."""
    return {
        bracket: Behaviour(count, 1, 0)
        for bracket, count in Counter(brackets).items()
        if bracket.argument
    }


def singularities(
    behaviours: Sequence[Mapping[Bracket, Behaviour]],
    dimensions: Sequence[int],
    multiplicities: Sequence[int],
) -> tuple[tuple[Singularity, ...], tuple[Singularity, ...]]:
    """The poles and the zeros, from each component. A bracket with a pole at x has a zero at 1/x."""
    by_bracket: dict[Bracket, dict[int, Behaviour]] = {}
    for k, behaviour in enumerate(behaviours):
        for bracket, there in behaviour.items():
            by_bracket.setdefault(bracket, {})[k] = there

    def point(exponent: Rational, order: int, ranks: dict[int, int]) -> Singularity:
        survivors = tuple([k for k, rank in ranks.items() if rank])
        return Singularity(
            exponent, order, survivors, sum([dimensions[k] * ranks[k] for k in survivors])
        )

    poles, zeros = list[Singularity](), list[Singularity]()
    for bracket, found in sorted(by_bracket.items()):
        a, order = bracket.argument, max([there.order for there in found.values()])
        pole = point(a, order, {k: b.leading_rank for k, b in found.items() if b.order == order})
        ranks = dict(enumerate(multiplicities)) | {k: b.rank_at_zero for k, b in found.items()}
        zero = point(-a, order, ranks)
        poles += [pole.turned(phase) for phase in bracket.phases]
        zeros += [zero.turned(-phase % 1) for phase in bracket.phases]
    return tuple(poles), tuple(zeros)


def common_brackets(poles: Sequence[Singularity]) -> list[Bracket]:
    """Brackets whose denominators multiply to the least common one. Conjugate poles share a bracket."""
    upper = [pole for pole in poles if pole.phase <= Fraction(1, 2)]
    return [Bracket(p.exponent, p.phase.denominator) for p in upper for _ in range(p.order)]
