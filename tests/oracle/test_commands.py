import os
import subprocess
import sys
from fractions import Fraction

import pytest

from verify import escape_time, parse_rational
from verify.oracle.presentation import decimal

P = ["0.17", "0.64", "0.85", "0.71"]
QUARTERS = ["1/4", "1/2", "3/4"]


def test_escape_from_every_source(oracle, tmp_path):
    file = tmp_path / "p.csv"
    file.write_text("\n".join(["q", *P]))
    for ending in (
        oracle("escape", *P),
        oracle("escape", stdin=" ".join(P)),
        oracle("escape", "--file", "-", stdin=" ".join(P)),
        oracle("escape", "--file", file, "--column", "q"),
    ):
        assert ending[:2] == (0, "escape time  8927989/64989 ~ 137.376925325824\n")
    assert ending.err == (
        f"Read {file}: d = 4 from the column 'q', as probabilities p of a step back: "
        "0.17, 0.64, 0.85, 0.71.\n"
    )
    assert oracle("escape", *P).err == ""


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["escape", "[]"], {"version": 1, "d": 0, "escape_time": "1"}),
        (["escape", *["3/4"] * 35], {"escape_time": "225141952945498608"}),
        (["escape", ".5", ".5", ".5", "--variance"], {"escape_time": "16", "variance": "160"}),
        (["escape", ".5", ".5", ".5", "--start", 2], {"escape_time": "12"}),
        (["survival", "1/3", "--steps", 4], {"d": 1, "start": 0, "steps": 4, "survival": "1/9"}),
        (["survival", "0", "--steps", "1e6", "--start", "1.0"], {"steps": 10**6, "start": 1}),
        (["budget", "--d", "1e1", "--cap", "3/4", "--budget", 1], {"d": 10}),
        (["survival", "1/3", "--steps", 1, "--start", 1], {"survival": "1/3"}),
        (["distribution", "1/3", "--steps", 4], {"distribution": ["0", "0", "2/3", "0", "2/9"]}),
        (["distribution", "1/3", "--steps", 1, "--start", 1], {"distribution": ["0", "2/3"]}),
        (
            ["arrange", *P],
            {
                "pendulum": ["17/100", "71/100", "17/20", "16/25"],
                "permutation": [1, 4, 3, 2],
                "escape_time": "1005221/7221",
                "gain": "119000/64989",
                "gain_factor": "1292427/1275427",
            },
        ),
        (["arrange", ".5", ".5", ".25"], {"permutation": [3, 1, 2]}),
        (["minimum", ".1 .2 .3 .4 .5 .6"], {"escape_time": "3334/189"}),
        (["mean", *P], {"mean_escape_time": "6244489/64989"}),
        (["sharpe", *QUARTERS], {"order": ["1/2", "1/4", "3/4"]}),
        (["sharpe", "1/2"], {"sharpe_ratio_squared": "2"}),
        (["sharpe", "0"], {"variance": "0"}),
        (["mean-variance", *QUARTERS, "--risk-aversion", 0], {"order": ["1/4", "3/4", "1/2"]}),
        (["budget", "--d", 3, "--cap", "3/4", "--budget", 1], {"p": ["0", "3/4", "1/4"]}),
        (["polytope"], {"p": ["1/2", "9/10"]}),
    ],
)
def test_answers(oracle, arguments, expected):
    vertices = ".5 .5\n.9 .5\n.5 .9"
    assert expected.items() <= oracle(*arguments, "--format", "json", stdin=vertices).json.items()
    table = oracle(*arguments, stdin=vertices)
    assert table.code == 0 and table.out.isascii() and "abridged" not in table.out


def test_long_values_are_abridged_only_for_people(oracle):
    p = ["0.123"] * 2_000
    table = oracle("arrange", *p).out
    assert len(table) < 2_000 and "abridged" in table
    text = oracle("escape", *p, "--format", "json").json["escape_time"]
    assert len(text) > 4_300 and parse_rational(text) == escape_time(p)


@pytest.mark.parametrize(
    ("value", "text"),
    [(100, "100"), (0, "0"), ("-1/8", "-0.125"), ("2/3", "0.666666666666667"), ("7e400", "7e+400")],
)
def test_decimals(value, text):
    assert decimal(Fraction(value)) == text


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["escape", "0.5", "1"], "position 2: 1 means that the walk never escapes"),
        (["escape", "-0.5"], "0 <= p < 1"),
        (["escape", "0,1"], "ambiguous"),
        (["escape", "1e-999999999"], "limit"),
        (["escape", "0.5", "--start", 3], "between 0 and 2"),
        (["escape", "0.5", "--varience"], "No such option"),
        (["escape", "0.5", "--file", "x"], "not both"),
        (["escape", "--file", "no-such-file"], "cannot read no-such-file"),
        (["escape"], "no numbers"),
        (["escape", *["1e-9999"] * 500, "--variance"], "limit of 4,000,000"),
        (["distribution", "0.5", "--steps", 10**9], "limit of 10,000"),
        (["distribution", "0.5", "--steps", -1], "at least 0"),
        (["distribution", "1e-999", "--steps", 5_000], "size of the result"),
        (["distribution", *["0.5"] * 9_000], "the work"),
        (["survival", "0.5", "--steps", "1.5"], "'1.5' is not a whole number"),
        (["passage", "m.csv"], "--file m.csv"),
        (["survival", "0.5"], "Missing option '--steps'"),
        (["survival", "0.5", "--steps", -1], "--steps must be at least 0"),
        (["survival", "0.5", "--steps", 10**12], "limit"),
        (["minimum", *["0.5"] * 201], "limit"),
        (["sharpe", *["1e-999"] * 9], "limit of 1,000"),
        (["budget", "--d", 10**6, "--cap", "1e-9999", "--budget", 1], "limit"),
        (["budget", "--d", 2, "--cap", "x", "--budget", 1], "--cap: 'x'"),
        (["polytope"], "empty"),
        (["arrange", "0.5", "--plot", "no/such/folder.png"], "no folder"),
        (["vectors", "--output", "no/such/folder.json"], "no folder"),
        (["swing"], "No such command"),
    ],
)
def test_bad_input_exits_with_2(oracle, arguments, message):
    code, out, err = oracle(*arguments)
    assert (code, out) == (2, "") and message in err


def test_plot(oracle, tmp_path):
    pytest.importorskip("matplotlib")
    assert oracle("arrange", *P, "--plot", tmp_path / "p.png").code == 0
    assert (tmp_path / "p.png").read_bytes().startswith(b"\x89PNG")


def test_help_lists_the_commands(oracle):
    code, out, _ = oracle("--help")
    assert code == 0 and all(name in out for name in ("escape", "conform", "experiment"))


@pytest.mark.parametrize("command", ["escape", "survival"])
def test_the_example_in_the_help_is_true(oracle, command):
    example, answer = oracle(command, "--help").out.split("$ pendulum-oracle ")[1].split("\n")[:2]
    assert oracle(*example.split()).out == answer.strip() + "\n"


def _python(*arguments, encoding="ascii"):
    console = {**os.environ, "PYTHONIOENCODING": encoding}
    return subprocess.run([sys.executable, *arguments], capture_output=True, env=console)


@pytest.mark.parametrize("encoding", ["ascii", "cp437"])
def test_a_narrow_console_gets_the_message(encoding):
    done = _python("-m", "verify", "escape", "€", encoding=encoding)
    assert done.returncode == 2 and b"is not a finite number" in done.stderr


def test_a_small_escape_imports_nothing_heavy():
    done = _python("-X", "importtime", "-m", "verify", "escape", "0.5")
    imported = {line.split("|")[-1].strip() for line in done.stderr.decode().splitlines()}
    assert done.stdout.split() == [b"escape", b"time", b"4"] and "click" in imported
    assert not imported & {"sympy", "numpy", "flint", "z3", "tabulate", "tqdm", "matplotlib"}
