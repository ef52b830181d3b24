"""The entries that ship."""

import json
from itertools import product

import jsonschema
import pytest
import yaml

import ybatlas
from samples import ROOT, disagreements
from scope_table import pairs
from ybatlas.catalog.checks.references import check_entry
from ybatlas.catalog.entries.entry import read_entry
from ybatlas.catalog.entries.instances import instance, instances
from ybatlas.catalog.files.finding import entry_files
from ybatlas.catalog.files.schema import json_schema
from ybatlas.catalog.formulas.evaluation import Budget, Evaluator
from ybatlas.catalog.literature.bibliography import Library
from ybatlas.lie.pair import read_pair
from ybatlas.spectral.solution import solve

ENTRIES = {
    path.stem: read_entry(path, Library([], []), []) for path in entry_files([ROOT / "catalog"])
}
PAPER = [
    "4.9",
    "4.13",
    "4.17",
    "4.21–4.25",
    "4.32",
    "4.38",
    "4.44",
    "4.45",
    "4.49",
    "4.55",
    "4.58",
    "4.64",
]


def test_every_pair_in_scope_has_a_formula():
    assert len(pairs()) == 1506
    listed = {at.pair.ordered() for entry in ENTRIES.values() for at in instances(entry, Budget())}
    assert {read_pair(*case) for case in pairs() + pairs(["A1"], 8) + pairs(["A2"], 4)} <= listed


def test_the_twelve_cases_of_the_paper():
    cited = [
        r.equation
        for e in ENTRIES.values()
        for r in e.references
        if r.source and "Delius" in r.source.authors
    ]
    assert set(PAPER) <= set(cited)


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", [name for name, entry in ENTRIES.items() if entry.parameters and entry.references]
)
def test_closed_formulas_at_rank_9_and_10_and_level_4_and_5(name):
    entry, compared = ENTRIES[name], 0
    ranges = dict(entry.parameters)
    # A parameter with no upper end is a rank or a level; b may be a level up to a.
    levels = {v for v, r in ranges.items() if len(r.arguments) == 1}
    samples = [
        (9, 10) if v == "n" else (4, 5) if v in levels else (1, 2, 4, 5, 9, 10) for v in ranges
    ]
    for numbers in product(*samples):
        values = dict(zip(ranges, numbers))
        if Evaluator(Budget()).all_hold(entry.parameters, values):
            at = instance(entry, values, Budget())
            solved = solve(at.pair)
            for reference in entry.references:
                assert disagreements(at, reference, solved) == []
                compared += 1
    assert compared


@pytest.mark.parametrize(
    ("name", "pair", "stored", "computed"),
    [
        ("a-antisymmetric-antisymmetric", "A1 ω1 ⊗ ω1", "None", "⟨2⟩"),
        ("d-spinor-antispinor", "D4 ω4 ⊗ ω3", "None", "⟨4⟩"),
        ("d-symmetric-traceless", "D4 ω1 ⊗ ω1", "⟨2⟩⟨7⟩", "⟨2⟩⟨6⟩"),
        ("e6-27bar", "E6 ω6 ⊗ ω1", "⟨4⟩", "⟨6⟩"),
    ],
)
def test_each_misprint_has_its_witness(name, pair, stored, computed):
    (witness,) = check_entry(ENTRIES[name], {}).witnesses
    first = witness.differences[0]
    assert (str(witness.instance.pair), str(first.stored), str(first.computed)) == (
        pair,
        stored,
        computed,
    )
    assert ybatlas.verify(*witness.instance.pair.arguments.split()).true_edges


def test_the_schema_is_current_and_accepts_every_entry():
    stored = (ROOT / "catalog" / "entry.schema.json").read_text(encoding="utf-8")
    assert json.loads(stored) == json.loads(json_schema()), "run `make schema`"
    validator = jsonschema.Draft202012Validator(json.loads(stored))
    for entry in ENTRIES.values():
        data = yaml.safe_load(entry.document.text)
        validator.validate(data)
        assert not validator.is_valid(data | {"titel": "x"})
