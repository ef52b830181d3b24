"""Invariants of a block modulo the prime, which compare two solutions whatever their bases."""

from flint import nmod_poly

from ybatlas.exact.fields import PRIME, PRIME_FIELD, Scalar
from ybatlas.exact.functions import RationalFunction
from ybatlas.exact.linear import composed, mapped
from ybatlas.exact.polynomials import Polynomial, denominator
from ybatlas.exact.quotients import Quotient, polynomial
from ybatlas.quantum.blocks import block_at
from ybatlas.quantum.jimbo import Block
from ybatlas.spectral.blocks import ComponentBlock

_SECOND_POINT = PRIME_FIELD.one * 10**9  # any x that is no small power of q


def _residue(value: RationalFunction) -> Scalar:
    top, bottom = (nmod_poly(side, PRIME)(PRIME_FIELD.t) for side in (value.top, value.bottom))
    return PRIME_FIELD.power(value.shift) * top / bottom


def modulo_prime(block: ComponentBlock) -> Block:
    """An exact block at the q of the prime field."""

    def reduced(value: Polynomial) -> Quotient:
        return polynomial(list(map(_residue, value)))

    bottom = reduced(denominator(block.poles))
    return [
        {i: reduced(value) / bottom for i, value in enumerate(column) if any(value)}
        for column in zip(*block.numerators)
    ]


def traces(block: Block) -> list[Quotient]:
    """tr ρ(x)^k for k up to the size, which fix the characteristic polynomial; and tr ρ(x) ρ(y)
    at one y, which a change of basis that depends on x would alter.
    """
    powers = [block]
    while len(powers) < len(block):
        powers.append(composed(block, powers[-1]))
    fixed = mapped(lambda c: polynomial([c]), block_at(block, _SECOND_POINT))
    zero = polynomial([PRIME_FIELD.zero])
    return [
        sum((column[j] for j, column in enumerate(matrix) if j in column), zero)
        for matrix in (*powers, composed(block, fixed))
    ]
