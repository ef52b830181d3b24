from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest
from flint import fmpz_poly
from hypothesis import assume, given
from hypothesis import strategies as st

import slow_lie
from ybatlas.exact.fields import CLASSICAL, GENERIC, PRIME_FIELD
from ybatlas.exact.functions import RationalFunction
from ybatlas.lie.pair import read_pair
from ybatlas.quantum.modules.kirillov_reshetikhin import complete_module
from ybatlas.quantum.modules.relations import broken_relations

MODULES = [
    "A1 4",
    "A3 2w2",
    "B2 14",
    "B3 8",
    "C3 w2",
    "C2 2w2",
    "D4 2w3",
    "E6 27",
    "E7 56",
    "F4 26",
    "G2 7",
]


def module_named(case, field):
    name, module = case.split()
    return complete_module(*read_pair(name, module, module)[:2], field)


@pytest.mark.parametrize(
    "field", [PRIME_FIELD, GENERIC, CLASSICAL], ids=["prime", "generic", "classical"]
)
@pytest.mark.parametrize("case", MODULES)
def test_weights_basis_and_relations(case, field):
    module = module_named(case, field)
    assert Counter(module.weights) == slow_lie.character(str(module.diagram), module.weights[0])
    assert len(module.e) == len(module.f) == module.diagram.rank + 1
    assert list(broken_relations(module)) == []
    for b in range(1, len(module)):
        assert any({b: field.one} in f[:b] for node, f in module.f.items() if node)


@pytest.mark.parametrize("letter", "ef")
@pytest.mark.parametrize("node", range(3))
def test_every_wrong_entry_breaks_a_relation(letter, node):
    module = module_named("G2 7", PRIME_FIELD)
    generators = getattr(module, letter)
    for b, column in enumerate(generators[node]):
        for a in column:
            wrong = [*generators[node][:b], column | {a: 2 * column[a]}, *generators[node][b + 1 :]]
            assert any(broken_relations(replace(module, **{letter: {**generators, node: wrong}})))


def at_eleven(f):
    return Fraction(int(f.top(11)), int(f.bottom(11))) * Fraction(11) ** f.shift


polynomials = st.lists(st.integers(-3, 3), min_size=1, max_size=4).map(
    lambda cs: sum(
        (RationalFunction(fmpz_poly([c]), shift=k - 1) for k, c in enumerate(cs)), GENERIC.zero
    )
)
functions = st.tuples(polynomials, polynomials.filter(bool)).map(lambda parts: parts[0] / parts[1])


@given(functions, functions)
def test_rational_functions_are_a_field_with_one_form_for_each_element(a, b):
    assume(b)
    assert at_eleven(a + b) == at_eleven(a) + at_eleven(b)
    assert at_eleven(a * b**-2) == at_eleven(a) / at_eleven(b) ** 2
    assert len({a, a + b - b, a * b / b}) == 1
