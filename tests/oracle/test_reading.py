import json
import math
import sys
import tracemalloc
from fractions import Fraction
from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from verify.oracle import limits
from verify.oracle.reading import grid, read_typed_vector
from verify.oracle.reading.grid import Reading
from verify.oracle.reading.layout import file_grid
from verify.oracle.reading.vectors import read_arguments, read_file, read_vertices

P = [Fraction(17, 100), Fraction(16, 25)]

SAME = [
    "np.array([0.17, 0.64], subok=True, like=None, ndmax=1)",
    "tensor([0.17, 0.64], grad_fn=<MulBackward0>, pin_memory=False)",
    "pd.Series([0.17, 0.64], index=range(1, 3), dtype=np.dtype('f8'))",
    "pd.Series([0.17, 0.64], index=names[:2])",
    "structure(c(0.17, 0.64), units = 'chance')",
    "array([0.17, 0.64], dtype=float32, weak_type=True)",
    "da.array([0.17, 0.64], chunks=2)",
    "pd.Series([0.17, 0.64], fastpath=False)",
    "sp.Matrix([0.17, 0.64], evaluate=False)",
    "structure(c(0.17, 0.64), tsp = c(1, 2, 1), class = 'ts')",
    "structure(c(0.17, 0.64), .Tsp = c(1, 2, 1), class = 'ts')",
    "structure(c(0.17, 0.64), label = 'p', comment = 'measured')",
    "0.17 0.64",
    ".17,6.4e-1,",
    "17 %; 16 / 25",
    "17%,64%",
    "0.17\t0.64\n",
    "0.17,\t0.64",
    "0.17,\r\n\r\n0.64,\r\n",
    "0.17\r0.64\r\x1a",
    "0.17\u00a00.64\u202f",
    "０．１７，０．６４",
    "# two values\n0.17 # first\n#0.5\n0.64",
    pytest.param("0.17" + " " * 10**6 + "0.64", id="a long gap"),
    "0,17;0,64",
    "0,17\n0,64",
    "0,17, 0,64",
    "0,17 16/25",
    '"0,17","0,64"',
    "“0.17”, ‘0.64’",
    "(0.17, 0.64,)",
    "p = [.17\n , .64];",
    "array([0.17,\n       0.64])",
    "['17/100', '16/25']",
    '# note\n[0.17, "64%"]',
    "[[0.17], [0.64]]",
    "[1] 0.17, 0.64",
    "[1] 0,17 0,64",
    "`[0.17, 0.64]`",
    "**[0.17, 0.64]**",
    "\\begin{pmatrix} 0.17, 0.64 \\end{pmatrix}",
    "| 0.17, 0.64 |",
    "site  risk\n   a   17%\n   b   64%\n\n[2 rows x 2 columns]",
    '[["site", "p"], ["a", 0.17], ["b", 0.64]]',
    "sauce,p\n" + " " * 248 + "mustard,0.17\ncustard,0.64",
    '{"note": "a # b", "P": [0.17, 0.64]}',
    '```json\n{"p": [0.17, 0.64]}\n```',
    "p\n0.17\n0.64",
    "sep=;\n0.17;0.64",
    "Values of p\n0.17\n0.64",
    "Survey 2024, north\n\nid, P ,note\n1,0.17,a\n,,\n2,0.64,b\n",
    "(draft)\nid,p\n1,0.17\n2,0.64",
    "id;p\n1;0,17\n2;0,64",
    'id,p\n"a, b" ,"0,17"\n"two\n# lines",0.64',
    "#,p\n1,0.17\n# 2,0.5\n3,0.64 # last, really",
    "name,p\nsite #1,0.17\nsite #2,0.64",
    "\tp\tnote\n0\t0.17\t\n1\t0.64",
    "id   p\n1    0.17\n2    0.64",
    "name,weight\na,0.17\nb,0.64",
    "a,0.17\nb,0.64",
    "p1,p2\n0.17,0.64",
    "position,1,2\np,0.17,0.64\nn,12,9",
    ",position,weight\n0,1,0.17\n1,2,0.64",
    "site,p\n205,0.17\n101,0.64",
    ",p\nsite-1,0.17\nsite-2,0.64",
    "p,2023\n0.17,5\n0.64,6",
    "date,weight\nJan-24,0.17\nFeb-24,0.64",
    "a|p|q|note\n|0.17|0.83|\n|0.64|0.36|",
    "Back steps,\n0.17,0.64",
    "Back steps:\n[0.17, 0.64]",
    "p = 0.17, 0.64",
    "In [3]: p\nOut[3]: array([0.17, 0.64])",
    "[0.17f0, 6.4f-1]",
    "i  p\n-  ----\n1  0.17\n2  0.64",
    '{"p": [[0.17, 0.64]], "n": 2}',
    '{"p": [0.17, 0.64], "P": [0.5], "note": "\\\\frac{1}{2}"}',
    "data.frame(i = 1:2, p = c(0.17, 0.64))",
    "p1 = 0.17\np2 = 0.64",
    "alpha = 0.5\np name\n17% a\n64% b",
    "p: [0.17\n 0.64]",
    "Back steps:\n[0.17,\n 0.64]",
    "0.17,0.64,,,",
    '# run\n{"p": 0.17, "at": "#1"} # first\n{"p": 0.64}',
    "from,to,p\n1,0,0.17\n2,1,0.64",
    "Notes:\n- north\n- wet\np\n0.17\n0.64",
    "alpha = 0.5\n| p |\n|---|\n| 0.17 |\n| 0.64 |",
    "c(c(0.17), 0.64)",
    "[0.17, 0.64],",
    "\tid   p\n\t1    0.17\n\t2    0.64",
    "# name: north\n# type: survey\n0.17\n0.64",
    "March 2024\n0.17\n0.64",
    "{0: 17 / 100, 1: 64 / 100}",
    "{0.17`20, 0.64`20}",
    "pd.DataFrame({'p': np.array([0.17, 0.64])})",
    "$p = (0.17,\\, 0.64)$",
    "p = [0.17 ...\n     0.64];",
]

REFUSED = [
    ("0,1", "line 1: '0,1' is ambiguous"),
    ("\n0,17\n", "line 2: '0,17' is ambiguous"),
    ("0.5 0,25", "ambiguous among numbers with decimal points"),
    ("0, 0,0", "'0,0' is ambiguous in a list with commas"),
    ("0,5, 0,25%", "'0,25%' is ambiguous in a list with commas"),
    ("0,00,0,00", "position 2: '00' seems to follow a decimal comma"),
    ("0,5,0,25", "position 2: .*decimal comma"),
    ("0.1 - 0.2", "line 1: .*'-' is not a finite number"),
    ("0.1,0.2\n0.3,0.4", "line 2: .*several candidate columns"),
    ("0.1,\n0.2,0.9\n0.3,", "line 2: row 2 has length 2"),
    ("a,b\n0.1,0.2", "line 1: .*several candidate columns \\('a', 'b'\\)"),
    ("a,b\n0.1,0.2\n0.3,oops", "several candidate columns"),
    ("p,p\n0.1,0.2", "several columns are named"),
    ("0.1,,0.2", "line 1: .*empty"),
    ("0.1\t\t0.2", "line 1: .*empty"),
    ("[0.1,\n,0.2]", "position 2: .*empty"),
    ('p\n0.1\n""\n0.2', "line 3: .*empty"),
    ("id,p\n1,0.1\n2,\n3,0.3", "line 3: .*empty"),
    ("a,\nb,0.6", "line 1: .*empty"),
    ("id,p\n1,0,17", "line 2: .*3 cells"),
    ("p,note\n0,17,", "line 2: .*decimal comma"),
    ('p,note\n0.1,"open\n0.2,b', "line 2: .*quotes"),
    ('0.1"0.2"', "not a finite number"),
    ("id,p\n#1,0.1\n2,0.2", "line 2: .*comment or a row"),
    ("id,p\na,0.1\nb,0.2\nTotal,0.4", "line 4: .*summary"),
    ("Values of p\n0.1 0.2 0.3", "title or a header"),
    ("0.1\n#N/A\n0.2", "line 2: .*'#N/A'"),
    ("NaN\n0.2", "line 1: .*'NaN'"),
    ("O.17\n0.2", "line 1: .*'O.17'"),
    ("0.1\np\n0.2", "line 2: .*'p'"),
    ("[0.1, ..., 0.2]", "position 2"),
    ("[0.1, 0.2", "must end with ]"),
    ("[0.1, null]", "position 2: 'null'"),
    ("[0.1, NaN]", "position 2: 'NaN'"),
    ("[[0.1, 0.2], [0.3, 0.4]]", "a matrix of 2 rows and 2 columns"),
    ('{"p": [0.1], "p": [0.2]}', "appears twice"),
    ('{"p": 0.1, "n": 0}', "expected an array under 'p'"),
    ('{\n"p": [0.1', "line 2: the list must end with ]}"),
    ("0.5\n1", "line 2: position 2: .*never escapes"),
    ("\u22120.5", "0 <= p < 1"),
    ("0.1²", "not a finite number"),
    ("0.1\n\x00", "line 2: .*control character"),
    ("PK\x03\x04", "cannot read this as a workbook"),
    ("MATLAB 5.0 MAT-file", "a MAT-file: save it as CSV"),
    # The cause is the one that the user can mend.
    ("site,p\na,0.1\nb,NA", "'NA' marks a missing value: fill it in, or remove it$"),
    ("site,p\na,0.1 ± 0.01\nb,0.2", "holds more than a number"),
    ("site,p\na,15\nb,40", "if these are percentages"),
    ("site,p\na,0.1\nsite,p\nb,0.2", "line 3: .*a second header"),
    ("site,p\na,0.1\nb,0.2\nEnd of report", "line 4: .*If this line is a remark"),
    ("site p\ngate 0.1\nmain hall 0.2", "line 3: .*hold spaces, so save the table as CSV"),
    ("site,p\na,\nb,0.2\nTotal,0.3", "line 2: .*the cell is empty"),
    ('{"model": {"name": "a", "p": [0.1]}}', "lie deeper, inside 'model'"),
    ('[{"run": 1, "p": [0.1, 0.2]}]', "a list or an object inside a cell"),
    ("np.linspace(0.1, 0.9, 5)", "code, which is never run"),
    ("p = 0.1:0.1:0.5", "code, which is never run"),
    # A matrix is never a vector.
    ("0.1 0.2; 0.3 0.4", "a matrix"),
    ("[0.1 0.9\n0.3 0.7]", "a matrix"),
    ("[0.1 0.3\n 0.9 0.7]", "a matrix"),
    ("[-0.1 0.1\n 0.3 -0.3]", "a matrix"),
    ("[0.1 0.2;\n 0.3 0.4]", "a matrix"),
    ("from,to,p\n0,1,0.5\n0,0,0.5", "a sparse matrix"),
    ("0.1, 0.2,\n0.3, 0.4,", "a matrix"),
    pytest.param("[" + "\n ".join([" ".join(["0.0625"] * 16)] * 16) + "]", "a matrix", id="wide"),
    ("{{0,0},{0,0}}", "a matrix"),
    ("0 0.5\n1 0.5", "a matrix"),
    ("Matrix P\n0.5 0.5\n0.5 0.5", "a matrix"),
    (",p,q\np,0.5,0.5\nq,0.5,0.5", "a matrix"),
    ("matrix(c(0.1, 0.2, 0.3, 0.4), nrow = n)", "'nrow = n' is not understood"),
    ("matrix(c(0.1, 0.2, 0.3, 0.4), 3)", "cannot be filled with 4 values"),
    ("np.array([0.1, 0.2], dtype=int)", "'dtype = int' is not understood"),
    ("ma.array([0.1, 0.2], mask=[0, 1])", "'mask = 0, 1' is not understood"),
    ("matrix(c(0.1, 0.2, 0.3, 0.4), nr = 2)", "'nr = 2' is not understood"),
    ("matrix(0.5, 2, 2)", "cannot be filled with 1 value"),
    ("Run\n 1.0e-03 *\n Columns 1 through 2\n 0.1 0.2", "line 2: .*outside the table"),
    ("2 * [0.1, 0.2]", "not a finite number"),
    ("[0.1, 0.2] / 2", "'/ 2' follows"),
    ("[0.1 0.2; 0.3]", "row 2 has length 1"),
    ("[[[0.1], [0.2]], [[0.3], [0.4]]]", "position 1|row 1|a matrix"),
    # What could be a value is no header.
    ('""\n0.2', "line 1: .*empty"),
    ("p=0.1\n0.2", "line 1"),
    ("1-Feb\n0.2", "line 1: .*a date"),
    ("p\n0.2\n2024-01-02 00:00:00", "line 3: .*a date"),
    ("p\n0.2\n45323", "line 3: .*into a date"),
    (",p\na,\nb,0.5", "line 2: .*empty"),
    # Rows that are not the positions.
    ("0.1\n0.2\nMean 0.15", "line 3: row 3 has length 2"),
    ("i,1,2,Total\np,0.1,0.2,0.4", "summary"),
    ("p,position\n0.1,2\n0.2,1", "line 3: .*out of order"),
    ("position,p\n1,0.1\n2,0.2\n,0.15", "line 4: .*no position"),
    ("i,p\n1,0.1\n2,0.2\n,0.3", "line 4: .*no position"),
    ("p1,p4,p2\n0.1,0.2,0.3", "2 comes after 4"),
    ("position,p\n10,0.1\n20,0.2\n20,0.3", "line 4: .*20 comes after 20"),
    ("Position #,p\n2,0.1\n1,0.2", "out of order"),
    ("label,p\na,0.1\nOverall mean,0.2", "summary"),
    # Other walks than the paper's.
    ("p,hold\n0.2,0.3", "'hold' is not 0"),
    ("o,p,s\n.3,.7,0\n.4,.1,.5\n0,.6,.4", "a matrix"),
    ("p_forward\n0.9\n0.8", "names a step forward"),
    ("state,up\n0,0.5\n1,0.5", "names a step forward"),
    ("site,back %\na,0.5\nb,0.2", "says percent"),
    ("p (percent)\n0.5\n0.2", "says percent"),
    # Printouts that are not whole, and arithmetic.
    ("[0.1 0.2 ... 0.9]", "left out"),
    ("[0.1 0.2 ...\n 0.9]", "left out"),
    ("[1] 0.1 0.2\n[5] 0.3", "line 2: expected \\[3\\]"),
    (" Columns 1 and 2:\n0.1 0.2\n Column 4:\n0.3", "line 3: column 3 is missing"),
    ("     [,2]\n[1,]  0.5", "columns are missing"),
    ("  p\n1 0.1\n# ℹ 10 more rows", "left rows out"),
    ("# name: p\n# type: double_range\n0.1 0.9 0.2", "'double_range'"),
    ("# name: p\n# type: scalar\n0.1\n# name: q\n# type: scalar\n0.2", "second variable"),
    ("\\frac12 \\begin{pmatrix} 0.1 & 0.2 \\end{pmatrix}", "keep only the table"),
    ("array([0.11, 0.22], dtype=float).round(1)", "must end with"),
    ("rep(0.5, 0)", "not a finite number"),
    ("0½", "not a finite number"),
    ("0\\frac{1}{2}", "not a finite number"),
    ("", "no numbers"),
    ("p\n", "no numbers"),
    ("1e-999999999", "limit"),
    pytest.param("0." + "1" * 10_000, "limit of 10,000", id="digits"),
    pytest.param("[" * 100_000, "nesting", id="nesting"),
    pytest.param("1e-9999\n" * 3_000, "line 2501: .*all values together", id="total"),
]


@pytest.mark.parametrize("text", SAME)
def test_every_spelling_gives_the_same_vector(text):
    assert read_file(text.encode())[0] == P


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp1250"]
)
def test_encodings(encoding):
    assert read_file("Höhe;p\r\nSüd;0,17\u00a0\r\né;0,64\r\n".encode(encoding))[0] == P


@pytest.mark.parametrize(("text", "message"), REFUSED)
def test_what_is_unclear_is_refused_with_its_cause(text, message):
    with pytest.raises(ValueError, match=message):
        read_file(text.encode())


def test_length_limit(monkeypatch):
    monkeypatch.setattr(limits, "MAX_LENGTH", 2)
    assert read_file(b"0.17 0.64")[0] == P
    with pytest.raises(ValueError, match="number of values"):
        read_file(b"0.17 0.64 0.5")


@pytest.mark.parametrize(
    "text",
    [
        "0.5\n" * 21,
        "n,p\n" + "a,0.5\n" * 21,
        '"n","p"\n' + '"a",0.5\n' * 21,
        "0.5 " * 21,
        json.dumps([0.5] * 21),
        json.dumps({"p": ["1/2"] * 21}),
        json.dumps([{"p": 0.5}] * 21),
        '{"p": 0.5}\n' * 21,
        "c(" + "0.5, " * 20 + "0.5)",
        "[" + "0.5 0.5 0.5\n" * 7 + "]",
        "| p |\n|---|\n" + "| 0.5 |\n" * 121,
    ],
)
def test_too_many_values_are_refused_without_the_count_of_the_grid(monkeypatch, text):
    monkeypatch.setattr(limits, "MAX_LENGTH", 20)
    monkeypatch.setattr(grid, "limits", SimpleNamespace(MAX_LENGTH=math.inf, MAX_CELLS=math.inf))
    with pytest.raises(ValueError, match="the number of values is beyond the limit of 20"):
        read_file(text.encode())


@pytest.mark.parametrize(
    "text",
    [
        "# c\n\n0.5\n" * 20,
        "n,p\n" + '"a\nb",0.5\n,\n' * 20,
        "0,5 " * 20,
        json.dumps([{"p": 0.5}] * 20, indent=1),
        repr([Fraction(1, 2)] * 20),
        "[" + "0.5 0.5\n" * 10 + "]",
    ],
)
def test_values_up_to_the_limit_are_read(monkeypatch, text):
    monkeypatch.setattr(limits, "MAX_LENGTH", 20)
    assert read_file(text.encode())[0] == [0.5] * 20


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("name,weight\na,0.17", "d = 1 from the column 'weight'"),
        ("Survey\nid,p,n\n7,0.17,3", "the title 'Survey'"),
        ("Survey\nid,p,n\n7,0.17,3", "the columns 'id', 'n'"),
        ('{"p": [0.1], "seed": 1}', "the key 'seed'"),
        ("0.1\n\n0.2", "1 line between the rows"),
        ("0.1\n#0.5\n0.2", "the comment '#0.5'"),
        ("Transition P\n0.3 0.7\n0.4 0.6", "if this is a matrix"),
        ("0.1,0.2,", "may mark an empty cell"),
        ("0.1\t0.2\t\n", "may mark an empty cell"),
        ("position,p\n0,0\n1,0.5", "position 0 was read as p_1"),
        ("k,p\n2,0.1\n1,0.2", "their numbers are in another order"),
        ("name,p\na,0.1\nb,0.2\n,0.3", "may be a total"),
        ("low mid high\n0.1 0.2 0.3", "it may name each of them"),
        ('{"p": {"1": 0.1, "0": 0.2}}', "their numbers are in another order"),
        ("0    0.1\n1    0.2\n3    0.3\ndtype: float64", "their numbers have a gap"),
        ("0 0.1\n1 0.2\n3 0.3", "their numbers have a gap"),
        ("id,p\na,0.1\nb,0.2\nTotal,0.3\nMean,0.15", "the row 'Total', which sums up"),
        ("i,1,2,Total\np,0.1,0.2,0.3", "the column 'Total', which sums up"),
        ('[{"p": 0.1, "at": "a"}, {"p": 0.1, "at": "average"}]', "the row 'average', which sums"),
        ("p,how\n0.1,first\n0.2,mean", "'mean' was read, but it may be a summary"),
        ("g,p\na,0.1\nb,0.2\nalle,0.15", "it is the mean of the others"),
        ("p\n0.1\n0.3\n\n0.2", "it is the mean of the others"),
        ("[0.1 0.2\n0.3 0.4]", "read as one list that was wrapped"),
        ("np.array([0.1, 0.2], scale=2)", "'scale' was taken not to change the values"),
        ("p,q\n0.1,12.5\n0.2,9", "'q' was ignored, since it is no probability"),
        ("p,stay\n0.1,3\n0.2,1", "'stay' was ignored, since it is no probability"),
        ("p,0.1\n0.2\n0.3", "'0.1' was read as a name"),
        ("odds\n0.1\n0.2", "'odds' was read as p"),
        ("[0.1 0.2\n 0.3]", "the lines differ in length"),
    ],
)
def test_what_is_left_out_or_in_doubt_is_told(text, told):
    _, reading = read_file(text.encode())
    assert told in " ".join([reading.found, *reading.ignored, *reading.doubts])


@pytest.mark.parametrize("text", ["0.17, 0.64,\n0.17, 0.64\n", "[.17; .64;\n .17; .64]"])
def test_a_list_goes_on_after_its_separator(text):
    assert read_file(text.encode())[0] == P * 2


def test_a_zero_with_two_places_is_one_number():
    assert read_file(b"0,00, 0,17, 0,64")[0] == [0, *P]


def test_numbered_rows_take_little_memory():
    rows = 10_000
    data = "".join(["position,p\n", *(f"{k},0.5\n" for k in range(1, rows + 1))]).encode()
    file_grid(data[:100], Reading("p"))  # so that imports and compiled patterns do not count
    tracemalloc.start()
    try:
        table = file_grid(data, Reading("p"))
        held = tracemalloc.get_traced_memory()[0]
    finally:
        tracemalloc.stop()
    assert table.height == rows and held < sys.getsizeof("1") * rows


def test_empty_text_is_called_empty(oracle):
    assert "the input is empty" in oracle("escape", "").err
    with pytest.raises(ValueError, match=r"^--vector: the input is empty"):
        read_typed_vector(" ", "--vector")


def test_a_column_can_be_chosen():
    assert read_file(b"p,Back\n0.5,0.17\n0.5,0.64", "back")[0] == P
    assert read_file(b"p,q\n0.17,0.01\n0.64,0.02", "p")[0] == P
    assert read_file(b"p,0.5,0.5\nq,0.17,0.64", "q")[0] == P
    for text in (b"a,b\n0.1,0.2", b"0.1 0.2", b"[0.1]"):
        with pytest.raises(ValueError, match="no column is named 'c'"):
            read_file(text, "c")


def test_json_never_passes_through_a_float():
    assert read_file(b"[0.99999999999999999999]")[0] == [1 - Fraction(1, 10**20)]


def test_arguments_have_no_header_and_no_gaps():
    assert read_arguments(["[0.17,", "0.64]"])[0] == read_arguments(["0,17", "0,64"])[0] == P
    assert read_arguments(["[]"])[0] == []
    for arguments in (["p", "0.5"], ["0.1", "", "0.2"], ["0.1", "#", "0.2"]):
        with pytest.raises(ValueError, match="not a"):
            read_arguments(arguments)


@pytest.mark.parametrize(
    "text", ["17/100,16/25", " [.17; .64] ", "(17%,64%)", "0.17\n0.64", "c(0.17, 0.64)"]
)
def test_a_typed_vector(text):
    assert read_typed_vector(text, "--vector") == tuple(P)


def test_a_typed_vector_may_wrap_and_its_errors_name_the_option():
    assert read_typed_vector("0.17, 0.64,\n0.17, 0.64", "--vector") == tuple(P * 2)
    with pytest.raises(ValueError, match=r"^--vector: position 2: 1 means .* passage --up"):
        read_typed_vector("0.5 1", "--vector")


@pytest.mark.parametrize("text", ["[]", '{"p": []}', "c()"])
def test_the_empty_vector(text):
    assert read_file(text.encode())[0] == []


@pytest.mark.parametrize(
    "text",
    [
        "x y\n.17 .64\n.64 .17",
        "p1,p2,note\n.17,.64,checked\n.64,.17,new",
        "0,1\n.17,.64\n.64,.17",
        "(0,17 0,64)\n0,64;0,17",
        "0.17 0.64\n0.64,0.17",
        '{"vertices": [[0.17,0.64],[0.64,0.17]]}',
        "rbind(a = c(.17, .64), b = c(.64, .17))",
        "(.17,.64)\n[.64 .17]",
    ],
)
def test_vertices(text):
    assert read_vertices(text.encode())[0] == [P, P[::-1]]


@st.composite
def saved_files(draw):
    """A vector, and its cells with a function that saves them in some layout."""
    thousandths = draw(st.lists(st.integers(0, 999), min_size=2, max_size=6))
    spelling = draw(st.sampled_from(["0.{:03}", ".{:03}", "{}e-3", "{}/1000", '"0,{:03}"']))
    gap = draw(st.sampled_from([",", ";", "\t", ", "]))
    end = draw(st.sampled_from(["\n", "\r\n", "\r", "\n\n", "\n# note\n"]))
    title = draw(st.sampled_from(["", "Results 2024" + end]))
    layouts = [
        gap.join,
        end.join,
        lambda cells: f"({gap.join(cells)})",
        lambda cells: json.dumps({"p": [cell.strip('"') for cell in cells]}),
        lambda cells: title + end.join(["p", *cells]),
        lambda cells: title + end.join([f"n{gap}P", *(f"0{gap}{cell}" for cell in cells)]),
    ]
    layout = draw(st.sampled_from(layouts))
    encoding = draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))
    p = [Fraction(n, 1000) for n in thousandths]
    return p, list(map(spelling.format, thousandths)), lambda c: layout(c).encode(encoding)


@settings(max_examples=300)
@given(saved_files())
def test_any_layout_is_read_back(saved):
    p, cells, save = saved
    assert read_file(save(cells))[0] == p


@settings(max_examples=300)
@given(saved_files(), st.sampled_from(["NaN", "#N/A", "0.5x", "O.5", "?", '""', "-"]), st.data())
def test_a_damaged_value_is_never_skipped(saved, damage, data):
    _, cells, save = saved
    cells[data.draw(st.integers(0, len(cells) - 1))] = damage
    with pytest.raises(ValueError):
        read_file(save(cells))


PIECES = st.sampled_from([*"01.,;\t \n\"'#[](){}:%/p-e|", "0.5", "0,5", "p,q\n", '"p"'])


@settings(max_examples=500)
@given(st.lists(PIECES, max_size=14).map("".join).map(str.encode) | st.binary(max_size=20))
def test_any_bytes_give_probabilities_or_a_message(data):
    try:
        p, _ = read_file(data)
    except ValueError as error:
        assert str(error)
    else:
        assert all(type(value) is Fraction and 0 <= value < 1 for value in p)
