"""What differs on Windows, tried here with its encoding and its name."""

import io
import os
import sys
from types import SimpleNamespace

import click
import pytest

from proofs_check import cli
from proofs_check.registry import CLAIMS
from verify.oracle.cli import main as oracle_main
from verify.oracle.cli import oracle
from verify.support.spelling import spelled_for


@pytest.fixture
def printed(monkeypatch):
    """What a command that succeeds writes to a standard output of some encoding."""

    def run(main, *arguments, encoding="cp1252"):
        received = io.BytesIO()
        stream = io.TextIOWrapper(received, encoding)
        with monkeypatch.context() as patch, pytest.raises(SystemExit) as ending:
            patch.setattr(sys, "stdout", stream)
            patch.setattr(sys, "argv", ["command", *arguments])
            main()
        assert ending.value.code == 0
        return received.getvalue().decode(encoding, "replace")

    return run


def test_signs_are_spelled_out_only_where_the_encoding_lacks_them(printed):
    assert "E tau(p;0)" in printed(cli.main, "explain", "theorem-4")
    assert "Eτ(p;0)" in printed(cli.main, "explain", "theorem-4", encoding="utf-8")


@pytest.mark.parametrize("claim", CLAIMS)
@pytest.mark.end_to_end
def test_every_explanation_is_readable_under_cp1252(printed, claim):
    text = printed(cli.main, "explain", claim)
    assert text.startswith(claim)
    assert "\\u" not in text


@pytest.mark.parametrize("command", oracle.list_commands(None))
def test_every_help_is_readable_under_cp1252(printed, command):
    text = printed(oracle_main, command, "--help")
    assert text.startswith("Usage")
    assert "\\u" not in text


def test_an_ascii_console_does_not_crash_it(printed):
    assert printed(cli.main, "explain", "lemma-10", encoding="ascii").startswith("lemma-10")


@pytest.mark.parametrize(
    ("encoding", "text", "expected"),
    [
        ("cp1252", "x² · é", "x² · é"),
        ("cp1252", "σ_l x² ≥ Σp̃ ∈ ℕ₀, λΔ", "sigma_l x^2 >= sum p~ in N_0, lambda Delta"),
        ("cp1252", "τ in файл.csv", "tau in файл.csv"),
        ("ascii", "2·3 … √x", "2*3 ... sqrt x"),
    ],
)
def test_spelling(encoding, text, expected):
    assert spelled_for(encoding, text) == expected


def test_a_list_is_not_taken_for_a_pattern_of_file_names(printed, monkeypatch, tmp_path):
    expected = printed(oracle_main, "escape", "[0.17,0.64]")
    monkeypatch.chdir(tmp_path)
    (tmp_path / "0").touch()  # which the pattern matches
    monkeypatch.setattr(click.core, "os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    assert printed(oracle_main, "escape", "[0.17,0.64]") == expected
