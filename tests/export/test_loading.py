import codecs
import io
import json
import random
from pathlib import Path

import numpy as np
import pytest
from scipy import sparse

import ybatlas
from ybatlas import InputError, LimitError, _limits
from ybatlas.export.files import SUFFIXES, exported
from ybatlas.operators.form import FORMS

RELEASED = Path(__file__).parents[1] / "release" / "a7790da" / "exports"
TEXTS = ["b2.json", "b2.py", "b2.wl", "b2.tex"]


@pytest.fixture
def load(tmp_path):
    def loaded(content, **limits):
        (tmp_path / "file").write_bytes(content.encode() if isinstance(content, str) else content)
        return ybatlas.load(tmp_path / "file", **limits)

    return loaded


def released(name):
    return (RELEASED / name).read_text()


def archive(name="b2.npz", **changes):
    file, arrays = io.BytesIO(), dict(np.load(RELEASED / name)) | changes
    np.savez_compressed(file, **{key: a for key, a in arrays.items() if a is not None})
    return file.getvalue()


def operators(r):
    top, bottom = (r.decomposition.components[k].weight for k in (0, -1))
    yield from (r.r_check, r.r, r.constant, r.constant_inverse, r.rational)
    yield from (r.projector(top), r.projector_check(bottom))
    yield from (r.generator("E0"), r.generator("K1", "right"))
    if r._pair.left == r._pair.right:
        yield r.hamiltonian


def elements(matrix):
    data = matrix.to_dict()
    values = data.pop("values")
    return data | {"entries": {(i, j): values[k] for i, j, k in data["entries"]}}


def assert_round_trip(matrix, load):
    point = {name: 0.3 + 2.1j + k for k, name in enumerate(matrix.variables)}  # past some cuts

    for format in SUFFIXES:
        content = exported(matrix, format)
        again = load(content)
        assert elements(again) == elements(matrix), format
        assert exported(again, format) == content, format
        assert np.allclose(again.to_numpy(**point), matrix.to_numpy(**point), atol=0), format


@pytest.mark.parametrize(
    "pair",
    ["A1 2 2", *[pytest.param(p, marks=pytest.mark.slow) for p in ("A1 4 3", "A2 1 3", "B2 5 4")]],
)
@pytest.mark.parametrize("form", FORMS)
def test_every_operator_comes_back_from_every_format(pair, form, load):
    for matrix in operators(ybatlas.matrix(*pair.split(), form=form)):
        assert_round_trip(matrix, load)


@pytest.mark.slow
@pytest.mark.parametrize("pair", ["G2 7 7", "A1 6 6", "C3 w2 6"])
@pytest.mark.parametrize("form", ["default", "symmetric"])
def test_long_values_come_back(pair, form, load):
    assert_round_trip(ybatlas.matrix(*pair.split(), form=form).r_check, load)


@pytest.mark.parametrize("pair", ["A1 2 3", pytest.param("A2 8 3", marks=pytest.mark.slow)])
@pytest.mark.parametrize("form", FORMS)
def test_braidings_come_back(pair, form, load):
    braiding = ybatlas.braiding(*pair.split(), form=form)
    for matrix in (braiding, braiding.inverse, braiding.k_2rho("right")):
        assert_round_trip(matrix, load)
    assert load(exported(braiding, "json")).universal_factor == braiding.universal_factor


@pytest.mark.parametrize("name", [*TEXTS, "b2.npz"])
def test_released_files_give_the_matrix(name):
    matrix, fresh = ybatlas.load(RELEASED / name), ybatlas.matrix("B2", 5, 4).r_check
    assert matrix.to_sympy() == fresh.to_sympy()
    point = {"q": 0.7, "x": 0.3j, "orthonormal": True}
    assert np.array_equal(matrix.to_numpy(**point), fresh.to_numpy(**point))


def test_released_rational_limit_and_numbers():
    rational = ybatlas.load(str(RELEASED / "b2-rational.npz"))
    assert rational.to_dict() == ybatlas.matrix("B2", 5, 4).rational.to_dict()
    numbers = ybatlas.load(RELEASED / "b2-numbers.npz")
    assert isinstance(numbers, sparse.csr_array)
    assert np.array_equal(numbers.toarray(), sparse.load_npz(RELEASED / "b2-numbers.npz").toarray())


@pytest.mark.parametrize("name", TEXTS)
def test_the_values_come_from_the_file(name, load):
    edited = (
        released(name).replace("x*(1 - q)/", "7*x*(1 - q)/").replace("x (1 - q)}", "7 x (1 - q)}")
    )
    assert "7*x*(1 - q)/(x - q**(5/2))" in load(edited).to_dict()["values"]


@pytest.mark.parametrize("name", TEXTS)
def test_encodings_and_line_ends(name, load):
    text, expected = released(name).replace("\n", "\r\n"), load(released(name)).to_dict()
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le"):
        assert load(text.encode(encoding)).to_dict() == expected


def test_python_is_not_run(load, tmp_path):
    code = f"open({str(tmp_path / 'ran')!r}, 'w')"
    assert load(f"{released('b2.py')}{code}\n").nnz == 44
    with pytest.raises(InputError, match="damaged: in value 0"):
        load(released("b2.py").replace('"1",', json.dumps(code) + ","))
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"format":1', '"format":2', "format 2.*upgrade"),
        ('"format":1', '"format":1,"form":"new"', "form 'new' is not known"),
        ('"algebra":"B2",', "", "no proper 'algebra'"),
        ('"operator":"', '"operator":"*) Quit[] (* ', "operator .* is not known"),
        ("[20,20]", "[20,21]", "shape is not 20 × 20"),
        ("[[1,0],[-1,2]", "[[-1,2],[1,0]", "left_weights"),
        ("[19,19,0]", "[19,20,0]", "outside the matrix"),
        ("[19,19,0]", "[0,0,0]", "one place"),
        ("[19,19,0]", "[19,19,13]", "do not match"),
        ("[19,19,0]", "[19,19,0.5]", "rows of 3 integers"),
        ('["1"', "[1", "not text"),
        ('["1"', '["y"', "value 0.*'y' cannot stand"),
        ('["1"', '["1/(q-q)"', "divides by zero"),
        ('["1"', '["q**(1/3)"', "root"),
        ('["1"', '["sin(q)"', "sin is not"),
        ('["1"', '["1/(x-7)"', "has a pole"),
        ('["1"', '["0"', "is zero"),
        ('["1"', '["(1+q+x)**99999"', "past the limit"),
        ('["1"', '["9**9**9**9"', "past the limit"),
        ('["1"', '["q**999999999999"', "past the limit"),
        ('"left":[1,0]', '"left":[900,0]', "max_size"),
    ],
)
def test_a_planted_fault_is_named(old, new, cause, load):
    with pytest.raises(InputError, match=f"cannot load .*file: .*{cause}"):
        load(released("b2.json").replace(old, new))


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"format": 2}, "format 2"),
        ({"conventions": None}, "not a matrix that ybatlas exported"),
        ({"entries": np.array([{}], dtype=object)}, "pickle"),
        ({"common": None}, "no proper 'common'"),
        ({"common": [[0, 0, 0, 0]]}, "denominator is missing"),
        ({"common": [[1, 1, 0, 0]]}, "polynomial is missing"),
        ({"common": [[0, 1, -1, 0]]}, "negative"),
        ({"common": [[0, 1, 0, 2**60]]}, "past the limit"),
        ({"q_root": 1}, "q_root"),
        ({"name": "b2-numbers.npz", "shape": [2, 2]}, "do not make a matrix"),
    ],
)
def test_a_planted_fault_in_an_archive_is_named(changes, cause, load):
    with pytest.raises(InputError, match=cause):
        load(archive(**changes))


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("q", "'q' cannot stand"),
        ("tanh(eta)", "tanh cannot stand"),
        ("sinh(lam*eta)", "not linear"),
        ("exp(eta/3)", "a root of q"),
        ("1 + sqrt(2)", "different roots"),
        ("sqrt(-2)", "a root is neither"),
        ("sqrt(sinh(2*lam))", "a root is neither"),
        ("exp(-lam/3)", "a power of x"),
        ("1/sinh(lam - eta)", "has a pole"),
        ("sqrt(10**41 + 1)", "40 digits"),
        ("exp(10**12*eta)", "past the limit"),
    ],
)
def test_a_planted_fault_in_an_additive_value_is_named(value, cause, load):
    data = ybatlas.matrix("A1", 2, 2, form="invariant").r_check.to_dict()
    data["values"][0] = value
    with pytest.raises(InputError, match=cause):
        load(json.dumps(data))


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"exponents": [[0, 1, 0]]}, "exponents do not match"),
        ({"roots": [[0, 0]]}, "roots do not match"),
        ({"radicands": [[0, -2, 0, 0]]}, "a root is neither"),
    ],
)
def test_a_planted_fault_in_the_scales_is_named(changes, cause, load, tmp_path):
    ybatlas.save(ybatlas.matrix("A1", 2, 2, form="symmetric").r_check, tmp_path / "r.npz")
    with pytest.raises(InputError, match=cause):
        load(archive(tmp_path / "r.npz", **changes))


def test_foreign_files(load, tmp_path):
    for content in ("print(1)", '{"format": 1}', b"\x89PNG\x81", codecs.BOM_UTF16_LE + b"x"):
        with pytest.raises(InputError, match="not a matrix that ybatlas exported"):
            load(content)
    with pytest.raises(InputError, match="empty"):
        load("")
    for path, cause in ((tmp_path, "not a file"), (tmp_path / "no", "No such"), (3, "path")):
        with pytest.raises(InputError, match=cause):
            ybatlas.load(path)


def test_limits(load, monkeypatch):
    with pytest.raises(LimitError, match="max_size"):
        load(released("b2.json"), max_size=19)
    monkeypatch.setattr(_limits, "EXPORT_BYTES", 10_000)
    for content in (released("b2.json") + " " * 10_000, archive(more=np.zeros(10_000))):
        with pytest.raises(LimitError, match="10,000 bytes"):
            load(content)


@pytest.mark.parametrize("name", [*TEXTS, "b2.npz", "b2-numbers.npz"])
def test_a_file_cut_short_is_refused(name, load):
    content = (RELEASED / name).read_bytes()
    for length in range(1, len(content) - 60, 23):
        with pytest.raises(InputError):
            load(content[:length])


@pytest.mark.slow
@pytest.mark.parametrize("name", [*TEXTS, "b2.npz", "b2-numbers.npz"])
def test_a_changed_byte_raises_nothing_but_input_errors(name, load):
    choose, refused = random.Random(name), 0
    for _ in range(400):
        content = bytearray((RELEASED / name).read_bytes())
        content[choose.randrange(len(content))] = choose.choice(b'019-,()[]{}"\\$ \nqx\0\xff')
        try:
            load(bytes(content))
        except InputError:
            refused += 1
    assert refused > 50
