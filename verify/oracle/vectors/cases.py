"""Questions with their exact answers."""

import random
from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from verify.oracle.operations import OPERATIONS, Arguments, Value, evaluate, fractions_in
from verify.oracle.vectors.families import INPUTS, all_orders

_DOUBLE_LIMIT = 2**53
# Short of a double's range, to leave room for intermediate results.
_LARGEST = Fraction(10**300)


class Case(NamedTuple):
    id: str
    op: str
    family: str
    arguments: Arguments
    value: Value

    @property
    def suits_doubles(self) -> bool:
        """Whether each input, and 1 minus it, is a double, and the answer is in their range."""
        inputs_fit = all(
            v.denominator.bit_count() == 1 and max(v.numerator, v.denominator) <= _DOUBLE_LIMIT
            for v in fractions_in(self.arguments)
        )
        answer_fits = all(v == 0 or 1 / _LARGEST < v < _LARGEST for v in fractions_in(self.value))
        return inputs_fit and answer_fits


@cache
def vector_cases(op: str) -> tuple[Case, ...]:
    return tuple(
        Case(f"{op}/{family}/{name}", op, family, arguments, evaluate(op, arguments))
        for family, name, arguments in INPUTS[op]()
    )


def _random_chain(rng: random.Random, parts: int) -> Arguments:
    """The draws must keep their order, since a case's id stands for its input."""
    n = rng.randint(1, 12)
    rates = rng.randrange(3) == 0
    most = 4 * parts if rates else parts // 2
    least = 0 if rng.randrange(4) == 0 else 1
    up, down = ([Fraction(rng.randint(least, most), parts) for _ in range(n)] for _ in range(2))
    if rng.randrange(2) == 0:
        down[0] = Fraction(0)
    chain: Arguments = {"up": up, "down": down}
    start = rng.randrange(n)
    if rng.randrange(2) == 1 and start > 0:
        chain["start"] = start
    if rates:
        chain["rates"] = True
    return chain


def _random_arguments(op: str, rng: random.Random, binary: bool) -> Arguments:
    parts = rng.choice((4, 16, 256, 1024) if binary else (4, 7, 10, 100, 1000, 1024))

    def entries(d: int, low: int = 0, high: int = parts) -> list[Fraction]:
        return [Fraction(rng.randrange(low, high), parts) for _ in range(d)]

    if op == "best_under_budget":
        d = rng.randint(1, 7)
        return {"d": d, "cap": entries(1)[0], "budget": sum(entries(d)) / Fraction(2)}
    if op == "best_in_polytope":
        d = rng.randint(1, 3)
        vertices = all_orders(*(entries(d, (parts + 1) // 2) for _ in range(2)))
        return {"vertices": rng.sample(vertices, len(vertices))}
    if op == "first_passage":
        return _random_chain(rng, parts)
    required, optional, _ = OPERATIONS[op]
    # An implementation may well try every order, so those questions stay short.
    d = rng.randint(1, 6 if op == "pendulum" or "arrangement" in op else 24)
    if "x" in required:
        return {"x": entries(d, high=4 * parts), required[1]: rng.randint(1, d)}
    arguments: Arguments = {"p": entries(d)}
    if "steps" in required or "t" in required:
        arguments[required[1]] = rng.randint(d, d + 20)
    if "risk_aversion" in required:
        arguments["risk_aversion"] = entries(1)[0] / 8
    if "start" in optional and rng.randrange(4) == 0:
        arguments["start"] = rng.randint(0, d + 1)
    return arguments


def random_cases(op: str, seed: int, count: int, binary: bool) -> Iterator[Case]:
    """A case depends on its id alone, so that a list of known failures stays valid."""
    for k in range(1, count + 1):
        identifier = f"{op}/random/{'binary' if binary else 'exact'}-{seed}-{k}"
        arguments = _random_arguments(op, random.Random(identifier), binary)
        yield Case(identifier, op, "random", arguments, evaluate(op, arguments))
