"""The names of a walk's columns, what stands beside them, and why a file is refused."""

import io
import re
from fractions import Fraction

import pytest
from scipy import sparse
from scipy.io import mmwrite

from verify.oracle.reading.chains import read_chain_file

UP, DOWN = [Fraction("0.5"), Fraction("0.4")], [0, Fraction("0.2")]


def read(text, rates=False):
    return read_chain_file(text.encode(), rates)


@pytest.mark.parametrize(
    "names",
    [
        "Up probability,Down probability",
        "lambda_n,mu_n",
        "λn,µn",
        r"$\lambda_{k}$,$\mu_k$",
        "arrival_rate,service_rate",
        "Arrival rate (λ),Departure rate (μ)",
        "prob_right,prob_left",
        "birthRate,deathRate",
        "Pr(step up),chance of step down",
        "up,down_prob",
    ],
)
def test_a_name_is_matched_by_its_words(names):
    up, down = names.split(",")
    for text in (
        f"{up},{down}\n.5,0\n.4,.2",
        f"n,{down},{up}\n0,0,.5\n1,.2,.4",
        f"| n | 0 | 1 |\n|---|---|---|\n| {up} | .5 | .4 |\n| {down} | 0 | .2 |",
        f"| {up} | {down} |\n|---|---|\n| .5 | 0 |\n| .4 | .2 |",
    ):
        walk, _ = read(text)
        assert (walk.up, walk.down) == (UP, DOWN), text


def test_right_and_left_come_before_other_words():
    walk, _ = read("p_right,p_left,success,service\n.5,0,.1,.1\n.4,.2,.1,.1")
    assert (walk.up, walk.down) == (UP, DOWN)


def test_rates_in_latex():
    rows = r"$k$ & $\lambda_k$ & $\mu_k$ \\ \hline 0 & 3 & 0 \\ 1 & 2 & 4 \\"
    walk, _ = read(rf"\begin{{tabular}}{{lll}} {rows} \end{{tabular}}", rates=True)
    assert (list(walk.labels), walk.up, walk.down) == (["0", "1"], [3, 2], [0, 4])


def test_a_success_rate_is_the_chance_of_a_step_up():
    walk, reading = read("Stage,Success Rate\n1,50%\n2,40%")
    assert (walk.up, walk.down, reading.doubts) == (UP, [1 - up for up in UP], [])


@pytest.mark.parametrize("other", ["up time", "1 - up", "birth probability", "success", "left"])
def test_a_plain_name_comes_first(other):
    walk, reading = read(f"{other},birth,death\n,.5,0\n.3,.4,.2")
    assert (walk.up, walk.down, reading.ignored) == (UP, DOWN, [f"the column {other!r}"])


@pytest.mark.parametrize(
    "header", ["success,failure", "Machine up,Machine down", "arrival,gone", "move up,move down"]
)
def test_words_that_may_name_states_head_a_matrix(header):
    walk, reading = read(f"{header}\n.5,.5\n.2,.8")
    assert walk.down == DOWN and "names were read as those of the states" in reading.doubts[0]


@pytest.mark.parametrize(
    "header",
    ["from_state,to_state,transition_probability", "From State,To State,n", "state,nextState,p"],
)
def test_the_names_of_triplets(header):
    walk, _ = read(f"{header}\na,a,.5\na,b,.5\nb,a,.2\nb,b,.8")
    assert (walk.up, walk.down) == ([0.5, 0], DOWN)


@pytest.mark.parametrize("cells", [(0.1, 0.2), (2, 1), (".5", ".6")])
def test_what_a_cost_holds_cannot_matter(cells):
    walk, reading = read("up,cost\n.5,{}\n.4,{}".format(*cells))
    assert (walk.labels, walk.down[1], reading.doubts) == ((), Fraction("0.6"), [])


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (",Up,Down\nU,.9,.1\nD,.5,.5", "if this is a matrix, give its rows the names"),
        ("level,win,lose\n1,.5,.5\n2,.4,.6", "if this is a table, name two columns"),
        ("birth,death,mu_n\n.2,.3,0\n.2,.3,.3", "were read as the steps, and not 'mu_n'"),
    ],
)
def test_a_second_reading_is_noted(text, note):
    (doubt,) = read(text)[1].doubts
    assert note in doubt


@pytest.mark.parametrize("down", ["Down probability", "            down"])
def test_printed_names_may_hold_spaces(down):
    rows = (f"{k}  {up:>14}  {1 - up:>16}" for k, up in enumerate([0.5, 0.25]))
    walk, _ = read("\n".join([f"   Up probability  {down}", *rows]))
    assert (walk.up, walk.down) == ([0.5, 0.25], [0.5, 0.75])


@pytest.mark.parametrize(
    "cells", [('"1,000"', '"2,500"'), (1.5, 2.25), (0.9, 0.95), (-0.1, -0.2), ("1/0", "007")]
)
def test_a_column_that_cannot_be_down_is_left_out(cells):
    walk, reading = read("up,fee\n.5,{}\n.4,{}".format(*cells))
    assert (walk.up, walk.down[1], reading.ignored) == (UP, Fraction("0.6"), ["the column 'fee'"])


@pytest.mark.parametrize(
    ("text", "left_out"),
    [
        (",a,b,note\na,.5,.5,start\nb,.2,.8,", "note"),
        (",cost,b,a\na,10,.5,.5\nb,2.5,.8,.2", "cost"),
        (",0,1,note\n0,.5,.5,start\n1,.2,.8,", "note"),
        ("a,b,note\n.5,.5,start\n.2,.8,goal", "note"),
        (",up,down,note\nup,.5,.5,\ndown,.2,.8,broken", "note"),
    ],
)
def test_remarks_beside_a_matrix_are_left_out(text, left_out):
    walk, reading = read(text)
    assert (walk.up, walk.down, reading.ignored) == ([0.5, 0], DOWN, [f"the column {left_out!r}"])


@pytest.mark.parametrize("third", ["0.333000", "3.3300e-01", "33.300%", "0,33300"])
def test_padding_does_not_hide_rounding(third):
    walk, reading = read(f"1;0;0\n{third};{third};{third}\n0;0;1")
    assert walk.up[1] == Fraction(1, 3) and "rounding" in reading.doubts[0]


@pytest.mark.parametrize("banner", [bytes, bytes.lower, bytes.upper])
def test_repeated_entries_add_up_as_in_scipy(banner):
    matrix = sparse.coo_array(([2.5, 1, 0.5, 4], ([0, 1, 0, 1], [1, 0, 1, 2])), shape=(3, 3))
    file = io.BytesIO()
    mmwrite(file, matrix)
    walk, _ = read_chain_file(banner(file.getvalue()), rates=True)
    assert walk.up[:2] == list(matrix.toarray().diagonal(1)) == [3, 4]


def test_repeated_probabilities_add_up_in_a_table_too():
    walk, _ = read("row,col,data\n0,0,.3\n0,0,1/5\n0,1,.25\n0,1,.25\n1,1,1")
    assert walk.up == [0.5, 0]


@pytest.mark.parametrize(
    ("layout", "first"),
    [
        ("array real general\n2 2\n0\n0\n1\n1", 0),
        ("coordinate real general\n2 2 2\n1 2 1\n2 2 1", 1),
    ],
)
def test_matrix_market_counts_from_0_if_dense_and_from_1_if_sparse(oracle, layout, first):
    ending = oracle("passage", "--format=json", stdin=f"%%MatrixMarket matrix {layout}")
    assert ending.json["start"] == first and f"starts in state {first} " in ending.err


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("up,fall\n.5,0\n.4,.2\n.3,.3", "'fall' could hold those steps: name it down or stay"),
        ("n,success,failure\n1,.8,.2\n2,.6,.4\n3,.5,.5", "'failure' could hold those steps"),
        ("Up (%),Down (%)\n0.5,0\n0.4,0.2", "'Up .%.' says percent"),
        ("up_prob,birth_prob,down\n.5,.5,0", "several columns are named 'up_prob' or 'birth_prob'"),
        (",a,b,end\na,.5,.5,0\nb,.95,.045,.005", "a column but no row for 'end'"),
        (",b,c\na,1,0\nb,0,1\nc,0,1", "a row but no column for 'a'"),
        (",low,hi\nhigh,0,1\nlow,.5,.5", "the rows are 'high', 'low', but the columns 'low', 'hi'"),
        ('{"a": {"a": 0.5, "b": 0.5}, "b": {"c": 1}}', "state c: .* a step to itself"),
        ("from,to,p\n0,1,.5\n1,0,.2\n1,2,.3\n2,1,.5", "line 2: state 0: .* may stay put"),
        ("from,to,p\na,b,1\nb,,1", "line 3: entry 2: a state is missing"),
        (",X2,X1\n1,.1,.9\n2,.5,.5", "the rows are '1', '2', but the columns 'X2', 'X1'"),
        (",a,b\na,.5,.5\nb,,1", "line 3: state b: column 1: .* no step, write 0"),
        ("from,to,p,rate\na,b,1,2\nb,b,1,0", "keep one column of weights"),
        ("up,stay,down,lost\n.500,.210,.280,.010", "'lost' completes each row to 1"),
        ("up,down,fee\n1,0,2\n.5,.5,1", "line 3: under 'fee', the positions are out of order"),
        ('{"a": {"a": 1}, "b": {"a": null, "b": 1}}', "state b: .*'null'"),
        ("from,to,p\na,b,\nb,b,1", "Ignored so far: the title 'from,to,p'"),
        ("50 50\n20 80", "If these are percentages"),
        ("5 3\n2 7", "If these are counts"),
        ("state,up rate,down rate,ends here,note\na,1,0,no,x", "has the header state,up"),
    ],
)
def test_a_refusal_names_its_cause(text, cause):
    with pytest.raises(ValueError) as refusal:
        read(text)
    assert re.search(cause, str(refusal.value))


def test_a_column_with_gaps_that_could_be_down_gets_a_note(oracle):
    table = "up,error\n1,\n.5,.02\n.5,.03"
    ending = oracle("passage", "--format=json", stdin=table)
    assert (ending.code, ending.json["mean"]) == (0, "9")
    assert "Note: no column is named down, and 'error' could hold" in ending.err
    assert oracle("passage", "--strict", stdin=table).code == 2


def test_no_sum_vouches_for_rates_beside_a_column_without_a_row():
    with pytest.raises(ValueError, match="a column but no row for 'end'"):
        read(",a,b,end,cost\na,0,2,0,-1\nb,1,0,3,-2", rates=True)


@pytest.mark.parametrize(
    ("text", "rates"),
    [
        ("Up probability Down probability\n0.3 0.7\n0.4 0.6", False),
        ("# Up probability Down probability\n0.3 0.7\n0.4 0.6", False),
        ("My walk\nchance going right chance going left\n0.3 0.7\n0.4 0.6", False),
        ("p down p stay p up\n0.5 0.5 0\n0.2 0.4 0.4\n0 0.5 0.5", False),
        ("Arrival rate Service rate\n0 2\n3 0", True),
    ],
)
def test_a_title_that_may_name_the_steps_gets_a_note(text, rates):
    _, reading = read(text, rates)
    assert any("the line above may name their columns" in doubt for doubt in reading.doubts)


@pytest.mark.parametrize(
    "title", ["# The weather in May", "A birth and death matrix", "The weather in May"]
)
def test_another_title_above_a_matrix_gets_none(title):
    walk, reading = read(f"{title}\n0.3 0.7\n0.4 0.6")
    assert (walk.up[0], reading.doubts) == (Fraction("0.7"), [])
