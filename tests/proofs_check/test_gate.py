import json

import pytest

pytestmark = pytest.mark.usefixtures("shared_runs")

QUICK = ["--only=lemma-20", "--max-d=4"]


@pytest.fixture
def gate(proofs, tmp_path):
    """Run against a baseline of the same run, after `change` has edited it."""

    def run(change, *options, encoding="utf-8"):
        result = json.loads(proofs(*QUICK, "--format=json").out)
        sweep = next(e for e in result["claims"][0]["evidence"] if e["method"] == "sweep")
        change(result, result["claims"][0], sweep)
        (tmp_path / "old.json").write_text(json.dumps(result), encoding=encoding)
        return proofs(*QUICK, "--baseline", tmp_path / "old.json", *options)

    return run


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_run_that_shows_as_much_or_more_passes(gate, encoding):
    assert gate(lambda _, __, sweep: sweep.update(max_d=3, cases=1), encoding=encoding).code == 0


def test_a_shorter_z3_proof_is_no_regression(gate):
    def lengthen(_, claim, __):
        proof = next(e for e in claim["evidence"] if e["method"] == "SMT")
        proof["clauses"]["proof-steps"] = {"cases": 500, "met": None}
        proof.update(cases=502, inputs=502)

    assert gate(lengthen).code == 0


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (
            lambda r, c, s: r["claims"].append({**c, "id": "lemma-99"}),
            "lemma-99: it is in the",
        ),
        (lambda r, c, s: c.update(status="corrected"), "changed from corrected to pass"),
        (lambda r, c, s: s.update(max_d=5), "max_d fell from 5 to 4"),
        (lambda r, c, s: s.update(cases=10**6), "cases fell from 1,000,000"),
        (lambda r, c, s: s.update(kind="all-d"), "all-d evidence (sweep): it is gone"),
        (lambda r, c, s: s["clauses"].update(dropped={"cases": 1}), "clause dropped fell"),
        (lambda r, c, s: s["clauses"]["a-right-window-exceeds"].update(met=999), "met of a-right"),
        (lambda r, c, s: s["vectors"].update(huge=5), "d of huge fell"),
        (lambda r, c, s: c["statements"].update(gone="1 < 2"), 'gone was "1 < 2", and is gone'),
        (
            lambda r, c, s: c["statements"].update({"right-window-dominates": "for real x"}),
            'was "for real x", and now reads "for x > 0, 1 ≤ l',
        ),
        (lambda r, c, s: s.update(swept_in="fraction"), "it is no longer in Fractions"),
        (lambda r, c, s: c["coq"].append("lemma_99"), "no longer has the Coq statement lemma_99"),
        (lambda r, c, s: r["coq"].append("Definition e := 1."), '"Definition e := 1." is gone'),
        (lambda r, c, s: c["slips"].append({}), "fewer slips"),
        (lambda r, c, s: s["refuted"].append({}), "false variants fell from 3 to 2"),
        (lambda r, c, s: c["evidence"].append({"kind": "exhaustive", "max_d": 9}), "from 9 to 4"),
    ],
)
def test_each_kind_of_regression_fails(gate, change, message):
    ending = gate(change)
    assert ending.code == 1
    assert message in " ".join(ending.out.split())


@pytest.mark.parametrize(
    ("change", "message"), [({"unchecked": None}, "no machine"), ({"axioms": []}, "another axiom")]
)
def test_trusting_more_is_a_regression(proofs, tmp_path, change, message):
    options = ["--only=lemma-23", "--max-d=1"]
    result = json.loads(proofs(*options, "--format=json").out)
    result["claims"][0]["evidence"][0].update(change)
    (tmp_path / "old.json").write_text(json.dumps(result))
    ending = proofs(*options, "--baseline", tmp_path / "old.json")
    assert (ending.code, message in " ".join(ending.out.split())) == (1, True)


@pytest.mark.parametrize("style", ["markdown", "json", "junit"])
def test_a_regression_shows_in_every_format(gate, style):
    ending = gate(lambda _, __, sweep: sweep.update(max_d=5), "--format", style)
    assert (ending.code, "lost reach" in ending.out) == (1, True)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "line 1 column 1"),
        ("[]", "the top level must be an object"),
        ('{"version": 2, "claims": []}', "its version is 2"),
        ('{"version": 1, "claims": []}', "no claims"),
        (
            '{"version": 1, "claims": [{"id": "a", "status": "pass", "statements": {"b": 1}}]}',
            "claims[0].statements.b must be a string",
        ),
        ('{"version": 1, "claims": [{"id": "a"}]}', "claims[0].status"),
        (
            '{"version": 1, "claims": [{"id": "a", "status": "pass", '
            '"evidence": [{"kind": "sampled", "max_d": "9"}]}]}',
            "claims[0].evidence[0].max_d must be an integer",
        ),
    ],
)
def test_a_bad_baseline_is_refused_before_the_run(proofs, tmp_path, text, message):
    (tmp_path / "old.json").write_text(text)
    ending = proofs("--baseline", tmp_path / "old.json")
    assert (ending.code, message in ending.err) == (2, True)


def test_a_stale_report_fails_at_its_first_line_that_differs(proofs, tmp_path):
    report = tmp_path / "REPORT.md"
    text = proofs(*QUICK, "--format=markdown").out
    line = next(n for n, line in enumerate(text.splitlines(), 1) if "| pass |" in line)
    for stored, message in [
        (text.replace("| pass |", "| fine |").encode(), f"line {line} has"),
        (text.encode() + b"more\n" * 2, "and this run has nothing"),
        (b"\xff" + text.encode(), "line 1 has"),
    ]:
        report.write_bytes(stored)
        ending = proofs(*QUICK, "--check-report", report)
        assert (ending.code, message in " ".join(ending.out.split())) == (1, True)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_report_saved_by_another_tool_is_not_stale(proofs, tmp_path, encoding):
    text = proofs(*QUICK, "--format=markdown").out.rstrip().replace("\n", "\r\n")
    (tmp_path / "REPORT.md").write_bytes(text.encode(encoding))
    assert proofs(*QUICK, "--check-report", tmp_path / "REPORT.md").code == 0


def test_each_of_several_baselines_counts(gate, proofs, tmp_path):
    proofs(*QUICK, "--format=json", "--output", tmp_path / "good.json")
    ending = gate(lambda _, __, sweep: sweep.update(max_d=5), "--baseline", tmp_path / "good.json")
    assert ending.code == 1


@pytest.mark.end_to_end
def test_a_weakened_coq_statement_fails_without_coq_and_a_respaced_one_passes(copy):
    options, statements = ["--only=lemma-18", "--jobs=1"], "proofs_check/kernel/coq/Statements.v"
    copy.run(*options, "--format=json", "--output=old.json")
    copy.run(*options, "--format=markdown", "--output=old.md")
    options += ["--baseline=old.json", "--check-report=old.md"]
    copy.edit(statements, "x1 * x2 = y1 * y2 -> Rmax", "x1*x2=y1*y2 (* areas *)\n\n  ->Rmax")
    assert copy.run(*options, PATH="").code == 0
    head = "Definition tail_dominance := forall p q t, "
    copy.edit(statements, head, f"{head}(len p < 0)%Z -> ")
    ending = copy.run(*options, PATH="")
    assert ending.code == 1
    assert f'now reads "{head}(len p < 0)%Z -> probabilities p' in " ".join(ending.out.split())


@pytest.mark.end_to_end
def test_a_narrowed_domain_is_a_regression(copy):
    options = ["--only=lemma-14", "--max-d=2", "--jobs=1"]
    copy.run(*options, "--format=json", "--output=old.json")
    copy.edit("proofs_check/clauses.py", "both(less(0, v), less", "both(less(1, 9 * v), less")
    ending = copy.run(*options, "--baseline=old.json")
    assert (ending.code, "now reads" in " ".join(ending.out.split())) == (1, True)
