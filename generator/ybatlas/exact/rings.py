"""The variables of an exact value, by name."""

from typing import Any, NamedTuple

from flint import fmpz_mpoly_ctx


def polynomials_in(count: int) -> Any:
    """FLINT's polynomials over Z in so many generators. The first two are those of Q(t)(x)."""
    return fmpz_mpoly_ctx.get(("x", "t", *[f"v{k}" for k in range(2, count)]), "lex")


class Ring(NamedTuple):
    """Generator k is the principal root names[k]^(1/roots[k]), as t is of q."""

    names: tuple[str, ...]
    roots: tuple[int, ...]

    @staticmethod
    def of(*names: str) -> "Ring":
        """With no roots."""
        return Ring(names, (1,) * len(names))
