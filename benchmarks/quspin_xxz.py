"""The ground state of the XXZ ring of 22 sites with Sz = 0, by QuSpin."""

import json
from time import perf_counter

import numpy as np
from quspin.basis import spin_basis_1d
from quspin.operators import hamiltonian

start, sites = perf_counter(), 22
static = [[word, [[0.5, j, (j + 1) % sites] for j in range(sites)]] for word in ("+-", "-+", "zz")]
basis = spin_basis_1d(sites, Nup=sites // 2, pauli=False)
unchecked = {"check_herm": False, "check_pcon": False, "check_symm": False}
matrix = hamiltonian(static, [], basis=basis, dtype=np.float64, **unchecked)
(energy,), _ = matrix.eigsh(k=1, which="SA", tol=1e-10)  # the tolerance that we use
print(json.dumps({"energy": energy, "seconds": perf_counter() - start}))
