"""Having Coq prove goals of our own wording from a module, and reading what the proofs assume."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from proofs_check.kernel.development import LIBRARY, Development, Rejected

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


def _script(name: str, head: str, groups: Groups) -> tuple[str, dict[int, tuple[str, Goal]]]:
    """The text of a file that proves the goals, and the group and the goal on each of its lines."""
    lines, places = head.splitlines(), {}
    for group, goals in groups.items():
        for n, goal in enumerate(goals):
            lines.append(f"Theorem {group}'{n} : {goal.statement}. Proof. {goal.tactic}. Qed.")
            places[len(lines)] = group, goal
        theorems = "".join(f"let _ := {group}'{n} in " for n in range(len(goals)))
        lines.append(f"Definition {group}'all := {theorems}Prop.")
    lines += [f'Redirect "{name}.{g}" Print Assumptions {g}\'all.' for g in groups]
    lines += [f'Redirect "{name}.{axiom}" Locate {axiom}.' for axiom in ALLOWED_AXIOMS]
    return "\n".join(lines) + "\n", places


def _printed(script: Path, subject: str) -> str:
    try:
        return script.with_suffix(f".{subject}.out").read_text("utf-8", "replace")
    except OSError:
        raise Rejected(f"Coq printed nothing on {subject}") from None


def _spellings(script: Path) -> dict[str, str]:
    """Coq prints the shortest name that is unambiguous, and `Locate` says which that is."""
    spellings = {}
    for axiom in ALLOWED_AXIOMS:
        pattern = rf"Constant\s+{re.escape(axiom)}(?!\S)(?:\s+\(shorter[^)]*\s(\S+)\))?"
        if located := re.search(pattern, _printed(script, axiom)):
            spellings[located[1] or axiom] = axiom
    return spellings


def _axioms(report: str, spellings: Mapping[str, str]) -> tuple[str, ...]:
    """The full names in a report of `Print Assumptions`. Every entry must be an allowed axiom."""
    # An entry starts a line; the rest of it is indented.
    title, *entries = (" ".join(entry.split()) for entry in re.split(r"\n(?=\S)", report))
    if title != ("Axioms:" if entries else "Closed under the global context"):
        raise Rejected(f"the list of what the proof assumes cannot be read: {title!r}")
    for entry in entries:
        name, is_axiom, _ = entry.partition(" : ")
        if not is_axiom:
            raise Rejected(f"a check of the kernel is switched off: {entry.rstrip('.')}")
        if name not in spellings:
            raise Rejected(f"the proof assumes {name}, which is admitted or not an allowed axiom")
    return tuple(sorted(spellings[entry.partition(" : ")[0]] for entry in entries))


async def prove(
    development: Development, module: str, groups: Groups, preamble: str = ""
) -> dict[str, Verdict]:
    """A verdict on each group. Everything that it rests on in the folder is replayed.

    The module is required and not imported, so that none of its names, notations or coercions
    has a say in what a goal means.
    """
    verdicts, left = {}, dict(groups)
    script = development.folder / f"{module}_audit.v"
    try:
        await development.compile([module])
        while True:
            text, places = _script(script.stem, f"Require {LIBRARY}.{module}.\n{preamble}", left)
            script.write_text(text, encoding="utf-8")
            try:
                await development.coqc(script.stem)
                break
            except Rejected as rejection:
                if rejection.line not in places:
                    raise
                # Coq stops at the first error, so the other groups are tried without this one.
                group, goal = places[rejection.line]
                verdicts[group] = Verdict(goal.complaint)
                del left[group]
        await development.replay([*await development.needs(module), module, script.stem])
    except Rejected as rejection:
        return verdicts | dict.fromkeys(left, Verdict(str(rejection)))
    for group in left:
        try:
            verdicts[group] = Verdict(axioms=_axioms(_printed(script, group), _spellings(script)))
        except Rejected as rejection:
            verdicts[group] = Verdict(str(rejection))
    return verdicts
