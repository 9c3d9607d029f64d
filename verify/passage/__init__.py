"""The time τ that any walk on a line takes to end: a birth-death chain.

    functions.py            `first_passage`, `passage_survival` and `passage_quantile`
    integer_chain.py        the weights, checked and in integers
    moments.py              the mean, the variance, and the end that the walk leaves by
    determinants.py         the few terms of two determinants that those need
    generating_function.py  the whole law of τ, as a ratio of polynomials
    tail.py                 P(τ > t) after t steps, which is one coefficient of that ratio
    quantile.py             the least t with P(τ <= t) >= q, by bisection on the tail
    continuous.py           P(τ > t) for rates, to 15 certified digits

The states are 0..n-1. The walk has two exits: "up" from the last state, and "down" from the first.
"""
