"""The audit, on a tiny development of its own. `make kernel` runs it on the real one."""

import shutil

import pytest

import verify
from proofs_check.kernel import development, goals, ties
from proofs_check.kernel.audit import SOURCES, Verdict, audit, require_coq
from verify.support.console import Incomplete


def needs_coq(test):
    missing = not (shutil.which("coqc") or shutil.which("rocq"))
    return pytest.mark.end_to_end(pytest.mark.skipif(missing, reason="Coq is not installed")(test))


HEAD = "From Pendulum Require Import Statements.\n"
FILES = {
    "Proofs": """From Coq Require Classical_Prop.
        From Pendulum Require Import Classical_Prop.
        Theorem sound_holds : sound. Proof. exact I. Qed.
        Theorem classical_holds : classical. Proof. exact Coq.Logic.Classical_Prop.classic. Qed.

        Lemma gap : False. Admitted.
        Theorem admitted_holds : admitted. Proof. exact gap. Qed.
        Axiom wish : False.
        Theorem axiom_holds : axiom. Proof. exact wish. Qed.
        Theorem lookalike_holds : lookalike. Proof. exact Pendulum.Classical_Prop.classic. Qed.
        Theorem weakened_holds : False -> weakened. Proof. easy. Qed.

        Unset Guard Checking.
        Fixpoint loop (n : nat) : False := loop n.
        Set Guard Checking.
        Theorem unguarded_holds : unguarded. Proof. exact (loop 0). Qed.

        Unset Positivity Checking.
        Inductive liar := Liar : (liar -> False) -> liar.
        Set Positivity Checking.
        Definition refute (x : liar) : False := match x with Liar f => f x end.
        Theorem negative_holds : negative. Proof. exact (refute (Liar refute)). Qed.

        Unset Universe Checking.
        Definition everything := Type.
        Definition itself : everything := everything.
        Set Universe Checking.
        Theorem circular_holds : circular. Proof. exact (let _ := itself in I). Qed.""",
    # Coq prints this axiom just as it would otherwise print the allowed one.
    "Classical_Prop": "Axiom classic : False.",
    "Tricks": """Module Pendulum. Module Statements.
        Definition shadowed := True.
        End Statements. End Pendulum.
        Import Tricks.Pendulum.Statements.
        Theorem shadowed_holds : shadowed. Proof. exact I. Qed.

        Notation "'renamed'" := True.
        Theorem renamed_holds : renamed. Proof. exact I. Qed.

        Record box := { content : coerced }.
        Coercion content : box >-> coerced.
        Theorem coerced_holds : box. Proof. now split. Qed.""",
    "Broken": "Lemma wrong : 0 = 1.\nProof. reflexivity. Qed.",
    "Later": "From Pendulum Require Broken. Theorem later_holds : later. Proof. exact I. Qed.",
    "Round": "From Pendulum Require Trip. Theorem cyclic_holds : cyclic. Lemma twice_holds.",
    "Trip": "From Pendulum Require Round. Lemma twice_holds.",
    "Unused": "(* It is never needed, so that it cannot be read does no harm.",
}
TRUE = ["sound", "circular", "coerced", "later"]
PROBLEMS = {
    "admitted": "assumes Proofs.gap, which is admitted",
    "axiom": "assumes Proofs.wish",
    "lookalike": "assumes Classical_Prop.classic, which is admitted or not an allowed axiom",
    "weakened": "no theorem weakened_holds whose type is exactly Pendulum.Statements.weakened",
    "unguarded": "loop is assumed to be guarded",
    "negative": "liar is assumed to be positive",
    "circular": "relies on an unsafe hierarchy",
    "shadowed": "whose type is exactly",
    "renamed": "whose type is exactly",
    "coerced": "whose type is exactly",
    "later": "Broken.v does not compile at line 3: Unable to unify",
    "cyclic": "Round.v imports itself",
    "twice": "both Round.v and Trip.v",
    "missing": "no file proves missing_holds",
}
STATEMENTS = "Definition classical := forall P : Prop, P \\/ ~ P.\n" + "".join(
    f"Definition {name} := {name in TRUE}.\n" for name in ["sound", *PROBLEMS]
)


def write(folder, statements=STATEMENTS, **files):
    (folder / "Statements.v").write_text(statements, encoding="utf-8")
    for module, text in files.items():
        (folder / f"{module}.v").write_text(f"{HEAD}{text}\n", encoding="utf-8")
    return folder


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    folder = write(tmp_path_factory.mktemp("coq"), **FILES)
    return audit(["sound", "classical", *PROBLEMS], 2, folder)


@needs_coq
def test_sound_proofs_pass_beside_the_unsound(result):
    assert result.verdicts["sound"] == Verdict()
    assert result.verdicts["classical"] == Verdict(axioms=("Coq.Logic.Classical_Prop.classic",))
    assert result.version == require_coq().name


@needs_coq
@pytest.mark.parametrize(("statement", "problem"), PROBLEMS.items(), ids=list(PROBLEMS))
def test_what_is_no_proof_is_a_problem(result, statement, problem):
    assert problem in result.verdicts[statement].problem


@needs_coq
def test_ties_that_could_not_run_are_a_problem(result):
    assert (result.ties, result.tie_problems) == ({}, ["there is no file Evaluation.v"])


@pytest.fixture
def problem(tmp_path):
    """Audit one sound proof."""

    def run(**files):
        write(tmp_path, Proof="Theorem sound_holds : sound. Proof. exact I. Qed.", **files)
        return audit(["sound"], 1, tmp_path).verdicts["sound"].problem

    return run


@needs_coq
def test_the_statements_may_import_no_proof(problem):
    statements = f"From Pendulum Require Helper.\n{STATEMENTS}"
    assert "must stand alone, but it imports Helper.v" in problem(statements=statements, Helper="")


@needs_coq
@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("echo 'Fatal Error: Type error'; exit 1", "Proof_audit.v: Type error"),
        ("exit 0", "does not say that it checked them"),
    ],
)
def test_the_replay_must_succeed(problem, tmp_path, monkeypatch, script, expected):
    (tmp_path / "coqchk").write_text(f"#!/bin/sh\n{script}\n")
    (tmp_path / "coqchk").chmod(0o755)
    coq = require_coq()
    programs = coq.programs._replace(replay=(str(tmp_path / "coqchk"),))
    monkeypatch.setattr(
        "proofs_check.kernel.audit.require_coq", lambda: coq._replace(programs=programs)
    )
    assert expected in problem()


@needs_coq
def test_a_time_out_is_a_problem(problem, monkeypatch):
    monkeypatch.setattr(development, "TIME_LIMIT_SECONDS", 0)
    assert "within 0 s" in problem()


@pytest.mark.parametrize("report", ["", "Axioms:", "...", "Closed under the global context\nx : y"])
def test_an_unreadable_list_of_axioms_is_a_problem(report):
    with pytest.raises(development.Rejected, match="cannot be read"):
        goals._axioms(report, {})


def test_without_coq_the_install_command_is_given(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(
        Incomplete, match=r"coqc, coqdep, coqchk.*apt-get install coq.*brew install rocq"
    ):
        audit(["sound"], 1)


@needs_coq
def test_a_wrong_served_value_is_named(tmp_path, monkeypatch):
    # The start of the real Evaluation.v, which needs none of the proofs.
    lines = (SOURCES / "Evaluation.v").read_text("utf-8").partition("(** * The pendulum")[0]
    start = [line for line in lines.splitlines() if not line.startswith("From Pendulum Require A")]
    write(tmp_path, (SOURCES / "Statements.v").read_text("utf-8"), Evaluation="\n".join(start))
    window_sum = verify.window_sum
    monkeypatch.setattr(verify, "window_sum", lambda x, m: window_sum(x, m) + (len(x) == m == 3))
    monkeypatch.setattr(verify, "pendulum", lambda _: 1 / 0)
    chosen = {name: ties.TIES[name] for name in ("window_sum", "improve", "pendulum")}
    monkeypatch.setattr(ties, "TIES", chosen)
    result = audit([], 2, tmp_path)
    assert result.ties == {"improve": 21}
    assert result.tie_problems == [
        "verify.pendulum crashed with ZeroDivisionError: division by zero",
        "Coq does not confirm that verify.window_sum((3, 1, 2), 3) = 7",
    ]


@pytest.mark.parametrize("function", ties.TIES)
def test_every_goal_holds_what_its_function_returned(function, monkeypatch):
    served, right = getattr(verify, function), list(ties.TIES[function]())

    def wrong(*arguments):
        value = served(*arguments)
        return tuple(v + 1 for v in value) if isinstance(value, tuple) else value + 1

    monkeypatch.setattr(verify, function, wrong)
    assert right
    for goal, other in zip(right, ties.TIES[function](), strict=True):
        assert goal.statement != other.statement
