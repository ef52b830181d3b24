"""Where there is no graph rule, each of two checks catches a wrong block with the right determinant."""

from dataclasses import replace
from itertools import product
from operator import add

import pytest

from ybatlas import CheckError
from ybatlas.exact.fields import PRIME_FIELD
from ybatlas.exact.functions import ZERO
from ybatlas.exact.linear import composed, determinant, identity
from ybatlas.exact.quotients import polynomial
from ybatlas.quantum.checks import verification
from ybatlas.quantum.checks.yang_baxter import yang_baxter_holds
from ybatlas.quantum.jimbo import solve_jimbo
from ybatlas.quantum.modules.naming import read_affine_pair
from ybatlas.quantum.modules.product import both_orders
from ybatlas.quantum.spectrum import decomposition

ONE = polynomial([PRIME_FIELD.one])
X = polynomial([PRIME_FIELD.zero, PRIME_FIELD.one])
PAIRS = ["G2 15 7", "G2 7 15", "G2 15 15", "D4^(3) 8 8", "D4^(3) 8 29", "C2 2w1 w2", "B3 w2 w3"]


def sheared(block, i, j):
    """The block times 1 + (x − 1) e_ij, which keeps its determinant and its value at x = 1."""
    shear = identity(len(block), ONE)
    shear[j][i] = X - ONE
    return composed(block, shear)


@pytest.mark.parametrize("case", PAIRS)
def test_yang_baxter_sees_every_element_of_every_block(case):
    pair = read_affine_pair(*case.split())
    products = both_orders(*(verification.checked_module(pair.algebra, w) for w in pair.weights))
    blocks = solve_jimbo(*products).blocks
    assert yang_baxter_holds(*products, blocks)
    for nu, block in blocks.items():
        for i, j in product(range(len(block)), repeat=2):
            wrong = [dict(column) for column in block]
            wrong[j][i] = wrong[j].get(i, ONE - ONE) + X - ONE
            assert not yang_baxter_holds(*products, blocks | {nu: wrong}), (nu, i, j)


@pytest.mark.parametrize("case", ["G2 15 7", "G2 15 15", "D4^(3) 8 8"])
def test_verify_fails_by_yang_baxter_alone(monkeypatch, case):
    """The traces are those of the right blocks, so nothing else can object."""

    def planted(forward, backward, blocks):
        nu = max(blocks, key=lambda nu: len(blocks[nu]))
        wrong = sheared(blocks[nu], 0, 1)
        assert determinant(wrong, ONE) == determinant(blocks[nu], ONE)
        return yang_baxter_holds(forward, backward, blocks | {nu: wrong})

    pair = read_affine_pair(*case.split())
    verification.verify_pair(pair)
    monkeypatch.setattr(verification, "yang_baxter_holds", planted)
    with pytest.raises(CheckError, match="do not obey the Yang-Baxter equation"):
        verification.verify_pair(pair)


def with_rows_added(a, b, c, d):
    """The same determinant, and another trace."""
    return (a, b), tuple(tuple(map(add, u, v)) for u, v in ((a, c), (b, d)))


def conjugated_by_x(a, b, c, d):
    """The same characteristic polynomial. The corner c has the factor x − 1, which moves to b."""
    quotient = [c[-1]]
    for coefficient in reversed(c[1:-1]):
        quotient.insert(0, coefficient + quotient[0])
    assert not c[0] + quotient[0]
    times = tuple(high - low for high, low in zip((ZERO, *b), (*b, ZERO)))
    return (a, times), (tuple(quotient), d)


@pytest.mark.parametrize("fault", [with_rows_added, conjugated_by_x])
def test_verify_fails_by_the_traces_alone(monkeypatch, fault):
    """Only the exact block that `show` prints is wrong, so Yang-Baxter holds."""
    pair = read_affine_pair("G2", 15, 7)
    solved = decomposition(pair)

    def planted(c):
        if c.multiplicity != 2:
            return c
        first, second = c._block.numerators
        return replace(c, _block=c._block._replace(numerators=fault(*first, *second)))

    wrong = replace(solved, components=tuple(map(planted, solved.components)))
    monkeypatch.setattr(verification, "decomposition", lambda _: wrong)
    with pytest.raises(CheckError, match="other traces for the block"):
        verification.verify_pair(pair)
