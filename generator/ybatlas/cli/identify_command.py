"""The command identify."""

import json
import re
import sys
from pathlib import Path

import click

from ybatlas._errors import InputError
from ybatlas.cli.waiting import working
from ybatlas.expressions.dialects import LANGUAGES


def _parities(text: str | None) -> tuple[int, ...] | None:
    if text is None:
        return None
    if not re.fullmatch(r"[][(){}01, ]+", text):
        raise InputError("--parities takes a 0 or a 1 for each basis vector of V, such as 0,0,1")
    return tuple(map(int, re.findall("[01]", text)))


@click.command("identify")
@click.argument("file", type=click.Path(path_type=Path, allow_dash=True))
@click.option("--format", type=click.Choice(["text", "json"], case_sensitive=False), default="text")
@click.option(
    "--operator",
    type=click.Choice(["R", "Rcheck"], case_sensitive=False),
    help="Try only this one.",
)
@click.option(
    "--parameter",
    type=click.Choice(["constant", "additive", "multiplicative", "general"], case_sensitive=False),
    help="Try only this kind; general is R(u, v) of no difference form.",
)
@click.option("--variable", metavar="NAME", help="The spectral parameter.")
@click.option("--parities", metavar="LIST", help="Those of the basis of V, such as 0,0,1.")
@click.option(
    "--language",
    type=click.Choice(list(LANGUAGES), case_sensitive=False),
    help="[default: from the text, and the suffix of FILE]",
)
def identify(
    file: Path,
    format: str,
    operator: str | None,
    parameter: str | None,
    variable: str | None,
    parities: str | None,
    language: str | None,
) -> None:
    """Test a matrix of your own, and say which one it is.

    FILE has the matrix as Python, Mathematica, MATLAB, Julia, Sage or LaTeX writes it, with any
    definitions; - is standard input. Exit status: 0 if it solves the Yang-Baxter equation, 1 if not,
    2 if it cannot be read.

    \b
    ybatlas identify mine.tex
    echo '[1 0 0 0; 0 0 s 0; 0 s 1-s^2 0; 0 0 0 1]' | ybatlas identify -
    """
    from ybatlas.identifying.findings import findings
    from ybatlas.identifying.identification import Identification
    from ybatlas.identifying.reading.sources import given_file  # NumPy and SymPy are slow to load
    from ybatlas.identifying.testing.equations import Options

    options = Options(operator, parameter, variable, _parities(parities))
    given = given_file(sys.stdin.buffer if str(file) == "-" else file, language)
    with working("Testing the matrix"):
        answer = Identification(findings(given, options))
    print(json.dumps(answer.to_dict()) if format == "json" else answer)
    sys.stdout.flush()
    sys.exit(0 if answer.solves else 1)
