import json
import re
import runpy

import numpy as np
import pytest
import sympy
from scipy import sparse
from sympy.parsing.mathematica import parse_mathematica

import ybatlas
from numpy_reader import read_npz
from ybatlas.export.script import read_values

CASES = ["A1 2 2", "A1 4 3", "B2 5 4", "G2 7 7"]
POINT = {"q": sympy.Rational(9, 4), "x": sympy.Rational(2, 7), "u": sympy.Rational(1, 3)}


def assembled(shape, values, entries):
    return sympy.SparseMatrix(*shape, {(i, j): values[k] for i, j, k in entries})


def from_json(path):
    data = json.loads(path.read_text())
    return assembled(data["shape"], sympy.sympify(data["values"]), data["entries"])


def from_mathematica(path):
    (assignment,), array = parse_mathematica(path.read_text()).args
    rules, shape = array.args
    entries = [(i - 1, j - 1, part.args[1] - 1) for (i, j), part in (rule.args for rule in rules)]
    return assembled(shape, assignment.args[1], entries)


READERS = {
    ".json": from_json,
    ".wl": from_mathematica,
    ".py": lambda path: runpy.run_path(path)["matrix"],
}


@pytest.mark.slow
@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("name", ["r_check", "r", "constant_inverse", "rational"])
def test_every_export_loads_back(tmp_path, case, name):
    operator = getattr(ybatlas.matrix(*case.split()), name)
    point = {
        key: float(POINT[key]) for key in {"rational": "u", "constant_inverse": "q"}.get(name, "qx")
    }
    expected = operator.to_numpy(**point)  # from the unprinted entries
    for suffix, read in READERS.items():
        if suffix != ".wl" or operator.nnz < 120:  # SymPy's parser is slow
            ybatlas.save(operator, path := tmp_path / f"matrix{suffix}")
            np.testing.assert_allclose(
                np.array(read(path).subs(POINT), float), expected, rtol=1e-11
            )
    ybatlas.save(operator, tmp_path / "matrix.npz")
    loaded = read_npz(tmp_path / "matrix.npz")(
        point.get("q", 1), point.get("x") or point.get("u", 1)
    )
    np.testing.assert_allclose(loaded, expected, rtol=1e-9)


@pytest.mark.parametrize("case", CASES)
def test_latex_holds_the_same_entries(tmp_path, case):
    operator = ybatlas.matrix(*case.split()).r_check
    for latex, python in zip(operator.latex, operator.to_dict()["values"], strict=True):
        text = re.sub(r"\^\{([^{}]*)\}", r"**(\1)", latex)
        text = re.sub(r"\\frac\{(.*)\}\{(.*)\}", r"(\1)/(\2)", text)
        text = re.sub(r"(?<=[\w)]) (?=[\w(])", "*", text)
        assert sympy.sympify(text).subs(POINT) == sympy.sympify(python).subs(POINT)
    ybatlas.save(operator, tmp_path / "r.tex")
    document = (tmp_path / "r.tex").read_text().replace("dfrac", "frac")
    document = re.sub(r"\\bigl\[(.*)\\bigr\] \S+ \\bigl\[(.*)\\bigr\]", r"\\frac{\1}{\2}", document)
    assert all(latex in document.replace(r"\allowbreak ", "") for latex in operator.latex)


def test_latex_has_no_fraction_wider_than_the_page(tmp_path):
    ybatlas.save(ybatlas.matrix("A1", 6, 6).r_check, tmp_path / "r.tex")
    assert max(map(len, re.findall(r"\\frac[^$]*", (tmp_path / "r.tex").read_text()))) <= 200


@pytest.mark.parametrize("format", ["json", "latex", "mathematica", "sympy", "npz"])
def test_every_export_states_its_conventions(run, tmp_path, format):
    path = tmp_path / "file"
    assert run("matrix", "B2", "5", "4", "--format", format, "--out", path)[:2] == (0, "")
    text = str(np.load(path)["conventions"]) if format == "npz" else path.read_text()
    text = " ".join(text.replace("#", " ").split())
    for statement in [
        "i*dim(W) + j",
        "R = P Rcheck",
        "Rcheck_UW(x*y)",
        "highest weight down",
        "principal square root",
    ]:
        assert statement in text


def test_numbers_at_a_point_load_with_scipy(run, tmp_path):
    assert (
        run("matrix", "A1", "2", "2", "--q", "2", "--x", "3i", "--out", tmp_path / "r.npz").status
        == 0
    )
    assert sparse.load_npz(tmp_path / "r.npz").toarray()[1, 2] == pytest.approx(
        2 * (3j - 1) / (3j - 4)
    )


def test_the_fixed_json(run):
    data = json.loads(run("matrix", "A1", "2", "3", "--format", "json").out)
    assert data.items() >= {"format": 1, "algebra": "A1", "left": [1], "right": [2]}.items()
    assert (data["left_weights"], data["right_weights"]) == ([[1], [-1]], [[2], [0], [-2]])
    for row, column, _ in data["entries"]:
        assert sum(divmod(row, 2)) == sum(
            divmod(column, 3)
        )  # weight is conserved under the stated index order


def test_a_failed_write_is_a_clear_error(run, tmp_path):
    status, _, err = run("matrix", "A1", "2", "2", "--out", tmp_path / "missing" / "r.json")
    assert status == 2
    assert "cannot write" in err


@pytest.mark.parametrize("case", ["B2 5 4", "A2 8w1 w2", "G2 7 7"])
def test_the_fast_reader_gives_what_sympy_reads(case):
    r = ybatlas.matrix(*case.split())
    for operator in (r.r_check, r.rational, r.constant):
        texts = operator.to_dict()["values"]
        fast, slow = read_values(texts, operator.variables), [sympy.sympify(text) for text in texts]
        point = {"q": sympy.Rational(9, 4), "x": 7, "u": 100}
        assert [value.subs(point) for value in fast] == [value.subs(point) for value in slow]


def test_a_script_gives_sympy_no_long_text_to_parse(tmp_path, monkeypatch):
    ybatlas.save(ybatlas.matrix("G2", 7, 7).r_check, tmp_path / "r.py")
    texts, sympify = [], sympy.sympify
    monkeypatch.setattr(
        sympy, "sympify", lambda text, names: texts.append(text) or sympify(text, names)
    )
    runpy.run_path(tmp_path / "r.py")
    assert 0 < len(texts) < 50
    assert not any(" + " in text and len(text) > 30 for text in texts)


def test_the_mathematica_file_says_how_to_substitute(run):
    assert "Normal[m] /." in run("matrix", "A1", 2, 2, "--format", "mathematica").out


@pytest.mark.parametrize("form", ["default", "symmetric"])
def test_to_sympy_gives_what_sympy_reads(form):
    operator = ybatlas.matrix("B2", 5, 4, form=form).r_check
    data, point = operator.to_dict(), dict(zip(operator.variables, (sympy.Rational(9, 4), 7)))
    expected = assembled(data["shape"], sympy.sympify(data["values"]), data["entries"])
    assert max(abs((operator.to_sympy() - expected).subs(point).n(30))) < 1e-25


def test_a_script_changes_nothing_in_sympy(tmp_path):
    ybatlas.save(ybatlas.matrix("A1", 2, 2).r_check, tmp_path / "r.py")
    imports = re.findall(r"(?m)^(?:import|from) (\S+)", (tmp_path / "r.py").read_text())
    assert imports == ["functools", "re", "sympy"]
