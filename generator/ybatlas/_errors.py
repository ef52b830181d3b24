"""The errors that users meet. Anything else that is raised is a bug."""


class AtlasError(Exception):
    """The base of every error that ybatlas raises on purpose."""


class InputError(AtlasError, ValueError):
    """The input cannot be used. The command line exits with status 2."""


class ScopeError(InputError):
    """The pair lies outside the method."""


class LimitError(InputError):
    """The input is past a stated limit of size."""


class SingularError(InputError):
    """A matrix was asked for at a pole, or at a value of q where its entries are singular."""


class CheckError(AtlasError):
    """Two results that must agree do not. The command line exits with status 1."""
