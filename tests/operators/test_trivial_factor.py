"""With a trivial factor, Ř is the flip, whatever the other module is."""

import numpy as np
import pytest

import ybatlas
from ybatlas.operators.form import FORMS


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(("case", "size"), [("A2 8 1", 8), ("B2 1 10", 10), ("G2 14 1", 14)])
def test_the_matrix_is_the_flip(run, tmp_path, case, size, form):
    r = ybatlas.matrix(*case.split(), form=form)
    for operator in (r.r_check, r.r, r.rational, r.constant, r.projector(size)):
        point = dict.fromkeys(operator.variables, 0.7)
        assert np.allclose(operator.to_numpy(**point), np.eye(size))
    result = run("matrix", *case.split(), "--form", form, "--check", "--out", tmp_path / "r.wl")
    assert (result.status, "Yang-Baxter" in result.err) == (0, True)
    assert ybatlas.load(tmp_path / "r.wl").to_dict() == r.r_check.to_dict()


def test_what_needs_e0_is_refused():
    r = ybatlas.matrix("A2", [1, 1], [0, 0])
    assert r.generator("E1").shape == (8, 8)
    for ask in (lambda: r.generator("F0"), lambda: r.charge_conjugation):
        with pytest.raises(ybatlas.ScopeError, match="no e_0"):
            ask()
