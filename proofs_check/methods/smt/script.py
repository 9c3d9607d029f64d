"""Assertions as an SMT-LIB 2 script. The solver is given the very text that is exported."""

import re
from collections import Counter
from collections.abc import Iterable

from proofs_check.methods.smt.binding import DEFINITIONS
from proofs_check.methods.smt.terms import VEC, Symbol, Term, is_constant

_WORTH_A_NAME = 40  # characters


class _Names(dict[Symbol, str]):
    """Each symbol gets a number, which keeps it apart from its namesakes and from SMT-LIB's."""

    def __init__(self) -> None:
        self._taken = Counter[str]()

    def __missing__(self, symbol: Symbol) -> str:
        if symbol.built_in:
            return self.setdefault(symbol, symbol.name)
        stem = re.sub(r"^\d|\W", "_", symbol.name, flags=re.ASCII)
        self._taken[stem] += 1
        return self.setdefault(symbol, f"{stem}!{self._taken[stem]}")


def _declaration(symbol: Symbol, names: _Names) -> str:
    line = f"(declare-fun {names[symbol]} ({' '.join(symbol.domain)}) {symbol.sort})"
    if symbol not in DEFINITIONS:
        return line
    # For people only: the solver learns of a definition through the assertions.
    definition = DEFINITIONS[symbol]
    body = definition.body.written(lambda s: s.name if s in definition.bound else names[s])
    return f"{line} ; {definition.construction}: {body}"


def _is_linear(part: Term) -> bool:
    """Whether the outermost operation is, whatever its arguments hold."""
    if part.symbol.name == "*":
        return any(map(is_constant, part.arguments))
    return part.symbol.name != "/" or is_constant(part.arguments[-1])


def script(assertions: Iterable[Term]) -> str:
    """The text that asks whether the assertions can hold together.

    A long term that occurs more than once gets a name; spelt out, some run to megabytes.
    """
    assertions = list(assertions)
    seen: set[int] = set()
    names = _Names()
    parts = [part for assertion in assertions for part in assertion.subterms(seen)]
    uses = Counter(id(argument) for part in parts for argument in part.arguments)
    unknown = dict.fromkeys(part.symbol for part in parts if not part.symbol.built_in)
    # Some solvers are far slower on linear problems when told that they might not be. No array is
    # used, but z3 4.13 does not know the linear logic without the A.
    logic = "QF_AUFLIRA" if all(map(_is_linear, parts)) else "QF_UFNIRA"
    lines = [f"(set-logic {logic})", f"(declare-sort {VEC} 0)"]
    lines += [_declaration(symbol, names) for symbol in unknown]
    texts: dict[int, str] = {}

    def written(part: Term) -> str:
        if id(part) not in texts:
            text = names[part.symbol]
            if part.arguments:
                text = f"({text} {' '.join(map(written, part.arguments))})"
            if uses[id(part)] > 1 and len(text) >= _WORTH_A_NAME:
                abbreviation = f"${len(lines)}"
                lines.append(f"(define-fun {abbreviation} () {part.sort} {text})")
                text = abbreviation
            texts[id(part)] = text
        return texts[id(part)]

    for assertion in assertions:
        lines.append(f"(assert {written(assertion)})")
    return "\n".join([*lines, "(check-sat)", ""])
