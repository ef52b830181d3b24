"""The estimate of memory for reducible modules."""

import pytest

import ybatlas
from ybatlas.operators.derived import sizes


@pytest.mark.slow
def test_the_estimate_for_e8_is_within_a_factor_of_two_of_the_benchmark(monkeypatch):
    """docs/benchmarks.md has the measured peak. Four poles make five powers of x."""
    estimates, measured = [], 1270e6
    monkeypatch.setattr(sizes, "require_memory", lambda needed, _: estimates.append(needed))
    sizes.require_room(ybatlas.r_matrix("E8", 249, 249), powers=5)
    assert measured / 2 < max(estimates) < 2 * measured
