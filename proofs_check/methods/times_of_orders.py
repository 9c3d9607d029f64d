"""Eτ(p;0) for many orders at once, in Fractions, from the crossing times of the chain."""

from verify.escape import next_crossing, odds
from verify.generic import Number
from verify.vector import Vector


def escape_times(p: Vector) -> Number:
    """D_0 + … + D_d, where D_k = 1 + x_k (1 + D_{k-1}) is the mean time from k to k + 1.

    Few orders differ within one half of the line, so the work there is shared. Three operations
    then join the halves, for each order.
    """
    x = odds(p).entries
    middle = len(x) // 2

    middle_crossing: Number = 1
    left_time: Number = 1
    for entry in x[:middle]:
        middle_crossing = next_crossing(middle_crossing, entry)
        left_time = left_time + middle_crossing

    # Each later crossing is base + slope · middle_crossing, where both depend on the right half.
    base: Number = 0
    slope: Number = 1
    bases: Number = 0
    slopes: Number = 0
    for entry in x[middle:]:
        base, slope = next_crossing(base, entry), slope * entry
        bases, slopes = bases + base, slopes + slope
    return left_time + bases + slopes * middle_crossing
