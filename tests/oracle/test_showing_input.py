"""The user sees what was read, and may forbid every doubt."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from verify.oracle.presentation import exactly
from verify.rationals import parse_rational

ON_P = [
    ["escape"],
    ["distribution"],
    ["survival", "--steps=3"],
    ["arrange"],
    ["minimum"],
    ["mean"],
    ["sharpe"],
    ["mean-variance", "--risk-aversion=1"],
]
IN_DOUBT = "[0.2 0.55\n 0.9 1/3]"


def test_the_read_line_shows_a_short_input_whole_and_both_ends_of_a_long_one(oracle):
    assert ": a 0.2, b 0.17, c 1/3.\n" in oracle("escape", stdin="site;p\na;0,2\nb;17%\nc;1/3").err
    long = "\n".join(f"0.{k}" for k in range(101, 200))
    assert "0.105, 0.106, ..., 0.194, 0.195" in oracle("escape", stdin=long).err
    vertices = "low,0.5,0.25\nhigh,0.75,0.75"
    assert ": low (0.5, 0.25), high (0.75, 0.75)." in oracle("polytope", stdin=vertices).err


@pytest.mark.parametrize("command", ON_P, ids=lambda command: command[0])
def test_a_doubt_is_refused_under_strict_and_settled_by_showing_the_input(oracle, command):
    lenient = oracle(*command, stdin=IN_DOUBT)
    assert lenient.code == 0 and "Note: the 2 lines" in lenient.err
    for code, out, err in (
        oracle(*command, "--strict", stdin=IN_DOUBT),
        oracle(*command, "--strict", IN_DOUBT),
    ):
        assert (code, out) == (2, "") and "the 2 lines" in err
    shown = oracle(*command, "--show-input", stdin=IN_DOUBT).out
    assert shown == "position,p\n1,0.2\n2,0.55\n3,0.9\n4,1/3\n"
    assert oracle(*command, "--strict", stdin=shown)[:2] == (0, lenient.out)


def test_the_empty_vector_is_shown_and_an_empty_polytope_refused(oracle):
    shown = oracle("escape", "--show-input", "[]").out
    assert oracle("escape", "--strict", stdin=shown)[:2] == oracle("escape", "[]")[:2]
    assert "there are no vertices" in oracle("polytope", "--show-input", stdin="[]").err


def test_vertices_are_shown_and_their_doubts_refused(oracle):
    text = "0.5,0.25,\n0.25,0.5,"
    assert oracle("polytope", "--strict", stdin=text)[:2] == (2, "")
    shown = oracle("polytope", "--show-input", stdin=text).out
    assert shown == "vertex,p1,p2\nv1,0.5,0.25\nv2,0.25,0.5\n"
    assert oracle("polytope", "--strict", stdin=shown)[:2] == oracle("polytope", stdin=text)[:2]


@given(st.integers(-(10**40), 10**40), st.integers(0, 90), st.integers(0, 90), st.integers(1, 3))
def test_a_value_is_shown_exactly(top, twos, fives, other):
    value = Fraction(top, 2**twos * 5**fives * other)
    assert parse_rational(exactly(value)) == value
