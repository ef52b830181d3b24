"""The estimate of memory for reducible modules, against the memory that a process really takes."""

import subprocess
import sys

import pytest

import ybatlas
from ybatlas.operators.derived import sizes

MEASURE = """
import re, ybatlas
peak = lambda: int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
r = ybatlas.matrix("{0}", "{1}", "{1}", max_size=10**5)
before = peak()
r.r_check.to_dict()
print(peak() - before)
"""


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="the peak is read from /proc")
@pytest.mark.parametrize(("algebra", "module"), [("E6", "w2"), ("E7", "w1")])
def test_the_estimate_is_within_a_factor_of_two_of_the_peak(monkeypatch, algebra, module):
    command = [sys.executable, "-c", MEASURE.format(algebra, module)]
    measured = 1024 * int(subprocess.run(command, capture_output=True, check=True).stdout)
    estimates = []

    def refuse_the_whole(needed, _):
        """The guard asks twice: for a lower bound, and then for the whole."""
        estimates.append(needed)
        if len(estimates) == 2:
            raise MemoryError

    monkeypatch.setattr(sizes, "require_memory", refuse_the_whole)
    with pytest.raises(MemoryError):
        ybatlas.matrix(algebra, module, module, max_size=10**5).r_check.to_dict()
    assert measured / 2 < max(estimates) < 2 * measured
