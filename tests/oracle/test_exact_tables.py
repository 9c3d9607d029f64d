"""--show-input and --strict for `passage`: what is shown reads back to the same answer."""

import json

import pytest

from tests.oracle.corpus.inputs import cases
from verify.oracle.reading.chains import read_chain_file
from verify.oracle.reading.exact_tables import as_exact_table

HEADER = "state,up probability,down probability,ends here\n"
ODD_LABELS = ["#1", "// 2", "a, b", 'say "c" now', "x=1", "up", "0.5", "é # f", "a;b|c"]


def test_what_is_shown(oracle):
    shown = oracle("passage", "--show-input", stdin=",a,b,c\na,1,0,0\nb,1/3,1/6,.5\nc,0,0,1")
    assert shown.out == HEADER + "a,0,0,yes\nb,0.5,1/3,no\nc,0,0,yes\n"
    assert "a (0, 0), b (0.5, 1/3), c (0, 0)" in shown.err


@pytest.mark.parametrize("more", [[], ["--variance", "--start=all"]])
@pytest.mark.parametrize(
    ("source", "options"),
    [
        ("1 0 0 0\n.3 .2 .5 0\n0 .6 0 .4\n0 0 0 1", []),
        ("1 0 0 0\n.3 .2 .5 0\n0 .6 0 .4\n0 0 0 1", ["--to=2"]),
        ("[.3 .7 0; .4 .1 .5; 0 .6 .4]", []),
        ("[.5 .5 0; .333 .333 .333; 0 0 1]", []),
        ("[-1 1 0; 2 -4 2; 0 0 0]", []),
        ("[0 3 0; 1 0 2; 0 0 0]", ["--rates"]),
        (",2,1,0\n2,.5,.5,0\n1,.2,.2,.6\n0,0,0,1", []),
        (",up,down\nup,.9,.1\ndown,.5,.5", ["--to=up"]),
        ("from,to,p\nlow,top,1\ntop,top,1", []),
        ("state,up,down\n10,.5,0\n20,.4,.1\n30,.45,.2", ["--to=30"]),
        ("name,up,down\na,.5,0\nmedian,.4,.1\nb,.45,.2", []),
        ("name,up,down\na,.5,0\na,.4,.1", []),
        ("lambda,mu\n.1,0\n.2,.2", []),
        ("lambda,mu\n1,0\n2,2", ["--rates"]),
        (json.dumps({"state": ODD_LABELS, "up": [0.5] * len(ODD_LABELS)}), []),
        (["--up", "0.5"], []),
        (["--up", "1 0.6000000000000001", "--down", "0 0.4"], []),
        (["--up", "1/(k+4)", "--down", "1/7", "--states", "-2..2"], ["--to=-2"]),
        (["--up", "2", "--down", "k", "--states", "0..3"], ["--rates"]),
    ],
)
def test_it_reads_back_with_no_doubt(oracle, source, options, more):
    typed, text = ([], source) if isinstance(source, str) else (source, "")
    options = [*options, *more, "--format=json"]
    answer = oracle("passage", *typed, *options, stdin=text)
    shown = oracle("passage", *typed, *options, "--show-input", stdin=text)
    again = oracle("passage", *options, "--strict", stdin=shown.out)
    assert (answer.code, again.code, again.out) == (0, 0, answer.out), again.err


def test_the_recorded_inputs_read_back():
    inputs = [case.data for case in cases() if case.command == "passage"]
    assert len(inputs) > 200
    for data in inputs:
        walk, _ = read_chain_file(data if isinstance(data, bytes) else data.encode(), False)
        shown = as_exact_table(walk)
        again, reading = read_chain_file(shown.encode(), False)
        assert again[1:] == walk[1:] and as_exact_table(again) == shown
        assert not reading.doubts and not reading.ignored


@pytest.mark.parametrize(
    ("options", "text"),
    [([], "[.5 .5 0; .333 .333 .333; 0 0 1]"), (["--up=0.6000000000000001", "--down=0.4"], "")],
)
def test_strict_refuses_what_would_get_a_note(oracle, options, text):
    assert "Note: " in oracle("passage", *options, stdin=text).err
    code, out, err = oracle("passage", *options, "--strict", stdin=text)
    assert (code, out) == (2, "") and "rounding" in err


@pytest.mark.parametrize(
    ("row", "cause"),
    [("a,.5,0,maybe", "line 2: state a: under 'ends here'"), ("a,.667,.334,no", "above 1")],
)
def test_an_edited_table_is_checked_and_never_mended(oracle, row, cause):
    code, _, err = oracle("passage", stdin=HEADER + row)
    assert code == 2 and cause in err
