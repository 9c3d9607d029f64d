"""Remark 11."""

from collections.abc import Iterator
from functools import partial
from itertools import combinations

from proofs_check.claims.claim import Claim, Headline, Mistake, decimal
from proofs_check.formulas import Formula, implies, less
from proofs_check.methods.certificates import DirectCertificate
from proofs_check.methods.instances import Witnesses
from proofs_check.plan import Reach
from proofs_check.statements import exchanges as s
from proofs_check.statements import slips
from verify.arrangements import pend
from verify.escape import E
from verify.generic import closed_range
from verify.vector import Vector
from verify.windows import J


def first_exchange_improves_pairs(x: Vector) -> Formula:
    return implies(less(J(x, 2), J(pend(x), 2)), less(J(x, 2), J(s.swap(x, 1, min(2, x.d)), 2)))


FIRST_EXCHANGE = s.NO_SHORT_TRAP.variant(
    "the first two entries are the ones to exchange", statement=first_exchange_improves_pairs
)
EXAMPLE_IS_TRAP = s.SECOND_BEST.variant(
    "no exchange improves the paper's example", statement=slips.no_exchange_improves
)


def _best_exchange(x: Vector, value: s.Value) -> tuple[int, int]:
    return max(combinations(closed_range(1, x.d), 2), key=lambda ab: value(s.swap(x, *ab)))


def _exchange_told(p: Vector) -> str:
    a, b = _best_exchange(p, E)
    return (
        f"Exchanging {decimal(p[a])} and {decimal(p[b])} raises Eτ from {decimal(E(p))} to "
        f"{decimal(E(s.swap(p, a, b)))}; the optimum is {decimal(E(pend(p)))}."
    )


def _trap_told(x: Vector, m: int | None = None) -> str:
    value: s.Value = E if m is None else lambda y: J(y, m)
    here, near, best = (value(y) for y in (x, s.swap(x, *_best_exchange(x, value)), pend(x)))
    # Window sums of these vectors are integers, and are shown in full.
    told = decimal if m is None else str
    place = f"p = {decimal(x)}, Eτ" if m is None else f"x = {decimal(x)}, J(x;{m})"
    return (
        f"At {place} = {told(here)}. The best exchange gives {told(near)}, yet the pendulum has "
        f"{told(best)}."
    )


def _traps() -> Iterator[str]:
    for m, clause in [(None, s.ESCAPE_TRAP), *s.WINDOW_TRAPS.items()]:
        if clause.at is not None:
            yield _trap_told(clause.at, m)


REMARK_11 = Claim(
    "remark-11",
    "One exchange is not enough",
    "An order can fall short of the optimum although every exchange of two entries lowers its "
    "value: for Eτ, and for J(x;m) at m = 2 to 6. At m = 2 that takes d ≥ 5.",
    [
        Witnesses([s.SECOND_BEST, s.ESCAPE_TRAP, *s.WINDOW_TRAPS.values()], [EXAMPLE_IS_TRAP]),
        DirectCertificate(
            [s.NO_SHORT_TRAP], [FIRST_EXCHANGE], whole=False, depth=Reach(4, 4, least=4)
        ),
    ],
    errata=[
        Mistake(
            "Remark 11",
            "no exchange of two entries improves p = (.17,.64,.85,.71)",
            "No exchange improves p = (.1,.2,.8,.9,.7), though it is not optimal.",
            EXAMPLE_IS_TRAP,
            [s.EXAMPLE],
            _exchange_told,
        ),
        Mistake(
            "Remark 11",
            "for windows of length m = 2, one exchange improves any order that is not optimal",
            "At m = 2 that holds for d <= 4, but not at d = 5.",
            s.NO_SHORT_TRAP,
            [s.WINDOW_TRAPS[2].at],
            partial(_trap_told, m=2),
        ),
    ],
    coq=["remark_11", "remark_11_false_as_printed"],
    headline=Headline(
        2,
        "Remark 11 is wrong twice.",
        "It says that no exchange of two entries improves (.17,.64,.85,.71), but one does. It also "
        "says that one exchange always helps for the products of two neighbours, which fails at "
        "d = 5. The remark's point stands with other examples, and no result depends on it.",
    ),
    exhibit=lambda: list(_traps()),
)
