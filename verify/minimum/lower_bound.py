"""Numbers that the sum of all windows exceeds in every order of the odds, in ball arithmetic.

Put x_0 = x_{d+1} = 0. For 0 <= k < l <= d + 1, the term

    F(k,l) = (1 + θ·x_k) · x_{k+1} ··· x_{l-1} · (1 + θ·x_l)

is a window with two soft borders, and the terms add up to (1 + θ)²·S - θ²·Σx + d + 1, where S is
the sum of all windows. Give each term the weight c(k,l) = q_k · z_{k+1} ··· z_{l-1} · q_l, with
q_0 = q_{d+1} = 1. By the weighted inequality of the means, ΣF >= C·exp(E/C), where C = Σc and
E = Σ c·log(F/c). E is a sum over the positions, and sorting gives its least value over all orders.
docs/minimum.md has the proof.

Any θ >= 0 and any positive z and q give a true bound. They decide only how sharp it is.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import TypeAlias

from flint import arb, ctx

PRECISION_BITS = 128

Real: TypeAlias = Fraction | int | arb


def ball(value: Real) -> arb:
    """A ball that contains the value, at the working precision."""
    if isinstance(value, arb):
        return value
    return arb(value.numerator) / value.denominator


def lower_end(value: arb) -> Fraction:
    """A rational that no point of the ball is below."""
    mantissa, exponent = value.lower().man_exp()
    return int(mantissa) * Fraction(2) ** int(exponent)


def total(terms: Iterable[arb]) -> arb:
    return sum(terms, arb(0))


def _arriving_weights(z: Sequence[arb], q: Sequence[arb]) -> list[arb]:
    """u_0 to u_d, where u_j sums q_k · z_{k+1} ··· z_j over the left borders k <= j."""
    u = [arb(1)]
    for inner, border in zip(z, q, strict=True):
        u.append(u[-1] * inner + border)
    return u


def _least_pairing(weights: Sequence[arb], ascending: Sequence[arb]) -> arb:
    """A ball whose lower end is at most Σ weight·value, however the two are paired.

    Balls that overlap cannot be sorted, so their midpoints are, and the radii are paid for.
    """
    descending = sorted((weight.mid() for weight in weights), reverse=True)
    paired = total(weight * value for weight, value in zip(descending, ascending, strict=True))
    beyond_every_value = abs(ascending[0]) + abs(ascending[-1])
    return paired - total(weight.rad() for weight in weights) * beyond_every_value


def bound_ball(x: Sequence[arb], theta: arb, z: Sequence[arb], q: Sequence[arb]) -> arb:
    """A ball whose lower end is `window_sum_bound`, for ascending odds."""
    d = len(x)
    # Lists count from 0, so entry j belongs to position j + 1.
    *from_left, at_the_end = _arriving_weights(z, q)
    from_right = _arriving_weights(z[::-1], q[::-1])[-2::-1]
    # The weight of the terms that have the position inside, and of those that it borders.
    inside = [from_left[j] * z[j] * from_right[j] for j in range(d)]
    bordering = [(from_left[j] + from_right[j]) * q[j] for j in range(d)]
    covering = [inside[j] + bordering[j] for j in range(d)]
    C = at_the_end + total(from_left[j] * q[j] for j in range(d))

    # log F sums f over the inside of the term, and g over the inside and the borders. Both rise.
    g = [(theta * odds).log1p() for odds in x]
    f = [x[j].log() - g[j] for j in range(d)]
    log_weights = total(inside[j] * z[j].log() + bordering[j] * q[j].log() for j in range(d))
    E = _least_pairing(inside, f) + _least_pairing(covering, g) - log_weights
    return (C * (E / C).exp() + theta * theta * total(x) - (d + 1)) / (1 + theta) ** 2


def window_sum_bound(
    x: Sequence[Fraction], theta: Real, z: Sequence[Real], q: Sequence[Real]
) -> Fraction:
    """A rational that is at most the sum of all windows, in every order of the positive odds x.

    z and q have one positive entry for each position. The result is the theorem's bound, rounded
    down by about 2⁻¹⁰⁰ of its largest term. It is exact but for that if the weights are the terms:

    >>> x = [Fraction(2)] * 3
    >>> 0 < 22 - window_sum_bound(x, 1, x, [3, 3, 3]) < 1e-30
    True
    """
    if not len(x) == len(z) == len(q) > 0:
        raise ValueError(
            f"x, z and q have the lengths {len(x)}, {len(z)} and {len(q)}: "
            "they must have one length, of at least 1"
        )
    with ctx.workprec(PRECISION_BITS):
        odds, inner, border = ([*map(ball, values)] for values in (sorted(x), z, q))
        if not (ball(theta) >= 0 and all(value > 0 for value in (*odds, *inner, *border))):
            raise ValueError("the bound needs θ >= 0, and positive entries in x, z and q")
        return lower_end(bound_ball(odds, ball(theta), inner, border))
