"""An entry file with all its formulas parsed."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ybatlas import _limits
from ybatlas._errors import InputError, LimitError, ScopeError
from ybatlas.catalog.entries.notation import (
    ADVICE,
    KINDS,
    Notation,
    PrintedReader,
    is_printed,
    is_product,
)
from ybatlas.catalog.entries.numbering import Numbering, read_numbering, without_numbering
from ybatlas.catalog.entries.spelling import parse_algebra, parse_module
from ybatlas.catalog.files import schema
from ybatlas.catalog.files.document import Document, Place, folded, read_document
from ybatlas.catalog.files.problems import CatalogError, Problem
from ybatlas.catalog.files.schema import REPORTED
from ybatlas.catalog.files.validation import NOT_FILLED_IN, validated
from ybatlas.catalog.formulas.definitions import Definition
from ybatlas.catalog.formulas.syntax import (
    FormulaError,
    Node,
    Scope,
    declared,
    parse_condition,
    parse_formula,
    parse_range,
)
from ybatlas.catalog.literature.bibliography import Library, Sources
from ybatlas.expressions.tree import BRACKET, Q_NUMBER, Expression, ExpressionError, Rows
from ybatlas.expressions.wording import choices_text, clipped

DERIVED = "derived"
UNREADABLE = Node("unreadable")  # in place of a formula whose fault has been reported

_ADVICE = {
    ExpressionError: ADVICE,
    InputError: "Correct this line. docs/commands.md lists the names of algebras and modules.",
    LimitError: "List fewer or smaller pairs. docs/limits.md has the limits.",
    ScopeError: "Choose a pair that the method covers.",
}

Ranges = tuple[tuple[str, Node], ...]
_UNREADABLE_RANGES = ((REPORTED, UNREADABLE),)


class Term(NamedTuple):
    """One component of a formula, or a range of them."""

    place: Place
    ranges: Ranges
    when: Node | None
    weight: Node  # of kind "name" if it is for the name reader
    rho: Node
    readable: bool  # if not, the entry fails, and its other terms are still compared
    kind: str = "rho"  # or block or determinant; or where, if the reference's formula gives it
    printed: Expression | Rows | None = None  # in place of `rho`
    definitions: tuple[Definition, ...] = ()
    numbering: Numbering = ()  # of the nodes in `weight`


class Reference(NamedTuple):
    """A stored formula. If its source misprints it, `misprint` is the note on that."""

    place: Place
    source: schema.Source | None  # None if derived
    equation: str | None
    note: str | None
    terms: tuple[Term, ...]
    misprint: str | None
    printed_terms: tuple[Term, ...]
    form: schema.Reference  # as typed
    notation: Notation | None = None  # None if products of brackets are all that it needs


class Name(NamedTuple):
    """A name for those of the entry's pairs whose parameters lie in the ranges."""

    text: str
    ranges: Ranges
    source: schema.Source | None


@dataclass(frozen=True, eq=False)
class Entry:
    """A pair or a family of pairs, with its reference formulas."""

    id: str
    document: Document
    title: str
    description: str | None
    algebra: Node  # a "name", or a "series" such as D(n)
    parameters: Ranges
    listed: tuple[Ranges, ...]
    left: Node
    right: Node
    names: tuple[Name, ...]
    references: tuple[Reference, ...]


def input_problem(
    document: Document, place: Place, error: InputError, context: str = ""
) -> Problem:
    """Bad input as a problem at a place, with the advice that fits it."""
    if isinstance(error, FormulaError):
        return document.problem(place, context + str(error), error.suggestion)
    advice = _ADVICE.get(type(error), _ADVICE[InputError])
    return document.problem(place, context + str(error), advice)


@contextmanager
def _reporting(document: Document, place: Place, problems: list[Problem]) -> Iterator[None]:
    """Turn bad input into a problem at this place, and carry on after the block."""
    try:
        yield
    except InputError as error:
        problems.append(input_problem(document, place, error))


def entry_id(path: Path) -> str:
    """The permanent name of an entry: its file's name, reduced to what is safe in a URL."""
    letters = unicodedata.normalize("NFKD", path.stem).encode("ascii", "ignore").decode().lower()
    words = re.sub("[^a-z0-9_]+", "-", letters).strip("-")
    return words[: _limits.ID_LENGTH] or "entry"


class _Shared(NamedTuple):
    """What a reference as printed hands to its components."""

    known: set[str] | None  # its symbols; None after a fault
    has_formula: bool
    numbering: Numbering


def _numbers(scope: Scope) -> set[str]:
    """The variables that are not partitions."""
    return {name for name, kind in scope.items() if kind == "number"}


class _Reader:
    """Goes on after a problem, with a placeholder, so that one run reports them all.

    A scope is None if its variables could not be read, and so are the sources. Nothing is then
    looked up in them, which would only invent problems.
    """

    def __init__(
        self, document: Document, sources: Sources | None, problems: list[Problem]
    ) -> None:
        """Faults go to `problems`."""
        self.document = document
        self.sources = sources
        self.problems = problems
        self.printed = PrintedReader(document, problems)

    def parsed(
        self, place: Place, parse: Callable[[str, Scope], Node], text: str, scope: Scope | None
    ) -> Node:
        """The tree of a formula, or UNREADABLE."""
        if text != REPORTED and scope is not None:
            with _reporting(self.document, place, self.problems):
                return parse(text, scope)
        return UNREADABLE

    def new_ranges(
        self, place: Place, texts: schema.Ranges, scope: Scope | None, open_ended: bool
    ) -> tuple[Ranges, Scope | None]:
        """The ranges of new variables, and the scope with these in it."""
        if scope is None or REPORTED in texts:
            return _UNREADABLE_RANGES, None
        parse = partial(parse_range, open_ended=open_ended)
        ranges: list[tuple[str, Node]] = []
        for name, text in texts.items():
            node = self.parsed((*place, name), parse, text, scope)
            with _reporting(self.document, (*place, name), self.problems):
                if len(ranges) == _limits.VARIABLES:
                    cause = f"this is past the limit of {_limits.VARIABLES} variables"
                    raise FormulaError(cause, "Use partitions.")
                is_partition = "partitions" in text.lower()
                scope = declared(scope, name, "partition" if is_partition else "number")
                ranges.append((name, node))
        return tuple(ranges), scope

    def restrictions(self, place: Place, texts: schema.Ranges, scope: Scope | None) -> Ranges:
        """Ranges for parameters. Each may use the parameters declared before its own."""
        if scope is None or REPORTED in texts:
            return _UNREADABLE_RANGES
        parse = partial(parse_range, open_ended=True)
        names = list(scope)
        ranges = []
        for name, text in texts.items():
            with _reporting(self.document, (*place, name), self.problems):
                if name not in scope:
                    declared({}, name, "number")  # has a better message for what is no name at all
                    cause = f"{clipped(name)} is not a parameter"
                    raise FormulaError(cause, choices_text(name, scope))
                earlier = {other: scope[other] for other in names[: names.index(name)]}
                ranges.append((name, self.parsed((*place, name), parse, text, earlier)))
        return tuple(ranges)

    def kind(self, place: Place, form: schema.Term, has_formula: bool) -> tuple[str, str | None]:
        """The key that gives a component its value, and its text."""
        given = [(key, text) for key in KINDS if (text := getattr(form, key))]
        if len(given) + has_formula == 1:
            return given[0] if given else ("where", None)
        cause, advice = "'rho' is missing", "Add `rho: …`, or its `block` or `determinant`."
        if given:
            cause = "the component has more than one value"
            advice = "Keep one of rho, block, determinant and the reference's formula."
        self.problems.append(self.document.problem((*place, "rho"), cause, advice))
        return "rho", REPORTED

    def term(
        self, place: Place, form: schema.Term, outer: Scope | None, shared: _Shared | None
    ) -> Term:
        """One item of `components`. `shared` is None if the reference has only brackets."""
        before = len(self.problems)
        ranges, scope = self.new_ranges((*place, "for"), form.ranges, outer, open_ended=False)
        when = None
        if form.when:
            when = self.parsed((*place, "when"), parse_condition, form.when, outer)
        weight = self.parsed((*place, "weight"), parse_module, form.weight, scope)
        kind, text = self.kind(place, form, bool(shared and shared.has_formula))
        rho, printed, lines, known = Node("number", "1"), None, tuple[Definition, ...](), None
        if shared:
            if shared.known is not None and scope is not None:
                known = shared.known | _numbers(scope)
            lines, known = self.printed.definitions((*place, "where"), form.where, known)
        has_our_bracket = BRACKET not in (known or ())
        if text and (not shared or (has_our_bracket and is_product(text, scope or {}))):
            rho = self.parsed((*place, kind), parse_formula, text, scope)
        else:
            printed = self.printed.expression((*place, kind), text, known)
            rho = UNREADABLE if known is None or text == REPORTED else rho
        is_parsed = _is_readable(ranges) and UNREADABLE not in (when, weight, rho)
        readable = is_parsed and len(self.problems) == before
        numbering = shared.numbering if shared else ()
        return Term(place, ranges, when, weight, rho, readable, kind, printed, lines, numbering)

    def terms(
        self,
        place: Place,
        forms: Sequence[schema.Term],
        scope: Scope | None,
        shared: _Shared | None,
    ) -> tuple[Term, ...]:
        """The `components` of a reference or a misprint."""
        return tuple(
            self.term((*place, "components", k), form, scope, shared)
            for k, form in enumerate(forms)
        )

    def source(self, place: Place, key: str | None) -> schema.Source | None:
        """The work that a key cites; None if it is derived or unknown."""
        key = folded(key or DERIVED)
        if self.sources is None:
            return None
        if key not in (DERIVED, REPORTED, *self.sources):
            cause = f"{clipped(key)} is not a known source"
            choices = choices_text(key, [DERIVED, *self.sources])
            advice = f"{choices} A new source goes into bibliography.yaml."
            self.problems.append(self.document.problem((*place, "source"), cause, advice))
        return self.sources.get(key)

    def name(self, place: Place, form: schema.Name, scope: Scope | None) -> Name:
        """One item of `names`."""
        ranges = self.restrictions((*place, "for"), form.ranges, scope)
        if not _is_readable(ranges):
            ranges = ()
        return Name(form.name, ranges, self.source(place, form.source))

    def reference(self, place: Place, form: schema.Reference, scope: Scope | None) -> Reference:
        """One item of `references`."""
        source = self.source(place, form.source)
        if not (form.components or form.denominator) or (form.formula and not form.components):
            self.problems.append(self.document.problem((*place, "components"), *NOT_FILLED_IN))
        known = None if scope is None else {"x", "q"} | _numbers(scope)
        numbering: Numbering | None = None
        with _reporting(self.document, (*place, "convention"), self.problems):
            numbering = read_numbering(form.convention or "")
        known = None if numbering is None else known
        substitutions = without_numbering(form.convention or "")
        convention, known = self.printed.definitions((*place, "convention"), substitutions, known)
        lines, known = self.printed.definitions((*place, "where"), form.where, known)
        shared = None
        if is_printed(form, scope or ()):
            shared = _Shared(known, bool(form.formula), numbering or ())
        terms = self.terms(place, form.components, scope, shared)
        note, wrong = (
            (form.misprint.note, form.misprint.components) if form.misprint else (None, [])
        )
        printed = self.terms((*place, "misprint"), wrong, scope, shared)
        reference = Reference(place, source, form.equation, form.note, terms, note, printed, form)
        if not shared:
            return reference
        operators = {line.name for term in terms for line in term.definitions} - {Q_NUMBER, BRACKET}
        is_whole = known is not None and all(term.readable for term in terms)
        in_formula = {*(known or ()), *operators} if is_whole else None
        formula = self.printed.expression((*place, "formula"), form.formula, in_formula)
        bottom = self.printed.expression((*place, "denominator"), form.denominator, known)
        if known is None or (form.formula and formula is None):
            return reference._replace(terms=(), printed_terms=())  # its faults have been reported
        return reference._replace(
            notation=Notation(convention, lines, formula, bottom, frozenset(operators))
        )


def reread(entry: Entry, reference: Reference, convention: str | None) -> Reference | None:
    """The reference with another convention, or None if it then cannot be read."""
    problems: list[Problem] = []
    form = reference.form.model_copy(update={"convention": convention})
    scope: Scope = {name: "number" for name, _ in entry.parameters}
    changed = _Reader(entry.document, None, problems).reference(reference.place, form, scope)
    return None if problems or not all(term.readable for term in changed.terms) else changed


def _is_readable(ranges: Ranges) -> bool:
    """Whether each of the ranges was parsed."""
    return all(node != UNREADABLE for _, node in ranges)


def _cited(form: schema.EntryFile) -> set[str]:
    """The keys of the bibliography that an entry uses."""
    keys = [reference.source for reference in form.references]
    keys += [name.source for name in form.names if name.source]
    return set(map(folded, keys)) - {DERIVED, REPORTED}


def read_entry(path: Path, library: Library, problems: list[Problem]) -> Entry | None:
    """Parse an entry. Faults of form and syntax go to `problems`.

    The result is None if they leave its algebras or its parameters unclear.
    """
    try:
        document = read_document(path, problems)
        form = validated(document, schema.EntryFile, problems)
    except CatalogError as error:
        problems += error.problems
        return None
    reader = _Reader(document, library.sources(path, _cited(form)), problems)
    before = len(problems)
    parameters, scope = reader.new_ranges(("parameters",), form.parameters, {}, open_ended=True)
    algebra = reader.parsed(("algebra",), parse_algebra, form.algebra, scope)
    listed = []
    for k, texts in enumerate(form.listed):
        place: Place = ("listed", k) if len(form.listed) > 1 else ("listed",)
        listed.append(reader.restrictions(place, texts, scope))
    is_parsed = algebra != UNREADABLE and all(map(_is_readable, [parameters, *listed]))
    is_clear = is_parsed and len(problems) == before
    entry = Entry(
        id=entry_id(path),
        document=document,
        title=form.title,
        description=form.description,
        algebra=algebra,
        parameters=parameters,
        listed=tuple(listed),
        left=reader.parsed(("left",), parse_module, form.left, scope),
        right=reader.parsed(("right",), parse_module, form.right, scope),
        names=tuple(reader.name(("names", k), name, scope) for k, name in enumerate(form.names)),
        references=tuple(
            reader.reference(("references", k), reference, scope)
            for k, reference in enumerate(form.references)
        ),
    )
    return entry if is_clear else None
