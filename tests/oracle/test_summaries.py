"""Rows that sum up a table are no part of it."""

from fractions import Fraction

import pytest

from verify.oracle.reading.vectors import read_file

P = [Fraction(n, 100) for n in (20, 55, 90, 36)]
TABLE = "site,p\na,0.2\nb,0.55\nc,0.9\nd,0.36\n"


@pytest.mark.parametrize(
    "block",
    [
        "mean,0.5025 std,0.301",
        "SD,0.30 Mean,0.50",
        "stdev,0.2608",
        "variance,0.0907",
        "SEM,0.151",
        "range,0.7",
        "min,0.2 max,0.9",
        "n,4 Average,0.5025 Std.Dev.,0.3",
        "Total,2.01 mode,0.2",
        "count,4 mean,0.5025 std,0.301316 min,0.2 25%,0.32 50%,0.455 75%,0.6375 max,0.9",
    ],
)
def test_a_block_of_statistics_is_left_out_and_each_row_is_named(block):
    rows = [row.split(",") for row in block.split()]
    upright = TABLE + "\n".join(block.split())
    on_its_side = "\n".join(
        map(",".join, zip(*(r.split(",") for r in upright.split()), strict=True))
    )
    for text in (upright, on_its_side):
        p, reading = read_file(text.encode())
        assert p == P and not reading.doubts
        assert all(f"{name!r}, which sums up" in reading.account for name, _ in rows)


@pytest.mark.parametrize(
    ("rows", "more", "doubts"),
    [
        ("Max,0.5", ["0.5"], 0),
        ("Max,0.9", ["0.9"], 1),
        ("SD,0.7", ["0.7"], 1),
        ("n,0.5", ["0.5"], 0),
        ("n,0.5025\nmean,0.5025", ["0.5025"], 1),
        ("max,0.95\nmean,0.592", ["0.95"], 0),
    ],
)
def test_a_label_that_only_sounds_like_a_statistic_is_data(rows, more, doubts):
    p, reading = read_file((TABLE + rows).encode())
    assert p == P + list(map(Fraction, more)) and len(reading.doubts) == doubts


@pytest.mark.parametrize("rows", ["Subtotal,2.01\ne,0.1", "mean,0.5025\nskewness,0.6"])
def test_a_summary_with_other_rows_below_it_is_refused(rows):
    with pytest.raises(ValueError, match=r"line 6: .* sums up the rows before it, but more follow"):
        read_file((TABLE + rows).encode())
