"""Entries for tests to change. Tests name their line numbers."""

from pathlib import Path

from ybatlas.catalog.checks.comparison import differences, source_meanings, stored_value
from ybatlas.catalog.entries.instances import stored_components
from ybatlas.catalog.formulas.evaluation import Budget

ROOT = Path(__file__).parents[1]

G2 = """\
title: The seven of G2
algebra: G2
left: [1, 0]
right: [1, 0]
references:
  - source: derived
    components:
      - {weight: [2, 0], rho: 1}
      - {weight: [0, 1], rho: <2>}
      - {weight: [1, 0], rho: <8>}
      - {weight: [0, 0], rho: <2><12>}
"""

FAMILY = """\
title: Symmetric traceless tensors of so(2n)
algebra: D(n)
parameters: {n: 4.., a: 1.., b: 1..a}
listed: {n: 4..5, a: 1..2}
left: a w(1)
right: b w(1)
references:
  - source: delius-gould-zhang-1994
    equation: 4.49
    components:
      - for: {c: 0..b, d: 0..c}
        weight: (a+b-2c) w(1) + (c-d) w(2)
        rho: prod(<2+a+b-2i>, i=1..c) prod(<2n-2+a+b-2j>, j=1..d)
"""


def changed(text, *replacements):
    """Replace old by new for each two arguments. The old text has to be there."""
    for old, new in zip(replacements[::2], replacements[1::2], strict=True):
        assert old in text, old
        text = text.replace(old, new, 1)
    return text


def disagreements(at, reference, solved):
    """Where a stored formula differs from the solver, with no limit on its size."""
    budget = Budget(10**8)
    known = source_meanings(at, reference, budget)
    stored = [
        (item, stored_value(at, item, reference, known, budget))
        for term in reference.terms
        for item in stored_components(at, term, budget, 10**4)
    ]
    return differences(at, solved, stored, budget)
