import hashlib
import json
from functools import cache
from importlib.resources import files

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from jsonschema import Draft202012Validator

import verify
from verify.oracle import limits
from verify.oracle.conformance.judging import judge
from verify.oracle.operations import DEFAULT_OPS, ON_REQUEST, OPERATIONS
from verify.oracle.protocol import answer, to_line
from verify.oracle.vectors import cases
from verify.oracle.vectors.file import vector_file

SCHEMA = json.loads(files("verify.oracle").joinpath("protocol.schema.json").read_text())
REQUEST, REPLY = (
    Draft202012Validator({"$defs": SCHEMA["$defs"], "$ref": f"#/$defs/{name}"})
    for name in ("request", "reply")
)


@cache
def vectors():
    return json.loads(vector_file(OPERATIONS))


def test_serve_survives_bad_lines(oracle, monkeypatch):
    monkeypatch.setattr(limits, "MAX_INPUT_BYTES", 200)
    good = b'{"id": "a1", "op": "escape_time", "p": ["1/3", 0.5]}'
    lines = [
        b"nonsense",
        b"\xff",
        b"[" * 100,
        b"[]",
        b"x" * 10**5,
        b"",
        b'{"id": 7, "op": "x"}',
        good,
    ]
    code, out, _ = oracle("serve", stdin=b"\n".join(lines))
    *errors, unknown, last = map(json.loads, out.splitlines())
    assert code == 0 and [sorted(reply) for reply in errors] == [["error", "id"]] * 5
    assert (unknown, last) == ({"id": 7, "unsupported": True}, {"id": "a1", "value": "7"})


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"p": ["1"]}, "never escapes"),
        ({"p": ["1/2", True]}, "p at position 2 must be a number"),
        ({"p": "1/2"}, "must be an array"),
        ({"p": [float("nan")]}, "'NaN'"),
        ({"p": [], "strat": 1}, 'no field "strat"'),
        ({"p": [], "start": 0.5}, "JSON integer"),
        ({}, "needs the field 'p'"),
        ({"p": [], "version": 2}, "version 2 is not known"),
        ({"p": ["1e-999999999"]}, "limit"),
        ({"op": "minimal_arrangement", "p": ["1e-9999"] * 10**4}, "limit"),
        ({"op": "window_sum", "x": [1] * 4_000, "m": 2_000}, "factors"),
        ({"op": "best_in_polytope", "vertices": [[0.5]] * 1_001}, "vertex count"),
        ({"op": "survival", "p": [0.5], "t": 10**17}, "limit"),
        ({"op": "survival", "p": [0.5], "t": "3"}, "t must be a JSON integer"),
        ({"op": "first_passage", "up": [1]}, "needs the field 'down'"),
        ({"op": "first_passage", "up": [1], "down": [1]}, "up + down at state 0 is 2"),
        ({"op": "first_passage", "up": [1], "down": [1], "rates": 1}, "true or false, not 1"),
    ],
)
def test_bad_requests(fields, message):
    reply = answer(to_line({"id": "a", "op": "escape_time", **fields}))
    assert reply["id"] == "a" and message in reply["error"]


SCALARS = st.integers(-1, 4) | st.sampled_from(["1/2", "3/4", "0", "x", 0.5, None, True, {}])
VALUES = st.recursive(SCALARS, lambda inner: st.lists(inner, max_size=3), max_leaves=5)
REQUESTS = st.sampled_from(list(OPERATIONS)).flatmap(
    lambda op: st.fixed_dictionaries(
        {"id": st.just("a"), "op": st.just(op), **dict.fromkeys(OPERATIONS[op].required, VALUES)},
        optional={"start": SCALARS},
    )
)


@settings(max_examples=400)
@given(REQUESTS.map(to_line) | VALUES.map(to_line) | st.binary(max_size=30))
def test_any_line_gets_a_valid_reply_and_only_a_valid_request_a_value(line):
    reply = json.loads(to_line(answer(line)))
    REPLY.validate(reply)
    if "value" in reply:
        REQUEST.validate(json.loads(line))


@given(st.lists(st.decimals(0, "0.99", places=25), max_size=5))
def test_json_numbers_are_read_exactly(p):
    line = f'{{"id": 1, "op": "escape_time", "p": [{", ".join(map(str, p))}]}}'
    assert answer(line.encode())["value"] == str(verify.escape_time(p))


def test_the_schema_is_sound_and_strict(oracle):
    Draft202012Validator.check_schema(oracle("schema").json)
    for op in OPERATIONS:
        assert not REQUEST.is_valid({"id": "a", "op": op})
    assert not REPLY.is_valid({"id": "a", "value": "1", "error": "both"})
    assert not REPLY.is_valid({"id": "a", "value": "NaN"})


def test_each_vector_follows_the_schema_and_is_what_serve_answers():
    document = vectors()
    assert document["count"] == len({vector["id"] for vector in document["vectors"]})
    assert {vector["request"]["op"] for vector in document["vectors"]} == set(OPERATIONS)
    for vector in document["vectors"]:
        REQUEST.validate(vector["request"])
        assert document["families"][vector["family"]]
        assert answer(to_line(vector["request"])) == {"id": vector["id"], "value": vector["value"]}


def test_every_optimum_that_brute_force_finds_is_accepted():
    by_id = {case.id: case for op in OPERATIONS for case in cases.vector_cases(op)}
    others = [(by_id[v["id"]], other) for v in vectors()["vectors"] for other in v["also"]]
    assert len(others) > 50
    assert {judge(case, other, 0).status for case, other in others} == {"passed"}


@pytest.mark.parametrize(
    ("ops", "digest"), [(DEFAULT_OPS, "19acc3d0f38f1736"), (ON_REQUEST, "4671f5cc1d555dc5")]
)
def test_ids_keep_their_meaning(ops, digest):
    """Users list ids as known failures. After adding vectors, and only then, renew the digest."""
    fixed = [case for op in ops for case in cases.vector_cases(op)]
    drawn = [c for op in ops for b in (False, True) for c in cases.random_cases(op, 0, 3, b)]
    text = repr([(case.id, case.arguments) for case in fixed + drawn])
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == digest


def test_the_vector_file_has_a_newer_op_only_on_request(oracle):
    def ops_in(*options):
        return {vector["request"]["op"] for vector in oracle("vectors", *options).json["vectors"]}

    assert ops_in() == set(OPERATIONS) - {"survival", "first_passage"}
    assert ops_in("--ops", "first_passage, improve") == {"first_passage", "improve"}
    code, _, err = oracle("vectors", "--ops", "passage")
    assert code == 2 and "'passage' is not an op" in err


def test_a_passage_is_answered_by_name_with_inf_for_no_end():
    def value(**fields):
        reply = answer(to_line({"id": 1, "op": "first_passage", **fields}))
        REPLY.validate(reply)
        return reply["value"]

    assert value(up=[3], down=[1], rates=True) == {
        "mean": "1/4",
        "exit_up": "3/4",
        "variance": "1/16",
    }
    assert value(up=[0], down=[0], rates=False) == {
        "mean": "inf",
        "exit_up": "0",
        "variance": "inf",
    }


def test_a_value_that_the_slow_route_disputes_is_not_written(oracle, monkeypatch, tmp_path):
    monkeypatch.setattr(verify, "escape_time", lambda p, start=0: verify.variance(p, start))
    cases.vector_cases.cache_clear()
    try:
        code, _, err = oracle("vectors", "--output", tmp_path / "vectors.json")
    finally:
        cases.vector_cases.cache_clear()
    assert code == 3 and "disagree on escape_time/tiny/empty" in err
    assert not list(tmp_path.iterdir())
