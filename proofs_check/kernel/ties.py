"""Goals that tie the Python to Coq: what the served functions return, in the terms of Statements.v.

Evaluation.v proves each by computing with Coq's own definitions.
"""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction

import verify
from proofs_check.kernel.development import LIBRARY
from proofs_check.kernel.goals import Goal

MODULE = "Evaluation"
PREAMBLE = f"""From Coq Require Import List QArith Qreals Reals.
Import ListNotations {LIBRARY}.Statements."""

Numbers = Sequence[Fraction]


def _vectors(*texts: str) -> list[Numbers]:
    return [[Fraction(word) for word in text.split()] for text in texts]


# Odd and even lengths, equal entries and zeros.
_SHORT_WALKS = _vectors("", "1/3", "3/4 1/5", "1/2 0 2/3", "2/5 2/5 1/7")
_WALKS = _SHORT_WALKS + _vectors("0 0", "0.17 0.64 0.85 0.71", "9/10 1/3 0 1/3 5/7")
_WEIGHTS = _vectors("7/2", "2 1/3", "3 1 2", "2 0 2 1/2", "4 1 6 3 2", "5 1/2 5 0 3 1/2")
_STEPS = 7


def _real(value: Fraction) -> str:
    return f"Q2R ({value.numerator} # {value.denominator})"


def _reals(values: Numbers) -> str:
    return f"(map Q2R [{'; '.join(f'{v.numerator} # {v.denominator}' for v in values)}])"


def _shown(value: Fraction | Numbers) -> str:
    return f"({', '.join(map(str, value))})" if isinstance(value, Sequence) else str(value)


def _tie(term: str, lemma: str, call: str, value: Fraction | Numbers) -> Goal:
    return Goal(
        f"{term} = {_reals(value) if isinstance(value, Sequence) else _real(value)}",
        f"apply {LIBRARY}.{MODULE}.{lemma}; vm_compute; reflexivity",
        f"Coq does not confirm that verify.{call} = {_shown(value)}",
    )


def _starts(walks: list[Numbers]) -> Iterator[tuple[Numbers, int]]:
    return ((p, start) for p in walks for start in range(len(p) + 2))


def escape_time() -> Iterator[Goal]:
    for p, k in _starts(_WALKS):
        call = f"escape_time({_shown(p)}, start={k})"
        yield _tie(f"mean_from {_reals(p)} {k}", "mean_value", call, verify.escape_time(p, k))


def variance() -> Iterator[Goal]:
    for p in _WALKS:
        call = f"variance({_shown(p)})"
        yield _tie(f"variance {_reals(p)}", "variance_value", call, verify.variance(p))


def survival() -> Iterator[Goal]:
    for p, k in _starts(_SHORT_WALKS):
        for t in (0, 1, _STEPS - 1, _STEPS):
            call = f"survival({_shown(p)}, {t}, start={k})"
            yield _tie(f"tail {_reals(p)} {t} {k}", "tail_value", call, verify.survival(p, t, k))


def distribution() -> Iterator[Goal]:
    """P(τ = t) is P(τ > t - 1) - P(τ > t)."""
    for p in _SHORT_WALKS:
        for k in (0, 1):
            law = verify.distribution(p, _STEPS, k)
            for t in range(1, _STEPS + 1):
                term = f"(tail {_reals(p)} {t - 1} {k} - tail {_reals(p)} {t} {k})%R"
                call = f"distribution({_shown(p)}, {_STEPS}, start={k})[{t}]"
                yield _tie(term, "mass_value", call, law[t])


def pendulum() -> Iterator[Goal]:
    for x in _WEIGHTS + _WALKS[1:]:
        yield _tie(f"pend {_reals(x)}", "pend_value", f"pendulum({_shown(x)})", verify.pendulum(x))


def improve() -> Iterator[Goal]:
    for x in _WEIGHTS:
        for l in range(1, len(x) + 1):
            call = f"improve({_shown(x)}, {l})"
            yield _tie(f"sigma {l} {_reals(x)}", "sigma_value", call, verify.improve(x, l))


def window_sum() -> Iterator[Goal]:
    for x in _WEIGHTS:
        for m in range(1, len(x) + 1):
            call = f"window_sum({_shown(x)}, {m})"
            yield _tie(f"J {_reals(x)} {m}", "J_value", call, verify.window_sum(x, m))


TIES: dict[str, Callable[[], Iterator[Goal]]] = {
    tie.__name__: tie
    for tie in (escape_time, variance, survival, distribution, pendulum, improve, window_sum)
}
