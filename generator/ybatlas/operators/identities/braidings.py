"""What a braiding must satisfy, tested on the finished matrices at a random point."""

import numpy as np

from ybatlas._errors import CheckError
from ybatlas.lie.pair import Pair
from ybatlas.operators.derived.braidings import Braiding, explicit_braiding
from ybatlas.operators.identities.modular import on_first, random_point, reduced
from ybatlas.operators.identities.r_matrices import yang_baxter_holds


def check_braiding(vw: Braiding, max_size: int, max_level: int) -> list[str]:
    """The identities that it passed. The third factor is the smaller module again."""
    pair, point = vw.pair, random_point(str(vw.pair))
    small = min(pair.weights, key=pair.algebra.dimension)
    square = Pair(pair.algebra, small, small)
    third = vw if square == pair else explicit_braiding(square, max_size, max_level, vw.form)
    triple = (third, vw, vw) if small == pair.left else (vw, vw, third)
    vector = point.vector(vw.shape[1])
    back = on_first(reduced(vw.inverse, point.t), on_first(reduced(vw, point.t), vector))
    results = {
        "the braid relation": yang_baxter_holds(*triple, point),
        "the inverse": np.array_equal(back, vector),
    }
    if failed := [name for name, holds in results.items() if not holds]:
        raise CheckError(f"the braiding of {pair} fails {', '.join(failed)}")
    return list(results)
