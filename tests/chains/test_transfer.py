"""Transfer matrices commute with each other, with H and with the charges."""

import numpy as np
import pytest

import ybatlas


def commute(a, b):
    v = np.random.default_rng(1).standard_normal(a.shape[0])
    return np.linalg.norm(a @ (b @ v) - b @ (a @ v)) < 1e-10 * np.linalg.norm(a @ (b @ v))


@pytest.mark.parametrize(
    ("arguments", "values", "auxiliary"),
    [
        (["xxz"], {"Delta": -2.5}, 3),
        (["heisenberg"], {}, 4),
        (["t-j"], {}, "dual"),
        (["so-n"], {"n": 5}, "spinor"),
        (["zamolodchikov-fateev"], {"Delta": 0.6}, 2),
        (["A2", 3], {"eta": 0.3}, "3bar"),
        (["A2^(2)", 3], {"eta": 0.3}, 6),
        (["D3^(2)", 4], {"eta": 0.4j}, 6),
        (["gl(2|1)", "vector"], {"eta": 0.3}, "sym2"),
        (["osp(1|2)", 3], {"eta": 0.3}, None),
    ],
)
@pytest.mark.slow
def test_all_commute_on_a_twisted_ring(arguments, values, auxiliary):
    rank = len(ybatlas.chain(*arguments, sites=2, **values).levels()[0].sector)
    options = {"sites": 5, "twist": [0.7, 0.3][:rank], **values}
    ring = ybatlas.chain(*arguments, **options)
    h, t = ring.hamiltonian(), ring.transfer(0.23 + 0.1j)
    others = ring.transfer(0.6, auxiliary), ring.charge(3), ring.charge(4)
    assert all(commute(a, b) for a in (h, t) for b in (t, *others))
    uneven = ybatlas.chain(*arguments, inhomogeneities=[0.1, 0.25, -0.2, 0, 0.3j], **options)
    assert commute(uneven.transfer(0.23), uneven.transfer(0.63, auxiliary))
    assert not commute(uneven.transfer(0.23), h)


@pytest.mark.parametrize("arguments", [("A2", 3), ("gl(1|2)", 3)])
def test_the_hamiltonian_is_the_logarithmic_derivative(arguments):
    ring = ybatlas.chain(*arguments, sites=3, eta=0.4, twist=[0.7, 0.3])
    before, at, after = (ring.transfer(lam) @ np.eye(27) for lam in (-1e-6, 0, 1e-6))
    slope = np.sinh(0.4) * np.linalg.solve(at, after - before) / 2e-6
    assert np.allclose(slope, ring.hamiltonian().toarray(), atol=1e-7)


def test_the_charges_are_independent():
    ring = ybatlas.chain("xxz", sites=7, Delta=0.3)
    matrices = [
        np.eye(35),
        *(m.toarray() for m in (ring.hamiltonian([3]), ring.charge(3, [3]), ring.charge(4, [3]))),
    ]
    assert np.linalg.matrix_rank([m.ravel() for m in matrices], tol=1e-8) == 4


def test_it_is_the_trace_of_a_product_of_r_matrices():
    r = ybatlas.matrix("A2", "3bar", 3, form="invariant").r
    first, second = (
        r.to_numpy(eta=0.3, lam=0.5 - theta).reshape(3, 3, 3, 3) for theta in (0.1, 0.3)
    )
    twist = np.exp(-1j * np.array([0, 0.2, 0.9]))
    plain = np.einsum("a,akbl,biaj->ikjl", twist, second, first).reshape(9, 9)
    ring = ybatlas.chain("A2", 3, sites=2, eta=0.3, twist=[0.7, 0.2], inhomogeneities=[0.1, 0.3])
    t = ring.transfer(0.5, "3bar")
    assert np.allclose(t @ np.eye(9), plain)
    assert np.allclose(t.H @ np.eye(9), plain.conj().T)
    assert np.allclose(
        ring.transfer(0.5, "3bar", [1, 0]) @ np.eye(2), plain[np.ix_([1, 3], [1, 3])]
    )


@pytest.mark.parametrize(
    ("options", "lam", "cause"),
    [
        ({"Delta": -1}, 0.3, "does not depend"),
        ({"Delta": 1}, -1, "lam = -1 is a pole"),
        ({"Delta": 2, "boundary": "open"}, 0.3, "periodic"),
        ({"Delta": 2, "sites": 80}, 0.3, "largest length"),
    ],
)
def test_refusals(options, lam, cause):
    with pytest.raises(ybatlas.InputError, match=cause):
        ybatlas.chain("xxz", **{"sites": 4, **options}).transfer(lam)
