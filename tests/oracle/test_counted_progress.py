"""Whenever a command is in one of its long computations, there is a count to show."""

import importlib

import pytest

from verify.support import progress

P = ["0.1", "0.7", "0.3", "0.4"]
CHAIN = ["passage", "--up", "1/(k+2)", "--down", "1/3", "--states", "1..60"]


@pytest.mark.parametrize(
    ("command", "long_call"),
    [
        (["escape", *P], "escape:ratio"),
        (["escape", *P, "--variance"], "law:_variance"),
        (["distribution", *P], "law:ratio"),
        (["survival", *P, "--steps=9"], "passage.tail:ratio"),
        (["arrange", *P], "oracle.commands.orders:ratio"),
        (["mean", *P], "random_order:ratio"),
        (["minimum", "--approximate", *P], "escape:ratio"),
        (["minimum", "--approximate", *P], "oracle.presentation:_exact"),
        (CHAIN, "oracle.reading.formulas:_require_short"),
        (CHAIN, "passage.moments:ratio"),
        (CHAIN, "oracle.presentation:_exact"),
        ([*CHAIN, "--start=all"], "passage.moments:ratio"),
        ([*CHAIN, "--survival=99"], "passage.tail:generating_function"),
        ([*CHAIN, "--quantile=0.5"], "passage.quantile:_reaches"),
        ([*CHAIN, "--rates", "--survival=9"], "passage.continuous:_exponential"),
    ],
)
def test_a_long_call_has_a_count(oracle, monkeypatch, command, long_call):
    file, name = long_call.split(":")
    module, counts = importlib.import_module(f"verify.{file}"), []
    function = getattr(module, name)

    def watched(*arguments):
        counts.append((progress._shared.done, progress._shared.total))
        return function(*arguments)

    monkeypatch.setattr(module, name, watched)
    assert oracle(*command).code == 0
    done, total = counts[-1]
    assert 0 <= done < total > 1
    assert progress._shared.total == 0


def test_the_outer_count_returns_when_the_inner_one_ends():
    with progress.stages("first", "second") as next_stage:
        next_stage()
        inner = [progress._log_line("tool", 2) for _ in progress.counting("ab", "letters")]
        outer = progress._log_line("tool", 3)
    assert inner == [f"tool: letters, {done} of 2 done after 2 s" for done in (0, 1)]
    assert outer == "tool: second, 1 of 2 done after 3 s"
