"""Walls, a given exit, the survival and the quantile in `passage`, and what the user is told."""

import json
import math
import random
import re
import shlex
from fractions import Fraction

import pytest

from verify import slow_routes

FROG = "--up 0.6 --states 0..2 --reflect bottom"
MORAN = '--let N=10 --up "k(N-k)/N^2" --down "k(N-k)/N^2"'
QUEUE = "--rates --up 2 --down k --states 0..1"
RUIN = "[1 0 0 0; 1/2 0 1/2 0; 0 1/2 0 1/2; 0 0 0 1]"
GENERATOR = "[-2 2 0; 1 -3 2; 0 0 0]"


@pytest.fixture
def passage(oracle):
    return lambda line, stdin="": oracle("passage", *shlex.split(line), stdin=stdin)


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (FROG, {"mean": "215/27"}),
        (f"{FROG} --survival 5", {"survival": "1748/3125", "survival_decimal": "0.55936"}),
        (f"{FROG} --quantile 0.95", {"quantile": "19"}),
        (f"{MORAN} --states 1..9 --given up", {"given": "up", "mean": "90", "exit_up": "1/10"}),
        (f"{QUEUE} --survival 1", {"survival_decimal": "0.484400708599012"}),
        (f"{MORAN} --states 0..N --to 0 --to N --start N/2", {"start": 5, "exit_up": "1/2"}),
        (f"{MORAN} --states 0..N --to N --start 1 --given up", {"mean": "90"}),
        (f"{FROG} --survival 0 --quantile 0", {"survival": "1", "quantile": "0"}),
        (f"{FROG} --quantile 1", {"quantile": "inf", "quantile_decimal": "inf"}),
        (f"{FROG} --quantile 21.6%", {"quantile": "3"}),
        (f"{FROG} --quantile 0.2160000000000000000000001", {"quantile": "4"}),
        (f"{FROG} --reflect top --survival 1e30", {"mean": "inf", "survival": "1"}),
        ("--up 0.6 --states 0..2 --reflect both --to 1", {"mean": "5/3"}),
        (f"{QUEUE} --survival 0", {"survival_decimal": "1"}),
        # e^-1e6, far below the smallest float.
        (
            "--rates --up 1 --down 0 --survival 1e6",
            {"survival_decimal": "3.29683147808856e-434295"},
        ),
    ],
)
def test_answers(passage, line, expected):
    answer = passage(f"{line} --format json").json
    assert expected.items() <= answer.items()
    assert ("survival" in answer) == ("--survival" in line and "--rates" not in line)


def _expected(up, down, start, rates, given, t, q):
    """The fields for one start, by the slow routes."""
    walk = {"up": up, "down": down, "start": start, "given": given}
    keys = ["mean", "variance", "survival_decimal" if rates else "survival"]
    keys += [] if rates else ["quantile"]
    try:
        mean, _, variance = slow_routes.first_passage(**walk, rates=rates)
    except ValueError:
        return dict.fromkeys(keys)
    values = [mean, variance, slow_routes.passage_survival(**walk, t=t, rates=rates)]
    values += [] if rates else [slow_routes.passage_quantile(**walk, q=q)]
    return dict(zip(keys, values, strict=True))


def _value(text):
    return {None: None, "inf": math.inf}[text] if text in (None, "inf") else Fraction(text)


@pytest.mark.parametrize("seed", range(40))
def test_all_options_together_agree_with_the_slow_routes(passage, seed):
    draw = random.Random(seed)
    n, rates, given = draw.randint(1, 5), seed % 4 == 0, draw.choice([None, "up", "down"])
    up, down = ([Fraction(draw.choice([0, 1, 2, 3, 3]), 6) for _ in range(n)] for _ in range(2))
    t, q = draw.randint(0, 9), Fraction(draw.randint(0, 8), 8)
    end, wall = draw.choice([None, *range(1, n - 1)]), draw.choice([None, "bottom", "top"])
    line = f"--up '{' '.join(map(str, up))}' --down '{' '.join(map(str, down))}' --variance"
    line += f" --survival {t} --format json" + (" --rates" if rates else f" --quantile {q}")
    for option, value in (("--given", given), ("--to", end), ("--reflect", wall)):
        line += f" {option} {value}" if value else ""
    down[0] *= wall != "bottom"
    up[-1] *= wall != "top"

    every = passage(f"{line} --start all")
    for start in set(range(n)) - {end}:
        first, stop = (0, end or n) if start < (end or n) else (end + 1, n)
        expected = _expected(up[first:stop], down[first:stop], start - first, rates, given, t, q)
        one = passage(f"{line} --start {start}")
        if expected["mean"] is None:
            assert one.code == 2 and "that exit cannot happen" in one.err
        else:
            assert {key: _value(one.json[key]) for key in expected} == expected
        if every.code == 0 or expected["mean"] is not None:
            assert {key: _value(every.json[key][start]) for key in expected} == expected


def test_a_file_takes_the_same_options(passage):
    assert passage("--start all --given up --survival 2 --quantile 0.9", RUIN).out == (
        "start  mean                    exit up                  survival    quantile\n"
        "0      -                       0                        -           -\n"
        "1      8/3 ~ 2.66666666666667  1/3 ~ 0.333333333333333  1/4 = 0.25  4\n"
        "2      5/3 ~ 1.66666666666667  2/3 ~ 0.666666666666667  1/4 = 0.25  3\n"
        "3      0                       1                        0           0\n"
    )
    assert passage("--survival 1", GENERATOR).out.endswith("survival  ~ 0.484400708599012\n")
    assert passage("--reflect bottom", "up\n0.6\n0.6\n0.6").out == passage(FROG).out


@pytest.mark.parametrize(
    ("weights", "question"),
    [
        ("--up 0.6 --states 0..2", "--reflect bottom --survival 5 --quantile 0.5"),
        (f"{MORAN} --states 0..N", "--to 0 --to 10 --given up --variance"),
        ("--up 2 --down λk --let λ=1/3 --states 0..1", "--rates --survival 1.5"),
    ],
)
def test_the_shown_input_gives_the_same_answer(passage, weights, question):
    answer = passage(f"{weights} {question} --strict --format json")
    shown = passage(f"{weights} {question} --show-input").out
    assert passage(f"{question} --strict --format json", shown).json == answer.json


@pytest.mark.parametrize(
    ("line", "told"),
    [
        ("--up 0.6 --states 0..2", "stay put, say --reflect bottom or --reflect top."),
        ("--up 0.6 --states 0..3 --to 3", "stay put, say --reflect bottom."),
        (FROG, "a step up from state 2. A step down from state 0 stays put."),
        (
            f"{MORAN} --states 0..N",
            "no end. To end it in its absorbing states, say --to 0 --to 10.",
        ),
        ("--up 0 --down 0 --states 1..99", "--to 9 --to 10 and so on, 99 in all."),
        (f"{FROG} --given up", "Only the walks that end with a step up are counted."),
    ],
)
def test_what_is_told_of_the_course(passage, line, told):
    assert passage(line).err.endswith(f"{told}\n")


def test_the_flags_that_are_offered_can_be_pasted(passage):
    table = "state,up,down\nall lost,0,0\nmixed,.25,.25\nall won,0,0"
    flags = re.search(r"say (--to .*)\.$", passage("", table).err)[1]
    assert json.loads(passage(f"{flags} --format json", table).out)["mean"] == "2"


@pytest.mark.parametrize(
    ("line", "text", "cause"),
    [
        (f"{FROG} --given down", "", "--given down: that exit cannot happen, .* from state 0"),
        (f"{FROG} --given down --start all --survival 3", "", "no walk from any state"),
        ("--start 0 --given up", RUIN, "--given up: that exit cannot happen"),
        (f"{FROG} --given up --given down", "", "--given is given 2 times"),
        (f"{FROG} --quantile .5 --quantile .9", "", "--quantile is given 2 times"),
        (f"{FROG} --quantile 95", "", "--quantile: it must be between 0 and 1, as 0.95 and 95%"),
        (f"{FROG} --survival -1", "", "--survival: the time must be at least 0"),
        (f"{FROG} --survival 2.5", "", "--survival: 2.5 is not a whole number of steps"),
        (f"{FROG} --survival soon", "", "--survival: 'soon' is not a finite number"),
        (f"{FROG} --survival 1e9", "", "--survival: .* too many for an exact tail"),
        (f"{QUEUE} --survival 1e9999", "", "--survival: .* beyond the limit"),
        (f"{QUEUE} --quantile 0.5", "", "--quantile needs a walk in steps"),
        ("--quantile 0.5", GENERATOR, "--quantile needs a walk in steps"),
        ("--up 1e-9999 --down 0 --quantile 0.5", "", "--quantile: .*beyond the limits"),
        (f"{FROG} --to 0", "", "--reflect bottom: the walk ends in state 0"),
        ("--reflect top", RUIN, "--reflect top: the walk ends in state 3"),
        ("--let N=3", RUIN, "--let needs --up"),
        ("--up 0.5 --states 0..inf", "", "docs/passage.md says what is out of scope"),
        ("--up 0.5 --states 0..N", "", "--states: 'N' has no value: give it one with --let N="),
        ("--up 0.5 --let N=3 --states 0..N/2", "", "'N/2' is 1.5, which is not a whole number"),
        ("--up p --let p=0.5 N=3 --states 0..3", "", "write --let before each constant"),
    ],
)
def test_refusals(passage, line, text, cause):
    code, out, err = passage(line, text)
    assert (code, out) == (2, "") and re.search(cause, err), err


@pytest.mark.parametrize(
    "states", ["1..999999", "0..1e6 --to 0 --to 1e6", "1..500000 --variance", "1..9999 --start all"]
)
def test_a_chain_far_beyond_the_limit_is_refused_before_it_is_evaluated(passage, states):
    code, _, err = passage(f"--up k*(1000000-k)/10^12 --down k*(1000000-k)/10^12 --states {states}")
    assert code == 2 and err.startswith("Error: the chain is too large")


@pytest.mark.parametrize("up", ["k*(3000-k)/10^7", "1/2^max(1, 3000 - 100k)", "1/k"])
def test_the_sample_does_not_refuse_a_chain_that_is_just_within_the_limit(passage, monkeypatch, up):
    line = f"--up '{up}' --down 0 --states 1..2999"
    rows = passage(f"{line} --show-input").out.splitlines()[1:]
    bits = sum(Fraction(row.split(",")[1]).denominator.bit_length() for row in rows)
    monkeypatch.setattr("verify.passage.moments.MAX_MEAN_DIGITS", math.floor(bits * 0.30103))
    assert passage(line).code == 0
    monkeypatch.setattr("verify.passage.moments.MAX_MEAN_DIGITS", math.floor(bits * 0.301) - 1)
    assert passage(line).code == 2
