"""The parts of a reference that are typed as printed: its convention, definitions and formulas."""

import re
from collections.abc import Collection
from typing import NamedTuple

from ybatlas import _limits
from ybatlas._errors import InputError, LimitError
from ybatlas.catalog.files import schema
from ybatlas.catalog.files.document import Document, Place
from ybatlas.catalog.files.problems import Problem
from ybatlas.catalog.formulas.definitions import Definition, read_definition, read_printed
from ybatlas.catalog.formulas.syntax import Node, Scope, parse_formula
from ybatlas.expressions.tree import Expression, Rows
from ybatlas.lie.names import plain

ADVICE = "docs/entries.md describes formulas as printed, and docs/conventions.md our x and q."
KINDS = ("rho", "block", "determinant")
_SPECTRAL = re.compile("[xqzuvt]+|sinh|cosh|tanh|coth|sh|ch|exp")


class Notation(NamedTuple):
    """What the components of a reference share."""

    convention: tuple[Definition, ...]
    definitions: tuple[Definition, ...]
    formula: Expression | Rows | None  # Ř, in operators that each component defines
    denominator: Expression | Rows | None
    operators: frozenset[str]  # each is 0 on a component that does not define it


def _adds_brackets(node: Node) -> bool:
    """Whether a bracket stands in a sum."""

    def has_bracket(part: Node) -> bool:
        return part.kind == "bracket" or any(map(has_bracket, part.children))

    is_sum = node.kind == "sum" or (node.kind == "add" and len(node.children) > 1)
    return has_bracket(node) if is_sum else any(map(_adds_brackets, node.children))


def is_product(text: str, scope: Scope) -> bool:
    """Whether a value is a product of brackets in the language of weights and ranges."""
    try:
        tree = parse_formula(text, scope)
    except InputError:
        return False
    return bool(re.search(r"[<⟨〈‹]|\\langle", text)) and not _adds_brackets(tree)


def is_printed(form: schema.Reference, parameters: Collection[str]) -> bool:
    """Whether a reference needs more than products of brackets."""
    terms = [*form.components, *(form.misprint.components if form.misprint else ())]
    return any((form.convention, form.where, form.formula, form.denominator)) or any(
        term.block or term.determinant or term.where or _looks_printed(term, parameters)
        for term in terms
    )


def _looks_printed(term: schema.Term, parameters: Collection[str]) -> bool:
    """Whether ρ has LaTeX or a spectral variable. An entry may also call a parameter x or q."""
    text = plain(term.rho or "")
    indices = re.findall(r"(?<![a-z])([a-z]+)\s*=", text)
    words = set(re.findall("[a-z]+", text)) - {*parameters, *term.ranges, *indices}
    has_latex = re.search(r"\\(?!langle|rangle|prime)|[∏∑α-ω]", text)
    return bool(has_latex) or any(map(_SPECTRAL.fullmatch, words))


class PrintedReader(NamedTuple):
    """Faults go to `problems`. `known` is None after one, since names may then be missing."""

    document: Document
    problems: list[Problem]

    def definitions(
        self, place: Place, text: str | None, known: set[str] | None
    ) -> tuple[tuple[Definition, ...], set[str] | None]:
        """The lines of a text, and the symbols known after them."""
        if known is None or text == schema.REPORTED:
            return (), None
        found: list[Definition] = []
        lines = (text or "").split("\n")
        for k, line in enumerate(lines, start=1):
            try:
                for part in filter(str.strip, line.split(";")):
                    if len(found) == _limits.DEFINITIONS:
                        raise LimitError(f"this is past the limit of {len(found)} definitions")
                    found.append(read_definition(part, known, place[-1] == "convention"))
                    known = known | {found[-1].name}
            except InputError as error:
                below = k if len(lines) > 1 else 0  # a block of text starts under its key
                number = self.document.line(place) + below
                self.problems.append(Problem(self.document.path, number, str(error), ADVICE))
                return (), None
        return tuple(found), known

    def expression(
        self, place: Place, text: str | None, known: set[str] | None
    ) -> Expression | Rows | None:
        """The tree of a text, or None if there is none or it cannot be read."""
        if text is None or text == schema.REPORTED or known is None:
            return None
        try:
            return read_printed(text, known)
        except InputError as error:
            self.problems.append(self.document.problem(place, str(error), ADVICE))
            return None
