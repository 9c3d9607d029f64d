"""What strict mypy makes of the types Number, Index and Truth."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.end_to_end

HEADER = """\
from fractions import Fraction
from proofs_check.formulas import at_most, both, for_all
from verify import escape_time
from verify.generic import Index, Number, as_fraction, as_number, choose, larger, sum_over
from verify.vector import Vector
from verify.windows import J, W
def number(a: Number) -> None: ...
def statement(x: Vector, i: Index, a: Number) -> None:
"""

MISTAKES = {
    "an index for a number": "number(i)",
    "a computed index for a number": "number(2 * (x.d - i) // 3)",
    "an index for an entry": "sum_over(1, x.d, lambda k: k)",
    "an index and a number as branches": "choose(i > 1, x[i], i)",
    "the larger of an index and a number": "larger(i, a)",
    "a number for an index": "W(x, 2, a)",
    "an entry as a position": "x[x[i]]",
    "a Fraction as a position": "x[Fraction(1, 2)]",
    "an index plus a number as a position": "x[i + a]",
    "a number as a bound": "for_all(1, J(x, 1), lambda k: both())",
    "true division of an index": "i / 2",
    "floor division of a number": "a // 2",
    "~ on a comparison of indices": "~(i > 1)",
    "~ on a comparison of numbers": "~(a < x[i])",
    "~ on an equation, as a condition": "choose(~(i == 1), a, 0)",
    "a number as a condition": "choose(a, 1, 0)",
    "an index as a condition": "choose(i, 1, 0)",
    "a formula as a condition": "choose(at_most(a, 1), 1, 0)",
    "a truth as a formula": "both(a < 1)",
    "a truth as a number": "number(a < 1)",
    "a vector as a number": "at_most(x, a)",
    "a misspelt method of a vector": "x.prodcut(1, i)",
    "a method that only some numbers have": "a.limit_denominator()",
    "a loop over a vector": "sum(x)",
    "symbols for a served function": "escape_time(x.entries)",
}
CORRECT = {
    "literals and counts are numbers": "number(0); number(len(x.entries)); number(Fraction(1, 2))",
    "an index as a factor or a summand": "number(i * a + x.d + 1); number(a**i)",
    "an index meant as a number": "sum_over(1, x.d, lambda k: a / as_number(k))",
    "an index compared with a number": "at_most(i, a); at_most(a, i)",
    "a computed position": "x[choose((i > 1) & (x[i] < a), larger(1, i - 1), (x.d + 1) // 2)]",
    "a count": "sum_over(1, i, lambda k: choose(x[k] > a, 1, 0))",
    "plain values": "escape_time(x.fractions, int(i)) + as_fraction(J(x, 2))",
}


def test_mypy_refuses_each_mistake_and_nothing_else(tmp_path):
    cases = MISTAKES | CORRECT
    source = tmp_path / "cases.py"
    source.write_text(HEADER + "".join(f"    {line}\n" for line in cases.values()), "utf-8")
    options = ["--follow-imports=silent", f"--cache-dir={tmp_path / 'cache'}"]
    ending = subprocess.run(
        [sys.executable, "-m", "mypy", *options, source],
        cwd=Path(__file__).parents[2],
        capture_output=True,
        text=True,
    )
    names = dict(enumerate(cases, HEADER.count("\n") + 1))
    refused = {names[int(n)] for n in re.findall(r"cases\.py:(\d+): error", ending.stdout)}
    assert refused == set(MISTAKES), ending.stdout + ending.stderr
