"""The fields that the same code runs over. Each has an element t, with q = t² for B_n and q = t otherwise."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from flint import fmpq, nmod

from ybatlas._errors import CheckError
from ybatlas.quantum.functions import ONE, RationalFunction

Scalar = Any  # an element of one of these fields: it has + − * / **, equality, and is false at zero

PRIME = 2**61 - 1
PRIMITIVE_ROOT = 37


@dataclass(frozen=True, eq=False)
class Field:
    t: Scalar

    @cached_property
    def one(self) -> Scalar:
        return self.t**0

    @cached_property
    def zero(self) -> Scalar:
        return self.one - self.one

    def power(self, exponent: int) -> Scalar:
        return self.t**exponent

    def log(self, value: Scalar, bound: int) -> int:
        """The k with t^k = value and |k| ≤ bound."""
        for size in range(bound + 1):
            for k in (size, -size):
                if self.power(k) == value:
                    return k
        raise CheckError(f"{value} is not a power of q")


@lru_cache(maxsize=1 << 12)
def q_number(field: Field, k: int, unit: int) -> Scalar:
    """(t^k − t^−k)/(q − 1/q) for q = t^unit, summed so that it also has a value at t = 1."""
    if k < 0:
        return -q_number(field, -k, unit)
    total = sum((field.power(k - 1 - 2 * j) for j in range(k)), field.zero)
    return total if unit == 1 else total / q_number(field, unit, 1)


PRIME_FIELD = Field(nmod(PRIMITIVE_ROOT, PRIME))
CLASSICAL = Field(fmpq(1))
GENERIC = Field(RationalFunction(ONE, shift=1))
