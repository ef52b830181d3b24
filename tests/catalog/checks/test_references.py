"""Each way for a reference check to fail."""

import pytest

from samples import FAMILY, G2, changed

MISPRINT = """\
    misprint:
      note: It prints the wrong value.
      components:
        - for: {c: 0..b, d: 0..c}
          weight: (a+b-2c) w(1) + (c-d) w(2)
          rho: prod(<2+a+b-2i>, i=1..c) prod(<2n-1+a+b-2j>, j=1..d)
"""


@pytest.mark.parametrize(
    "entry",
    [
        G2,
        FAMILY,
        FAMILY + MISPRINT,
        changed(
            G2,
            "rho: 1",
            "rho: -3/2<-2>",
            "<2>}",
            "-3/2}",
            "<8>",
            "-3<8>/<2>/2",
            "<2><12>",
            "<0><12>*3/2",
        ),
        changed(G2, "[2, 0]", "27", "[0, 1]", "adjoint", "[0, 0]", "0", "<8>", "<8><5><-5>"),
    ],
)
def test_right_formulas_pass_up_to_one_factor(check, entry):
    status, out, _ = check(entry)
    assert (status, out[:3]) == (0, "OK:")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("entry", "line", "message"),
    [
        (
            changed(G2, "<8>", "<6>"),
            10,
            "component [1,0] has the wrong coefficient: stored ⟨6⟩, computed ⟨8⟩",
        ),
        (changed(G2, "<8>", "<-8>"), 10, "stored ⟨-8⟩, computed ⟨8⟩"),
        (changed(G2, "<8>", "-<8>"), 10, "stored -⟨8⟩, computed ⟨8⟩"),
        (changed(G2, "<8>", "<8>^2"), 10, "stored ⟨8⟩^2, computed ⟨8⟩"),
        (
            changed(G2, "rho: 1", "rho: <4>"),
            8,
            "component [2,0] has the wrong coefficient: stored ⟨4⟩, computed 1",
        ),
        (
            changed(G2, "      - {weight: [1, 0], rho: <8>}\n", ""),
            7,
            "[1,0] is missing: stored nothing, computed ⟨8⟩",
        ),
        (
            G2 + "      - {weight: [1, 1], rho: <4>}\n",
            12,
            "[1,1] is not in the tensor product: stored ⟨4⟩",
        ),
        (G2 + "      - {weight: [1, 0], rho: <8>}\n", 12, "[1,0] is listed twice"),
        (
            changed(FAMILY, "2n-2", "n+2"),
            13,
            "for n = 5, a = 1, b = 1 (D5 ω1 ⊗ ω1): the component [0,0,0,0,0] has the wrong coefficient: "
            "stored ⟨2⟩⟨7⟩, computed ⟨2⟩⟨8⟩",
        ),
        (FAMILY + changed(MISPRINT, "2n-1", "2n-2"), 14, "marked as a misprint agrees"),
        (changed(FAMILY, "2n-2", "2n-3") + MISPRINT, 13, "stored ⟨2⟩⟨5⟩"),
        (G2 + changed(G2[G2.index("  - source") :], "<8>", "<9>"), 16, "stored ⟨9⟩"),
    ],
)
def test_wrong_formulas_fail_with_the_place_and_both_values(check, entry, line, message):
    for _ in range(2):  # the second run meets whatever the first one cached
        status, out, err = check(entry)
        assert (status, out) == (1, "")
        assert any(f"entry.yaml:{line}: " in row and message in row for row in err.splitlines())


@pytest.mark.parametrize(
    ("factor", "substitution"), [("-1", "q → 1/q"), ("1/2", "q → q²"), ("2", "q → q^(1/2)")]
)
def test_a_change_of_convention_is_named(check, factor, substitution):
    status, _, err = check(G2.replace("<", f"<({factor})*"))
    assert status == 1
    assert f"right after {substitution}:" in err


def test_the_opposite_sign_of_the_bracket_is_named(check):
    assert "right after ⟨a⟩ → −⟨a⟩:" in check(G2.replace("<", "(-1)<")).err
    assert "right after q → q³ and ⟨a⟩ → −⟨a⟩:" in check(G2.replace("<", "(-1)<(1/3)*")).err


@pytest.mark.slow
@pytest.mark.parametrize(
    ("old", "new", "advice"),
    [
        ("[0, 1]", "64", "A bare integer is a dimension"),
        ("<8>", "sinh(u)", "docs/conventions.md"),
        ("<8>", "'product(<8>, i=1..1)'", "'product' is not a known function"),
        ("<2><12>", "<2><12>/<4><4>", "is ambiguous"),
        ("rho: 1", "rho: <3>", "stored ⟨3⟩, computed 1\n"),
    ],
)
def test_usual_slips_are_explained(check, old, new, advice):
    assert advice in check(changed(G2, old, new)).err


def test_a_plain_mistake_is_not_called_a_convention(check):
    assert "convention" not in check(changed(G2, "<8>", "<-8>")).err


def test_annotations_on_github(check, monkeypatch, tmp_path):
    monkeypatch.setenv("GITHUB_ACTIONS", "true")
    monkeypatch.chdir(tmp_path)
    (line,) = check(changed(G2, "<8>", "<6>"), "a,b%.yaml").out.splitlines()
    assert line.startswith("::error file=a%2Cb%25.yaml,line=10::for G2")


def test_text_cannot_command_the_terminal_or_the_runner(check, monkeypatch):
    monkeypatch.setenv("GITHUB_ACTIONS", "true")
    status, out, err = check(
        G2 + '"x\\n::warning::%0A[red]##[error]": 1\n', "\x1b[2J\n::notice::.yaml"
    )
    assert status == 2
    assert [line.count("::") for line in out.splitlines()] == [2]
    assert "%250a[red]" in out
    assert not any(marker in err for marker in ("\x1b", "::", "##["))
