"""The Bethe ansatz against published values, exact diagonalisation and the transfer matrices."""

import json
import re
from fractions import Fraction

import numpy as np
import pytest
import sympy

import ybatlas
from ybatlas.catalog.literature.models import packaged_literature
from ybatlas.chains.bethe import characters, check, couplings, printing, states, system
from ybatlas.export.downloads import make_downloads
from ybatlas.expressions.numbers import complex_values
from ybatlas.expressions.parser import parse_expression
from ybatlas.lie.pair import read_pair
from ybatlas.quantum.modules.kirillov_reshetikhin import summands

slow = pytest.mark.slow


@pytest.mark.parametrize(
    ("arguments", "energy", "per_site"),
    [
        ("xxz --sites 200 --set Delta=0.5", -75.0034010202, -0.375),
        ("heisenberg --sites 24 --boundary open", -10.4537857604, 0.25 - np.log(2)),
        ("A1 3 --sites 400 --set eta=0", -800.00617870278, -2),
        ("A2 3 --sites 600 --set eta=0", -1021.93090350739, -1.7032120767),
    ],
)
def test_known_ground_states(run, arguments, energy, per_site):
    answer = json.loads(run("bethe", *arguments.split(), "--format", "json").out)
    assert answer["states"][0]["energy"] == pytest.approx(energy, abs=1e-9)
    assert answer["energy_per_site"] == pytest.approx(per_site, abs=1e-10)


def test_known_values_of_d4_and_e8():
    d4 = ybatlas.chain("D4", "vector", sites=100, eta=0).bethe.ground_state()
    assert d4.energy == pytest.approx(-213.36153160245, abs=1e-9)
    assert ybatlas.chain("E8", 249, eta=0).bethe.energy_per_site == pytest.approx(
        -2.4274996334, abs=1e-10
    )


@pytest.mark.parametrize("delta", [-0.9, 0.3, 1 + 1e-9, 3])
def test_the_energy_per_site_is_the_limit_of_long_rings(delta):
    short, long = (ybatlas.chain("xxz", sites=n, Delta=delta).bethe for n in (200, 400))
    limit = (long.ground_state().energy / 100 - short.ground_state().energy / 200) / 3
    assert long.energy_per_site == pytest.approx(limit, abs=1e-7)
    assert ybatlas.chain("xxz", Delta=-1 - abs(delta)).bethe.energy_per_site == pytest.approx(
        (-1 - abs(delta)) / 4
    )


@slow
@pytest.mark.parametrize("delta", [-0.99, -0.9, -0.7, -0.5, 0, 0.5, 1, 1.05, 2, 8])
@pytest.mark.parametrize("twist", [0, 0.9, -2.5, 4])
def test_xxz_in_every_sector_of_every_short_ring(delta, twist):
    for sites in range(2, 11):
        ring = ybatlas.chain("xxz", sites=sites, Delta=delta, twist=twist)
        for sector in [None, *range(sites + 1)]:
            state = ring.bethe.ground_state(sector)
            assert state.energy == pytest.approx(ring.levels(1, sector)[0].energy, abs=1e-9), (
                sites,
                sector,
            )


@pytest.mark.parametrize("options", [{"Delta": 0.5}, {"Delta": 1}, {"Delta": 2}])
@pytest.mark.parametrize("sector", [2, 3])
def test_the_roots_of_a_twisted_ground_state_give_an_eigenvalue(options, sector):
    ring = ybatlas.chain("xxz", sites=5, twist=0.8, **options)
    spectrum = np.linalg.eigvals(ring.transfer(0.3 + 0.1j, 3, sector) @ np.eye(10))
    assert (
        abs(spectrum - ring.bethe.eigenvalue(3, ring.bethe.ground_state(sector), 0.3 + 0.1j)).min()
        < 1e-10
    )


@slow
def test_the_open_heisenberg_chain_in_every_sector():
    for sites in range(2, 12):
        chain = ybatlas.chain("heisenberg", sites=sites, boundary="open")
        for sector in [None, *range(sites + 1)]:
            assert chain.bethe.ground_state(sector).energy == pytest.approx(
                chain.levels(1, sector)[0].energy, abs=1e-9
            )


@slow
@pytest.mark.parametrize(
    ("algebra", "module", "lengths", "boundary"),
    [
        ("A1", 3, (2, 4, 6, 8), "periodic"),
        ("A1", 4, (2, 4, 6), "periodic"),
        ("A1", 5, (2, 4), "periodic"),
        ("A2", 3, (3, 6, 9), "periodic"),
        ("A2", 6, (3,), "periodic"),
        ("A3", 6, (2, 4), "periodic"),
        ("B2", 5, (2, 4, 6), "periodic"),
        ("B3", 7, (2, 4), "periodic"),
        ("C3", "w3", (2,), "periodic"),
        ("D4", "vector", (2, 4), "periodic"),
        ("G2", 15, (2, 3), "periodic"),
        ("A2", 3, (3, 6), "open"),
        ("A3", 4, (4,), "open"),
        ("D4", "vector", (2, 4), "open"),
    ],
)
def test_a_full_sea_is_the_ground_state(algebra, module, lengths, boundary):
    for sites in lengths:
        chain = ybatlas.chain(algebra, module, sites=sites, eta=0, boundary=boundary)
        assert chain.bethe.ground_state().energy == pytest.approx(
            chain.levels()[0].energy, abs=1e-9
        ), sites


@slow
@pytest.mark.parametrize(
    ("algebra", "module", "sector", "auxiliary"),
    [
        ("A1", 3, [3], 4),
        ("A2", 3, [2, 1], "3bar"),
        ("B2", 4, [1, 2], 11),
        ("C3", 6, [2, 1, 1], "w3"),
        ("D4", "vector", [2, 1, 1, 0], "spinor"),
        ("G2", 7, [2, 1], 15),
        ("F4", 26, [0, 0, 1, 2], None),
        ("A2^(2)", 3, [2], 6),
        ("A3^(2)", 4, [2, 1], 6),
        ("A4^(2)", 5, [1, 2], None),
        ("D3^(2)", 6, [1, 1], 4),
        ("D4^(3)", 8, [2, 1], None),
        ("gl(2|1)", 3, [2, 1], "sym2"),
        ("gl(1|2)", 3, [2, 1], "dual"),
        ("osp(1|2)", 3, [2], None),
        ("osp(3|2)", 5, [2, 1], None),
    ],
)
def test_every_state_of_a_twisted_sector(algebra, module, sector, auxiliary):
    sites, twist = 2 if module == 26 else 3, [0.7, 0.3, 1.1, 1.9][: len(sector)]
    ring = ybatlas.chain(algebra, module, sites=sites, eta=0.4, twist=twist)
    found, t = ring.bethe.states(sector), ring.transfer(0.31 + 0.12j, auxiliary, sector)
    ours = [ring.bethe.eigenvalue(auxiliary, state, 0.31 + 0.12j) for state in found]
    spectrum = np.linalg.eigvals(t @ np.eye(t.shape[0]))
    assert np.sort_complex(ours) == pytest.approx(np.sort_complex(spectrum), rel=1e-9)


@slow
@pytest.mark.parametrize(
    ("name", "options", "sector", "count", "singular"),
    [
        ("heisenberg", {"sites": 4}, [2], 2, 1),
        ("heisenberg", {"sites": 8}, [4], 14, 3),
        ("heisenberg", {"sites": 10, "twist": 0.7}, [3], 120, 0),
        ("heisenberg", {"sites": 4, "twist": "2 pi"}, [2], 2, 1),
        ("heisenberg", {"sites": 4, "twist": "pi"}, [2], 6, 1),
        ("heisenberg", {"sites": 7}, [3], 14, 0),
        ("heisenberg", {"sites": 4}, [3], 0, 0),
        ("heisenberg", {"sites": 6, "boundary": "open"}, [3], 5, 0),
        ("heisenberg", {"sites": 3, "inhomogeneities": [0, 0.3, 0.5j]}, [1], 2, 0),
        ("t-j", {"sites": 5}, [2, 1], 5, 0),
        ("xxz", {"sites": 9, "Delta": 0.3, "twist": 0.5}, [4], 126, 0),
    ],
)
def test_the_highest_weight_states(name, options, sector, count, singular):
    bethe = ybatlas.chain(name, **options).bethe
    found = bethe.states(sector)
    assert (len(found), bethe.count(sector), sum(s.singular for s in found)) == (
        count,
        count,
        singular,
    )


def test_a_wrong_solution_is_dropped_and_reported_as_missing(run, monkeypatch):
    honest = states.all_solutions

    def spoilt(*arguments):
        first, *others = honest(*arguments)
        return [first._replace(roots=first.roots + 1e-3), *others]

    arguments = ["bethe", "heisenberg", "--sites", 3, "--sector", 1, "--twist", 1, "--all"]
    assert run(*arguments).out == run(*arguments).out
    monkeypatch.setattr(states, "all_solutions", spoilt)
    assert "Solutions: 2. States: 3." in (out := run(*arguments).out)
    assert "Missing: 1" in out


@pytest.mark.parametrize(
    "case", ["B3 w2", "C3 2w1", "G2 2w1", "E7 w1", "F4 w2", "E6^(2) w4", "D4^(3) w2", "A4^(2) 2w2"]
)
@pytest.mark.slow
def test_a_q_character_has_the_dimension_of_its_module(case):
    diagram, weight, _ = read_pair(*case.split(), case.split()[1])
    total = sum(c for c, _ in characters.q_character(diagram, weight))
    assert total == sum(map(diagram.dimension, summands(diagram, weight)))


@slow
@pytest.mark.parametrize(
    ("arguments", "options", "sector"),
    [
        (["t-j"], {"twist": [0.7, 0.3]}, [2, 1]),
        (["A2^(2)", 3], {"eta": 0.4, "twist": [0.7]}, [2]),
        (["A2", 3], {"eta": 0.4, "boundary": "open"}, [1, 0]),
        (["heisenberg"], {"boundary": "open"}, [1]),
    ],
)
def test_the_sympy_formulas_hold_at_a_solution(arguments, options, sector):
    bethe = ybatlas.chain(*arguments, sites=3, **options).bethe
    state, twist = bethe.states(sector)[0], options.get("twist", ())
    sizes = {"L": 3} | {f"M{i}": n for i, n in enumerate(sector, 1)}
    values = {"eta": options.get("eta", 0), "lam": 0.3} | {
        f"phi{i}": z for i, z in enumerate(twist, 1)
    }
    indexed = {sympy.IndexedBase("theta")[site]: 0 for site in (1, 2, 3)}
    for i, roots in enumerate(state.roots, 1):
        indexed |= {sympy.IndexedBase(f"u{i}")[j]: root for j, root in enumerate(roots, 1)}

    def value(formula, **more):
        return complex(formula.subs(sizes).doit().xreplace(indexed).subs(values | more))

    for equation, roots in zip(bethe.equations, state.roots):
        assert all(
            value(equation.lhs - equation.rhs, u=root) == pytest.approx(0, abs=1e-9)
            for root in roots
        )
    assert value(bethe.energy) == pytest.approx(complex(state.energy, state.imaginary))
    if twist:
        assert value(bethe.eigenvalue()) == pytest.approx(bethe.eigenvalue(None, state, 0.3))


@slow
@pytest.mark.parametrize(
    ("arguments", "options", "sector"),
    [
        (["A2^(2)", 3], {"eta": 0.4, "twist": [0.7]}, [2]),
        (["D3^(2)", 6], {"eta": 0.4, "twist": [0.7, 0.3]}, [1, 1]),
        (["G2", 7], {"eta": 0, "twist": [0.7, 0.3]}, [2, 1]),
        (["gl(1|2)", "dual"], {"eta": 0, "twist": [0.7, 0.3]}, [1, 2]),
        (["osp(1|2)", 3], {"eta": 0.4, "twist": [0.7]}, [2]),
        (["A2", 3], {"eta": 0.4, "boundary": "open"}, [2, 1]),
    ],
)
def test_the_printed_formulas_hold_at_a_solution(arguments, options, sector):
    chain = ybatlas.chain(*arguments, sites=3, **options)
    (diagram, weight, _), state = chain._model.settings.pair, chain.bethe.states(sector)[0]
    style, twist = (
        printing.Style(not options["eta"], "boundary" in options),
        options.get("twist", [0]),
    )
    root = r"(?:u|\\lambda)_\{(?:(\d),)?([jk])\}"

    def value(latex, **roots):
        text = re.sub(
            root,
            lambda m: f"(r{m[2]})",
            re.sub(r"\\(sum|prod)_\{[^}]*\}|\\left|\\right", "", latex),
        )
        text = re.sub(r"\\varphi(?:_\{(\d)\})?", lambda m: f"({twist[int(m[1] or 1) - 1]})", text)
        point = {"eta": options["eta"], "L": 3} | {f"r{index}": z for index, z in roots.items()}
        return complex_values([parse_expression(text, point)], point)[0]

    def colour(latex):
        return int(re.findall(root, latex)[-1][0] or 1) - 1

    for i, equation in enumerate(printing.equations(diagram, weight, style)):
        for u in state.roots[i]:
            sides = [1]
            for piece in equation:
                if piece == "{}={}":
                    sides.append(1)
                elif "k}" in piece:
                    others = [v for v in state.roots[colour(piece)] if colour(piece) != i or v != u]
                    sides[-1] *= np.prod([value(piece, j=u, k=v) for v in others])
                else:
                    sides[-1] *= value(piece, j=u)
            assert sides[0] == pytest.approx(sides[1])
    terms = [term.removeprefix("{}") for term in printing.energy(diagram, weight, style)[1:]]
    energy = sum(value(term, j=u) for term in terms for u in state.roots[colour(term)])
    assert energy == pytest.approx(complex(state.energy, state.imaginary))


@pytest.mark.parametrize("colours", [(0, 0), (0, 1), (1, 0), (1, 1)])
@pytest.mark.slow
def test_a_wrong_shift_fails_the_build(monkeypatch, colours):
    def shifted(diagram, i, j):
        shift = Fraction((i, j) == colours, 2)
        return tuple(f._replace(a=f.a + shift) for f in couplings.scattering(diagram, i, j))

    monkeypatch.setattr(system, "scattering", shifted)
    with pytest.raises(ybatlas.CheckError, match="Bethe"):
        make_downloads(read_pair("A2", 3, 3))


def test_the_eigenvalue_at_zero_is_the_shift():
    bethe = ybatlas.chain("heisenberg", sites=6).bethe
    assert bethe.eigenvalue(None, bethe.ground_state(), 0) == pytest.approx(-1)


@pytest.mark.parametrize(
    ("arguments", "phrase"),
    [
        ("bethe C8 3w8", "at least 922,268,360 terms"),
        ("bethe A1 2 --auxiliary 3000", "100 on a label"),
        ("bethe E7 56", "has 56 terms"),
        ("chain C8 2w8", "P(0)"),
        ("chain A1 40 --set eta=0", "P(0)"),
    ],
)
@slow
def test_the_formulas_of_a_large_module_need_no_matrix(run, arguments, phrase):
    status, out, _ = run(*arguments.split())
    assert (status, phrase in out) == (0, True)


def test_a_wrong_closed_form_fails_the_build():
    with pytest.raises(ybatlas.CheckError, match="energy per site"):
        check.check_closed_form(packaged_literature().chains[0], "1/2 - log(2)")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("xxz --boundary open", "free ends"),
        ("A2^(2) 3 --set eta=0", "unfolded"),
        ("gl(2|2) alt3", "single node"),
        ("t-j --boundary open", "ordinary untwisted"),
        ("xxz --sites 8 --set Delta=-2", "Δ > −1"),
        ("xxz --sites 8 --set Delta=-1 --sector 1 --all", "does not depend"),
        ("xxz --set Delta=-1", "does not depend"),
        ("xxz --set Delta=1e9 --sites 4", "acosh(Delta)"),
        ("zf --set Delta=0 --sites 4 --sector 1 --all", "singular at eta"),
        ("C8 3w8 --sites 4 --set eta=0 --sector 1", "--max-size"),
        ("G2 7 --sites 8 --set eta=0", "not whole"),
        ("A2 3 --sites 8 --set eta=0", "multiple of 3"),
        ("A2 3 --sites 9 --set eta=0.2", "isotropic"),
        ("A2 3 --sites 9 --set eta=0 --sector 1,1", "whole chain"),
        ("takhtajan-babujian --sites 8 --twist 1", "only for spin 1/2"),
        ("takhtajan-babujian --sites 8 --boundary open", "roots are real"),
        ("heisenberg --sites 8 --sector 9", "is empty"),
        ("heisenberg --sites 30000", "20,000"),
        ("heisenberg --sites 14 --sector 7 --all", "500"),
        ("xxz --sites 2001 --set Delta=-0.9 --sector 1000", "1,500"),
        ("xxz --sites 301 --set Delta=-0.2", "give one"),
    ],
)
def test_refusals(run, arguments, cause):
    status, out, err = run("bethe", *arguments.split())
    assert (status, out) == (2, "")
    assert cause in err
