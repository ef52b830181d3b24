"""Each check of the mathematics: a fault is planted, and the command that claims the check fails."""

from dataclasses import replace
from fractions import Fraction

import pytest

from samples import G2
from ybatlas.exact.fields import GENERIC
from ybatlas.exact.linear import scaled
from ybatlas.lie import tensor
from ybatlas.operators.derived import from_blocks as operators
from ybatlas.operators.identities import r_matrices as identities
from ybatlas.quantum import jimbo, spectrum
from ybatlas.quantum.checks import verification
from ybatlas.quantum.modules import kirillov_reshetikhin
from ybatlas.quantum.modules.affine import rescaled
from ybatlas.spectral import fujita_oh, graph


@pytest.fixture(autouse=True)
def nothing_remembered(monkeypatch, tmp_path):
    monkeypatch.setenv("YBATLAS_CACHE", str(tmp_path / "cache"))
    for remembered in (verification.checked_module, identities._square, spectrum.exact_solution):
        remembered.cache_clear()
    yield
    for remembered in (verification.checked_module, identities._square, spectrum.exact_solution):
        remembered.cache_clear()


@pytest.fixture(params=["verify", "check"])
def direct(request, run, check):
    """Both commands that solve G2 7 ⊗ 7 directly."""
    return (lambda: run("verify", "G2", 7, 7)) if request.param == "verify" else lambda: check(G2)


def fails(result, cause):
    return result.status == 1 and cause in result.err


def test_nothing_fails_without_a_fault(direct, run):
    assert direct().status == run("matrix", "G2", 7, 7, "--check").status == 0


def test_the_relations_on_a_module(direct, monkeypatch):
    """F_0 plays no part in Ř, so no other check can see this."""

    def wrong_f0(*arguments):
        module = kirillov_reshetikhin.complete_module(*arguments)
        doubled = [scaled(column, 2) for column in module.f[0]]
        return replace(module, f={**module.f, 0: doubled})

    monkeypatch.setattr(verification, "complete_module", wrong_f0)
    assert fails(direct(), "the commutation relation of e_0 with f_0 fails")


@pytest.mark.parametrize("command", ["verify", "check"])
def test_the_poles(command, run, check, monkeypatch):
    monkeypatch.setattr(fujita_oh, "predicted_poles", lambda pair: {(2, Fraction(0)): 1})
    result = run("verify", "G2", 7, 7) if command == "verify" else check(G2)
    assert fails(result, "Fujita and Oh predict")


def test_equations_that_contradict_one_another(direct, monkeypatch):
    """Only equations that lead back up are spoilt, so every coefficient still comes out right."""
    equations = jimbo.equations

    def spoilt(forward, backward, nu, **options):
        found = equations(forward, backward, nu, **options)
        return found if any(nu) else [e._replace(after=e.before) for e in found]

    monkeypatch.setattr(jimbo, "equations", spoilt)
    assert fails(direct(), "contradict one another")


def test_equations_that_leave_a_coefficient_open(direct, monkeypatch):
    equations = jimbo.equations
    monkeypatch.setattr(
        jimbo,
        "equations",
        lambda *at, **options: [e for e in equations(*at, **options) if any(e.target)],
    )
    assert fails(direct(), "do not determine")


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        (lambda found: {"weights": found["weights"][:-1]}, "other components"),
        (lambda found: {"coefficients": found["coefficients"][::-1]}, "do not give"),
        (lambda found: {"restricted_edges": [[0, 1], [0, 2], [0, 3]]}, "parity"),
        (lambda found: {"true_edges": [*found["true_edges"], [2, 3]]}, "one within the next"),
    ],
)
def test_the_comparison_with_the_graph_rule(direct, monkeypatch, fault, cause):
    solve = verification.solve_modules
    monkeypatch.setattr(
        verification, "solve_modules", lambda *two: solve(*two) | fault(solve(*two))
    )
    assert fails(direct(), cause)


def test_the_comparison_over_the_field_of_q(run, monkeypatch):
    def shifted(diagram, weight, field):
        module = kirillov_reshetikhin.affine_module(diagram, weight, field)
        return rescaled(module, GENERIC.t) if weight == (2,) else module

    monkeypatch.setattr(spectrum, "affine_module", shifted)
    assert fails(run("matrix", "A1", 3, 2), "over Q(q) do not give")


def test_the_identities_of_a_matrix(run, monkeypatch):
    r_check = operators.r_check

    def transposed(solution):
        table = r_check(solution)
        return replace(table, cells=tuple((j, i, k) for i, j, k in table.cells))

    monkeypatch.setattr(operators, "r_check", transposed)
    assert fails(run("matrix", "G2", 7, 7, "--check"), "the intertwining of every generator")


def test_the_sum_of_dimensions(run, monkeypatch):
    directions = tensor._directions
    monkeypatch.setattr(tensor, "_directions", lambda *at: directions(*at)[:2])
    assert fails(run("show", "G2", 7, 7), "do not fill the product")


def test_the_loops_of_the_graph(run, monkeypatch):
    links = graph._adjoint_links
    monkeypatch.setattr(
        graph, "_adjoint_links", lambda *at: [links(*at)[0]._replace(argument=3), *links(*at)[1:]]
    )
    assert fails(run("show", "C3", "w2", "w2"), "two paths")
