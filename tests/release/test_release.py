"""What each release answered. Keys may be added, and nothing may change.

The folders beside this file were written by the releases. They are never regenerated.
"""

import dataclasses
import inspect
import json
import runpy
from fractions import Fraction

import numpy as np
import pytest
import sympy

import ybatlas
from releases import FOLDER, RELEASES, SUFFIXES, instances, parameters


def each(key):
    """A test for each item under this key of any release."""
    cases = [
        pytest.param(name, value, id=f"{commit} {name[-40:]}")
        for commit, answers in RELEASES.items()
        for name, value in answers.get(key, {}).items()
    ]
    return pytest.mark.parametrize(("name", "released"), cases)


def changes(old, new, place=""):
    """Where `new` lacks or alters something that `old` holds."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old:
            yield from (
                changes(old[key], new[key], f"{place}/{key}") if key in new else [f"{place}/{key}"]
            )
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for k, (before, after) in enumerate(zip(old, new)):
            yield from changes(before, after, f"{place}/{k}")
    elif old != new or type(old) is not type(new):
        yield place


def test_the_comparison_allows_new_keys_and_nothing_else():
    old = {"a": [{"b": 1}], "c": "1", "d": [1], "e": None}
    assert list(changes(old, old | {"a": [{"b": 1, "new": 2}]})) == []
    assert list(changes(old, {"a": [{"b": True}], "c": 1, "d": [1, 2]})) == [
        "/a/0/b",
        "/c",
        "/d",
        "/e",
    ]


@each("signatures")
def test_signatures(name, released):
    owner, _, member = name.partition(".")
    function = getattr(getattr(ybatlas, owner), member) if member else getattr(ybatlas, owner)
    now = list(inspect.signature(function).parameters.values())
    described = parameters(function)
    positional = [p for p in released if p[1] != "KEYWORD_ONLY"]
    assert described[: len(positional)] == positional
    assert all(p in described for p in released)
    added = [p for p, text in zip(now, described) if text not in released]
    assert all(p.default is not p.empty or p.kind is p.VAR_KEYWORD for p in added)


@pytest.mark.parametrize("commit", RELEASES)
def test_names_members_and_base_classes(commit):
    values, release = instances(), RELEASES[commit]
    assert set(release["names"]) <= set(ybatlas.__all__)
    for name, members in release["members"].items():
        assert name not in release["names"] or isinstance(values[name], getattr(ybatlas, name))
        assert [member for member in members if not hasattr(values[name], member)] == []
    for name, bases in release["errors"].items():
        assert set(bases) <= {base.__name__ for base in getattr(ybatlas, name).__mro__}


@each("flags")
def test_flags(run, name, released):
    words = run(name, "--help").out.replace(",", " ").split()
    assert [flag for flag in released if flag not in words] == []


def test_the_entry_point():
    from ybatlas.cli import main

    assert list(inspect.signature(main).parameters) == ["arguments"]


@each("json")
def test_json(run, name, released):
    status, out, _ = run(*name.split(), "--format", "json")
    assert status == 0
    assert list(changes(released, json.loads(out))) == []


@each("identify")
@pytest.mark.slow
def test_identify(name, released):
    now = json.loads(json.dumps(ybatlas.identify(name).to_dict()))
    if not released["solves"]:  # the last digits of a fit depend on the machine
        assert now["residual"].pop("size") == pytest.approx(released["residual"]["size"])
        for key in ("old", "new"):
            assert [complex(mend[key]) for mend in now["mends"]] == pytest.approx(
                [complex(mend[key]) for mend in released["mends"]]
            )
        residual = {key: value for key, value in released["residual"].items() if key != "size"}
        mends = [{"places": mend["places"]} for mend in released["mends"]]
        released = released | {"residual": residual, "mends": mends}
    assert list(changes(released, now)) == []


def test_tuples_keep_their_length():
    solved = ybatlas.r_matrix("B3", 7, 8)
    ((exponent, order, components, rank),) = solved.poles
    assert (exponent, order, components, rank) == solved.poles[0] == (Fraction(7, 2), 1, (1,), 8)
    assert list(solved.zeros[0]._asdict()) == ["exponent", "order", "components", "rank"]
    assert solved.edges == ((0, 1, Fraction(7, 2)),)
    assert solved.components[1].brackets == (Fraction(7, 2),)
    assert len(solved.components[1].quantum_dimension) == 2
    assert (
        dataclasses.replace(solved.components[1], brackets=(2,)).rho
        == ybatlas.r_matrix("A1", 2, 2).components[1].rho
    )


@pytest.mark.parametrize(
    ("case", "size"), [("E8 248 1", 248), ("B3 1 21", 21), ("A2 8 1", 8), ("G2 14 1", 14)]
)
def test_a_trivial_factor_keeps_the_other_module_irreducible(case, size):
    assert [c.dimension for c in ybatlas.r_matrix(*case.split()).components] == [size]


@pytest.mark.slow
@pytest.mark.parametrize("commit", RELEASES)
def test_entries_as_they_were_written(run, commit):
    status, out, _ = run("check", FOLDER / commit / "catalog")
    expected = RELEASES[commit].get("check", "OK: 27 entries, 1,551 pairs")
    assert (status, out.split(".")[0]) == (0, expected)


@each("exports")
def test_exports_of_every_kind_load_whole(name, released):
    folder = FOLDER / "bc36943" / "exports"
    expected = json.loads((folder / f"{name}.json").read_bytes())
    for suffix in SUFFIXES:
        loaded = ybatlas.load(folder / f"{name}{suffix}")
        assert list(changes(by_place(expected), by_place(loaded.to_dict()))) == [], suffix
        assert isinstance(loaded, ybatlas.Braiding) == released.endswith("braiding")


def by_place(data):
    """A typeset matrix does not keep the order of its values."""
    elements = [[i, j, data["values"][k]] for i, j, k in data["entries"]]
    return {key: data[key] for key in data if key != "values"} | {"entries": elements}


@each("exports")
def test_archives_hold_what_they_held(run, tmp_path, name, released):
    assert run("matrix", *released.split(), "--out", tmp_path / "new.npz").status == 0
    before = np.load(FOLDER / "bc36943" / "exports" / f"{name}.npz")
    after = np.load(tmp_path / "new.npz")
    arrays = [key for key in before if key != "conventions"]
    assert [key for key in arrays if not np.array_equal(before[key], after[key])] == []


def test_exports_hold_what_they_held(tmp_path):
    operator = ybatlas.matrix("B2", 5, 4).r_check
    for suffix in (".json", ".npz", ".py"):
        ybatlas.save(operator, tmp_path / f"b2{suffix}")
    old, new = (
        {path.suffix: path for path in folder.glob("b2.*")}
        for folder in (FOLDER / "a7790da" / "exports", tmp_path)
    )
    assert list(changes(*(json.loads(files[".json"].read_bytes()) for files in (old, new)))) == []
    before, after = np.load(old[".npz"]), np.load(new[".npz"])
    assert [
        key
        for key in before
        if key != "conventions" and not np.array_equal(before[key], after[key])
    ] == []
    before, after = runpy.run_path(old[".py"]), runpy.run_path(new[".py"])
    point = {"q": sympy.Rational(9, 4), "x": 7}
    assert before["matrix"].subs(point) == after["matrix"].subs(point)
    assert type(before["matrix"]) is type(after["matrix"])
    assert [before[name] == after[name] for name in ("q", "x", "u", "entries")] == [True] * 4
    assert [v.subs(point) for v in before["values"]] == [v.subs(point) for v in after["values"]]
