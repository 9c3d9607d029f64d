"""The gate: what an earlier result showed, this run must show too."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from proofs_check.methods.sampled import Sampled
from proofs_check.report.machine import VERSION, as_json
from proofs_check.results import Kind, Run, Status
from verify.support.console import Refusal

Json = dict[str, Any]

_FINDINGS = ("errata", "slips")
_OPTIONAL = {
    "method": str,
    "max_d": int,
    "whole": bool,
    "cases": int,
    "clauses": dict,
    "vectors": dict,
    "refuted": list,
    "axioms": list,
}


def _require(value: Any, kind: type, place: str) -> Any:
    if type(value) is not kind:
        name = {dict: "an object", list: "a list", str: "a string", int: "an integer"}
        raise ValueError(f"{place} must be {name.get(kind, 'true or false')}")
    return value


def _require_evidence(evidence: Any, place: str) -> None:
    if _require(evidence, dict, place).get("kind") not in list(Kind):
        raise ValueError(f"{place}.kind must be one of {', '.join(Kind)}")
    for key, kind in _OPTIONAL.items():
        if evidence.get(key) is not None:
            _require(evidence[key], kind, f"{place}.{key}")
    for name, counts in (evidence.get("clauses") or {}).items():
        _require(counts, dict, f"{place}.clauses.{name}")
        for key in ("cases", "met"):
            _require(counts.get(key) or 0, int, f"{place}.clauses.{name}.{key}")
    for name, reach in (evidence.get("vectors") or {}).items():
        _require(reach, int, f"{place}.vectors.{name}")


def _claims(document: Any) -> list[Json]:
    version = _require(document, dict, "the top level").get("version")
    if type(version) is not int or version != VERSION:
        raise ValueError(f"its version is {json.dumps(version)}, and this release reads {VERSION}")
    claims: list[Json] = _require(document.get("claims"), list, "claims")
    if not claims:
        raise ValueError("it holds no claims, so nothing could regress")
    for n, claim in enumerate(claims):
        _require(_require(claim, dict, f"claims[{n}]").get("id"), str, f"claims[{n}].id")
        if claim.get("status") not in list(Status):
            raise ValueError(f"claims[{n}].status must be one of {', '.join(Status)}")
        place = f"claims[{n}].statements"
        for name, text in _require(claim.get("statements", {}), dict, place).items():
            _require(text, str, f"{place}.{name}")
        for key in _FINDINGS:
            _require(claim.get(key, []), list, f"claims[{n}].{key}")
        for k, evidence in enumerate(
            _require(claim.get("evidence"), list, f"claims[{n}].evidence")
        ):
            _require_evidence(evidence, f"claims[{n}].evidence[{k}]")
    return claims


def read_baseline(path: Path) -> list[Json]:
    try:
        return _claims(json.loads(path.read_bytes()))
    except OSError as error:
        raise Refusal(f"cannot read the baseline {path}: {error.strerror}") from None
    except (ValueError, RecursionError) as error:
        raise Refusal(f"{path} is not a result of --format json: {error}") from None


def _measures(evidence: Json) -> dict[str, int]:
    """The numbers that must not fall."""
    clauses = evidence.get("clauses") or {}
    found = {"max_d": evidence.get("max_d"), "whole": evidence.get("whole")}
    found["false variants"] = len(evidence.get("refuted") or ())
    found |= {f"d of {name}": d for name, d in (evidence.get("vectors") or {}).items()}
    found |= {f"clause {name}": 1 for name in clauses}
    # What Hypothesis draws depends on its version.
    if evidence.get("method") != Sampled.method:
        found["cases"] = evidence.get("cases")
        for key in ("cases", "met"):
            found |= {f"{key} of {name}": counts.get(key) for name, counts in clauses.items()}
    return {name: int(value or 0) for name, value in found.items()}


def _shortfall(old: Json, new: Json) -> str | None:
    if new["unchecked"] and not old.get("unchecked", True):
        return "it now needs a step that no machine checked"
    if old.get("axioms") is not None and any(a not in old["axioms"] for a in new["axioms"]):
        return "it now needs another axiom"
    now = _measures(new)
    fallen = (item for item in _measures(old).items() if now.get(item[0], 0) < item[1])
    return next((f"{name} fell from {was:,} to {now.get(name, 0):,}" for name, was in fallen), None)


def _lost(old: Json, claim: Json) -> str | None:
    method = old.get("method")
    alike = [
        e for e in claim["evidence"] if e["kind"] == old["kind"] and method in (None, e["method"])
    ]
    shortfalls = [_shortfall(old, new) for new in alike] or ["it is gone"]
    label = f"{old['kind']} evidence" + (f" ({method})" if method else "")
    return f"lost reach in its {label}: {shortfalls[0]}" if all(shortfalls) else None


def _reworded(old: Json, new: Json) -> Iterator[str]:
    """A baseline of release 0.1.0 has no statements."""
    for clause, was in old.get("statements", {}).items():
        if (now := new["statements"].get(clause)) != was:
            change = "is gone" if now is None else f'now reads "{now}"'
            yield f'the statement {clause} was "{was}", and {change}'


def regressions(baseline: list[Json], run: Run) -> Iterator[str]:
    now = {claim["id"]: claim for claim in json.loads(as_json(run))["claims"]}
    for old in baseline:
        name, new = old["id"], now.get(old["id"])
        if new is None:
            yield f"{name}: it is in the baseline, but not in this run"
        elif new["status"] != old["status"]:
            yield f"{name}: its status changed from {old['status']} to {new['status']}"
        else:
            losses = [*_reworded(old, new), *(_lost(e, new) for e in old["evidence"])]
            yield from (f"{name}: {loss}" for loss in losses if loss)
            fewer = (key for key in _FINDINGS if len(new[key]) < len(old.get(key, ())))
            yield from (f"{name}: it has fewer {key} than in the baseline" for key in fewer)
