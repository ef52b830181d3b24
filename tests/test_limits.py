"""The manual states every limit, and input past one is refused in little time and memory."""

import os
import re
import subprocess
import sys

import pytest

from samples import FAMILY, G2, ROOT, changed
from ybatlas import _limits

MANUAL = (ROOT / "docs" / "limits.md").read_text(encoding="utf-8")
CONSTANTS = {name: value for name, value in vars(_limits).items() if name.isupper()}
FIGURE = r"(?<![\w.])[0-9]+(?:[,.][0-9]+)*(?!\w)"

LAUGHS = "a0: &a0 [x, x, x, x]\n" + "".join(
    f"a{k + 1}: &a{k + 1} [{f'*a{k}, ' * 4}]\n" for k in range(12)
)
NESTED_SUMS = "sum(sum(sum(1, r=1..999), s=1..999), k=1..999)"
MANY_LARGE_MODULES = (
    "{title: t, algebra: A(n), parameters: {n: 3..60}, left: w2, right: w2, references: [{source: derived, components:"
    " [{weight: 2w2, rho: 1}, {weight: w1+w3, rho: <2>}, {weight: w4, rho: <2><4>}]}]}"
)
ENTRIES = {
    "200,000 bytes": G2 + "#" * 10**7,
    "50 aliases": "a: &a x\nb: [" + "*a, " * 60 + "]",
    "20,000 values": LAUGHS,
    "12 levels of nesting": "[" * 100_000,
    "50 levels of nesting": changed(G2, "<8>", "(" * 400 + "1" + ")" * 400),
    "10,000 characters": changed(G2, "<8>", "<8>" * 20_000),
    "number is past the limit of 1,000,000,000": changed(G2, "<8>", "<999^9>"),
    "limit of 1,000 digits": changed(G2, "<8>", "<((999^999)^999)^999>"),
    "exponent is past the limit of 1,000": changed(G2, "<8>", "<8>^999999999"),
    "2,000,000 steps": changed(FAMILY, "2n-2", NESTED_SUMS),
    "0 to 100": changed(FAMILY, "{c: 0..b, d: 0..c}", '{m: "partitions(999, 999)", c: 0, d: 0}'),
    "500 components for a listed pair": changed(
        FAMILY, "{c: 0..b, d: 0..c}", '{m: "partitions(99, 99)", c: 0, d: 0}'
    ),
    "directly is past the limit": MANY_LARGE_MODULES,
    "rank 60": changed(FAMILY, "4..5", "61..99"),
    "2,000 listed pairs": changed(FAMILY, "a: 1..2", "a: 1..9999"),
    "limit of 500 components": changed(
        G2, "algebra: G2", "algebra: C60", "[1, 0]", "9w60", "[1, 0]", "9w60"
    ),
    "label is past the limit of 100,000": changed(G2, "[1, 0]", f"[{'9' * 400}, 0]"),
    "200 in length": changed(G2, "The seven", "x" * 10_000),
}
COMMANDS = {
    "show A999999999 w1 w1": "rank 60",
    "show C60 50w60 50w60": "20,000 components",
    "show A60 9w30 9w30": "20,000 components",
    "show A1 [19000] [19000]": "3,000,000 brackets",
    "show A60 100000w30 w1": "1,000 digits",
    "show A1 99999999999 2": "1,000,000",
    "show C60 w20+w40 w30+w50": "outside the atlas",
    "show E8 w7 w8": "limit of dimension 5,000",
    "show B30 w2 w30": "limit of dimension 5,000",
    "show G2 6w2 7": "limit of dimension 5,000",
    "show D20^(2) w1 w1": "made by fusion from ω19",
    "show A2^(2) 42w1 2w1": "level 21 is past the limit of 15",
    "show C2 2w1 21w2": "level 21 is past the limit of 15",
    "show F4 w2 w2": "21 times, past the limit of multiplicity 12",
    "show C8 4999 16": "no irreducible module",
    "matrix E8 249 249": "--max-size",
    "show A60 999999 w1": "no irreducible module",
    "verify C60 w60 w60": "--max-dimension",
    "verify A1 5000 5000": "limit",
    "matrix C60 w60 w60": "--max-size",
    "matrix E8 248 248 --operator braiding": "--max-size",
    "link A1 2 a^999999999": "1,000 crossings",
    "link A1 2 999999999": "20 strands",
    "link E8 3875 aaa": "limit of 250",
    "link A60 w1 abcdefghijklmnopqrs": "--max-steps",
    "link E8 248 aBaBaBaB": "--max-steps",
}


def disagreements(manual, constants):
    """What the manual and the constants do not say alike.

    Outside the section on scope, a table row that has a figure or names a constant must have one of
    each, and they must agree. A bound may not stand in prose, where nothing holds it.
    """
    found, documented = [], set()
    for line in re.sub(r"(?ms)^## Scope$.*?(?=^## )", "", manual).splitlines():
        if not line.startswith("|"):
            found += re.findall(f"(?:up to|at most|limit of) {FIGURE}", line)
            continue
        names = re.findall(r"`([A-Z_]+)` \|$", line)
        figures = re.findall(FIGURE, re.sub("`.*?`", "", line))
        values = [f"{constants[name]:,}" for name in names if name in constants]
        if figures != values or len(names) != len(values):
            found.append(line)
        documented.update(names)
    return found + sorted(constants.keys() - documented)


def test_the_manual_has_every_limit_and_no_other():
    assert disagreements(MANUAL, CONSTANTS) == []


@pytest.mark.parametrize(
    ("line", "constants"),
    [
        ("", {"KNOTS": 7}),
        ("| knots | 8 | `KNOTS` |", {"KNOTS": 7}),
        ("| knots | a few | `KNOTS` |", {"KNOTS": 7}),
        ("| knots; links | 7; 9 | `KNOTS` |", {"KNOTS": 7}),
        ("| knots | 7 | `KNOTS` |", {}),
        ("| knots | 7 | |", {}),
        ("There may be up to 7 knots.", {}),
    ],
)
def test_a_limit_that_is_out_of_step_is_caught(line, constants):
    assert disagreements("| knots | 7 | `KNOTS` |", {"KNOTS": 7}) == []
    assert len(disagreements(line, constants)) == 1


def capped(*arguments):
    """The message of a refusal, in a process with 1 GB of memory and 20 s of processor time."""
    resource = pytest.importorskip("resource")

    def cap():
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
        if sys.platform == "linux":
            resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))

    command = [sys.executable, "-m", "ybatlas", *arguments]
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    result = subprocess.run(
        command, preexec_fn=cap, env=environment, capture_output=True, encoding="utf-8"
    )
    assert (result.returncode, result.stdout) == (2, "")
    return result.stderr


@pytest.mark.slow
@pytest.mark.parametrize("limit", ENTRIES)
def test_entries(tmp_path, limit):
    (tmp_path / "entry.yaml").write_text(ENTRIES[limit])
    assert limit in capped("check", tmp_path / "entry.yaml")


@pytest.mark.slow
@pytest.mark.parametrize("command", COMMANDS)
def test_commands(command):
    assert COMMANDS[command] in capped(*command.split())
