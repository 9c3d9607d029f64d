"""A conformance run as a table, as JSON and as JUnit."""

import json
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from typing import Literal

from tabulate import tabulate

from verify.oracle.conformance.judging import FAILURES, Outcome, Status
from verify.oracle.conformance.run import Result, Run
from verify.oracle.operations import written
from verify.oracle.presentation import decimal, for_people
from verify.oracle.vectors.cases import Case
from verify.oracle.vectors.families import HUNTS
from verify.passage.moments import Passage
from verify.rationals import abridge, approximate, parse_rational
from verify.support.console import Exit
from verify.support.json_types import Json, JsonObject
from verify.support.junit import JUnitCase, junit_xml

REPORT_VERSION = 1

_VERDICTS = {Exit.OK: "pass", Exit.FAILED: "fail", Exit.INCOMPLETE: "incomplete"}
_STALE = "listed as a known failure, but it does not fail: remove it from the list"
_ROUNDING = Fraction(1, 10**9)
_LISTED = 10
_LONGEST_NUMBER = 30


def _label(status: Status) -> str:
    return status.replace("_", " ")


def _error(outcome: Outcome) -> str | None:
    error = outcome.relative_error
    return None if error is None else f"{approximate(error, 3):g}"


def _brief(value: Json) -> str:
    """Whatever the program sent, on one line and without control characters."""
    if isinstance(value, list):
        return abridge(f"[{', '.join(map(_brief, value))}]", 100)
    if isinstance(value, dict):
        return abridge(", ".join(f"{_brief(k)} = {_brief(v)}" for k, v in value.items()), 250)
    return abridge(json.dumps(value).strip('"'), _LONGEST_NUMBER)


def _printable(text: str) -> str:
    return "".join(c if c.isprintable() else " " for c in text)


def _answer(got: Json) -> str:
    """A single fraction gets its decimal beside it, as the expected value does."""
    with suppress(ValueError):
        if isinstance(got, str) and "/" in got:
            return for_people(parse_rational(got))
    return _brief(got)


def _evidence(case: Case, outcome: Outcome) -> Iterator[tuple[str, str]]:
    yield "input", _brief(written(case.arguments))
    if isinstance(case.value, Fraction):
        yield "expected", for_people(case.value)
    else:
        yield "expected", _brief(written(case.value))
    if outcome.status is Status.WRONG:
        yield "got", _answer(outcome.got)
        yield "relative error", _error(outcome) or "undefined"


def _account(result: Result) -> str:
    case, outcome = result.shrunk or (result.case, result.outcome)
    rows = list(_evidence(case, outcome))
    if outcome.stderr:
        rows.append(("its stderr ends", _printable(outcome.stderr)))
    if case.arguments != result.case.arguments:
        rows[0] = "shrunk input", rows[0][1]
        before = list(_evidence(result.case, result.outcome))[1:]
        rows.append(("before shrinking", "; ".join(f"{name} {text}" for name, text in before)))
    heading = f"{_label(outcome.status)}: {_printable(outcome.reason)}"
    return "\n".join([heading, *(f"  {name:<18}{text}" for name, text in rows)])


def _diagnosis(op: str, wrong: list[Result], exact: bool) -> str:
    """The likely cause, and what is known of the wrong answers that it leaves."""
    lines = []
    if causes := [result.cause for result in wrong if result.cause]:
        lines.append(f"Likely cause in {op}: {causes[0]}.")
        lines.append(f"  That mistake gives {len(causes)} of the {len(wrong)} wrong answers.")
    else:
        lines.append(f"No known mistake gives the wrong answers of {op}.")
    errors = [result.outcome.relative_error for result in wrong if not result.cause]
    small = sum(error is not None and error < _ROUNDING for error in errors)
    most_are_small = 2 * small > len(errors)
    if exact and most_are_small:
        which = "other wrong" if causes else "wrong"
        answers_are = "answers are" if small > 1 else "answer is"
        lines.append(
            f"  {small} {which} {answers_are} off by less than 1e-9. "
            "Test floating-point code with --rtol 1e-9."
        )
    return "\n".join(lines)


def _left_out(run: Run) -> list[str]:
    """The keys of first_passage that some passing answer did not have."""
    passed = [r.outcome.got for r in run.results if r.outcome.status is Status.PASSED]
    answers = [got for got in passed if isinstance(got, dict)]
    return [key for key in Passage._fields if any(key not in got for got in answers)]


def _conclusion(run: Run) -> str:
    counts = [f"{n} {_label(status)}" for status in Status if (n := run.count_of(status))]
    if known := sum(r.known and r.outcome.status in FAILURES for r in run.results):
        counts.append(f"{known} of the failures known")
    how = "exact" if run.rtol is None else f"rtol {approximate(run.rtol).normalize():g}"
    text = f"{_VERDICTS[run.exit_code].upper()}: {', '.join(counts)} ({how}, seed {run.seed})."
    if keys := _left_out(run):
        text += f" Left out of answers, and not tested there: {', '.join(keys)}."
    if not any(run.count_of(status) for status in (Status.PASSED, *FAILURES)):
        return f"{text} Nothing was tested."
    if run.untested:
        return f"{text} No case of {', '.join(run.untested)} passed."
    if not run.count_of(Status.PASSED):
        return f"{text} No case passed."
    return text


def _one_line(result: Result) -> str:
    """A line that can be pasted into a file of known failures."""
    case, outcome = result.case, result.outcome
    line = f"  {case.id}  # {_label(outcome.status)}"
    if outcome.status is not Status.WRONG or not isinstance(case.value, Fraction):
        return line
    expected = written(case.value)
    if len(expected) > _LONGEST_NUMBER:
        expected = f"about {decimal(case.value)}"
    return f"{line}: got {_brief(outcome.got)}, expected {expected}"


def _failure_paragraphs(failures: list[Result]) -> Iterator[str]:
    """An account of each failure that was shrunk, and then a list of the others."""
    shown, others = [], []
    for result in failures:
        # Failures that shrink to the same input are one bug, which is shown once.
        question = (result.case.op, result.shrunk[0].arguments) if result.shrunk else None
        if question is None or question in shown:
            others.append(result)
        else:
            shown.append(question)
            yield f"{result.case.id}: {_account(result)}"
    if others:
        lines = [_one_line(result) for result in others[:_LISTED]]
        if len(others) > _LISTED:
            lines.append(f"  and {len(others) - _LISTED} more; --format json lists them all")
        yield "\n".join(["Other failures:", *lines])


def _paragraphs(run: Run) -> Iterator[str]:
    tally = Counter((result.case.op, result.outcome.status) for result in run.results)
    ops = dict.fromkeys(op for op, _ in tally)
    rows = [[op, *(tally[op, status] for status in Status)] for op in ops]
    yield tabulate(rows, headers=["op", *map(_label, Status)])
    failures = [result for result in run.results if result.is_new_failure]
    if failures and (name := run.op_named_like_function):
        yield (
            f"The function was tested as escape_time. To test it as {name}, name that op: "
            f'--ops {name}, or ops=["{name}"].'
        )
    for op in ops:
        if wrong := [r for r in failures if r.case.op == op and r.outcome.status is Status.WRONG]:
            yield _diagnosis(op, wrong, exact=run.rtol is None)
    yield from _failure_paragraphs(failures)
    yield from (f"{result.case.id}: {_STALE}" for result in run.results if result.is_stale)
    yield _conclusion(run)


def as_table(run: Run) -> str:
    return "\n\n".join(_paragraphs(run)) + "\n"


def _json_evidence(case: Case, outcome: Outcome) -> JsonObject:
    return {
        "reason": outcome.reason,
        "input": written(case.arguments),
        "expected": written(case.value),
        "got": outcome.got,
        "relative_error": _error(outcome),
        "stderr": outcome.stderr,
    }


def _json_case(result: Result) -> JsonObject:
    case, outcome, known, shrunk, cause = result
    entry: JsonObject = {
        "id": case.id,
        "op": case.op,
        "status": outcome.status,
        "known_failure": known,
    }
    if outcome.status not in FAILURES:
        return entry
    return {
        **entry,
        "hunts": HUNTS[case.family],
        "cause": cause,
        **_json_evidence(case, outcome),
        "shrunk": _json_evidence(*shrunk) if shrunk else None,
    }


def as_json(run: Run) -> str:
    document = {
        "version": REPORT_VERSION,
        "verdict": _VERDICTS[run.exit_code],
        "rtol": written(run.rtol),
        "seed": run.seed,
        "counts": {status: run.count_of(status) for status in Status},
        "left_out": _left_out(run),
        "cases": [_json_case(result) for result in run.results],
    }
    return json.dumps(document, indent=2) + "\n"


def _junit_case(result: Result) -> JUnitCase:
    name, status = result.case.id, result.outcome.status
    if result.is_stale:
        return JUnitCase(name, "failure", _STALE)
    if result.is_new_failure:
        problem: Literal["failure", "error"] = "failure" if status is Status.WRONG else "error"
        cause = f"\n  {'likely cause':<18}{result.cause}" if result.cause else ""
        return JUnitCase(name, problem, _account(result) + cause)
    if status is Status.PASSED:
        return JUnitCase(name)
    return JUnitCase(name, "skipped", "known failure" if status in FAILURES else _label(status))


def as_junit(run: Run) -> str:
    cases = [_junit_case(result) for result in run.results]
    # Without this, a run that tested nothing would look green.
    if run.exit_code and not any(case.problem in ("failure", "error") for case in cases):
        cases.append(JUnitCase("verdict", "error", _conclusion(run)))
    return junit_xml("pendulum-oracle", cases)


FORMATS = {"table": as_table, "json": as_json, "junit": as_junit}
