"""The command line. Slow imports sit inside the commands that need them, so that `show` starts quickly."""

import io
import json
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from ybatlas._errors import AtlasError, InputError
from ybatlas._terminal import messages, results
from ybatlas.export.files import exported, format_of, write_whole
from ybatlas.lie.names import read_algebra
from ybatlas.lie.pair import Pair, read_pair
from ybatlas.quantum.explicit import MAX_LEVEL, MAX_SIZE, RMatrix, explicit_matrix
from ybatlas.quantum.matrix import ExactMatrix
from ybatlas.quantum.verification import MAX_DIMENSION, verify_pair
from ybatlas.spectral.solution import solve

_app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
    help="""The Yang-Baxter Atlas: trigonometric R-matrices, derived and checked by machine.

    \b
    ybatlas show G2 7 7
    ybatlas verify 'so(7)' vector spinor
    ybatlas matrix su2 spin-1 spin-1 --out zf.npz
    ybatlas serve

    Exit status: 0 for success, 1 if a check failed, 2 for unusable input.
    """,
)

_Algebra = Annotated[str, typer.Argument(metavar="ALGEBRA", help="Such as B4, so(9), su(4) or sp(8).")]
_Left = Annotated[
    str,
    typer.Argument(
        metavar="LEFT", help="Dynkin labels [1,0], a weight 2w1, a dimension 10 or 10bar, spinor, spin-3/2."
    ),
]
_Right = Annotated[str, typer.Argument(metavar="RIGHT", help="The second module, in the same forms.")]
_Catalog = Annotated[
    Path | None,
    typer.Option(metavar="DIR", help="The folder of entries. [default: ./catalog in a checkout, else the package's]"),
]
_ShowFormat = StrEnum("_ShowFormat", "text json latex")
_VerifyFormat = StrEnum("_VerifyFormat", "text json")
_MatrixFormat = StrEnum("_MatrixFormat", "text json latex mathematica sympy npz")


def _pair(algebra: str, left: str, right: str) -> Pair:
    if note := read_algebra(algebra).note:
        messages.say(f"note: {note}")
    return read_pair(algebra, left, right)


def _catalog(given: Path | None) -> Path:
    from ybatlas.catalog.files import default_catalog

    return given or default_catalog()


@_app.command("show")
def _show(algebra: _Algebra, left: _Left, right: _Right, format: _ShowFormat = _ShowFormat.text) -> None:
    """Print the spectral decomposition of any pair in scope.

    \b
    ybatlas show G2 7 7
    ybatlas show 'su(2)' spin-1 spin-1/2
    ybatlas show C12 '[0,1,0,0,0,0,0,0,0,0,0,0]' 4w12 --format json
    """
    solved = solve(_pair(algebra, left, right))
    if format == "json":
        print(json.dumps(solved.to_dict()))
    else:
        print(solved.to_latex() if format == "latex" else results.decomposition_text(solved))


@_app.command("verify")
def _verify(
    algebra: _Algebra,
    left: _Left,
    right: _Right,
    format: _VerifyFormat = _VerifyFormat.text,
    max_dimension: Annotated[int, typer.Option(help="Refuse a larger module.")] = MAX_DIMENSION,
) -> None:
    """Solve the Jimbo equations directly, and compare.

    \b
    ybatlas verify F4 26 26
    ybatlas verify A3 4w2 4w2 --format json
    """
    result = verify_pair(_pair(algebra, left, right), max_dimension)
    print(json.dumps(result.to_dict()) if format == "json" else results.verification_text(result))


def _operator(r: RMatrix, name: str) -> ExactMatrix:
    kind, _, argument = name.lower().replace("-", "_").partition(":")
    if not argument and kind in ("r_check", "r", "constant", "constant_inverse", "rational", "hamiltonian"):
        operator: ExactMatrix = getattr(r, kind)
        return operator
    if argument and kind in ("projector", "projector_check"):
        return (r.projector if kind == "projector" else r.projector_check)(name.partition(":")[2])
    if kind[1:].lstrip("_").isdigit():
        return r.generator(kind, argument or "left")
    raise InputError(f"there is no operator {name!r}; `ybatlas matrix --help` lists them")


def _number(name: str, text: str) -> complex:
    try:
        value = complex(text.replace(" ", "").replace("i", "j"))
    except ValueError:
        raise InputError(f"--{name} takes a number such as 0.7 or 0.6+0.8j, not {text!r}") from None
    return value if value.imag else value.real


@_app.command("matrix")
def _matrix(
    algebra: _Algebra,
    left: _Left,
    right: _Right,
    format: Annotated[_MatrixFormat | None, typer.Option(help="[default: from the suffix of --out, else text]")] = None,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Write here, not to standard output.")] = None,
    operator: Annotated[
        str,
        typer.Option(
            metavar="NAME",
            help="r-check, r, constant, constant-inverse, rational, hamiltonian, projector:COMPONENT, "
            "projector-check:COMPONENT, or a generator such as E0, F2:right or K1.",
        ),
    ] = "r-check",
    q: Annotated[
        str | None, typer.Option("--q", metavar="NUMBER", help="Give numbers at this q (text or npz).")
    ] = None,
    x: Annotated[str | None, typer.Option("--x", metavar="NUMBER", help="And at this x.")] = None,
    u: Annotated[
        str | None, typer.Option("--u", metavar="NUMBER", help="Or, for the rational limit, at this u.")
    ] = None,
    orthonormal: Annotated[bool, typer.Option("--orthonormal", help="Give the numbers in orthonormal bases.")] = False,
    check: Annotated[bool, typer.Option("--check", help="First test Yang-Baxter and the other identities.")] = False,
    max_size: Annotated[int, typer.Option(help="Refuse a larger dim V · dim W.")] = MAX_SIZE,
    max_level: Annotated[int, typer.Option(help="Refuse a higher level.")] = MAX_LEVEL,
) -> None:
    """Compute the explicit matrix, exact in q and x.

    \b
    ybatlas matrix A1 2 2
    ybatlas matrix E6 27 27bar --check --out e6.wl
    ybatlas matrix G2 7 7 --operator projector:14 --format json
    ybatlas matrix G2 7 7 --operator hamiltonian --q 0.7 --orthonormal --out h.npz
    """
    pair = _pair(algebra, left, right)
    chosen = format.value if format else format_of(out) if out else "text"
    point: dict[str, Any] = {name: _number(name, text) for name, text in zip("qxu", (q, x, u)) if text is not None}
    point |= {"orthonormal": True} if orthonormal else {}
    if point and chosen not in ("text", "npz"):
        raise InputError(f"the format {chosen} is exact; numbers at a point come as text or npz")
    if chosen == "npz" and not out and sys.stdout.isatty():
        raise InputError("npz is a binary format; give --out FILE.npz")
    if check:
        from ybatlas.quantum.identities import checked_matrix

        r, passed = checked_matrix(pair, max_size, max_level)
        messages.say(f"Passed: {', '.join(passed)}.")
    else:
        r = explicit_matrix(pair, max_size, max_level)
    matrix = _operator(r, operator)
    if chosen == "text":
        content = (results.matrix_text(matrix, **point) + "\n").encode()
    elif point:
        from ybatlas.export.arrays import as_numeric_npz

        content = as_numeric_npz(matrix, **point)
    else:
        content = exported(matrix, chosen)
    if out:
        write_whole(out, content)
    else:
        sys.stdout.buffer.write(content)


@_app.command("new")
def _new(
    algebra: _Algebra,
    left: _Left,
    right: _Right,
    catalog: Annotated[Path, typer.Option(metavar="DIR", help="The folder of entries.")] = Path("catalog"),
) -> None:
    """Start an entry. You bring its formula from your source.

    \b
    ybatlas new A3 4w1 w2
    ybatlas new 'so(19)' spinor spinor
    """
    from ybatlas.catalog.starter import start_entry

    path = start_entry(_pair(algebra, left, right), catalog)
    print(path)
    messages.say(f"Fill in its reference, then run: ybatlas check {path}")


@_app.command("check")
def _check(
    paths: Annotated[list[Path] | None, typer.Argument(metavar="[PATH]...", help="Entry files or folders.")] = None,
) -> None:
    """Check entries against the solver and the defining equations.

    \b
    ybatlas check                        the whole catalog
    ybatlas check catalog/g/g2-7.yaml    one entry
    """
    from ybatlas.catalog.check import check_catalog

    with messages.progress() as progress:
        checked = check_catalog(paths or [_catalog(None)], progress)
    direct = sum(pair.verification is not None for pair in checked.pairs.values())
    entries, pairs = (
        messages.counted(len(checked.entries), "entry", "entries"),
        messages.counted(len(checked.pairs), "pair"),
    )
    print(f"OK: {entries}, {pairs}. Every formula agrees with the solver; {direct:,} also solved directly.")


def _build_site(catalog: Path, out: Path) -> None:
    from ybatlas.site.build import build_site

    with messages.progress() as progress:
        pairs = build_site(catalog, out, progress)
    print(f"Wrote {messages.counted(pairs, 'pair')} to {out}", flush=True)


@_app.command("build")
def _build(
    catalog: _Catalog = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="A new or empty folder, or an earlier site.")] = Path("site"),
) -> None:
    """Check every entry and write the site. If a check fails, the last site stays.

    \b
    ybatlas build
    ybatlas build --catalog catalog/g --out /tmp/preview
    """
    _build_site(_catalog(catalog), out)


@_app.command("serve")
def _serve(
    catalog: _Catalog = None,
    port: Annotated[int, typer.Option(min=0, max=65535, metavar="N", help="0 picks a free one.")] = 8000,
) -> None:
    """Serve the site on localhost. It is rebuilt when an entry or a template changes.

    \b
    ybatlas serve
    ybatlas serve --catalog catalog/g --port 8001
    """
    from ybatlas.site.serve import changes, serving

    folder = _catalog(catalog)
    with serving(port) as (out, address), changes(folder) as changed:
        _build_site(folder, out)
        print(f"Serving {address} (Ctrl-C stops it)", flush=True)
        for _ in changed:
            try:
                _build_site(folder, out)
            except AtlasError as error:
                messages.report(error)
                messages.say("Still serving the last good site.")


def main(arguments: list[str] | None = None) -> None:
    """Run a command and exit with its status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        _app(arguments, prog_name="ybatlas")
    except (AtlasError, OSError) as error:
        sys.exit(messages.report(error))
