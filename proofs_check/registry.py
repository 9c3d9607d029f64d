"""Every claim, in the order of the table, and what each rests on."""

import importlib
import pkgutil
import re
from contextlib import suppress
from functools import cache

from proofs_check import claims
from proofs_check.claims.claim import BEYOND, Claim
from proofs_check.methods.check import Check
from proofs_check.methods.smt.check import EveryD
from proofs_check.results import Kind

_NUMBERED = re.compile(r"(?:lemma|theorem|proposition|remark)-(\d+)")


def _number(claim: Claim) -> int | None:
    """One counter runs through the paper, so a number names one statement."""
    match = _NUMBERED.fullmatch(claim.id)
    return int(match[1]) if match else None


def _place_in_table(claim: Claim) -> tuple[bool, bool, int]:
    """The paper's rows come first, and among them the numbered ones, by number."""
    number = _number(claim)
    return claim.source == BEYOND, number is None, number or 0


def _collected() -> dict[str, Claim]:
    """Every Claim that a module of `claims` names."""
    names = sorted(module.name for module in pkgutil.iter_modules(claims.__path__))
    modules = [importlib.import_module(f"{claims.__name__}.{name}") for name in names]
    values = [value for module in modules for value in vars(module).values()]
    by_id: dict[str, Claim] = {}
    for claim in sorted((v for v in values if isinstance(v, Claim)), key=_place_in_table):
        # A module may also name a claim that it imports.
        if by_id.setdefault(claim.id, claim) is not claim:
            raise ValueError(f"two claims have the id {claim.id}")
    return by_id


CLAIMS = _collected()


def find_claim(name: str) -> Claim | None:
    """By its id; "Lemma 10" and "10" are accepted too."""
    name = re.sub(r"[\s_]+", "-", name.strip().lower())
    by_number = {str(number): claim for claim in CLAIMS.values() if (number := _number(claim))}
    return CLAIMS.get(name) or by_number.get(name)


def proofs_of(claim: Claim) -> list[EveryD]:
    return [check for check in claim.checks if isinstance(check, EveryD)]


@cache
def borrowed_from(check: Check) -> tuple[str, ...]:
    """The rows whose theorems this check's proof cites. It is read off the proof, not declared."""
    borrowed = check.borrowed() if isinstance(check, EveryD) else []
    owner = {t: c.id for c in CLAIMS.values() for proof in proofs_of(c) for t in proof.theorems}
    owners = {owner[theorem] for theorem in borrowed}
    return tuple(name for name in CLAIMS if name in owners)


def needs(claim: Claim) -> set[tuple[str, Kind]]:
    """The evidence of other rows that this row's evidence rests on."""
    found = {need for derivation in claim.derivations for need in derivation.needs.items()}
    # A proof that crashes is reported in its own row; it must not stop the run from starting.
    with suppress(Exception):
        found |= {(name, Kind.ALL_D) for check in claim.checks for name in borrowed_from(check)}
    return found


def dependencies(claim: Claim) -> list[str]:
    needed = {name for name, _ in needs(claim)}
    return [name for name in CLAIMS if name in needed]
