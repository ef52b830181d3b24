"""An operator with any variables and no pair has every export, and comes back from each."""

import json
import runpy

import numpy as np
import pytest
import sympy

import ybatlas
from ybatlas.exact.rings import Ring
from ybatlas.export.files import SUFFIXES, exported
from ybatlas.expressions.exact import exact_value
from ybatlas.expressions.parser import parse_expression
from ybatlas.operators.kind import Kind
from ybatlas.operators.space import Space
from ybatlas.operators.tables.quotients import quotient_table

RING = Ring(("gamma", "qa", "b"), (1, 2, 1))
SYMBOLS = {name: sympy.Symbol(name) for name in RING.names}
TEXTS = ["1", "(gamma - qa*b)/(1 - b**2)", "-3*qa**(3/2)/(2*gamma)", "(b + gamma)**2*b - 7"]
POINT = {"gamma": 0.3 + 1j, "qa": -2.0, "b": 0.5}


def operator(size, ring=RING, texts=TEXTS):
    """On V ⊗ V, and the same in SymPy."""
    elements = {(k, (2 * k + 1) % size**2): texts[k % len(texts)] for k in range(size**2)}
    values = {p: exact_value(parse_expression(t, ring.names), ring) for p, t in elements.items()}
    table = quotient_table((size**2,) * 2, ring, values)
    expected = {place: sympy.sympify(text, SYMBOLS) for place, text in elements.items()}
    return (
        ybatlas.ExactMatrix(Kind("sample"), (Space.of(size),) * 2, "VV", "VV", table),
        sympy.SparseMatrix(size**2, size**2, expected),
    )


@pytest.mark.parametrize("size", [2, 3, 5])  # written out, with letters, and as a list in LaTeX
@pytest.mark.parametrize("suffix", SUFFIXES.values())
def test_three_variables_through_every_export(tmp_path, size, suffix):
    matrix, expected = operator(size)
    ybatlas.save(matrix, path := tmp_path / f"m{suffix}")
    loaded = ybatlas.load(path)
    assert (loaded.variables, loaded.to_dict()) == (RING.names, matrix.to_dict())
    numbers = np.array(expected.subs({SYMBOLS[n]: v for n, v in POINT.items()}), dtype=complex)
    assert np.allclose(loaded.to_numpy(**POINT), numbers, rtol=1e-14)
    assert (loaded.to_sympy() - expected).applyfunc(sympy.cancel).is_zero_matrix
    if suffix == ".py":
        assert (runpy.run_path(path)["matrix"] - expected).applyfunc(sympy.cancel).is_zero_matrix


@pytest.mark.parametrize(("names", "text"), [((), "2/3"), (("b",), "1/(b - 2)")])
@pytest.mark.parametrize("suffix", SUFFIXES.values())
def test_fewer_variables(tmp_path, names, text, suffix):
    matrix, expected = operator(2, Ring.of(*names), [text])
    ybatlas.save(matrix, tmp_path / f"m{suffix}")
    assert ybatlas.load(tmp_path / f"m{suffix}").to_sympy() == expected


def test_numpy_alone_reads_the_archive(tmp_path):
    matrix, _ = operator(2)
    ybatlas.save(matrix, tmp_path / "m.npz")
    file = np.load(tmp_path / "m.npz")
    holds = json.loads(str(file["holds"]))
    z = [
        complex(POINT[name]) ** (1 / root) for name, root in zip(holds["variables"], holds["roots"])
    ]

    def value(key, k):
        return sum(c * np.prod(np.power(z, powers)) for own, c, *powers in file[key] if own == k)

    for i, j, k in file["entries"]:
        quotient = value("numerators", k) / value("denominators", k)
        assert quotient == pytest.approx(matrix.to_numpy(**POINT)[i, j])


def test_numbers():
    matrix, _ = operator(2)
    assert matrix.to_numpy(gamma=[1, 2, 3], qa=4, b=0.5).shape == (3, 4, 4)
    with pytest.raises(ybatlas.SingularError):
        matrix.to_numpy(gamma=1, qa=1, b=1)
    with pytest.raises(ybatlas.InputError, match="give a value for b"):
        matrix.to_scipy(gamma=1, qa=1)


@pytest.mark.parametrize(
    ("key", "value", "cause"),
    [
        ("name", "*) Quit[] (*", "not known"),
        ("argument", "'; import os", "not known"),
        ("source", "VX", "acts on"),
        ("variables", ["gamma", "qa", "exit()"], "cannot name a variable"),
        ("variables", ["gamma", "qa", "sin"], "cannot name a variable"),
        ("roots", [1, 2], "do not match"),
        ("roots", [1, 1, 1], "root"),
    ],
)
def test_a_planted_fault_in_what_a_file_holds(tmp_path, key, value, cause):
    data = operator(2)[0].to_dict()
    data["holds"][key] = value
    (tmp_path / "m.json").write_text(json.dumps(data))
    with pytest.raises(ybatlas.InputError, match=cause):
        ybatlas.load(tmp_path / "m.json")


def test_a_new_file_is_known_by_its_data_and_not_by_its_words(tmp_path):
    matrix = ybatlas.matrix("A1", 2, 2).projector(3)
    (tmp_path / "m.json").write_bytes(exported(matrix, "json").replace(b"The projector", b"?"))
    assert ybatlas.load(tmp_path / "m.json").to_dict() == matrix.to_dict()
