"""The command line on superalgebras."""

import numpy as np
import pytest

import ybatlas
from ybatlas._errors import CheckError
from ybatlas.quantum.checks import verification


def test_verify_says_that_it_tested_yang_baxter(run):
    assert "Yang-Baxter holds" in run("verify", "gl(2|1)", 3, 3).out
    assert "Yang-Baxter" not in run("verify", "A2", 3, 3).out


def test_verify_catches_blocks_that_break_yang_baxter(monkeypatch):
    holds = verification.yang_baxter_holds

    def with_a_wrong_block(forward, backward, blocks):
        nu = min(blocks)
        return holds(forward, backward, {**blocks, nu: [{0: blocks[nu][0][0] * blocks[nu][0][0]}]})

    monkeypatch.setattr(verification, "yang_baxter_holds", with_a_wrong_block)
    with pytest.raises(CheckError, match="do not obey the Yang-Baxter equation"):
        ybatlas.verify("gl(2|1)", 3, 3)


@pytest.mark.parametrize(
    ("case", "name", "weight"),
    [
        ("gl(2|1) 3 3", "ε1+ε2", [1, 1, 0]),
        ("gl(2|1) 3 dual", "e1 - d1", [1, 0, -1]),
        ("osp(3|2) 5 5", "2d1", [2, 0]),
        ("osp(3|2) 5 5", "0", [0, 0]),
    ],
)
def test_a_projector_takes_the_name_that_show_prints(run, case, name, weight):
    assert f"P on {weight}" in run("matrix", *case.split(), "--operator", f"projector:{name}").out
    assert "is not a component" in run("matrix", *case.split(), "--operator", "projector:5e1").err


def test_the_title_of_a_projector_has_the_sign_of_the_zero_bracket():
    r = ybatlas.matrix("osp(4|2)", 6, 6)
    for name, sign, title in (1, -1, "= -Rcheck(1) P"), (18, 1, "= Rcheck(1) P"):
        found = r.projector_check(name)
        expected = sign * r.r_check.to_numpy(q=2, x=1) @ r.projector(name).to_numpy(q=2)
        assert found.to_numpy(q=2) == pytest.approx(expected)
        assert title in found.to_dict()["conventions"]["operator"]


def test_show_cites_no_equation_that_is_for_ordinary_algebras(run):
    assert "It is normalised as the universal R-matrix." in run("show", "gl(1|2)", 3, "dual").out
    assert "(3.15)" not in run("show", "osp(1|2)", 3, 3).out


def test_an_npz_file_with_a_pole_at_a_negative_power_is_as_its_layout_says(tmp_path):
    r_check = ybatlas.matrix("gl(1|2)", 3, "dual").r_check
    ybatlas.save(r_check, tmp_path / "r.npz")
    arrays, q, x = np.load(tmp_path / "r.npz"), 1.3, 0.4

    def polynomial(name, k):
        return sum(c * x**a * q**b for n, c, a, b in arrays[name] if n == k)

    found = np.zeros(arrays["shape"])
    for i, j, k in arrays["entries"]:
        found[i, j] = polynomial("numerators", k) / polynomial("denominators", k)
    found /= polynomial("common", 0)
    assert found[0, 0] == pytest.approx(1)
    assert found == pytest.approx(r_check.to_numpy(q=q, x=x))


@pytest.mark.parametrize("suffix", ["json", "npz", "py", "wl"])
@pytest.mark.parametrize("form", ["default", "symmetric"])
def test_negative_poles_coordinates_and_signs_load(tmp_path, form, suffix):
    mixed = ybatlas.matrix("gl(1|2)", 3, "dual", form=form)
    singlet = ybatlas.matrix("osp(4|2)", 6, 6, form=form).projector_check(1)
    for operator in mixed.r, mixed.rational, mixed.projector(8), singlet:
        ybatlas.save(operator, path := tmp_path / f"operator.{suffix}")
        assert ybatlas.load(path).to_dict() == operator.to_dict()
