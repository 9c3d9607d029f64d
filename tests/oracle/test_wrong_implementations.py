"""Plausible mistakes, each of which conform must catch, and right answers that it must accept."""

import math
from fractions import Fraction
from itertools import accumulate
from types import SimpleNamespace

import numpy as np
import pytest

import verify
from verify import escape_time, first_passage, pendulum
from verify.oracle import assert_conforms
from verify.oracle.conformance.implementations import Function
from verify.oracle.conformance.shrinking import shrink
from verify.oracle.operations import OPERATIONS
from verify.oracle.vectors.cases import vector_cases


def recurrence(p, first=1, wrap=lambda value: value):
    steps = accumulate(p, lambda last, q: wrap((1 + q * last) / (1 - q)), initial=first)
    return sum(steps)


def dense_solve(p):
    back = np.array([0, *p])
    matrix = np.eye(len(back)) - np.diag(1 - back[:-1], 1) - np.diag(back[1:], -1)
    return np.linalg.solve(matrix, np.ones(len(back)))[0]


def organ_pipe_wrong_for_odd_lengths(p):
    ranked = sorted(p)
    return ranked[::2] + ranked[::-1][::2][: len(p) // 2]


WRONG = {
    "swapped": ("escape_time", None, lambda p: escape_time([1 - q if q else q for q in p])),
    "one step short": ("escape_time", None, lambda p: escape_time(p) - 1),
    "lazy reflection": ("escape_time", None, lambda p: recurrence(p, first=2)),
    "sorts first": ("escape_time", None, lambda p: escape_time(sorted(p))),
    "drops zeros": ("escape_time", None, lambda p: escape_time([q for q in p if q])),
    "empty is 0": ("escape_time", None, lambda p: escape_time(p) if p else 0),
    "ignores start": ("escape_time", None, lambda p, start=0: escape_time(p)),
    "start mirrored": ("escape_time", None, lambda p, start=0: escape_time(p[::-1], start)),
    "64 bits": ("escape_time", None, lambda p: escape_time(p) % 2**64),
    "through a double": ("escape_time", None, lambda p: escape_time(map(float, p))),
    "near fraction": ("escape_time", None, lambda p: escape_time(p).limit_denominator(10**18)),
    "clamps": ("escape_time", 1e-9, lambda p: recurrence([min(q, 1 - 1e-12) for q in p])),
    "flushes": ("escape_time", 1e-9, lambda p: recurrence([q * (q > 1e-6) for q in p])),
    "single precision": ("escape_time", 1e-9, lambda p: recurrence(p, wrap=np.float32)),
    "dense solve": ("escape_time", 1e-9, dense_solve),
    "second moment": ("variance", None, lambda p: verify.variance(p) + escape_time(p) ** 2),
    "cumulative": ("distribution", None, lambda p, t: accumulate(verify.distribution(p, t))),
    "one minus the sum": ("survival", 1e-9, lambda p, t: 1 - float(1 - verify.survival(p, t))),
    "no infinity": ("first_passage", None, lambda u, d: min(first_passage(u, d).mean, 10**99)),
    "any wall traps": (
        "first_passage",
        None,
        lambda u, d, start=0: first_passage(u, d, start=start).mean if all(u) else math.inf,
    ),
    "misspelt key": (
        "first_passage",
        None,
        lambda u, d: {"mean": first_passage(u, d)[0], "var": 0},
    ),
    "sorted": ("pendulum", None, sorted),
    "merges ties": ("pendulum", None, lambda p: pendulum(sorted(set(p)))),
    "odd lengths": ("pendulum", None, organ_pipe_wrong_for_odd_lengths),
    "equal value": ("pendulum", None, lambda p: [Fraction(1, 2)] * len(p)),
    "last window": ("window_sum", None, lambda x, m: verify.window_sum([*x[:-1], 0], m)),
    "whole vector": ("improve", None, lambda x, l: verify.improve(x, len(x))),
    "mirrored": ("improve", None, lambda x, l: verify.improve(x, l)[::-1]),
    "valley": ("minimal_arrangement", None, lambda p: [-q for q in pendulum([-q for q in p])]),
    "given order": ("mean_over_arrangements", None, escape_time),
    "longest": ("best_sharpe_arrangement", None, pendulum),
    "ignores risk": ("best_mean_variance_arrangement", None, lambda p, _: pendulum(p)),
    "even split": ("best_under_budget", None, lambda d, a, b: [min(a, b / max(d, 1))] * d),
    "overspends": ("best_under_budget", None, lambda d, a, b: [a] * d),
    "largest sum": ("best_in_polytope", None, lambda points: pendulum(max(points, key=sum))),
}


@pytest.mark.filterwarnings("ignore:overflow")
@pytest.mark.parametrize("name", WRONG)
@pytest.mark.end_to_end
def test_the_vectors_alone_catch(name):
    op, rtol, function = WRONG[name]
    with pytest.raises(AssertionError, match=r"FAIL: .*\d+ wrong"):
        assert_conforms(function, ops=[op], rtol=rtol, cases=0)


@pytest.mark.parametrize("op", OPERATIONS)
@pytest.mark.parametrize("rtol", [None, 1e-9])
def test_the_oracle_conforms_to_itself(op, rtol):
    function = getattr(verify, op)

    def in_doubles(*arguments):
        exact = function(
            *(np.vectorize(Fraction, "O")(a) if type(a) is list else a for a in arguments)
        )
        return np.array(exact, dtype=float)

    assert_conforms(in_doubles if rtol else function, ops=[op], rtol=rtol, cases=8)


@pytest.mark.parametrize("op", ["pendulum", "minimal_arrangement", "best_under_budget"])
def test_the_mirror_is_accepted(op):
    assert_conforms(lambda *arguments: getattr(verify, op)(*arguments)[::-1], ops=[op], cases=8)


def test_sound_floats_pass_with_a_tolerance_and_are_told_so_without():
    assert_conforms(recurrence, rtol=1e-13)
    with pytest.raises(AssertionError, match="--rtol"):
        assert_conforms(lambda p: recurrence([float(q) for q in p]), cases=0)


def test_the_tolerance_is_exact():
    def off_by_a_thousandth(p):
        return escape_time(map(Fraction, p)) * Fraction(1001, 1000)

    assert_conforms(off_by_a_thousandth, rtol="1/1000", cases=0)
    with pytest.raises(AssertionError, match="wrong"):
        assert_conforms(off_by_a_thousandth, rtol="0.000999999999999999999999", cases=0)


def test_a_failure_is_shrunk_and_explained():
    with pytest.raises(AssertionError) as failure:
        assert_conforms(lambda p: escape_time(p) * (2 if len(p) > 2 else 1), cases=0)
    lines = [" ".join(line.split()) for line in str(failure.value).splitlines()]
    first = lines.index("shrunk input p = [1/2, 1/2, 1/2]")
    assert lines[first - 1].endswith("wrong: the value differs")
    assert lines[first + 1 : first + 4] == ["expected 16", "got 32", "relative error 1.00"]


def test_a_function_of_the_first_release_keeps_its_op_whatever_its_name():
    def survival(p):
        return escape_time(p)

    assert_conforms(survival, cases=0)
    with pytest.raises(AssertionError, match=r"tested as escape_time.*--ops survival"):
        assert_conforms(verify.survival, cases=0)


@pytest.mark.parametrize(
    "shaped",
    [list, lambda r: r._asdict(), lambda r: SimpleNamespace(**r._asdict()), lambda r: r.mean],
)
def test_a_passage_may_come_in_any_usual_shape(shaped):
    assert_conforms(lambda u, d: shaped(first_passage(u, d)), ops=["first_passage"], cases=0)


def test_a_chain_is_shrunk_in_both_columns():
    def wrong_past_two_states(up, down, start=0, rates=False):
        mean, exit_up, variance = first_passage(up, down, start=start, rates=rates)
        return mean, exit_up / (2 if len(up) > 2 else 1), variance

    with pytest.raises(AssertionError) as failure:
        assert_conforms(wrong_past_two_states, ops=["first_passage"], cases=0)
    text = " ".join(str(failure.value).split())
    assert (
        "differs in exit_up shrunk input up = [1/2, 1/2, 1/2], down = [1/2, 1/2, 1/2] exp" in text
    )


def test_a_wrong_number_does_not_shrink_to_another_bug():
    def two_bugs(p):
        return escape_time(p) + Fraction(len(p) > 2, 4) if all(p) else math.nan

    with pytest.raises(AssertionError) as failure:
        assert_conforms(two_bugs, cases=0)
    text = " ".join(str(failure.value).split())
    assert "shrunk input p = [1/2, 1/2, 1/2] expected 16 got 65/4 = 16.25" in text


def test_the_other_failures_show_their_values_and_can_be_listed_as_known(tmp_path):
    def negative_once(p):
        return -1.5 if p == [Fraction(3, 4)] * 35 else escape_time(p) + (len(p) == 20)

    with pytest.raises(AssertionError) as failure:
        assert_conforms(negative_once, cases=0)
    (line,) = (line for line in str(failure.value).splitlines() if "three-quarters-35" in line)
    assert line.endswith("# wrong: got -3/2, expected 225141952945498608")
    (tmp_path / "known").write_text(line)
    with pytest.raises(AssertionError, match="1 of the failures known"):
        assert_conforms(negative_once, cases=0, known_failures=tmp_path / "known")


@pytest.mark.parametrize(
    ("if_long", "if_short"), [(-1, "1.000000001"), (3, "1.000000001"), (-1, 2)]
)
def test_shrinking_keeps_a_gross_error_gross_and_a_negative_time_negative(if_long, if_short):
    def two_bugs(p):
        return escape_time(p) * Fraction(if_long if len(p) > 2 else if_short)

    case = next(case for case in vector_cases("escape_time") if len(case.arguments["p"]) > 9)
    implementation = Function(two_bugs, rtol=None)
    smaller, outcome = shrink(implementation, case, implementation.attempt(case))
    assert (smaller.arguments, outcome.got) == ({"p": [Fraction(1, 2)] * 3}, str(16 * if_long))
