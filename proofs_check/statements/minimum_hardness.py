"""Bin packing as a question about the fastest order. docs/minimum.md has the proof."""

from fractions import Fraction
from itertools import product

from proofs_check.clauses import Clause, Ranges
from proofs_check.formulas import Formula, at_most, implies
from proofs_check.statements.minimum_exact import least_windows
from proofs_check.statements.notation import whole_number
from verify.generic import Index, Number, Quantity, as_fraction, named
from verify.vector import Vector


@named("{base:()}{exponent:^}")
def whole_power(base: Number, exponent: Quantity) -> Number:
    """An exact power. For any other exponent Python would give a float."""
    return as_fraction(base) ** whole_number(exponent)


@named("load({w};{m})")
def load(w: Vector, m: Quantity) -> Number:
    """The least capacity with which m bins hold items of the sizes w, by trying every packing."""
    bins = whole_number(m)

    def fullest_bin(bin_of_item: tuple[int, ...]) -> Number:
        totals = [Fraction(0)] * bins
        for size, chosen in zip(w.fractions, bin_of_item, strict=True):
            totals[chosen] += size
        return max(totals)

    return min(fullest_bin(packing) for packing in product(range(bins), repeat=int(w.d)))


@named("line({w};{m},{B},{K})")
def line(w: Vector, m: Index, B: Index, K: Number) -> Vector:
    """The odds K^w_i for the items, and m - 1 separators K^(-B)."""
    items = [whole_power(K, size) for size in w.fractions]
    separators = [whole_power(K, -int(B))] * int(m - 1)
    return Vector(items + separators)


def packing_opens_a_gap(w: Vector, K: Number, m: Index, B: Index) -> Formula:
    length = w.d + m - 1
    windows = length * (length + 1) // 2
    least = least_windows(line(w, m, B, K))
    return implies(
        at_most(load(w, m), B),
        at_most(least, windows * K**B),
        otherwise=at_most(K ** (B + 1), least),
    )


_BINS_AND_CAPACITY: Ranges = {"m": lambda d: (1, None), "B": lambda d, m: (0, None)}

GAP = Clause(packing_opens_a_gap, _BINS_AND_CAPACITY, on="integers w ≥ 1, real K ≥ 1")
