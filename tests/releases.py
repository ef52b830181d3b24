"""What each release answered. The folders in release/ were written by the releases themselves.

To pin a new one, run this file with it, on the site that it built:

    python tests/releases.py tests/release/COMMIT site
"""

import inspect
import json
import lzma
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import ybatlas

FOLDER = Path(__file__).parent / "release"
RELEASES = {
    path.parent.name: json.loads(lzma.decompress(path.read_bytes()))
    for path in sorted(FOLDER.glob("*/answers.json.xz"))
}

COMMANDS = [
    *("show A2^(2) 3 3", "show A5^(2) 6 2w1", "show D4^(2) 8 8", "show D4^(3) 8 8"),
    *("show gl(2|1) sym2 alt2", "show gl(3|1) vector dual", "show osp(3|2) 5 5", "show G2 15 7"),
    *("show B3 22 22", "show A2 8 1", "verify A2^(2) 3 3", "verify gl(2|1) 3 3", "verify G2 15 7"),
    *[
        f"matrix {pair} --form {form}"
        for pair in ("A1 3 2", "B2 5 4", "A2^(2) 3 3", "gl(2|1) 3 3", "osp(1|2) 3 3")
        for form in ("default", "integral", "symmetric", "invariant")
    ],
    *[
        f"matrix A1 3 3 --form {form} --operator {operator}"
        for form in ("default", "symmetric")
        for operator in (
            *("r", "constant", "constant-inverse", "rational", "hamiltonian", "crossing-matrix"),
            *("charge-conjugation", "projector:3", "projector-check:1", "E0", "K1:right"),
            *("braiding", "braiding-inverse", "k-2rho"),
        )
    ],
    *("matrix C2 11 4", "matrix D3^(2) 6 6", "matrix A2 8 3 --operator braiding", "matrix xxz"),
    *("link A1 2 aBaB", "link A2 8 aaa", "link B2 5 aa", "link gl(1|1) 2 aaa", "link G2 7 aaa"),
]
_SIX = "[[a,0,0,0],[0,b,c,0],[0,c,b,0],[0,0,0,a]]"
IDENTIFIED = [
    f"{_SIX}\na = sinh(u+g)\nb = sinh(u)\nc = sinh(g)",
    f"{_SIX}\na = sin(u-v+g)\nb = sin(u-v)\nc = sin(g)",
    f"{_SIX}\na = u+1\nb = u\nc = 1",
    f"{_SIX}\na = sinh(u+g)\nb = sinh(u)\nc = sin(g)",
    "{{1,0,0,0},{0,1,0,0},{0,0,0,s},{0,0,s,1-s^2}}",
    "[1 0 0 0; 0 0 s 0; 0 s 1-s^2 0; 0 0 0 1]",
    r"\begin{pmatrix} q&0&0&0\\0&1&q-q^{-1}&0\\0&0&1&0\\0&0&0&q\end{pmatrix}",
    "np.array([[1.0,0,0,0],[0,-1.25,1.5,0],[0,1.5,0,0],[0,0,0,1]])",
]
# For each file's name, the arguments of `ybatlas matrix`. Each is written in every format.
EXPORTS = {
    "symmetric": "B2 4 5 --form symmetric",
    "integral": "A1 3 3 --form integral --operator r",
    "hamiltonian": "A1 3 3 --form invariant --operator hamiltonian",
    "rational": "A1 3 3 --form invariant --operator rational",
    "crossing": "A2 3 3 --form symmetric --operator crossing-matrix",
    "projector": "A1 2 3 --operator projector-check:2",
    "generator": "A1 2 3 --operator F0:right",
    "twisted": "A2^(2) 3 3",
    "super": "gl(2|1) 3 3 --form symmetric --operator r",
    "blocks": "D3^(2) 6 4",
    "braiding": "A2 8 3 --operator braiding",
    "k-2rho": "A2 8 3 --operator k-2rho",
}
SUFFIXES = (".json", ".tex", ".wl", ".py", ".npz")


def parameters(function):
    return [
        [p.name, p.kind.name, repr(p.default)]
        for p in inspect.signature(function).parameters.values()
    ]


def instances():
    """One value of each type that a user can be handed, by the name of its type."""
    r, answer = ybatlas.matrix("A1", 2, 2), ybatlas.identify(IDENTIFIED[2])
    solved = r.decomposition
    return {
        "RMatrix": r,
        "ExactMatrix": r.r,
        "SpectralDecomposition": solved,
        "Component": solved.components[1],
        "Verification": ybatlas.verify("A1", 2, 2),
        "Braiding": ybatlas.braiding("A1", 2, 2),
        "Identification": answer,
        "Match": answer.matches[0],
        "Singularity": solved.poles[0],
    }


def _output(*arguments):
    command = [sys.executable, "-m", "ybatlas", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout


def _record(folder, site):
    values = instances()
    members = {name: [m for m in dir(value) if m[0] != "_"] for name, value in values.items()}
    functions = {name: getattr(ybatlas, name) for name in ybatlas.__all__ if name.islower()}
    for name in set(members) & set(ybatlas.__all__):
        owned = {f"{name}.{m}": getattr(getattr(ybatlas, name), m, None) for m in members[name]}
        functions |= {key: f for key, f in owned.items() if inspect.isfunction(f)}
    commands = re.findall(r"(?m)^  ([a-z]+)  ", _output("--help").partition("Commands:")[2])
    items = json.loads((site / "catalog.json").read_bytes())["pairs"]
    answers = {
        "names": ybatlas.__all__,
        "signatures": {name: parameters(function) for name, function in sorted(functions.items())},
        "members": members,
        "errors": {
            name: [base.__name__ for base in getattr(ybatlas, name).__mro__]
            for name in ybatlas.__all__
            if name.endswith("Error")
        },
        "flags": {c: re.findall(r"(?m)^  (--[a-z-]+)", _output(c, "--help")) for c in commands},
        "json": {c: json.loads(_output(*shlex.split(c), "--format", "json")) for c in COMMANDS},
        "identify": {text: ybatlas.identify(text).to_dict() for text in IDENTIFIED},
        "exports": EXPORTS,
        "addresses": sorted(
            path.relative_to(site).as_posix()
            for path in site.rglob("*")
            if path.is_file() and path.relative_to(site).parts[0] not in ("assets", "search")
        ),
        "catalog": {
            item["url"]: [item[key] for key in ("algebra", "left", "right", "names", "entries")]
            for item in items
        },
        "catalog keys": list(items[0]),
        "pairs": json.loads((site / "pairs.json").read_bytes())["pairs"],
        "check": _output("check", "catalog").split(".")[0],
    }
    (folder / "exports").mkdir(parents=True)
    (folder / "answers.json.xz").write_bytes(lzma.compress(json.dumps(answers).encode()))
    shutil.copytree("catalog", folder / "catalog", ignore=shutil.ignore_patterns("*.json"))
    for name, arguments in EXPORTS.items():
        for suffix in SUFFIXES:
            _output("matrix", *arguments.split(), "--out", folder / "exports" / f"{name}{suffix}")


if __name__ == "__main__":
    _record(*map(Path, sys.argv[1:]))
