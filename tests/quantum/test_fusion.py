"""Expected values are the published decompositions, and a table from an independent solution."""

import json
from itertools import pairwise

import numpy as np
import pytest
import sympy

import ybatlas
from ybatlas.exact.fields import GENERIC, PRIME_FIELD
from ybatlas.exact.functions import constant
from ybatlas.exact.linear import mapped
from ybatlas.exact.quotients import polynomial
from ybatlas.lie.names import read_algebra
from ybatlas.operators.form import FORMS
from ybatlas.operators.identities.modular import random_point
from ybatlas.operators.identities.r_matrices import checked_matrix, yang_baxter_holds
from ybatlas.quantum import spectrum
from ybatlas.quantum.modules.kirillov_reshetikhin import complete_module, summands
from ybatlas.quantum.modules.naming import read_affine_pair
from ybatlas.quantum.modules.relations import broken_relations
from ybatlas.spectral.brackets import bracket_text

q, x, u = sympy.symbols("q x u")

TABLE = {
    "B3 22 7": ("105: 1; 35: ⟨3⟩; 7×2: ⟨3⟩⟨4⟩", [42, 7]),
    "G2 15 7": ("64: 1; 27: ⟨7⟩; 7×2: ⟨7⟩⟨11⟩", [34, 7]),
    "D4 29 29": (
        "300: 1; 350: ⟨2⟩; " + "35: ⟨2⟩⟨4⟩; " * 3 + "28×3: ⟨2⟩⟨2⟩⟨4⟩⟨4⟩; 1×2: ⟨2⟩⟨4⟩⟨4⟩⟨6⟩",
        [512, 29, 1],
    ),
    "E8 249 249": (
        "27000: 1; 30380: ⟨2⟩; 3875: ⟨2⟩⟨12⟩; 248×3: ⟨2⟩⟨2⟩⟨12⟩⟨20⟩; 1×2: ⟨2⟩⟨12⟩⟨20⟩⟨30⟩",
        [34752, 4124, 249, 1],
    ),
    "A2^(2) 6 3": ("7: 1; 5: ⟨3⟩; 3×2: ⟨3⟩⟨4⟩⁻", [8, 3]),
    "D4^(2) w1 w1": ("27: 1; 21: ⟨1⟩⟨1⟩⁻; 7×2: ⟨1⟩⟨1⟩⁻; 1×2: ⟨1⟩⟨1⟩⁻⟨3⟩⟨3⟩⁻", [29, 29, 1, 1]),
    "D4^(3) 8 8": ("27: 1; 14: ⟨2⟩; 7×3: ⟨2⟩⟨2⟩⟨4⟩′; 1×2: ⟨2⟩⟨4⟩′⟨6⟩", [29, 8, 8, 1]),
    "E6^(2) 27 27": (
        "324: 1; 273: ⟨2⟩; 52: ⟨2⟩⟨6⟩⁻; 26×3: ⟨2⟩⟨2⟩⟨6⟩⁻⟨8⟩; 1×2: ⟨2⟩⟨6⟩⁻⟨8⟩⟨12⟩⁻",
        [378, 79, 27, 1],
    ),
}


def described(solved):
    return "; ".join(
        f"{c.dimension}{f'×{c.multiplicity}' if c.multiplicity > 1 else ''}: {bracket_text(c.factors)}"
        for c in solved.components
    )


@pytest.mark.parametrize("case", TABLE)
def test_known_values_in_either_order(case):
    name, left, right = case.split()
    for solved in (ybatlas.r_matrix(name, left, right), ybatlas.r_matrix(name, right, left)):
        assert (described(solved), [pole.rank for pole in solved.poles]) == TABLE[case]
    assert [pole.order for pole in solved.poles if pole.order > 1] == [2] * (name == "D4")


def shapes(rows, columns, removal):
    """What is left of a rectangle when dominoes or boxes are taken from it in every way."""
    found, pending = set(), [(columns,) * rows]
    while pending:
        if (shape := pending.pop()) in found:
            continue
        found.add(shape)
        for i in range(rows - len(removal) + 1):
            cut = [0] * i + list(removal) + [0] * (rows - i - len(removal))
            smaller = tuple(a - b for a, b in zip(shape, cut))
            level = len(set(shape[i : i + len(removal)])) == 1
            if level and min(smaller) >= 0 and list(smaller) == sorted(smaller, reverse=True):
                pending.append(smaller)
    return found


@pytest.mark.parametrize(
    ("name", "removal"),
    [
        ("B4", (1, 1)),
        ("D5", (1, 1)),
        ("A7^(2)", (1, 1)),
        ("C4", (2,)),
        ("A8^(2)", (2,)),
        ("D5^(2)", (1,)),
    ],
)
@pytest.mark.parametrize(("rows", "columns"), [(1, 1), (1, 2), (1, 3), (2, 1), (2, 2), (3, 1)])
def test_the_published_decompositions_of_the_classical_types(name, removal, rows, columns):
    diagram = read_algebra(name).algebra
    padded = [
        (*shape, *[0] * (diagram.rank + 1 - rows)) for shape in shapes(rows, columns, removal)
    ]
    expected = [tuple(a - b for a, b in pairwise(shape)) for shape in padded]
    assert sorted(summands(diagram, diagram.rectangle(rows - 1, columns))) == sorted(expected)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("case", "sizes"),
    [
        ("G2 2w1", [27, 7]),
        ("G2 2w2", [77, 14, 1]),
        ("D4^(3) w2", [14, 7, 7, 1]),
        ("D4^(3) 3w1", [77, 27, 7, 1]),
        ("E6^(2) w1", [52, 26, 1]),
        ("F4 2w1", [1053, 52, 1]),
        ("E6 w2", [78, 1]),
        ("E7 w1", [133, 1]),
        ("B3 2w3", [35, 7]),
        ("B3 3w3", [112, 48]),
    ],
)
def test_other_published_decompositions_and_the_relations(case, sizes):
    name, module = case.split()
    diagram, weight, _ = read_affine_pair(name, module, module)
    for field in (PRIME_FIELD, GENERIC) if sizes[0] < 100 else (PRIME_FIELD,):
        found = complete_module(diagram, weight, field)
        assert list(map(len, found.summands)) == sizes
        assert list(broken_relations(found)) == []


@pytest.mark.parametrize("case", ["D9 w2 w1", "E6^(2) 79 27", "G2 34 34"])
@pytest.mark.slow
def test_pairs_without_a_page(case):
    solved = ybatlas.verify(*case.split()).decomposition
    left, right = solved._dimensions
    assert sum(c.dimension * c.multiplicity for c in solved.components) == left * right


@pytest.mark.parametrize("case", ["G2 7 15 34", "D3^(2) 4 6 10", "D4^(3) 8 29 35", "A2^(2) 3 6 10"])
@pytest.mark.slow
def test_yang_baxter_on_three_different_modules(case):
    name, a, b, c = case.split()
    uv, uw, vw = (ybatlas.matrix(name, *two).r_check for two in ((b, a), (b, c), (a, c)))
    assert yang_baxter_holds(uv, uw, vw, random_point(case))


@pytest.mark.slow
@pytest.mark.parametrize("form", ["default", "integral", "symmetric", "invariant"])
@pytest.mark.parametrize("case", ["G2 15 7", "B2 11 11", "A2^(2) 6 6", "D3^(2) 6 4", "D4^(3) 8 8"])
def test_every_form_passes_its_checks(case, form):
    assert (
        "crossing symmetry" in checked_matrix(read_affine_pair(*case.split()), form=FORMS[form])[1]
    )


@pytest.mark.parametrize("case", ["B2 11 11", "D3^(2) 6 6", "D4^(3) 8 8"])
@pytest.mark.slow
def test_the_operators(case, tmp_path):
    r = ybatlas.matrix(*case.split(), form="invariant")
    projectors = [r.projector(c.weight).to_numpy(eta=0.3) for c in r.decomposition.components]
    assert np.allclose(sum(projectors), np.eye(r.r.shape[0]))
    for p, c in zip(projectors, r.decomposition.components):
        assert np.allclose(p @ p, p)
        assert np.trace(p) == pytest.approx(c.dimension * c.multiplicity)
    h = r.hamiltonian.to_numpy(eta=0)
    assert np.allclose(h, h.T)
    assert np.allclose(
        r.rational.to_numpy(u=0.7), r.r_check.to_numpy(eta=1e-9, lam=-0.35e-9), atol=1e-6
    )
    e, f, k = (r.generator(f"{letter}0").to_numpy(eta=0.3) for letter in "EFK")
    adjoint = (e @ np.linalg.inv(k)).T
    assert np.allclose(adjoint * (f * adjoint).sum() / (adjoint * adjoint).sum(), f)
    default = ybatlas.matrix(*case.split()).r_check
    exact = np.array(default.to_sympy().subs({q: 4, x: 5}), dtype=float)
    assert np.allclose(default.to_numpy(q=4, x=5), exact)
    assert default.to_numpy(q=4, x=5).dtype == float
    ybatlas.save(r.r, tmp_path / "r.json")
    assert ybatlas.load(tmp_path / "r.json").to_dict() == r.r.to_dict()


@pytest.mark.parametrize("case", ["G2 15 7", "D4^(3) 8 8"])
def test_the_json_of_a_block(run, case):
    data = json.loads(run("show", *case.split(), "--format", "json").out)
    c = data["components"][-1]
    assert (c["multiplicity"], c["rho"], c["brackets"], c["parity"]) == (2, None, None, None)
    block = sympy.Matrix([[sympy.sympify(text).subs(q, 3) for text in row] for row in c["block"]])
    assert block.subs(x, 1) == sympy.eye(2)
    assert sympy.cancel(block.det() - sympy.sympify(c["determinant"]).subs(q, 3)) == 0
    assert ybatlas.r_matrix(*case.split()).components[-1].block.subs(q, 3) == block
    assert len(c["block_basis"]) == 2


def test_poles_of_order_three():
    solved = ybatlas.r_matrix("D4^(3)", 8, 8)
    assert [p["phase"] for p in solved.to_dict()["poles"]] == ["0", "1/3", "2/3", "0"]
    assert solved.denominator == (x - q**2) * (x**2 + x * q**4 + q**8) * (x - q**6)
    with pytest.raises(ybatlas.SingularError, match="is a pole"):
        ybatlas.matrix("D4^(3)", 8, 8).r.to_numpy(q=2, x=16 * np.exp(2j * np.pi / 3))


def test_either_dimension_names_a_module(run):
    status, out, err = run("show", "E8", 248, 248)
    assert (status, out) == run("show", "E8", 249, "w8")[:2]
    assert "249 = 248 + 1" in err
    assert "no action of e_0" in err


@pytest.mark.parametrize(
    ("case", "weight"),
    [
        ("D4^(2) 8", (0, 0, 1)),
        ("D4^(2) 7", (1, 0, 0)),
        ("G2 34", (2, 0)),
        ("A2^(2) 6", (4,)),
        ("E6 378bar", (0, 0, 0, 0, 1, 0)),
    ],
)
def test_which_module_a_dimension_means(case, weight):
    name, size = case.split()
    assert read_affine_pair(name, size, size).left == weight


def test_a_wrong_determinant_at_zero_is_caught(run, monkeypatch):
    """An extra bracket on the lowest block leaves the poles where they are."""
    solution = spectrum.exact_solution

    def spoilt(pair):
        forward, backward, found = solution(pair)
        extra = found.blocks[(2, 0)][0][0]
        return (
            forward,
            backward,
            found._replace(blocks=found.blocks | {(2, 0): [{0: extra * extra}]}),
        )

    monkeypatch.setattr(spectrum, "exact_solution", spoilt)
    status, _, err = run("show", "G2", 15, 7)
    assert (status, "Casimir values demand" in err) == (1, True)


@pytest.mark.parametrize(
    ("top", "bottom", "cause"),
    [(2, -3, "not a root of unity times"), (2, 0, "not a product of brackets")],
)
def test_a_coefficient_of_another_shape_is_caught(run, monkeypatch, top, bottom, cause):
    solution, one = spectrum.exact_solution, GENERIC.one
    factor = polynomial([constant(top), one]) / polynomial(
        [constant(bottom), one] if bottom else [one]
    )

    def spoilt(pair):
        forward, backward, found = solution(pair)
        block = mapped(lambda c: c * factor, found.blocks[(2, 0)])
        return forward, backward, found._replace(blocks=found.blocks | {(2, 0): block})

    monkeypatch.setattr(spectrum, "exact_solution", spoilt)
    status, _, err = run("show", "G2", 15, 7)
    assert (status, cause in err) == (1, True)
