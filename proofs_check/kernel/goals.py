"""Having Coq prove goals of our own wording from a module, and reading what the proofs assume."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from proofs_check.kernel.development import LIBRARY, Development, Rejected
from proofs_check.kernel.installation import Installation

# Results give these names, whichever version of Coq ran.
ALLOWED_AXIOMS = {
    "Coq.Logic.Classical_Prop.classic": "every proposition is true or false",
    "Coq.Logic.ClassicalEpsilon.constructive_indefinite_description": (
        "the axiom of choice: what is known to exist may be named"
    ),
    "Coq.Logic.FunctionalExtensionality.functional_extensionality_dep": (
        "functions with the same values are equal"
    ),
    "Coq.Reals.ClassicalDedekindReals.sig_forall_dec": (
        "a decidable property holds of every natural number, or fails at one; it builds the reals"
    ),
    "Coq.Reals.ClassicalDedekindReals.sig_not_dec": (
        "a negation can be decided; it makes the reals complete"
    ),
}


class Goal(NamedTuple):
    statement: str
    tactic: str
    complaint: str  # what it means if the tactic fails


class Verdict(NamedTuple):
    problem: str | None = None
    axioms: tuple[str, ...] = ()  # keys of ALLOWED_AXIOMS


Groups = Mapping[str, Sequence[Goal]]
"""Goals that stand or fall together, under a name that Coq accepts."""


def _full_name(axiom: str, coq: Installation) -> str:
    """An allowed axiom's name in this installation's standard library."""
    return f"{coq.standard_library}.{axiom.removeprefix('Coq.')}"


def _write_script(
    script: Path, head: str, groups: Groups, coq: Installation
) -> dict[int, tuple[str, Goal]]:
    """Write a file that proves the goals, and has Coq print their assumptions to files beside it.

    Gives the group and the goal that stand on each line, by the line's number.
    """
    lines = head.splitlines()
    goal_on_line = {}
    for group, goals in groups.items():
        for n, goal in enumerate(goals):
            lines.append(f"Theorem {group}'{n} : {goal.statement}. Proof. {goal.tactic}. Qed.")
            goal_on_line[len(lines)] = group, goal
        # A term that mentions every theorem of the group, and so assumes all that they do.
        mentions = "".join(f"let _ := {group}'{n} in " for n in range(len(goals)))
        lines.append(f"Definition {group}'all := {mentions}Prop.")
    for group in groups:
        lines.append(f'Redirect "{script.stem}.{group}" Print Assumptions {group}\'all.')
    for axiom in ALLOWED_AXIOMS:
        lines.append(f'Redirect "{script.stem}.{axiom}" Locate {_full_name(axiom, coq)}.')
    script.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return goal_on_line


def _printed(script: Path, subject: str) -> str:
    try:
        return script.with_suffix(f".{subject}.out").read_text("utf-8", "replace")
    except OSError:
        raise Rejected(f"Coq printed nothing on {subject}") from None


def _spellings(script: Path, coq: Installation) -> dict[str, str]:
    """The allowed axioms, by the name under which `Print Assumptions` shows each.

    That is the shortest name that is unambiguous. `Locate` prints "Constant FULL", and then
    "(shorter name to refer to it in current context is SHORT)" if there is one.
    """
    spellings = {}
    for axiom in ALLOWED_AXIOMS:
        full = _full_name(axiom, coq)
        pattern = rf"Constant\s+{re.escape(full)}(?!\S)(?:\s+\(shorter[^)]*\s(?P<short>\S+)\))?"
        if located := re.search(pattern, _printed(script, axiom)):
            spellings[located["short"] or full] = axiom
    return spellings


def _axioms(report: str, spellings: Mapping[str, str]) -> tuple[str, ...]:
    """The full names in a report of `Print Assumptions`. Every entry must be an allowed axiom."""
    # An entry starts a line; the rest of it is indented.
    title, *entries = (" ".join(entry.split()) for entry in re.split(r"\n(?=\S)", report))
    if title != ("Axioms:" if entries else "Closed under the global context"):
        raise Rejected(f"the list of what the proof assumes cannot be read: {title!r}")
    axioms = []
    for entry in entries:
        name, is_axiom, _ = entry.partition(" : ")
        if not is_axiom:
            raise Rejected(f"a check of the kernel is switched off: {entry.rstrip('.')}")
        if name not in spellings:
            raise Rejected(f"the proof assumes {name}, which is admitted or not an allowed axiom")
        axioms.append(spellings[name])
    return tuple(sorted(axioms))


async def prove(
    development: Development, module: str, groups: Groups, preamble: str = ""
) -> dict[str, Verdict]:
    """A verdict on each group. Everything that it rests on in the folder is replayed.

    The module is required and not imported, so that none of its names, notations or coercions
    has a say in what a goal means.
    """
    verdicts = {}
    remaining = dict(groups)
    script = development.folder / f"{module}_audit.v"
    head = f"Require {LIBRARY}.{module}.\n{preamble}"
    try:
        await development.compile([module])
        while True:
            goal_on_line = _write_script(script, head, remaining, development.coq)
            try:
                await development.compile_file(script.stem)
                break
            except Rejected as rejection:
                if rejection.line not in goal_on_line:
                    raise
                # Coq stops at the first error, so the other groups are tried without this one.
                group, goal = goal_on_line[rejection.line]
                verdicts[group] = Verdict(goal.complaint)
                del remaining[group]
        await development.replay([*await development.needs(module), module, script.stem])
    except Rejected as rejection:
        return verdicts | dict.fromkeys(remaining, Verdict(str(rejection)))
    for group in remaining:
        try:
            axioms = _axioms(_printed(script, group), _spellings(script, development.coq))
            verdicts[group] = Verdict(axioms=axioms)
        except Rejected as rejection:
            verdicts[group] = Verdict(str(rejection))
    return verdicts
