"""Random clauses, written as Python source so that a failing one can be read and rerun.

A clause that is false everywhere tests little. So the two sides of a comparison are often nearly
the same, and each style keeps to the operations that one family of methods accepts.
"""

import random
from fractions import Fraction

from proofs_check import formulas
from proofs_check.clauses import POSITIVE, PROBABILITY, REAL, UPPER_HALF, Clause, Optimum
from proofs_check.statements import notation
from proofs_check.statements.sorting import N
from verify import arrangements, escape, generic, windows

NAMES = {
    **vars(formulas),
    **vars(generic),
    **vars(arrangements),
    **vars(windows),
    **vars(notation),
    "E": escape.E,
    "N": N,
    "Fraction": Fraction,
}
DOMAINS = {"real": REAL, "positive": POSITIVE, "probability": PROBABILITY, "upper": UPPER_HALF}

# The kinds of number that each style builds from, with repeats for weight.
STYLES = {
    "networks": ["entry", "entry", "extreme"],
    "counts": ["count", "count", "constant", "index", "multiple", "plus", "minus", "sum", "choice"],
    "windows": ["entry", "window", "window", "extreme", "multiple", "plus", "times", "sum"],
    "anything": [
        *("entry", "window", "count", "constant", "fraction", "index", "time"),
        *("extreme", "multiple", "plus", "minus", "times", "sum", "choice"),
    ],
}
LEAVES = {"entry", "window", "count", "constant", "fraction", "index", "time"}
# Around the limits of int8, int32 and int64.
MULTIPLIERS = [2, 3, 50, 100, 2**30, 2**62]


class Writer:
    """Writes the parts of one clause. `indices` are those in scope, each within 1..d."""

    def __init__(self, generator, style, domain, indices):
        self.pick, self.chance = generator.choice, generator.random
        self.style, self.domain, self.indices = style, domain, list(indices)
        self.vectors = [self.new_vector() for _ in range(2)]

    def index(self):
        i = self.pick([*self.indices, *self.indices, "1", "x.d"])
        return self.pick([i, i, i, f"x.d + 1 - {i}", f"smaller({i} + 1, x.d)"])

    def new_vector(self):
        l = "l" if "l" in self.indices else "x.d"
        inner = self.pick(["x", "x", "x", f"sigma(x, {l})", "pend(x)", "x.ascending()"])
        outer = ["{}", "{}", "{}", "mirror({})", "swing({})", f"sigma({{}}, {l})", "sort_round({})"]
        return self.pick(outer).format(inner)

    def vector(self):
        return self.pick(["x", *self.vectors])

    def with_new_index(self, write):
        """The bounds and the function of a sum or a quantifier."""
        name, last = f"k{len(self.indices)}", self.pick(["x.d", "x.d", "x.d - 1", self.index()])
        self.indices.append(name)
        body = write()
        self.indices.pop()
        return f"1, {last}, lambda {name}: {body}"

    def truth(self):
        of_indices = f"({self.index()} {self.pick(['<', '<=', '>'])} {self.index()})"
        relation = self.pick(["<", "<=", ">=", "=="])
        of_entries = f"({self.vector()}[{self.index()}] {relation} x[{self.index()}])"
        joined = [f"({of_indices} & {of_entries})", f"({of_entries} | {of_indices})"]
        return self.pick([of_indices, of_entries, of_entries, *joined, f"~{of_indices}"])

    def number(self, depth):
        kinds = [kind for kind in STYLES[self.style] if depth > 0 or kind in LEAVES]

        def inner():
            return self.number(depth - 1)

        match self.pick(kinds):
            case "entry":
                return f"{self.vector()}[{self.index()}]"
            case "window":
                x, m = self.vector(), self.index()
                return self.pick([f"J({x}, {m})", f"W({x}, {m}, {self.index()})"])
            case "count":
                return f"N({self.vector()}, {self.index()})"
            case "time" if self.domain in ("probability", "upper"):
                return f"E({self.vector()})"
            case "constant" | "time":
                return str(self.pick([0, 1, 1, 2, -1, 127]))
            case "fraction":
                return f"Fraction({self.pick([1, 3, -1])}, 2)"
            case "index":
                return f"({self.index()})"
            case "extreme":
                return f"{self.pick(['smaller', 'larger'])}({inner()}, {inner()})"
            case "multiple":
                return f"{self.pick(MULTIPLIERS)} * {inner()}"
            case "plus":
                return f"({inner()} + {inner()})"
            case "minus":
                return f"({inner()} - {inner()})"
            case "times":
                return f"{inner()} * {inner()}"
            case "sum":
                return f"sum_over({self.with_new_index(inner)})"
            case "choice":
                return f"choose({self.truth()}, {inner()}, {inner()})"

    def nearly(self, number):
        """The same number, but for one small change."""
        changes = [
            ("(x,", f"({self.vector()},"),
            ("x[", f"{self.vector()}["),
            ("smaller(", "larger("),
            ("larger(", "smaller("),
            ("<=", "<"),
        ]
        old, new = self.pick(changes)
        other = self.number(0)
        bounds = [f"smaller({number}, {other})", f"larger({other}, {number})"]
        if self.style != "networks":
            bounds += [f"({number} + {other})", self.pick(["0", "1", "127", "Fraction(1, 2)"])]
        return self.pick([number.replace(old, new, 1), number.replace(old, new), *bounds])

    def comparison(self):
        if self.chance() < 0.1:
            return f"same({self.vector()}, {self.new_vector()})"
        left = self.number(self.pick([0, 1, 1, 2]))
        right = self.nearly(left) if self.chance() < 0.7 else self.number(1)
        only_equations = self.style == "networks" and self.chance() < 0.8
        relation = "equal" if only_equations else self.pick(["equal", "at_most", "at_most", "less"])
        return f"{relation}({left}, {right})"

    def formula(self, depth):
        if depth == 0:
            return self.comparison()

        def inner():
            return self.formula(self.pick(range(depth)))

        match self.pick(
            ["not", "both", "either", "either", "implies", "else", "iff", "quantifier"]
        ):
            case "not":
                return f"~{inner()}"
            case "else":
                return f"implies({inner()}, {inner()}, {inner()})"
            case "quantifier":
                return f"{self.pick(['for_all', 'exists'])}({self.with_new_index(inner)})"
            case connective:
                return f"{connective}({inner()}, {inner()})"


def _function(indices, body):
    parameters = ", ".join(["x: Vector", *(f"{name}: Index" for name in indices)])
    names = dict(NAMES)
    exec(f"def drawn({parameters}) -> Formula:\n    return {body}", names)
    return names["drawn"]


def written_clause(body, domain="real", indices=()):
    ranges = dict.fromkeys(indices, notation.one_to_d)
    return Clause(_function(indices, body), ranges, DOMAINS[domain])


def _optimum(generator):
    """A clause that names the slowest orders, rightly or not."""
    best = generator.choice(["pend(x)", "mirror(pend(x))", "x.ascending()", "sort_round(pend(x))"])
    champions = generator.choice([f"[{best}, mirror({best})]", f"[{best}]"])
    among = generator.choice(["same_or_mirror", "same_or_mirror", "same"])
    body = f"ties_only_if({among}(x, {best}), E(x), E({best}))"
    domain = DOMAINS[generator.choice(["probability", "upper"])]
    clause = Optimum(_function([], body), domain=domain, champions=_function([], champions))
    return clause, f"{body}, with the champions {champions}"


def drawn_clause(seed):
    """A clause, and its text."""
    generator = random.Random(seed)
    if generator.random() < 0.03:
        return _optimum(generator)
    style = generator.choice(list(STYLES))
    domain = generator.choice([*DOMAINS, "positive"])
    indices = generator.choice([[], ["i"], ["l"], ["l", "i"]])
    body = Writer(generator, style, domain, indices).formula(generator.choice([0, 0, 1, 1, 2]))
    return written_clause(body, domain, indices), f"for {domain} x and {indices}: {body}"
