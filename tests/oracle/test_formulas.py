"""Weights as formulas of the state."""

import re
from fractions import Fraction

import pytest

from verify.oracle.reading.formulas import Formula

MORAN = "k*(10-k)/100"


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        (
            ["--up", MORAN, "--down", MORAN, "--states", "1..9"],
            {"states": 9, "start": 1, "mean": "7129/252", "exit_up": "1/10"},
        ),
        (
            ["--rates", "--up=(3-s)^2", "--down=s^2+s", "--states=0..3", "--start=3", "--to=0"],
            {"start": 3, "mean": "9/8"},
        ),
        (["--rates", "--up=2L", "--down=0", "--states=0..0"], {"mean": "1/2"}),
        (["--rates", "--up=2L", "--down=0", "--states=0..0", "--let=L=5"], {"mean": "1/10"}),
        (["--up", "1/2", "--states", "-2..2", "--start", "0"], {"mean": "9"}),
        (["--up", "50%", "--states", "1..1e2", "--start", "1e1"], {"mean": "910"}),
        (["--up", "1-1/2", "--down", "0.25*2", "--states", "0..2"], {"mean": "3"}),
        (["--up", "5e-1 5e-1", "--down", "c(.5, .5)", "--states", "0..1"], {"mean": "2"}),
        (["--up", "(e+1)/2", "--down", "(1/2)", "--states", "0..0"], {"mean": "1"}),
        (["--up", "1 - n/5", "--states", "0..4"], {"mean": "128/3"}),
        (["--up", ".5 .5 .5", "--down", "1/2", "--states", "7..9", "--start=8"], {"mean": "4"}),
        (["--up", "[1/2, 1/2]", "--states", "7..8", "--start=all"], {"start": [7, 8]}),
        (["--up", "2", "--down", "min(q, 1)", "--states", "0..1", "--rates"], {"mean": "5/4"}),
    ],
)
def test_answers(oracle, options, expected):
    assert expected.items() <= oracle("passage", *options, "--format=json").json.items()


@pytest.mark.parametrize(
    ("text", "value_at_3"),
    [
        ("0.1 + 0.2", "3/10"),
        ("0.12345678901234567890123*k", "0.37037036703703703670369"),
        ("10 - k^2", 1),
        ("10 + -k**2", 1),
        ("2^k^2", 512),
        ("2^-k", "1/8"),
        ("12/k/2", 2),
        ("2*k^2", 18),
        ("1 + (-1)^(k*10^9)", 2),
        (" max(1, λ, 2) − 1e-1", "2.9"),
    ],
)
def test_a_formula_is_exact_and_binds_as_in_mathematics(text, value_at_3):
    assert Formula(text).weights(range(3, 4)) == [Fraction(value_at_3)]


@pytest.mark.parametrize(
    ("up", "cause"),
    [
        ("1/(k-2)^2/2", "--up: state 2: the formula divides by 0"),
        ("(k-1)^-1", "state 1: the formula divides by 0"),
        ("(2-k)/9", "state 3: the weight -0.111111111111111 is negative"),
        ("k/2", "up at state 3 is 1.5, but a probability is at most 1"),
        ("k^0.5", "the power 0.5 is not whole"),
        ("9^9^9^9", "digits in a power is beyond the limit of 10,000"),
        ("1e9999*1e9999", "digits in a value is beyond the limit"),
        ("k+" * 200 + "k", "length of a formula is beyond the limit"),
        ("(" * 290 + "k", "is no formula"),
        ("k/N", "the letters 'N', 'k'"),
        ("k/9 # half", "'#' is not allowed"),
        ("exp(k)", "'exp' is not allowed"),
        ("k//2", "not allowed"),
        ("k % 2", "not allowed"),
        ("1_0/k/10", "not allowed"),
        ("k.real", "not allowed"),
        ("min(k)", "needs two values"),
        ("k + __import__('os').getpid()", "not allowed"),
        (".5 .5", "the list has 2 weights, and --states names 3"),
    ],
)
def test_formulas_that_are_refused(oracle, up, cause):
    code, out, err = oracle("passage", "--up", up, "--states", "1..3")
    assert (code, out) == (2, "") and re.search(cause, err), err


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--up", MORAN], "is a formula, which needs its states, as in --states"),
        (["--up", "0.5", "--down", "k"], "--down: 'k' is a formula"),
        (["--up", "1 - 2k/N"], "--states"),
        (["--up", "k/9", "--down", "n/9", "--states", "1..2"], "the letters 'k', 'n'"),
        (["--up", "k", "--states", "9"], "as in 0..9"),
        (["--up", "k", "--states", "1...9"], "as in 0..9"),
        (["--up", "k", "--states", "3..1"], "lower one first"),
        (["--up", "k", "--states", "0..1.5"], "'1.5' is not a whole number"),
        (["--up", "k", "--states", "0..1e9"], "limit of 2,000,000"),
        (["--up", "k+" * 99 + "k", "--states", "1..1e6"], "limit of 20,000,000"),
        (["--up", "1/2", "--states", "1..3", "--start", "0"], "there is no state '0'"),
        (["--states", "1..3"], "--states needs --up"),
    ],
)
def test_options_that_are_refused(oracle, options, cause):
    code, out, err = oracle("passage", *options)
    assert (code, out) == (2, "") and cause in err, err


CONSTANTS = {"N": Fraction(10), "mu": Fraction(2), "μ": Fraction(5), "lambda": Fraction(7)}


@pytest.mark.parametrize(
    ("text", "value_at_3"),
    [
        *((text, 6) for text in ("2k", "2 k", "2·k", "2×k", "2⋅k", "2.*k", "k.*2", "kmu", "mu k")),
        *((text, 9) for text in ("k²", "k.^2", "(k)(k)", "27./k", "27÷k", "k k", "1/k⁻²")),
        *((text, 21) for text in ("k(N-k)", "(N-k)k", "k (N – k)", "lambda k", "klambda")),
        ("µk", 15),
        ("2k^2", 18),
        ("2k/N", "3/5"),
        ("1/(2k)", "1/6"),
        ("(1/2)k", "3/2"),
        ("1/2*k(N-k)", "21/2"),
        ("k^2(N-k)", 63),
        ("k²(N-k)²/N²", "4.41"),
        ("N - 2k", 4),
        ("2e-1k", "0.6"),
        ("5·10^-1·k", "1.5"),
        ("mumin(k,2)", 4),
        ("min(k/10,1)", "0.3"),
        ("min(k, 0, 5)", 0),
        ("max(0,min(1,k/10))", "0.3"),
        ("(" * 149 + "k" + ")" * 149, 3),
    ],
)
def test_a_formula_as_people_type_it(text, value_at_3):
    formula = Formula(text, CONSTANTS)
    assert (formula.weights([3]), formula.doubts) == ([Fraction(value_at_3)], [])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1/2k", "ambiguous: write 1/(2*k) or 1/2*k"),
        ("1/2 k", "ambiguous: write 1/(2*k) or 1/2*k"),
        ("1 - k/2N + 1", "write 1 - k/(2*N) + 1 or 1 - k/2*N + 1"),
        ("k/N(1-k/N)", "write k/(N*(1-k/N)) or k/N*(1-k/N)"),
        ("1/kmu", "write 1/(k*mu) or 1/k*mu"),
        ("1/k^2(N-k)", "is ambiguous"),
        ("2^2k", "write 2^(2*k) or 2^2*k"),
        ("2^-k(N-k)", "is ambiguous"),
        ("min(k/10, 0,5)", "'0,5' is ambiguous: write 0.5 for one number, or '0, 5' for two"),
        ("min(k/10,0,5)", "'0,5' is ambiguous"),
        ("max(2,5*k, N)", "'2,5' is ambiguous"),
        ("0,5*k", "Write decimals with a point"),
        ("0·5k", "'0·5' is ambiguous"),
        ("0.(3)k", "'0.(3)' is ambiguous"),
        ("(N-k)2", "Write * or ^ before the number"),
        ("k2", "'k2' has no value"),
        ("2ⁿ", "'ⁿ' is not allowed"),
        ("k²^2", "'^2' cannot follow 'k²'"),
        ("1 mu mu", "a list can hold only numbers"),
        ("beta*k", "'beta' has no value: give it one with --let beta=VALUE"),
        ("a*k", "as in --let a=10 (docs/passage.md says what is out of scope)"),
    ],
)
def test_what_could_be_misread_is_refused_by_its_cause(oracle, text, cause):
    code, _, err = oracle("passage", "--let=N=10", "--let=mu=2", "--up", text, "--states=1..3")
    assert code == 2 and cause in err, err


@pytest.mark.parametrize(
    ("options", "state", "note"),
    [
        (["--up", "1/k"], "The letter k", None),
        (["--up", "1/N", "--let", "N=3"], "with N = 3. No letter", None),
        (["--up", "q/i", "--let", "p=50%", "--let", "q = 1-p"], "q = 0.5. The letter i", None),
        (["--up", "n/N", "--let", "N=3"], "The letter n", None),
        (["--up", "1/N"], "The letter N", "N was read as the state, but looks like a constant"),
        (["--up", "1/e"], "The letter e", "say --let e=VALUE"),
        (["--up", "1/n", "--let", "N=3"], "The letter n", "looks like a constant"),
        (["--up", "max(0,1-k/2,k/9)"], "The letter k", "'0,1' was read as two numbers"),
    ],
)
def test_the_state_is_named_and_a_doubt_is_noted(oracle, options, state, note):
    command = "passage", *options, "--states=1..3"
    code, out, err = oracle(*command)
    assert code == 0 and f"{state} is the state." in err
    assert note in err if note else "Note" not in err
    assert oracle(*command, "--strict")[:2] == ((2, "") if note else (0, out))


@pytest.mark.parametrize(
    ("definitions", "cause"),
    [
        (["N"], "write one NAME=VALUE"),
        (["2N=1"], "write one NAME=VALUE"),
        (["min=1"], "write one NAME=VALUE"),
        (["a=1,b=2"], "write one NAME=VALUE"),
        (["N=1", "N=2"], "'N' is given twice"),
        (["q=1-p", "p=0.5"], "'p' has no value"),
        (["p=0,5"], "Write decimals with a point"),
        (["p=1/0"], "divides by 0"),
    ],
)
def test_constants_that_are_refused(oracle, definitions, cause):
    code, _, err = oracle("passage", "--up=0.5", *(f"--let={text}" for text in definitions))
    assert code == 2 and err.startswith("Error: --let: ") and cause in err, err
