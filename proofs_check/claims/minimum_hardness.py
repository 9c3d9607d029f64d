"""The gap that makes the fastest order hard to find."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations_with_replacement

from proofs_check.claims.claim import BEYOND, Claim
from proofs_check.formulas import Formula, at_most, implies, less
from proofs_check.methods.instances import Grid
from proofs_check.plan import Reach
from proofs_check.statements import minimum_hardness as s
from proofs_check.statements.minimum_exact import least_windows
from verify.generic import Index, Number
from verify.vector import Vector

SIZES = (1, 2, 3)
# It exceeds the number of windows of every line below, so the two bounds leave a gap.
BASE = Fraction(100)


def items_with_base(d: int) -> Iterator[tuple[Vector, Fraction]]:
    return ((Vector(sizes), BASE) for sizes in combinations_with_replacement(SIZES, d))


def one_window_is_all(w: Vector, K: Number, m: Index, B: Index) -> Formula:
    return implies(at_most(s.load(w, m), B), at_most(least_windows(s.line(w, m, B, K)), K**B))


def overflow_costs_two_powers(w: Vector, K: Number, m: Index, B: Index) -> Formula:
    least = least_windows(s.line(w, m, B, K))
    return implies(less(B, s.load(w, m)), at_most(K ** (B + 2), least))


def total_size_decides(w: Vector, K: Number, m: Index, B: Index) -> Formula:
    least = least_windows(s.line(w, m, B, K))
    room_enough = at_most(max(m * max(w.entries), sum(w.entries)), m * B)
    return implies(room_enough, less(least, K ** (B + 1)))


ONE_WINDOW = s.GAP.variant("without the number of windows", statement=one_window_is_all)
TWO_POWERS = s.GAP.variant("K^(B+2) in place of K^(B+1)", statement=overflow_costs_two_powers)
TOTAL_SIZE = s.GAP.variant(
    "items fit if each does and their total does", statement=total_size_decides
)

MINIMUM_HARD = Claim(
    "minimum-hard",
    "Bin packing in the minimum",
    "Take d items of the sizes w. They fit into m bins of capacity B if load(w;m), the least "
    "capacity that is enough, is at most B. Let line(w;m,B,K) hold the odds K^w_i and m - 1 times "
    "K^(-B), and let N count its windows. If the items fit, the windows of some order sum to at "
    "most N·K^B. If not, those of every order sum to at least K^(B+1). The step from this gap to "
    "NP-hardness is in prose in docs/minimum.md; no machine checks it.",
    [
        Grid(
            [s.GAP],
            [ONE_WINDOW, TWO_POWERS, TOTAL_SIZE],
            subjects=items_with_base,
            depth=Reach(3, 5),
            label="grid of <={d} items",
        )
    ],
    source=BEYOND,
    coq=["minimum_hard", "minimum_hard_instance"],
)
