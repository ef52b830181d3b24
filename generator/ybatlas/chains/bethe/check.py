"""The build's comparison of the Bethe ansatz with a pair's explicit matrices."""

import numpy as np

from ybatlas import _limits
from ybatlas._errors import CheckError
from ybatlas.chains.bethe.couplings import bethe_objection, driving
from ybatlas.chains.bethe.homotopy import from_random_roots
from ybatlas.chains.bethe.states import system_of
from ybatlas.chains.chain import Chain
from ybatlas.chains.definition import NamedChain, chain_objection
from ybatlas.chains.model import Model
from ybatlas.chains.settings import number, read_settings
from ybatlas.spectral.solution import SpectralDecomposition

_SITES, _ETA, _LAMBDA = 3, 0.43, 0.29 + 0.17j


def is_compared(solved: SpectralDecomposition) -> bool:
    """Whether the pair has equations, and is small enough."""
    diagram, left, right = solved._pair
    is_small = solved._dimensions[0] <= _limits.BUILD_BETHE_DIMENSION
    return (
        left == right
        and is_small
        and not (chain_objection(solved) or bethe_objection(diagram, left))
    )


def compared(solved: SpectralDecomposition) -> str:
    """What was found, in words. Raises CheckError.

    The sector has every colour, and the site's twice, so every factor of the equations enters.
    """
    pair = solved._pair
    twist = [0.7 + 0.41 * i for i in range(pair.algebra.rank)]
    model = Model(read_settings(pair, {"eta": _ETA}, _SITES, twist=twist))
    p, _ = driving(pair.algebra, pair.left)
    deep = min((row for row in model.depths.tolist() if min(row)), key=sum)
    sector = tuple(n + (i == p) for i, n in enumerate(deep))
    system, chain, random = system_of(model, sector), Chain(model), np.random.default_rng(0)
    point = system.offsets(twist), np.zeros(1)
    solutions = next(
        filter(None, (from_random_roots(system, point, 16 * k, random) for k in range(1, 6))), []
    )
    if not solutions:
        raise CheckError(f"no solution of the Bethe equations of {pair} was found")
    h = chain.hamiltonian(sector).toarray()
    eigenvalues, vectors = np.linalg.eig(chain.transfer(_LAMBDA, sector=sector) @ np.eye(len(h)))
    for u, *_ in solutions:
        value = system.eigenvalue(pair.left, _LAMBDA, u, twist, point[1])
        v = vectors[:, (nearest := abs(eigenvalues - value).argmin())]
        errors = abs(eigenvalues[nearest] / value - 1), np.linalg.norm(h @ v - system.energy(u) * v)
        if not max(errors) < 1e-8:
            raise CheckError(
                f"the Bethe ansatz of {pair} disagrees with its transfer matrix or its Hamiltonian"
            )
    return (
        f"On a twisted ring of {_SITES} sites, in the sector {','.join(map(str, sector))}, solutions of the equations "
        "gave eigenvalues of the explicit transfer matrix and of the Hamiltonian, to 8 digits."
    )


def check_closed_form(named: NamedChain, energy: str) -> None:
    """Raise CheckError unless this is the chain's energy per site."""
    own = Chain(Model(read_settings(named, {}))).bethe.energy_per_site
    if own is None or abs(own - number(energy, "energy")) > 1e-11:
        raise CheckError(
            f"its energy per site is {'not known' if own is None else own}, and not {energy}"
        )
