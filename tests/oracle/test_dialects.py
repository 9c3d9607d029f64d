"""Input as other programs write it."""

import io
import json
import pickle
import re
import sys
from datetime import datetime
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from tabulate import tabulate

from verify.oracle.reading.chains import read_chain_file
from verify.oracle.reading.vectors import read_file, read_vertices

A = "8927989/64989"
VECTORS = {"vector": [0.17, 0.64, 0.85, 0.71], "long": [k / 100 for k in range(1, 37)]}
CHAINS = {"matrix": ([0.7, 0.5, 0], [0, 0.4, 0.6]), "rates": ([1, 2, 3], [0, 2, 4])}


def printouts():
    text = Path(__file__).with_name("printouts.txt").read_text(encoding="utf-8")
    parts = re.split(r"(?m)^=== (\w+), (.*)\n", text)[1:]
    return [pytest.param(parts[k], parts[k + 2], id=parts[k + 1]) for k in range(0, len(parts), 3)]


def floats(values):
    """numpy saves 19 digits, which are read as they stand; so compare after rounding."""
    return [round(float(value), 12) for value in values]


@pytest.mark.parametrize(("kind", "text"), printouts())
def test_printouts(kind, text):
    if kind in VECTORS:
        assert floats(read_file(text.encode())[0]) == VECTORS[kind]
        return
    chain, _ = read_chain_file(text.encode(), rates=kind == "rates")
    assert (floats(chain.up), floats(chain.down)) == CHAINS[kind]
    with pytest.raises(ValueError, match="matrix|candidate columns" if kind == "matrix" else None):
        read_file(text.encode())


@pytest.mark.parametrize(
    ("text", "time"),
    [
        ("c(0.17, 0.64, 0.85, 0.71)\n", A),
        ("[1] 0.17 0.64\n[3] 0.85 0.71\n", A),
        ('"p"\n"1" 0.17\n"2" 0.64\n"3" 0.85\n"4" 0.71\n', A),
        (",0\n0,0.17\n1,0.64\n2,0.85\n3,0.71\n", A),
        (
            '[{"label":"a","p":0.17},{"label":"b","p":0.64},{"label":"c","p":0.85},{"label":"d","p":0.71}]',
            A,
        ),
        ("[np.float64(0.17), np.float64(0.64), np.float64(0.85), np.float64(0.71)]", A),
        ("| label | p |\n|:--|--:|\n| a | 0.17 |\n| b | 0.64 |\n| c | 0.85 |\n| d | 0.71 |\n", A),
        ("p,0.17,0.64,0.85,0.71\n", A),
        ("{1/3, 1/2}", "7"),
        ("[1//3, 1//2]", "7"),
        ("[Fraction(1, 3), Fraction(1, 2)]", "7"),
        ("\\frac{1}{3}, \\frac{1}{2}", "7"),
        ("   1.0e-03 *\n\n    0.1700    0.6400\n", "937246909/312246909"),
        ("site,back-step %\na,17%\nb,64%\n", "5747/747"),
        ("½\n1/3\n0.25\n", "28/3"),
    ],
)
def test_escape_times(oracle, text, time):
    ending = oracle("escape", "--format=json", stdin=text)
    assert ending.json["escape_time"] == time
    assert re.fullmatch(r"Read standard input: d = \d.* step back: .*\n", ending.err)


@pytest.mark.parametrize(
    ("text", "time", "note"),
    [
        (
            "level,p,q\n1,0.9,0.1\n2,0.8,0.2\n3,0.7,0.3\n4,0.6,0.4\n5,0.5,0.5\n6,0.4,0.6\n7,0.3,0.7\n8,0.2,0.8\n",
            "24841/21",
            "p was read as the step back, and q was ignored; .* --column q reads it",
        ),
        ("0\n0.17\n0.64\n0.85\n0.71\n", "8992978/64989", "the first line, 0, .* may be a header"),
    ],
)
def test_a_doubt_is_noted_beside_the_answer(oracle, text, time, note):
    ending = oracle("escape", "--format=json", stdin=text)
    assert ending.json["escape_time"] == time and re.search(note, ending.err)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("P = [0.3 0.7 0; 0.4 0.1 0.5; 0 0.6 0.4]\n", "is a matrix.* passage"),
        ("state,p,q,r\n0,0.5,0,0.5\n1,0.5,0.2,0.3\n2,0.5,0.2,0.3\n", r"p \+ q is not 1.* passage"),
        ("position,p\n3,0.85\n1,0.17\n4,0.71\n2,0.64\n", "positions are out of order"),
        ("label,p\na,0.17\nb,0.64\nc,0.85\nd,0.71\nMean,0.61\n", "line 6: .*summary row"),
        ("Jan-50\n0.25\n0.5\n", "turned a fraction into"),
    ],
)
def test_what_would_give_a_wrong_number_is_refused(oracle, text, cause):
    code, out, err = oracle("escape", stdin=text)
    assert (code, out) == (2, "") and re.search(cause, err)


@pytest.mark.parametrize(
    ("text", "p", "time"),
    [
        ("[0.5 0.6; 0.6 0.5]\n", ["1/2", "3/5"], "11"),
        ("p1,p2\n0.5,0.5\n0.9,0.5\n0.5,0.9\n", ["1/2", "9/10"], "41"),
    ],
)
def test_polytopes(oracle, text, p, time):
    answer = oracle("polytope", "--format=json", stdin=text).json
    assert (answer["p"], answer["escape_time"]) == (p, time)


@pytest.mark.parametrize("width", [40, 75, 120])
@pytest.mark.parametrize("show", [str, repr])
def test_a_numpy_vector_is_one_however_it_wraps(show, width):
    for d in range(1, 65):
        p = [Fraction(k * 5 % 99, 100) for k in range(d)]
        with np.printoptions(linewidth=width):
            assert read_file(show(np.array(p, dtype=float)).encode())[0] == p


def test_rows_laid_out_like_a_wrapped_vector_stay_rows():
    text = ("[" + "\n ".join([" ".join(["0.55"] * 12)] * 2) + "]").encode()
    assert read_vertices(text)[0] == [[Fraction("0.55")] * 12] * 2
    assert "that was wrapped" in read_file(text)[1].doubts[0]


def saved(array):
    file = io.BytesIO()
    np.save(file, array)
    return file.getvalue()


def workbook(**sheets):
    openpyxl = pytest.importorskip("openpyxl")
    book, file = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def test_npy():
    for array in (np.array([0.17, 0.64], dtype="float32"), np.array([[0.17], [0.64]], dtype=">f8")):
        assert read_file(saved(array))[0] == [Fraction("0.17"), Fraction("0.64")]
    table = np.array([(1, 0), (2, 2)], dtype=[("birth", int), ("death", int)])
    assert read_chain_file(saved(table), rates=True)[0].down == [0, 2]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (saved(np.array([Fraction(1, 3)])), "pickle"),
        (pickle.dumps([0.5]), "pickle"),
        (saved(np.zeros((2, 2, 2))), "3 dimensions"),
        (saved(np.array([0.5, np.nan])), "position 2: 'nan'"),
        (saved(np.zeros(9))[:-1], "cannot read this as a .npy file"),
    ],
    ids=["objects", "pickle", "cube", "nan", "cut short"],
)
def test_arrays_that_are_refused(data, cause):
    with pytest.raises(ValueError, match=cause):
        read_file(data)


def test_a_workbook_is_read_like_a_table(oracle):
    rows = [["Survey"], [], [None, "site", "p"], [None, "a", "1/3"], [None, "b, c", 0.5]]
    ending = oracle("escape", stdin=workbook(data=rows, notes=[["none"]]))
    assert ending.out == "escape time  7\n" and "'notes'" in ending.err and "'Survey'" in ending.err


def test_a_sheet_is_chosen_and_never_guessed(oracle):
    data = workbook(old=[[0.5]], new=[[0.75]])
    assert "--sheet NAME" in oracle("escape", stdin=data).err
    assert "'old', 'new'" in oracle("escape", "--sheet", "newer", stdin=data).err
    assert oracle("escape", "--sheet", "new", stdin=data).out == "escape time  8\n"
    assert "Ignored: --sheet" in oracle("escape", "--sheet", "new", stdin="0.5").err


@pytest.mark.parametrize(
    ("cell", "cause"),
    [(datetime(2024, 1, 2), "a date"), ("=1/3", "has no saved value"), ("#DIV/0!", "#DIV/0!")],
)
def test_cells_of_a_workbook_that_are_refused(cell, cause):
    with pytest.raises(ValueError, match=f"line 2: .*{cause}"):
        read_file(workbook(data=[[0.5], [cell]]))


def test_a_workbook_without_its_library(monkeypatch):
    data = workbook(data=[[0.5]])
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(ValueError, match="needs the extra xlsx"):
        read_file(data)


def joined(rows, cell="{}", gap=" ", row="{}", end="\n"):
    """`cell` may use the decimal {0}, or the numerator {1} and the denominator {2}."""
    texts = ([cell.format(float(v), *v.as_integer_ratio()) for v in values] for values in rows)
    return end.join(row.format(gap.join(cells), k) for k, cells in enumerate(texts, 1))


def array(rows):
    return np.array(rows, dtype=float)


def table(rows, style):
    names = [f"p{k}" for k in range(1, len(rows[0]) + 1)]
    return tabulate(array(rows), names, style, showindex=True)


def columns(rows):
    return {k: dict(enumerate(column)) for k, column in enumerate(array(rows).T.tolist())}


def r_matrix(rows):
    marks = "".join(f" [,{k}]" for k in range(1, len(rows[0]) + 1))
    return f"    {marks}\n" + joined(rows, row="[{1},] {0}")


def in_blocks(rows):
    blocks = (
        f"  Columns {k + 1} through {k + 2}\n\n" + joined([r[k : k + 2] for r in rows]) + "\n\n"
        for k in range(0, len(rows[0]), 2)
    )
    return "P =\n\n" + "".join(blocks)


DIALECTS = {
    "csv": lambda rows: joined(rows, gap=","),
    "decimal commas": lambda rows: joined(rows, gap=";").replace(".", ","),
    "python": repr,
    "numpy repr": lambda rows: repr(array(rows)),
    "numpy str": lambda rows: str(array(rows)),
    "numpy scalars": lambda rows: repr([list(row) for row in array(rows)]),
    "npy": lambda rows: saved(array(rows)),
    "xlsx": lambda rows: workbook(data=array(rows).tolist()),
    "pandas csv": lambda rows: (
        "".join(f",{k}" for k in range(len(rows[0]))) + "\n" + joined(rows, gap=",", row="{1},{0}")
    ),
    "pandas json": lambda rows: json.dumps(columns(rows)),
    "r print": r_matrix,
    "r matrix": lambda rows: f"matrix(c({joined(rows, gap=', ', end=', ')}), {len(rows)}, byrow=T)",
    "matlab": lambda rows: f"P = [{joined(rows, end='; ')}];",
    "matlab print": in_blocks,
    "julia": lambda rows: (
        f"{len(rows)}×{len(rows[0])} Matrix{{Rational{{Int64}}}}:\n" + joined(rows, " {1}//{2}")
    ),
    "mathematica": lambda rows: "{" + joined(rows, "{1}/{2}", ", ", "{{{}}}", ",\n ") + "}",
    "markdown": lambda rows: table(rows, "pipe"),
    "latex table": lambda rows: table(rows, "latex_booktabs"),
    "latex matrix": lambda rows: (
        r"\begin{bmatrix}"
        + joined(rows, r"\frac{{{1}}}{{{2}}}", " & ", end=r" \\ ")
        + r"\end{bmatrix}"
    ),
}


@st.composite
def grids(draw):
    entry = st.integers(0, 999).map(lambda n: Fraction(n, 1000))
    width = draw(st.integers(1, 14))
    return draw(st.lists(st.lists(entry, min_size=width, max_size=width), min_size=1, max_size=4))


@pytest.mark.parametrize("dialect", DIALECTS)
@settings(max_examples=25)
@given(rows=grids().filter(lambda rows: len(rows) * len(rows[0]) > 1))
def test_a_random_grid_is_read_back(dialect, rows):
    data = DIALECTS[dialect](rows)
    data = data.encode() if isinstance(data, str) else data
    assert read_vertices(data)[0] == rows
    if 1 in (len(rows), len(rows[0])):
        assert read_file(data)[0] == [value for row in rows for value in row]
    else:
        with pytest.raises(ValueError, match=r"matrix|candidate columns"):
            read_file(data)
