"""What the gate takes for a change to Statements.v, and what it lets pass."""

import shutil
import subprocess

import pytest

from proofs_check.kernel.statement_file import changes, name_of, sentences, sentences_of, statement

PINNED = """
From Coq Require Import Reals.
Local Open Scope R_scope.
(* A comment, with (* another *) inside. *)
Definition gap a b := Rmax a b - Rmin a b.
Definition claim := forall a b, a <= b -> 0 <= gap a b.
"""


def changes_by(old, new):
    assert PINNED.count(old) == 1
    return list(changes(sentences_of(PINNED), sentences_of(PINNED.replace(old, new))))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("A comment", "Definition claim := True. Other words"),
        ("a <= b -> 0", "a<=b\r\n\t->(* why *)0"),
        ("Definition claim", "Definition other := gap 1 2 = 1.\nDefinition claim"),
        ("0 <= gap a b.", "0 <= gap a b.\nFixpoint f n := match n with O => 0 | S k => f k end."),
    ],
)
def test_comments_spacing_and_new_statements_are_no_change(old, new):
    assert changes_by(old, new) == []


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ("a <= b ->", "a < b ->", 'and now reads "Definition claim := forall a b, a < b ->'),
        ("a <= b ->", "a < = b ->", "claim was"),
        ("Rmax a b", "Rmax ab", "gap was"),
        ("- Rmin a b", "(* - Rmin a b *)", 'now reads "Definition gap a b := Rmax a b."'),
        ("Local Open Scope R_scope.", "", '"Local Open Scope R_scope." is gone'),
        ("(* A", "Definition Rmax (a b : R) := Rmin a b. (* A", "may change the meaning"),
        ("(* A", 'Notation "a <= b" := False. (* A', "may change the meaning"),
        ("(* A", "Section S. Hypothesis h : False. (* A", "may change the meaning"),
        ("(* A", "Local Open Scope R_scope. (* A", "one is repeated"),
        # To Coq the first comment ends at the second `*)`, and the import is live.
        ("(* A", '(* "(*" *) Import Other. (* "*)" *) (* A', 'the new "Import Other."'),
        ("Definition claim", "(* Definition claim", "is gone"),
    ],
)
def test_a_change_of_meaning_is_told(old, new, told):
    assert told in " ".join(changes_by(old, new))


def test_a_new_order_is_told():
    pinned = sentences_of(PINNED)
    assert "changed their order" in next(changes(pinned, pinned[::-1]))


def test_a_statement_is_shown_whole_within_the_width():
    for sentence in sentences():
        if name := name_of(sentence):
            lines = statement(name, 78)
            assert " ".join(lines).split() == sentence.split()
            assert max(map(len, lines)) <= 78


@pytest.mark.end_to_end
@pytest.mark.skipif(not shutil.which("coqc"), reason="needs Coq")
def test_coq_accepts_the_respaced_file(tmp_path):
    (tmp_path / "Respaced.v").write_text("\n".join(sentences()), encoding="utf-8")
    assert subprocess.run(["coqc", "Respaced.v"], cwd=tmp_path, check=False).returncode == 0
