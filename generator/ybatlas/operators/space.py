"""What an operator acts on."""

from typing import NamedTuple

from ybatlas.lie.algebra import Weight
from ybatlas.quantum.modules.module import Module


class Space(NamedTuple):
    """A basis, by the parity of each vector. That of a module has weights too."""

    parities: tuple[int, ...]
    module: Module | None = None

    @staticmethod
    def of(basis: Module | int) -> "Space":
        """That of a module, or of a plain dimension."""
        return (
            Space((0,) * basis) if isinstance(basis, int) else Space(tuple(basis.parities), basis)
        )

    @property
    def dimension(self) -> int:
        """The number of basis vectors."""
        return len(self.parities)

    @property
    def weights(self) -> tuple[Weight, ...]:
        """Those of the basis vectors, if it has any."""
        return self.module.weights if self.module else ()
