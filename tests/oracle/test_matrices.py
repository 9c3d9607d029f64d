"""Matrices as floating point makes them, and sparse ones."""

import io
import json
import re
from fractions import Fraction

import numpy as np
import pytest
from scipy import sparse
from scipy.io import mmwrite

from verify.oracle.reading.chains import read_chain_file


def written_by(save, matrix, **options):
    file = io.BytesIO()
    save(file, matrix, **options)
    return file.getvalue()


def triplets(matrix):
    rows = (f"{i},{j},{matrix[i, j]!s}" for i, j in zip(*matrix.nonzero(), strict=True))
    return "\n".join(["from,to,weight", *rows])


def labelled_csv(matrix):
    names = [f"s{k}" for k in range(len(matrix))]
    rows = (",".join([name, *map(str, row)]) for name, row in zip(names, matrix, strict=True))
    return "\n".join([",".join(["", *names]), *rows])


FORMATS = {
    "str": str,
    "repr": repr,
    "savetxt": lambda matrix: written_by(np.savetxt, matrix),
    "savetxt, 6 digits": lambda matrix: written_by(np.savetxt, matrix, fmt="%g", delimiter=","),
    "npy": lambda matrix: written_by(np.save, matrix),
    "json": lambda matrix: json.dumps(matrix.tolist()),
    "json by row": lambda m: json.dumps({i: dict(enumerate(r)) for i, r in enumerate(m.tolist())}),
    "labelled csv": labelled_csv,
    "triplets": triplets,
    "dense MatrixMarket": lambda matrix: written_by(mmwrite, matrix),
    "sparse MatrixMarket": lambda matrix: written_by(mmwrite, sparse.coo_array(matrix)),
}


def random_matrix(rng, kind, dtype):
    """A tridiagonal matrix, built in one of the ways that leave noise in its rows."""
    size = rng.integers(3, 7)
    up, down = rng.uniform(0.05, 0.45, (2, size)).astype(dtype)
    if kind == "no holding":
        up = (rng.integers(1, 10, size) / 10).astype(dtype)
        down = (1 - up).round(1)
    up[-1] = down[0] = down[-1] = 0
    steps = np.diag(up[:-1], 1) + np.diag(down[1:], -1)
    if kind == "generator":
        steps *= dtype(10.0 ** rng.integers(-3, 5))
        return steps - np.diag(steps.sum(axis=1))
    if kind == "normalised":
        counts = steps + np.diag(rng.uniform(0.1, 3, size).astype(dtype))
        return counts / counts.sum(axis=1, keepdims=True)
    return steps + np.diag(1 - up - down)


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
@pytest.mark.parametrize("format_name", FORMATS)
@pytest.mark.end_to_end
def test_the_noise_of_floats_is_mended(format_name, dtype):
    rng = np.random.default_rng(0)
    negative_diagonals = 0
    for kind in ["no holding", "remainder", "normalised", "generator"] * 25:
        matrix = random_matrix(rng, kind, dtype)
        data = FORMATS[format_name](matrix)
        walk, reading = read_chain_file(data.encode() if isinstance(data, str) else data, False)
        assert walk.rates == (kind == "generator")
        # numpy prints eight places, which for a small rate are few digits.
        for read, given in (
            (walk.up[:-1], matrix.diagonal(1)),
            (walk.down[1:], matrix.diagonal(-1)),
        ):
            assert np.allclose(np.array(read, dtype=float), given, rtol=1e-5, atol=1e-8)
        if kind != "generator" and matrix.min() < 0:
            negative_diagonals += 1
            assert "rounding" in reading.doubts[0]
    assert negative_diagonals


def test_a_negative_diagonal_within_the_noise_counts_as_zero():
    walk, reading = read_chain_file(b"[.6 .4 0; .8 -5.55e-17 .2; 0 0 1]", rates=False)
    assert (walk.up[1], walk.down[1], walk.rates) == (Fraction("0.2"), Fraction("0.8"), False)
    assert "in state 1" in reading.doubts[0]


def test_tiny_rates_are_no_noise():
    walk, reading = read_chain_file(b"[-1e-12 1e-12; 0 0]", rates=False)
    assert walk.rates and walk.up[0] == Fraction("1e-12") and not reading.doubts


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_rounded_values_that_are_saved_with_all_digits(dtype):
    matrix = np.array([[1 / 7, 6 / 7, 0], [1 / 3, 1 / 3, 1 / 3], [0, 0, 1]]).round(3).astype(dtype)
    walk, reading = read_chain_file(written_by(np.savetxt, matrix), rates=False)
    assert walk.up[1] == Fraction(1, 3) and "rounding" in reading.doubts[0]


@pytest.mark.parametrize("text", ["[.5 .499990; 0 1]", "[.5 .5 0; .6 -.001 .401; 0 0 1]"])
def test_more_than_noise_is_refused(text):
    with pytest.raises(ValueError, match=r"adds up to 0\.99999|is negative"):
        read_chain_file(text.encode(), rates=False)


@pytest.mark.parametrize("layout", [np.array, sparse.coo_array])
def test_a_symmetric_matrix_is_stored_by_half(layout):
    matrix = np.array([[0.75, 0.25, 0], [0.25, 0.25, 0.5], [0, 0.5, 0.5]])
    data = written_by(mmwrite, layout(matrix), symmetry="symmetric")
    walk, _ = read_chain_file(data, rates=False)
    assert (walk.up, walk.down) == ([0.25, 0.5, 0], [0, 0.25, 0.5])


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("to,from,rate\n10,9,2\n9,10,1\n11,10,3", ["9", "10", "11"]),
        ("source target weight\nlow mid 2\nmid low 1\nmid top 3", ["low", "mid", "top"]),
        (",i,j,x\n0,1,2,2\n1,2,1,1\n2,2,3,3\n3,1,3,0", ["1", "2", "3"]),
    ],
)
def test_triplets_of_rates(text, labels):
    walk, _ = read_chain_file(text.encode(), rates=True)
    assert (walk.labels, walk.up, walk.down) == (labels, [2, 3, 0], [0, 1, 0])


BANNER = "%%MatrixMarket matrix coordinate real general\n"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("from,to,p\n0,1,1\n1,2,.5\n0,2,.5", "line 4: the step from '0' to '2' jumps over '1'"),
        ("from,to,q\n0,1,2\n0,1,2\n0,0,-4", "line 3: .* is listed twice"),
        ("from,to,p\n0,1,1", "state 1: the row adds up to 0"),
        ("from,to,p\n0,1,\n1,1,1", "line 2: state 0: .*empty"),
        ("from,to,p\n0,,1", "empty"),
        ("0,0,.5\n0,1,.5\n1,0,.5\n1,1,.5", "three columns from, to and weight"),
        (BANNER + "2 2 2\n1 2 1", "breaks off after 1 of its 2 entries"),
        (BANNER + "2 2 1\n1 2 1\n2 2 1", "line 4: there are more entries"),
        (BANNER + "2 2 1\n0 1 1", "line 3: .* between 1 and 2"),
        (BANNER + "2 3 1\n1 2 1", "must be square"),
        (BANNER + "3 3 2\n1 2 1\n2 2 1", "state 3: the row adds up to 0"),
        (BANNER + "9000000 9000000 1\n1 2 1", "limit of 2,000,000"),
        (BANNER.replace("real", "pattern") + "2 2 1\n1 2", "MatrixMarket 'pattern' is not read"),
    ],
)
def test_sparse_matrices_that_are_refused(text, cause):
    with pytest.raises(ValueError) as refusal:
        read_chain_file(text.encode(), rates=False)
    assert re.search(cause, str(refusal.value))


@pytest.mark.end_to_end
@pytest.mark.parametrize("header", ["from to weight\n", BANNER + "100000 100000 199999\n"])
def test_a_hundred_thousand_states(oracle, header):
    size = 100_000
    steps = "".join(f"{k} {k - 1} 0.5\n{k} {k + 1} 0.5\n" for k in range(2, size))
    ends = f"1 1 0.5\n1 2 0.5\n{size} {size} 1\n"
    answer = oracle("passage", "--format=json", stdin=header + steps + ends).json
    assert (answer["states"], answer["mean"]) == (size, str(size * (size - 1)))
