"""Chains by np.kron alone, from the densities as textbooks print them."""

from functools import reduce

import numpy as np


def spins(s):
    m = np.arange(s, -s - 1, -1)
    up = np.diag(np.sqrt(s * (s + 1) - m[1:] * (m[1:] + 1)), 1)
    return (up + up.T) / 2, (up - up.T) / 2j, np.diag(m)


def at(operator, site, sites, string=None):
    """With a Jordan–Wigner string on the sites before it, if one is given."""
    one = np.eye(len(operator))
    before = one if string is None else string
    return reduce(np.kron, [before] * site + [operator] + [one] * (sites - site - 1))


def bond(name, j, k, sites, Delta=None, n=None):
    def both(a, b=None, string=None):
        return at(a, j, sites, string) @ at(a if b is None else b, k, sites, string)

    def hop(c, string):
        forward = both(c.T, c, string)
        return -(forward + forward.T)

    if name == "free-fermions":
        return hop(np.array([[0, 1], [0, 0]]), np.diag([1, -1]))
    if name == "t-j":
        empty, up, down = np.eye(3)
        hops = sum(hop(np.outer(empty, state), np.diag([1, -1, -1])) for state in (up, down))
        exchange = sum(both(np.pad(s, (1, 0))) for s in spins(0.5))
        return hops + 2 * (exchange - both(np.diag([0, 1, 1])) / 4)
    if name in ("su-n", "so-n"):  # in the Cartesian basis
        units = [np.outer(a, b) for a in np.eye(n) for b in np.eye(n)]
        flip = sum(both(unit, unit.T) for unit in units)
        return flip if name == "su-n" else flip - 2 / (n - 2) * sum(map(both, units))
    if name in ("heisenberg", "xxz", "xx"):
        x, y, z = map(both, spins(0.5))
        return x + y + {"heisenberg": 1, "xx": 0, "xxz": Delta}[name] * z
    x, y, z = map(both, spins(1))
    dot, squares = x + y + z, sum(at(spins(1)[2] ** 2, site, sites) for site in (j, k))
    if name == "zamolodchikov-fateev":
        mixed = (x + y) @ z + z @ (x + y)
        return (
            dot - dot @ dot + 2 * (Delta**2 - 1) * (z - z @ z + squares) - 2 * (Delta - 1) * mixed
        )
    return dot + {"takhtajan-babujian": -1, "uimin-lai-sutherland": 1}[name] * dot @ dot


def hamiltonian(name, sites, boundary="periodic", **values):
    bonds = range(sites - (boundary == "open"))
    return sum(bond(name, j, (j + 1) % sites, sites, **values) for j in bonds)
