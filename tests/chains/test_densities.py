"""A density in each of its forms, and the proof of a named one."""

import numpy as np
import pytest
import sympy

import plain_chains
import ybatlas
from samples import ROOT
from ybatlas.catalog.literature.models import packaged_literature
from ybatlas.chains import projectors
from ybatlas.chains.relation import relation

NAMED = {chain.slug: chain for chain in packaged_literature().chains}


@pytest.mark.parametrize(
    ("arguments", "values"),
    [
        (["xxz"], {"Delta": 0.3}),
        (["t-j"], {}),
        (["free-fermions"], {}),
        (["zamolodchikov-fateev"], {"Delta": 0.3}),
        (["A1", 4], {"eta": 0.4j}),
        (["A1", 3], {"eta": 0}),
        (["B2", 5], {"eta": 0}),
        (["gl(1|2)", 3], {"eta": 0.4}),
        (["osp(1|2)", 3], {"eta": 0.4}),
    ],
)
@pytest.mark.slow
def test_the_terms_add_up_to_the_ring(arguments, values):
    chain = ybatlas.chain(*arguments, sites=3, **values)
    string, operators = np.diag((-1) ** np.array(chain.parities)), chain.site_operators

    def at(name, site):
        is_even = np.allclose(string @ operators[name] @ string, operators[name])
        return plain_chains.at(operators[name], site % 3, 3, None if is_even else string)

    total = sum(c * at(a, j) @ at(b, j + 1) for c, a, b in chain.terms for j in range(3))
    assert np.allclose(total, chain.hamiltonian().toarray())


@pytest.mark.parametrize("case", [("G2", 7), ("A2^(2)", 3), ("gl(2|1)", "sym2"), ("B2", 4)])
@pytest.mark.parametrize("eta", [0.3, 0])
def test_the_coefficients_of_projectors_are_the_eigenvalues(case, eta):
    components = ybatlas.r_matrix(*case, case[1]).components
    ours = [
        float(projectors._energy(c, not eta).subs(projectors.ETA, eta))
        for c in components
        for _ in range(c.dimension)
    ]
    density = ybatlas.chain(*case, boundary="open").density.to_numpy(eta=eta)
    assert sorted(ours) == pytest.approx(sorted(np.linalg.eigvals(density).real))


def test_the_polynomial_of_spin_three_halves(run):
    """Babujian's, whose coefficients are −1/16, 1/54 and 1/27, times 2."""
    out = run("chain", "A1", "spin-3/2", "--set", "eta=0").out
    assert "− 1/8 S₁·S₂ + 1/27 (S₁·S₂)^2 + 2/27 (S₁·S₂)^3" in out


@pytest.mark.parametrize("name", ["xxz", "heisenberg"])
@pytest.mark.parametrize("suffix", ["json", "tex", "wl", "py", "npz"])
def test_a_density_has_every_export(tmp_path, name, suffix):
    density = ybatlas.chain(name).density
    ybatlas.save(density, path := tmp_path / f"h.{suffix}")
    assert ybatlas.load(path).to_sympy() == density.to_sympy()


def test_the_proof_finds_the_factor_the_field_and_what_cancels():
    found = relation(
        NAMED["xxz"]._replace(density=f"3 ({NAMED['xxz'].density}) + 5 Sz_1 + 2 Sz_2"), None
    )
    half, delta = sympy.Rational(1, 2), sympy.Symbol("Delta")
    assert (found.factor, found.field, found.telescoping) == (3 * half, (-7,), (0, -3 * half))
    assert sympy.expand(found.constant) == 3 * delta / 4 + 7 * half


@pytest.mark.parametrize(
    ("name", "right", "wrong"),
    [
        ("xxz", "Delta Sz", "Delta/4 Sz"),
        ("xxz", "Sy_1", "2 Sy_1"),
        ("heisenberg", "S·S", "S·S + Sx_1"),
        ("takhtajan-babujian", "- (", "- 2 ("),
        ("takhtajan-babujian", "^2", "^2 + (Sz_1)^2"),
        ("t-j", "n_2/4", "n_2/2"),
        ("t-j", "cdag_up_2 c_up_1", "c_up_1 cdag_up_2"),
        ("so-n", "- 2 K", "+ 2 K"),
    ],
)
def test_a_wrong_coefficient_fails_the_proof(name, right, wrong):
    chain = NAMED[name]
    assert right in chain.density
    with pytest.raises(ybatlas.CheckError):
        relation(chain._replace(density=chain.density.replace(right, wrong)), chain.least_size)


@pytest.mark.parametrize(
    ("density", "cause"),
    [
        ("S·S", None),
        ("S·S + Sz_1 Sz_2", "from the states"),
        ("S·S + Q_1", "no operator"),
        ("1/Sz_1", "whole powers"),
    ],
)
def test_a_wrong_chain_fails_the_check_of_its_catalog(run, tmp_path, density, cause):
    (tmp_path / "g2-7.yaml").write_bytes((ROOT / "catalog/g/g2-7.yaml").read_bytes())
    fields = f"name: Mine, description: Mine., module: A1 2, site: spin, density: {density}"
    (tmp_path / "models.yaml").write_text(f"chains:\n  mine: {{{fields}}}\n", encoding="utf-8")
    status, _, err = run("check", tmp_path)
    assert bool(status) == bool(cause)
    assert not cause or (cause in err and "models.yaml:2" in err)
