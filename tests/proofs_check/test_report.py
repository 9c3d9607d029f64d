"""The report and the table say what ran, and no more."""

import json
from pathlib import Path

import pytest
from markdown_it import MarkdownIt

from proofs_check import cli
from proofs_check.kernel.audit import ALLOWED_AXIOMS, Audit, Verdict
from proofs_check.methods import sampled
from proofs_check.plan import Plan
from proofs_check.registry import CLAIMS
from proofs_check.report.markdown import as_markdown
from proofs_check.report.markup import escaped
from proofs_check.results import Run
from proofs_check.running import coq

pytestmark = pytest.mark.end_to_end

ROOT = Path(__file__).parents[2]
STARRED = ["--only=lemma-23", "--max-d=1"]


def test_the_report_leads_with_the_findings_and_states_what_the_baseline_pins():
    report = (ROOT / "REPORT.md").read_text("utf-8")
    order = ["main theorem", "Remark 11", "budget", "Section 6.2", "Theorem 6", "Proposition 13"]
    findings = report.partition("## Findings\n\n")[2].splitlines()
    assert all(words in line for words, line in zip(order, findings, strict=False))
    claims = json.loads((ROOT / "baseline.json").read_bytes())["claims"]
    for claim in claims:
        assert claim["statements"]
        assert [text for text in claim["statements"].values() if text not in report] == []
        assert [name for name in claim["coq"] if f"Definition {name} :=" not in report] == []
    best = [claim["evidence"][0] for claim in claims if claim["source"] == "paper"]
    steps = [e["unchecked"] for e in best if e["kind"] == "all-d" and e["whole"]]
    proved, in_prose = steps.count(None), len(steps) - steps.count(None)
    assert f"{proved} are proved for every length d, and {in_prose} more with a step" in report


def test_a_finding_is_not_told_of_a_red_row_or_of_one_that_lost_its_proof(run):
    rows = run("theorem-4", max_d=2)
    theorem = rows["theorem-4"]
    assert "main theorem holds" in as_markdown(Run(Plan(), [theorem]))
    theorem.withdrawn = True
    assert "main theorem holds" not in as_markdown(Run(Plan(), [theorem]))
    theorem.withdrawn, theorem.evidence, theorem.errors = False, [], ["crashed"]
    assert "main theorem holds" not in as_markdown(Run(Plan(), [theorem]))


def test_the_errata_follow_the_findings_and_hold_every_mistake_unfolded():
    report = (ROOT / "REPORT.md").read_text("utf-8")
    headings = [line for line in report.splitlines() if line.startswith("## ")]
    assert headings[:2] == ["## Findings", "## Errata"]
    errata = report.partition("## Errata")[2].partition("\n## ")[0]
    mistakes = [mistake for claim in CLAIMS.values() for mistake in claim.mistakes]
    assert (errata.count("\n| ["), "<details>" in errata) == (len(mistakes), False)
    for mistake in mistakes:
        assert f"| {escaped(mistake.printed)} |" in errata
        assert f"| {escaped(mistake.repair)} |" in errata


def test_each_corrected_text_is_made_of_sentences():
    repairs = [mistake.repair for claim in CLAIMS.values() for mistake in claim.mistakes]
    assert [text for text in repairs if not (text[0].isupper() and text.endswith("."))] == []


def test_a_red_row_tells_no_erratum(run):
    row = run("theorem-6", max_d=3)["theorem-6"]
    assert "The sum as printed is 46" in as_markdown(Run(Plan(), [row]))
    row.errors.append("crashed")
    assert "rrata" not in as_markdown(Run(Plan(), [row]))


def test_the_tables_show_what_coq_would_add_and_that_it_did_not_run(proofs, kernel):
    report = proofs(*STARRED, "--only=figure-9-flipped", "--format=markdown").out
    assert "| all-d\\* | pass | d<=1 | all-d (Coq) |" in report
    assert "| witness | pass |  |  |" in report
    assert "This run did not start Coq" in report
    assert "with make kernel" not in kernel("--format=markdown").out


def test_the_report_prints_the_axioms_and_what_a_sweep_leaves_out(proofs):
    report = proofs("--only=lemma-23", "--only=lemma-12", "--max-d=2", "--format=markdown").out
    assert "then Eτ(p;k) = 1 + p_k·Eτ(p;k-1) + (1 - p_k)·Eτ(p;k+1)" in report
    assert "only the midpoint of each order with the sorted order" in report
    assert "it follows k only to d + 1" in report


def test_a_sampled_clause_does_not_stand_under_the_proof(proofs):
    report = proofs("--only=lemma-23", "--max-d=2", "--format=markdown").out
    order = ["Proved for every d, with", "Eτ(mid(p,q);0) ≤", "Checked on samples", "The Hessian"]
    assert sorted(order, key=report.index) == order


def test_the_budget_is_labelled_by_its_grid(proofs):
    report = proofs("--only=budget-example", "--max-d=2", "--format=markdown").out
    assert "| grid d<=2 |" in report
    assert ("A part only, proved for every d" in report, "\nProved" in report) == (True, False)


@pytest.mark.parametrize("style", ["table", "markdown", "junit"])
def test_a_run_on_one_vector_speaks_of_no_other(proofs, shared_runs, style):
    text = proofs("--vector=1/3 1/2 3/4", f"--format={style}").out
    assert "your vector" in text
    assert [words for words in ("up to d =", "d<=", "seven") if words in text] == []


def test_a_footnote_appears_only_when_it_applies(proofs):
    assert "A star marks a proof with one step in prose" in proofs(*STARRED).out
    plain = proofs("--only=lemma-18").out
    assert ("star" in plain, "Coq" in plain) == (False, False)


def test_the_report_does_not_depend_on_what_hypothesis_draws(proofs, monkeypatch):
    options = ["--only=lemma-19", "--max-d=3", "--format=markdown"]
    before = proofs(*options).out
    monkeypatch.setattr(sampled, "_SHORT_EXAMPLES", 17)
    assert proofs(*options).out == before


@pytest.mark.parametrize(
    "text", ["<img src=x> &amp; [a](b)", "*a* __b__ _c_ `d` ~~e~~ | $f$ \\", "a\n\n# b", "x_i_j"]
)
def test_escaped_text_renders_as_itself(text):
    (line,) = MarkdownIt().enable("strikethrough").parseInline(escaped(text))
    assert [(t.type, t.content) for t in line.children] == [("text", " ".join(text.split()))]


def test_text_from_a_baseline_is_escaped(proofs, tmp_path):
    claim = {"id": "<b>x</b>\n# y", "status": "pass", "evidence": []}
    (tmp_path / "old.json").write_text(json.dumps({"version": 1, "claims": [claim]}))
    ending = proofs("--only=lemma-18", "--format=markdown", "--baseline", tmp_path / "old.json")
    assert "\\<b>x\\</b> \\# y: it is in the baseline" in ending.out


@pytest.fixture
def kernel(proofs, shared_runs, monkeypatch):
    """A run with --kernel, in which the audit (test_kernel.py tests it) finds these problems."""

    def run(*options, ties=(), **problems):
        def audit(names, _jobs):
            verdicts = {name: Verdict(problems.get(name), (*ALLOWED_AXIOMS,)) for name in names}
            return Audit("8.16.1", verdicts, {"escape_time": 3}, [*ties])

        monkeypatch.setattr(coq, "audit", audit)
        monkeypatch.setattr(cli, "require_coq", lambda: "8.16.1")
        return proofs("--kernel", *STARRED, *options)

    return run


def test_a_row_that_coq_proves_loses_its_star(kernel):
    assert ("all-d (Coq)" in kernel().out, "*" in kernel().out) == (True, False)
    (claim,) = json.loads(kernel("--format=json").out)["claims"]
    first = claim["evidence"][0]
    assert (first["method"], first["kind"], first["unchecked"]) == ("Coq", "all-d", None)
    assert (list(first["clauses"]), first["axioms"]) == (["lemma_23"], list(ALLOWED_AXIOMS))


@pytest.mark.parametrize("name", ["lemma_23", "instances"])
def test_a_problem_in_coq_makes_the_row_red(kernel, name):
    ending = kernel("--only=figure-9-flipped", "--format=json", **{name: "it is admitted"})
    lemma, figure = json.loads(ending.out)["claims"]
    assert (ending.code, lemma["status"], lemma["evidence"]) == (3, "error", [])
    assert (lemma["problems"], figure["status"]) == ([f"Coq, {name}: it is admitted"], "pass")


def test_a_wrong_served_value_fails_even_if_its_row_was_not_asked_for(kernel):
    ending = kernel(ties=["escape_time is not 5"])
    assert (ending.code, "FAIL oracle" in ending.out) == (1, True)
    claims = json.loads(kernel("--format=json", ties=["escape_time is not 5"]).out)["claims"]
    assert "escape-time" in claims[-1]["statements"]


def test_without_the_option_no_evidence_is_coqs(proofs):
    result = json.loads(proofs(*STARRED, "--format=json").out)
    assert (result["options"]["kernel"], "Coq" in json.dumps(result["claims"])) == (False, False)


def test_without_coq_the_option_gives_the_install_command(proofs, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    ending = proofs("--kernel", *STARRED)
    assert (ending.code, ending.out, "apt-get install coq" in ending.err) == (3, "", True)


def test_every_statement_in_coq_belongs_to_a_row():
    source = (ROOT / "proofs_check/kernel/coq").glob("*.v")
    words = {word for path in source for word in path.read_text("utf-8").split()}
    statements = (ROOT / "proofs_check/kernel/coq/Statements.v").read_text("utf-8").split()
    proved = {name for name in statements if f"{name}_holds" in words}
    assert {name for claim in CLAIMS.values() for name in claim.coq} | {"instances"} == proved
    numbered = [claim for claim in CLAIMS.values() if claim.id.rpartition("-")[2].isdigit()]
    assert all(claim.id.replace("-", "_") in claim.coq for claim in numbered)
