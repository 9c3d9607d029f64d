"""The highest of all products of a row and a column of long integers, without forming them all.

The leading bits of the factors give each product up to a known error. That rules out nearly all
rows and columns, and the rest are multiplied in full.
"""

from collections.abc import Iterable, Sequence
from itertools import product
from operator import mul, sub
from typing import TypeAlias

from verify.integers import Integer

Factors: TypeAlias = Sequence[Integer]
"""A row or a column."""

# The leading bits that are tried first, and the number of products that are as quick in full.
_FIRST_BITS = 28
_FEW_PRODUCTS = 16


def dot(row: Iterable[Integer], column: Iterable[Integer]) -> Integer:
    total: Integer = sum(map(mul, row, column))
    return total


def _bits_by_term(vectors: Iterable[Factors]) -> list[int]:
    return [max(factor.bit_length() for factor in term) for term in zip(*vectors, strict=True)]


def _leading(factors: Factors, lengths: Sequence[int], bits: int) -> list[Integer]:
    """Each factor times 2^(bits - length), rounded down."""
    return [(factor << bits) >> length for factor, length in zip(factors, lengths, strict=True)]


def _contenders(rows: Sequence[Factors], columns: Sequence[Factors]) -> tuple[list[int], list[int]]:
    """The indices of the rows and columns that may give the highest product, if that is >= 0."""
    from flint import fmpz_mat

    # Term k of a product has at most `longest` bits. Its two factors are scaled so that both are
    # at most 2^bits, and all terms have one unit.
    row_lengths = _bits_by_term(rows)
    longest = max(a + b for a, b in zip(row_lengths, _bits_by_term(columns), strict=True))
    column_lengths = [longest - length for length in row_lengths]

    kept_rows, kept_columns = list(range(len(rows))), list(range(len(columns)))
    bits = _FIRST_BITS
    while bits < longest and len(kept_rows) * len(kept_columns) > _FEW_PRODUCTS:
        left = fmpz_mat([_leading(rows[i], row_lengths, bits) for i in kept_rows])
        right = fmpz_mat([_leading(columns[j], column_lengths, bits) for j in kept_columns])
        rough = (left * right.transpose()).tolist()
        best_in_row = [max(row) for row in rough]
        best_in_column = [max(column) for column in zip(*rough, strict=True)]

        # Each factor is off by less than 1, so each term by less than 2·2^bits.
        error = len(row_lengths) * 2 * 2**bits
        surely_reached = max(max(best_in_row) - error, 0)
        needed = surely_reached - error
        kept_rows = [i for i, best in zip(kept_rows, best_in_row, strict=True) if best >= needed]
        kept_columns = [
            j for j, best in zip(kept_columns, best_in_column, strict=True) if best >= needed
        ]
        bits *= 4
    return kept_rows, kept_columns


def highest_products(
    rows: Sequence[Factors], columns: Sequence[Factors], floor: Integer
) -> tuple[Integer, list[tuple[int, int]]]:
    """The highest product of a row and a column, and the indices of each pair that gives it.

    If all products are below `floor`, the result is `floor` and no pair.
    """
    # What all products share would fill their leading bits. So each column keeps only its
    # difference from the first, and one more term adds that product back and takes the floor off.
    first = columns[0]
    rows = [[*row, dot(row, first) - floor] for row in rows]
    columns = [[*map(sub, column, first), 1] for column in columns]

    above_floor = {
        (i, j): dot(rows[i], columns[j]) for i, j in product(*_contenders(rows, columns))
    }
    highest = max([0, *above_floor.values()])
    return floor + highest, [pair for pair, value in above_floor.items() if value == highest]
