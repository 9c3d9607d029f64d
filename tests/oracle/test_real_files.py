"""Kinds of file that real tools write, and that were once misread or refused."""

import io
import json
import re
import shlex
import zipfile
from fractions import Fraction

import pytest

from verify import escape_time, first_passage
from verify.oracle.reading.vectors import read_vertices

P = ["0.2", "0.55", "0.9", "0.35"]
# Steps up of 0.6, 0.2 and 0.25, steps down of 0.3 and 0.5, and an absorbing last state.
MATRIX = [[0.4, 0.6, 0, 0], [0.3, 0.5, 0.2, 0], [0, 0.5, 0.25, 0.25], [0, 0, 0, 1]]
MATRIX_MEAN = first_passage([0.6, 0.2, 0.25], [0, 0.3, 0.5]).mean
POLARS = """shape: (4, 2)
┌─────┬──────┐
│ at  ┆ p    │
│ --- ┆ ---  │
│ str ┆ f64  │
╞═════╪══════╡
│ a   ┆ 0.2  │
│ b   ┆ 0.55 │
│ c   ┆ 0.9  │
│ d   ┆ 0.35 │
└─────┴──────┘
"""


def lines(header, row, items=P):
    """`row` may use the item {0} and its number {1}, which counts from 1."""
    return "\n".join([header, *(row.format(item, k) for k, item in enumerate(items, 1))]) + "\n"


def escape(oracle, data, *options):
    ending = oracle("escape", "--format=json", *options, stdin=data)
    assert ending.code == 0, ending.err
    return Fraction(ending.json["escape_time"]), ending.err


def passage(oracle, data, *options):
    ending = oracle("passage", "--format=json", *options, stdin=data)
    assert ending.code == 0, ending.err
    return Fraction(ending.json["mean"]), ending.err


def refusal(oracle, *arguments, stdin=""):
    code, out, err = oracle(*arguments, stdin=stdin)
    assert (code, out) == (2, "")
    return err


@pytest.mark.parametrize(
    ("text", "told"),
    [
        (lines("group,p", "g{1},{0}") + "All,0.5\n", "the row 'All', which sums up the others"),
        ("[0.2 0.55\n 0.9 0.35]", "Note: the 2 lines were read as one list"),
        ("(0.2, 0.55, 0.9\n0.35)", "Note: the lines differ in length"),
        (lines("position,p", "{1}00,{0}"), "300 0.9, 400 0.35.\n$"),
        ("position (mm),p\n0,0.2\n10,0.55\n25,0.9\n50,0.35", "Note: .* numbers have a gap"),
        ("p1,p2,p4,p5\n0.2,0.55,0.9,0.35", "Note: .* their numbers have a gap"),
        ("p = [0.2 0.55 ...\n     0.9 0.35]';", "Ignored: 'p ='.\n$"),
        ("p = [0.2, 0.55, ...\n 0.9, ...\n 0.35];", "Ignored: 'p ='.\n$"),
        ("p = [0.2; 0.55; ...\n 0.9; 0.35];", "Ignored: 'p ='.\n$"),
        (POLARS, "the title 'shape: .4, 2.'; the types 'str', 'f64'.\n$"),
        (",p\n0,0.2\n3,0.55\n4,0.9\n9,0.35", "Note: .* their numbers have a gap"),
        (",p\n2,0.2\n0,0.55\n3,0.9\n1,0.35", "Note: .* their numbers are in another order"),
        (lines("p,estimator", "{0},mean"), "the column 'estimator'.\n$"),
        (lines("      gate     p", "{1}   Gate {1}  {0:>4}"), "the column 'gate'"),
        (lines("           p", "Gate {1}  {0:>4}"), "Gate 1 0.2, Gate 2 0.55"),
        (lines("            stop  back step", "{1}  Main street {1}  {0:>9}"), "'back step'"),
        (f"up = [{', '.join(P)}]", "Note: 'up' was read as p, the probability of a step back"),
    ],
)
def test_vectors(oracle, text, told):
    time, err = escape(oracle, text)
    assert time == escape_time(P) and re.search(told, err), err


def test_typed_steps_up_get_a_note(oracle):
    assert "Note: 'up' was read as p" in oracle("escape", "up = [0.3, 0.4]").err


def test_arithmetic_is_no_number(oracle):
    assert "'0.7**2' is not a finite number but arithmetic" in refusal(
        oracle, "escape", "0.7**2", "0.1**3"
    )


@pytest.mark.parametrize(
    ("text", "way"),
    [
        ("position,p\n2,0.2\n1,0.55\n3,0.9\n4,0.35", "--column p"),
        ("state,risk\n1,0.2\n2,0.55\n4,0.9\n3,0.35", "--column risk"),
        (lines("Level,Success Rate", "{1},{0}"), "--column 'Success Rate'"),
        (lines("p_success", "{0}"), "--column 'p_success'"),
        ("position,2,1,3,4\np,0.2,0.55,0.9,0.35", "--column p"),
        (lines("p,q", "{0},0.05"), "--column p"),
        (lines("p,hold", "{0},0.05"), "--column p"),
        (lines("forward", "{0}"), "--column 'forward'"),
        ("g,p\na,0.2\nb,0.55\nc,0.9\nMean,0.35", "--column p"),
        ("o,p,r,s\n.8,.2,0,0\n0,.55,.45,0\n0,.9,.1,0\n0,.35,0,.65", "--column p"),
    ],
)
def test_a_refusal_names_the_option_that_insists(oracle, text, way):
    assert way in refusal(oracle, "escape", stdin=text)
    assert escape(oracle, text, *shlex.split(way))[0] == escape_time(P)


def test_column_p_takes_even_a_summary_and_another_column_does_not(oracle):
    text = "g,{},n\na,0.2,3\nb,0.4,5\nAll,0.3,8"
    time, err = escape(oracle, text.format("p"), "--column", "p")
    assert time == escape_time([0.2, 0.4, 0.3]) and "may be a summary" in err
    assert escape(oracle, text.format("back"), "--column", "back")[0] == escape_time([0.2, 0.4])


@pytest.mark.parametrize(
    "text", ["[0.2 0.8\n0.9 0.1]", "[0.2 0.8; 0.9 0.1]", "[[0.2, 0.8], [0.9, 0.1]]"]
)
def test_a_matrix_is_a_vector_once_it_is_written_as_the_refusal_says(oracle, text):
    way = "put one pair of [ ] around it, and commas between all its values"
    assert way in refusal(oracle, "escape", stdin=text)
    assert escape(oracle, "[0.2, 0.8,\n0.9, 0.1]")[0] == escape_time([0.2, 0.8, 0.9, 0.1])


def test_an_unclear_comma_is_clear_once_it_is_written_as_the_refusal_says(oracle):
    one, two = re.search(
        r"write '(.*)' for one .* or '(.*)' for two", refusal(oracle, "escape", "0,0")
    ).groups()
    assert [oracle("escape", text, "--format=json").json["d"] for text in (one, two)] == [1, 2]


@pytest.mark.parametrize(("by_row", "first"), [("1", [0.25, 0.5]), ("0", [0.25, 0.75])])
def test_byrow_may_be_a_number(by_row, first):
    text = f"matrix(c(0.25,0.5, 0.75,0), nrow=2, byrow={by_row})"
    assert read_vertices(text.encode())[0][0] == first


@pytest.mark.parametrize(
    "text",
    [
        "c(matrix(c(.1, .2, .3, .4), 2))",
        "c(0.5, matrix(c(.1, .2, .3, .4), 2, byrow = TRUE))",
        "c(rbind(c(.1, .2), c(.3, .4)))",
        "matrix(rbind(c(.1, .2), c(.3, .4)), nrow = 1)",
    ],
)
def test_a_matrix_is_not_flattened(oracle, text):
    assert "is not flattened" in refusal(oracle, "escape", text)


def test_a_matrix_of_one_row_flattens_in_only_one_way(oracle):
    assert escape(oracle, "c(matrix(c(0.2, 0.55), 1), c(0.9, 0.35))")[0] == escape_time(P)


@pytest.mark.parametrize("label", ["{}", "gate{}"])
@pytest.mark.parametrize("first", [0, 1, 5])
def test_a_count_that_was_sorted_as_text_is_refused(oracle, label, first):
    p = {label.format(k): k / 50 for k in range(first, first + 12)}
    as_csv = lines("name,p", "{0[0]},{0[1]}", sorted(p.items()))
    for text in (json.dumps(p, sort_keys=True), json.dumps({"p": p}, sort_keys=True), as_csv):
        assert "out of order" in refusal(oracle, "escape", stdin=text)
    assert escape(oracle, json.dumps(p))[0] == escape_time(list(p.values()))


@pytest.mark.parametrize("sign", ["#", "//"])
def test_a_row_that_starts_like_a_comment_is_refused(oracle, sign):
    text = f"name,p\na,0.2\nb,0.55\n{sign}c,0.9\n"
    assert "line 4" in refusal(oracle, "escape", stdin=text)
    assert "'" + sign + " c,0.9'" in escape(oracle, text.replace(sign, sign + " "))[1]


@pytest.mark.parametrize(
    "text",
    [
        '{"low": [0.5, 0.5, 0.5], "high": [0.75, 0.75, 0.75]}',
        '{"v1": [0.5, 0.5], "v2": [0.75, 0.75]}',
        '{"low": {"0": 0.5, "1": 0.5}, "high": {"0": 0.75, "1": 0.75}}',
        "list(low = c(0.5, 0.5), high = c(0.75, 0.75))",
    ],
)
def test_members_that_could_be_vertices_or_coordinates_are_refused(oracle, text):
    assert "could be vertices or coordinates" in refusal(oracle, "polytope", stdin=text)


@pytest.mark.parametrize(
    ("text", "doubts"),
    [
        ('{"p1": [0.5, 0.75], "p2": [0.25, 0]}', 0),
        ('{"x": [0.5, 0.75], "y": [0.25, 0]}', 0),
        ('{"low": {"p1": 0.5, "p2": 0.25}, "high": {"p1": 0.75, "p2": 0}}', 0),
        ("data.frame(a = c(0.5, 0.75), b = c(0.25, 0))", 0),
        ('{"0": [0.5, 0.75], "1": [0.25, 0]}', 1),
        ("p2,p1\n0.5,0.25\n0.75,0", 1),
    ],
)
def test_names_show_which_members_are_coordinates(text, doubts):
    vertices, reading = read_vertices(text.encode())
    assert vertices == [[0.5, 0.25], [0.75, 0]] and len(reading.doubts) == doubts


def test_an_argument_that_would_need_evaluating_is_refused(oracle):
    text = "matrix(c(0.1,0.8, 0.2,0.9), nrow=2, byrow=flag)"
    assert "'byrow = flag' is not understood" in refusal(oracle, "polytope", stdin=text)


def with_totals(total_row):
    rows = [["", *"wxyz", "Total"], *([s, *row, 1] for s, row in zip("wxyz", MATRIX, strict=True))]
    return "\n".join(",".join(map(str, row)) for row in [*rows, *total_row])


ENTRIES = [(i, j, w) for i, row in enumerate(MATRIX) for j, w in enumerate(row) if w]


@pytest.mark.parametrize(
    ("text", "told"),
    [
        (json.dumps({i: dict(enumerate(row)) for i, row in enumerate(MATRIX)}), "each outer key"),
        ("z,y,x,w,\n0,0,.6,.4,w\n0,.2,.5,.3,x\n.25,.25,.5,0,y\n1,0,0,0,z", "4 states"),
        (with_totals([]), "the column 'Total', which sums up"),
        (with_totals([["Total", 0.7, 1.6, 0.45, 1.25, 4]]), "the row 'Total', which sums up"),
        (lines("from,to,prob", "{0[0]},{0[1]},{0[2]}", ENTRIES[::-1]), "4 states"),
        ('d = {"up": [0.6, 0.2, 0.25], "down": [0, 0.3, 0.5]}', "Ignored: 'd ='"),
        ("left,right\n0,0.6\n0.3,0.2\n0.5,0.25", "the columns 'right', 'left'"),
        ("up,r,down\n.6,.4,0\n.2,.5,.3\n.25,.25,.5", "Note: .*'r' .* chance to stay put"),
    ],
)
def test_chains(oracle, text, told):
    mean, err = passage(oracle, text)
    assert mean == MATRIX_MEAN and re.search(told, err), err


def test_right_and_left_are_steps_unless_they_are_states(oracle):
    assert passage(oracle, "right,left\n1,0\n0.4,0.6")[0] == 5
    assert passage(oracle, "left,middle,right\n.5,.5,0\n.5,0,.5\n0,0,1")[0] == 6


def test_two_unknown_names_over_a_square_are_a_doubt(oracle):
    mean, err = passage(oracle, "win,lose\n1,0\n0.4,0.6")
    assert mean == Fraction(5, 2) and "if this is a table, name two columns up and down" in err


@pytest.mark.parametrize("options", [[], ["--rates"]])
def test_a_fourth_outcome_is_refused(oracle, options):
    text = "n,up,stay,down,reset\n0,0.7,0.3,0,0\n1,0.5,0.2,0.2,0.1"
    err = refusal(oracle, "passage", *options, stdin=text)
    assert "'reset' completes each row to 1, and is no step to a neighbour" in err


def test_rates_need_no_diagonal(oracle):
    text = "[[0. 3. 0.]\n [1. 0. 2.]\n [0. 0. 0.]]"
    assert passage(oracle, text, "--rates")[0] == first_passage([3, 2], [0, 1], rates=True).mean
    assert "say --rates" in refusal(oracle, "passage", stdin=text)
    keyed = '{"a": {"a": 0, "b": 3}, "b": {"a": 1, "b": 0}}'
    assert "give a list of rows" in refusal(oracle, "passage", "--rates", stdin=keyed)


def test_a_transient_block_is_told_to_add_its_ends(oracle):
    err = refusal(oracle, "passage", stdin="[0.2 0.4; 0.3 0.1]")
    assert "only the transient states, add the absorbing states" in err


def test_typed_weights_say_where_the_walk_ends(oracle):
    mean, err = passage(oracle, "", "--up", "0 .25 .25", "--down", ".25 .25 0")
    assert mean == 4 and "ends on a step down from state 0 or on a step up from state 2" in err


def test_typed_weights_may_carry_the_noise_of_a_float(oracle):
    mean, err = passage(oracle, "", "--up", "1 0.6000000000000001", "--down", "0 0.4")
    assert abs(mean - Fraction(10, 3)) < 1e-12 and "Note: in state 1" in err


def archive(member):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as members:
        members.writestr(member, "")
    return file.getvalue()


@pytest.mark.parametrize(
    ("data", "name"),
    [
        ("<table>\n<tr><th>p</th></tr>\n<tr><td>0.2</td></tr>\n</table>", "HTML"),
        ("p:\n  - 0.2\n  - 0.55\n", "YAML"),
        ("- name: a\n  p: 0.2\n", "YAML"),
        ("<?xml version='1.0'?>\n<data><p>0.2</p></data>", "XML"),
        ("  (0, 0)\t0.5\n  (0, 1)\t0.5\n", "sparse matrix"),
        ("[[1]]\n[1] 0.2\n\n[[2]]\n[1] 0.55\n", "R's printout of a list"),
        (' [1] 0.2 0.55\n [ reached getOption("max.print") -- omitted 2 entries ]', "rows out"),
        ("site = a\n   p = 0.2\n\nsite = b\n   p = 0.55\n", "a list of records"),
        ("OrderedDict([('a', 0.2), ('b', 0.55)])", "Python's printout"),
        ("c =\n{\n  [1,1] = 0.2000\n  [1,2] = 0.5500\n}\n", "cell array"),
        (b"r\x02\x01\x00\x04\x00", "Stata"),
        pytest.param(b"walk.csv".ljust(257, b"\0") + b"ustar\x0000", ".tar", id="tar"),
        (b"PAR1\x15\x04\x15", "Parquet"),
        (b"\x89HDF\r\n\x1a\n", "HDF5"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", ".xls"),
        pytest.param(archive("content.xml"), "OpenDocument", id="ods"),
        pytest.param(archive("indptr.npy"), ".npz", id="npz"),
    ],
)
def test_a_format_that_is_not_read_is_refused_by_name(oracle, data, name):
    err = refusal(oracle, "escape", stdin=data)
    assert name in err and "CSV" in err


HOSTILE = ["\x1b[1mbold", "a\nforged  0  0", "\u202eflip", "bell\x07\x9b"]


@pytest.mark.parametrize(
    "options", [["--start=all"], [], ["--start=nowhere"], ["--to", HOSTILE[1]]]
)
@pytest.mark.parametrize("last_up", [0.5, -1, "x\x1b"])
def test_labels_and_headers_stay_text(oracle, options, last_up):
    table = {
        "state": HOSTILE,
        "up": [0.5, 0.5, 0.5, last_up],
        "down": [0.5] * 4,
        "\x1b[0m": [1] * 4,
    }
    _, out, err = oracle("passage", *options, stdin=json.dumps(table))
    for line in (out + err).split("\n"):
        assert line.isprintable() and not line.startswith("forged")
    assert out or err.startswith(("Error", "Read"))


def test_file_names_stay_text(oracle, tmp_path):
    file = tmp_path / "a\x1b[31m\nb.csv"
    endings = [oracle("escape", "--file", file)]
    for content in ("0.5", "x"):
        file.write_text(content)
        endings += [oracle("escape", "--file", file), oracle("passage", file)]
    for ending in endings:
        assert r"a\x1b[31m\nb.csv" in ending.err
