"""The errors that users meet. Anything else that is raised is a bug."""


class AtlasError(Exception):
    """The base of every error that ybatlas raises on purpose.

    >>> ybatlas.r_matrix("G3", 7, 7)
    Traceback (most recent call last):
    ybatlas._errors.InputError: there is no simple Lie algebra G3; ...
    """


class InputError(AtlasError, ValueError):
    """The input cannot be used. The command line exits with status 2.

    >>> ybatlas.r_matrix("G2", 8, 8)
    Traceback (most recent call last):
    ybatlas._errors.InputError: G2 has no irreducible module of dimension 8 ...
    """


class ScopeError(InputError):
    """The pair lies outside the method.

    >>> ybatlas.r_matrix("so(4)", 4, 4)
    Traceback (most recent call last):
    ybatlas._errors.ScopeError: 'so(4)' is not simple: it is A1 + A1
    """


class LimitError(InputError):
    """The input is past a stated limit of size.

    >>> ybatlas.matrix("A1", 100, 100)
    Traceback (most recent call last):
    ybatlas._errors.LimitError: dim V · dim W = 10,000 is past the limit of 5,000 ...
    """


class SingularError(InputError):
    """A matrix was asked for at a pole, or at a value of q where its entries are singular.

    >>> ybatlas.matrix("A1", 2, 2).r.to_numpy(q=2, x=4)
    Traceback (most recent call last):
    ybatlas._errors.SingularError: x = 4 is a pole of the matrix: it is q**2
    """


class ExpressionError(InputError):
    """An expression that cannot be read or evaluated."""

    def __init__(self, cause: str, position: int | None = None, advice: str = "") -> None:
        """`position` is the index in the text at which the reading stopped."""
        super().__init__(cause)
        self.position, self.advice = position, advice


class CheckError(AtlasError):
    """Two results that must agree do not. The command line exits with status 1.

    It shows a fault in ybatlas, and is no InputError: please report it.

    >>> issubclass(ybatlas.CheckError, ybatlas.InputError)
    False
    """
