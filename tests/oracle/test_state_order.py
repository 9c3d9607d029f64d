"""If the steps form a line, it is found, in whatever order and shape the file gives them."""

import json
import random
import re
from fractions import Fraction
from itertools import combinations, pairwise, permutations

import pytest

from verify.chain import solve
from verify.oracle.reading.chains import read_chain_file
from verify.oracle.reading.exact_tables import as_exact_table
from verify.oracle.reading.state_order import Entries, line_of

WORDS = ["low", "up", "down", "AA", "Aa", "aa", "left", "right", "far end", "broke", "rich", "é"]


def shuffled(rng, items):
    return rng.sample(list(items), len(items))


def random_walk(rng, names, rates):
    """The matrix as {from: {to: weight}}, without its zeros. At least one end is absorbing."""
    absorbing = rng.choice([{0}, {len(names) - 1}, {0, len(names) - 1}])
    steps = {}
    for k, name in enumerate(names):
        beside = [] if k in absorbing else [j for j in (k - 1, k + 1) if 0 <= j < len(names)]
        row = {names[j]: Fraction(rng.randint(1, 10), 20) for j in beside}
        stay = (0 if rates else 1) - sum(row.values())
        steps[name] = row | ({name: stay} if stay else {})
    return steps


def csv(rows):
    return "\n".join(",".join(map(str, row)) for row in rows)


def as_matrix(rng, steps):
    columns = shuffled(rng, steps)
    rows = ([a, *(steps[a].get(b, 0) for b in columns)] for a in shuffled(rng, steps))
    return csv([[rng.choice(["", "state"]), *columns], *rows])


def as_triplets(rng, steps):
    entries = [(a, b, weight) for a, row in steps.items() for b, weight in row.items()]
    return csv([("from", "to", "weight"), *shuffled(rng, entries)])


def as_dict(rng, steps):
    rows = {a: {b: str(steps[a][b]) for b in shuffled(rng, steps[a])} for a in shuffled(rng, steps)}
    return json.dumps(rows)


def first_step_means(steps):
    """By Gaussian elimination, which knows nothing of lines."""
    moving = [a for a, row in steps.items() if row.keys() - {a}]
    matrix = [
        [(a == b) * sum(steps[a].values()) - steps[a].get(b, 0) for b in moving] for a in moving
    ]
    return dict.fromkeys(steps, 0) | dict(
        zip(moving, solve(matrix, [1] * len(moving)), strict=True)
    )


@pytest.mark.parametrize("write", [as_matrix, as_triplets, as_dict])
def test_a_shuffled_walk_has_the_same_times_and_reads_back(oracle, write):
    rng = random.Random(0)
    options = ["passage", "--start=all", "--format=json"]
    for _ in range(60):
        size = rng.randint(3, 12)
        numbers = sorted(rng.sample(range(-3, 30), size))
        names = rng.choice([rng.sample(WORDS, size), list(map(str, numbers))])
        steps = random_walk(rng, names, rates=rng.random() < 0.3)
        text = write(rng, steps)
        ending = oracle(*options, stdin=text)
        assert ending.code == 0, (text, ending.err)
        line = list(map(str, ending.json["start"]))
        means = dict(zip(line, map(Fraction, ending.json["mean"]), strict=True))
        assert means == first_step_means(steps) and line in (names, names[::-1])
        assert f"with state {line[-1]} at the top" in ending.err or line[0] == "0"
        if names[0] not in WORDS:
            assert line == names or "was taken for its top" in ending.err
        shown = oracle(*options, "--show-input", stdin=text).out
        assert oracle(*options, "--strict", stdin=shown).out == ending.out


def test_each_cell_is_read_or_named_as_left_out():
    """A change to any weight changes the walk or is refused. Other columns change nothing."""
    rng = random.Random(1)

    def outcome(rows):
        try:
            walk, reading = read_chain_file(csv(rows).encode(), rates=False)
        except ValueError:
            return None, None
        return as_exact_table(walk), reading

    for _ in range(25):
        steps = random_walk(rng, rng.sample(WORDS, rng.randint(3, 5)), rates=False)
        table = "state,Up probability,prob_down\na,1/2,0\nb,1/4,1/5"
        for text in (as_matrix(rng, steps), as_triplets(rng, steps), table):
            header, *rows = (line.split(",") for line in text.split("\n"))
            walk, _ = outcome([header, *rows])
            remarks = [rng.choice(["", "ok", "7.5", "007", "1/0", "see a", "-"]) for _ in rows]
            wider = [[*row, remark] for row, remark in zip(rows, remarks, strict=True)]
            same, reading = outcome([[*header, "remark"], *wider])
            assert walk and same == walk and reading.ignored == ["the column 'remark'"], wider
            row = rng.choice(rows)
            row[rng.choice([k for k, cell in enumerate(row) if cell[0].isdigit()])] = "1/7"
            assert outcome([header, *rows])[0] != walk


def test_every_graph_on_five_states_is_a_line_or_is_refused():
    pairs = list(combinations(range(5), 2))
    lines = {
        frozenset(tuple(sorted(p)) for p in pairwise(order)) for order in permutations(range(5))
    }
    for count in range(1, len(pairs) + 1):
        for steps in combinations(pairs, count):
            entries = Entries("abcde", [0] * count, *zip(*steps, strict=True), ["1"] * count)
            if frozenset(steps) in lines or all(b == a + 1 for a, b in steps):
                line = list(line_of(entries))
                assert sorted(line) == [*range(5)]
                assert all(abs(line.index(a) - line.index(b)) == 1 for a, b in steps)
            else:
                with pytest.raises(ValueError, match="along one line"):
                    line_of(entries)


CANONICAL = ",x,y,won,lost\nx,0,.25,0,.75\ny,.75,0,.25,0\nwon,0,0,1,0\nlost,0,0,0,1"


@pytest.mark.parametrize(
    ("text", "line", "mean", "is_doubted"),
    [
        (CANONICAL, "lost x y won", "20/13", True),
        (",done,a,b\ndone,1,0,0\na,0,.5,.5\nb,.5,.5,0", "a b done", "6", True),
        (",done,b,a\ndone,1,0,0\nb,.5,0,.5\na,0,.5,.5", "done b a", "4", False),
        ("0 .25 .75 0\n.75 0 0 .25\n0 0 1 0\n0 0 0 1", "2 0 1 3", "20/13", True),
        (",2,3,4,1\n2,0,.25,0,.75\n3,.75,0,.25,0\n4,0,0,1,0\n1,0,0,0,1", "1 2 3 4", "20/13", False),
        (",3,2,1\n3,.5,.5,0\n2,.5,0,.5\n1,0,0,1", "3 2 1", "6", True),
        ("from,to,p\n3,2,.5\n3,3,.5\n2,3,.5\n2,1,.5\n1.0,1,1", "1.0 2 3", "4", False),
        ("from,to,p\n1,5,1\n5,25,1\n25,25,1", "1 5 25", "2", False),
        ("from,to,p\nb,a,.5\nb,c,.5\nc,c,1\na,b,1", "a b c", "4", True),
        ("{'a': {'b': 1}, 'b': {'c': .5, 'a': .5}, 'c': {'c': 1}}", "a b c", "4", True),
        ('{"b": {"a": 1}, "a": {"a": 1}, "c": {"b": 1}}', "c b a", "2", True),
        ('{"a": {"b": 1}, "b": {"b": 1}}', "a b", "1", True),
        ("state,P(down),P(up)\nup,.2,.8\ndown,.5,.5", "up down", "5", False),
        ("state,to_up,to_down\nup,.8,.2\ndown,.5,.5", "up down", "5", False),
        (",to b,to a\nfrom a,.2,.8\nfrom b,.5,.5", "from a from b", "5", False),
        (",up,down\nup,.8,.2\ndown,.5,.5\nTotal,1.3,.7", "up down", "5", False),
        (",Up,Down\nup,.8,.2\ndown,.5,.5", "up down", "5", False),
        ("Up,Down,\n.8,.2,up\n.5,.5,down", "up down", "5", False),
        (",from,to\nfrom,.8,.2\nto,.5,.5", "from to", "5", False),
        ("state,DOWN,UP\nup,.2,.8\ndown,.5,.5", "up down", "5", False),
        (",2,1\n1.0,.2,.8\n2.0,.5,.5", "1.0 2.0", "5", False),
        (",V1,V2\n2,.8,.2\n1,.5,.5", "2 1", "5", True),
    ],
)
def test_which_end_is_up(oracle, text, line, mean, is_doubted):
    walk, reading = read_chain_file(text.encode(), rates=False)
    assert (" ".join(walk.labels), bool(reading.doubts)) == (line, is_doubted)
    ending = oracle("passage", "--format=json", stdin=text)
    assert ending.json["mean"] == mean and f"state {walk.labels[-1]} at the top" in ending.err


def rates(steps):
    return "from,to,rate\n" + "\n".join(f"{a},{b},1" for a, b in steps.split())


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (rates("ab bc cd de bd"), "line 6: the step from 'b' to 'd' jumps over 'c'"),
        (rates("12 23 34 45 41"), "line 6: the step from '4' to '1' jumps over '2', '3'"),
        (rates("ab bc cd da"), "line 5: the step from 'd' to 'a' closes a ring through 'b', 'c'"),
        (rates("ab bc cd bx"), "line 5: .* makes a branch: 'b' is joined to 'a', 'c', 'x'"),
        (rates("ab bc cd xb"), "line 5: .* makes a branch: 'b' is joined to 'a', 'c', 'x'"),
        (rates("13 24"), "separate pieces: no step joins '3', '1' to '2', '4'"),
        ("0 1 1 1 1\n1 0 1 1 1\n1 1 0 1 1\n1 1 1 0 1\n1 1 1 1 0", "line 1: .* jumps over '1'"),
    ],
)
def test_what_is_no_line_is_refused_by_its_cause(oracle, text, cause):
    code, _, err = oracle("passage", "--rates", stdin=text)
    assert code == 2 and re.search(cause, err), err


def test_pieces_that_are_listed_in_order_are_answered_with_a_note(oracle):
    ending = oracle("passage", "--rates", "--format=json", stdin=rates("ab Bc"))
    assert ending.json["mean"] == "inf" and "no step joins the states b and B" in ending.err
