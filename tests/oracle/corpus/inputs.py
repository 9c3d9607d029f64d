"""A few thousand seeded inputs, each written from values that are therefore known.

`record.py` runs them through a release, and `test_corpus.py` holds today's reader to that record.
Any change here changes the inputs, so the releases must then be recorded again.
"""

import io
import json
import random
from fractions import Fraction
from itertools import product
from typing import NamedTuple

import numpy as np
import openpyxl


class Case(NamedTuple):
    family: str
    command: str
    data: str | bytes
    value: object
    """p for `escape`, the vertices for `polytope`, and (up, down) of a matrix for `passage`."""
    column: str | None = None
    typed: bool = False
    unclear: bool = False
    """Whether a person could read it in two ways, so that it may be refused."""


SPELLINGS = {
    "decimal": lambda v: str(float(v)),
    "padded": lambda v: f"{float(v):.4f}",
    "bare point": lambda v: f"{float(v):.2f}"[1:],
    "exponent": lambda v: f"{float(v):.2e}",
    "fraction": str,
    "percent": lambda v: f"{v * 100}%",
    "spaced percent": lambda v: f"{v * 100} %",
    "spaced fraction": lambda v: f"{v.numerator} / {v.denominator}",
    "decimal comma": lambda v: f"{float(v):.2f}".replace(".", ","),
    "quoted": lambda v: f'"{float(v)}"',
    "quoted comma": lambda v: f'"{float(v):.2f}"'.replace(".", ","),
    "Fraction": repr,
    "Decimal": lambda v: f"Decimal('{float(v)}')",
    "numpy scalar": lambda v: f"np.float64({float(v)})",
    "Julia": lambda v: f"{v.numerator}//{v.denominator}",
    "LaTeX": lambda v: rf"\frac{{{v.numerator}}}{{{v.denominator}}}",
    "mathematics": lambda v: f"${float(v)}$",
    "bold": lambda v: f"**{float(v)}**",
}
BRACKETS = [
    "{}",
    "[{}]",
    "({})",
    "[ {} ]",
    "[\n{}\n]",
    "{{{}}}",
    "p = [{}];",
    "x=({})",
    "np.array([{}])",
    "array([{}], dtype=float32)",
    "p <- c({})",
    "Float64[{}]",
    "[[{}]]",
    "# values\n[{}] # end",
    "Back steps\n[{}]",
    "```\n[{}]\n```",
    r"$p = \left({}\right)$",
]
GAPS = [" ", ",", ", ", ";", "; ", "\t", "  ", " , "]


def vector(rng, d):
    return [Fraction(rng.choice([0, *range(1, 100)]), 100) for _ in range(d)]


def in_rows(values, width):
    return [values[k : k + width] for k in range(0, len(values), width)]


def could_be_transition_matrix(rows):
    if len(rows) < 2 or any(len(row) != len(rows) for row in rows):
        return False
    layouts = (rows, zip(*rows, strict=True))
    return any(all(abs(sum(row) - 1) < Fraction(1, 20) for row in lines) for lines in layouts)


def lists(rng):
    """One list, in any bracket, with any separator, over lines of any length."""
    for bracket, gap, _ in product(BRACKETS, GAPS, range(14)):
        width = rng.choice([1, 2, 3, 5, 8, 14, 100, 100])
        p = vector(rng, rng.choice([1, 2, 3, 4, 6, 9, 10, 16, 28]))
        spelling = rng.choice([*SPELLINGS, *["decimal"] * 12])
        if spelling == "decimal comma" and gap == ",":
            spelling = "decimal"
        end = rng.choice(["\n", "\n ", "\r\n", gap.rstrip(" ") + "\n"])
        rows = in_rows(p, width)
        text = bracket.format(end.join(gap.join(map(SPELLINGS[spelling], row)) for row in rows))
        lone_comma = spelling == "decimal comma" and len(p) == 1
        zeros = gap == "," and spelling == "fraction" and 0 in p
        unclear = lone_comma or zeros or could_be_transition_matrix(rows)
        typed = "#" not in text and rng.random() < 0.2
        yield Case("list", "escape", text, p, typed=typed, unclear=unclear)


INDEXES = {
    "from 0": lambda rng, d: range(d),
    "from 1": lambda rng, d: range(1, d + 1),
    "tens": lambda rng, d: range(10, 10 * d + 1, 10),
    "odd": lambda rng, d: range(1, 2 * d, 2),
    "years": lambda rng, d: range(2001, 2001 + d),
    "gaps": lambda rng, d: [0, *range(2, d + 1)],
    "shuffled": lambda rng, d: [2, 1, *range(3, d + 1)],
    "codes": lambda rng, d: rng.sample(range(100, 999), d),
    "letters": lambda rng, d: "abcdefghij"[:d],
    "numbered words": lambda rng, d: [f"s{k}" for k in rng.sample(range(1, 12), d)],
}
INDEX_NAMES = [None, "", "position", "state", "i", "site", "id", "label"]
OTHER_COLUMNS = {
    "": None,
    "note": lambda rng, v: rng.choice(["ok", "mean", "checked", "sum"]),
    "method": lambda rng, v: "mean",
    "n": lambda rng, v: str(rng.randint(2, 90)),
    "q": lambda rng, v: str(float(1 - v)),
    "Q": lambda rng, v: str(float((1 - v) / 2)),
}


def delimited(gap):
    return lambda rows: "\n".join(gap.join(row) for row in rows) + "\n"


def quoted(rows):
    return delimited(",")([[f'"{cell}"' for cell in row] for row in rows])


def aligned(rows):
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.rjust, row, widths)) for row in rows)


def markdown(rows):
    header, *body = (f"| {' | '.join(row)} |" for row in rows)
    return "\n".join([header, "|" + "---|" * len(rows[0]), *body])


def tabular(rows):
    body = "".join(" & ".join(row).replace("%", r"\%") + " \\\\ \\hline\n" for row in rows)
    return f"\\begin{{tabular}}{{{'l' * len(rows[0])}}}\n\\hline\n{body}\\end{{tabular}}\n"


def by_name(rows):
    return {name: list(cells) for name, *cells in zip(*rows, strict=True)}


def records(rows):
    return [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]


def workbook(rows):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(file)
    return file.getvalue()


TEXT_TABLES = [
    *map(delimited, [",", ";", "\t", "|", ", "]),
    quoted,
    aligned,
    markdown,
    lambda rows: delimited(",")(zip(*rows, strict=True)),
]
OTHER_TABLES = [
    tabular,
    lambda rows: json.dumps(by_name(rows)),
    lambda rows: json.dumps(records(rows), indent=1),
    lambda rows: "\n".join(map(json.dumps, records(rows))),
    lambda rows: repr(by_name(rows)),
]


def tables(rng):
    """A column of p, beside an index and another column, perhaps under a title."""
    for index_name, index, other, _ in product(INDEX_NAMES, INDEXES, OTHER_COLUMNS, range(4)):
        p = vector(rng, rng.randint(3, 7))
        name = rng.choice(["p", "p", "p", "P", "prob", "back step"])
        spell = SPELLINGS[rng.choice(["decimal", "decimal", "padded", "fraction", "percent"])]
        columns = [[name, *map(spell, p)]]
        if index_name is not None:
            columns.insert(0, [index_name, *map(str, INDEXES[index](rng, len(p)))])
        if other:
            columns.append([other, *(OTHER_COLUMNS[other](rng, v) for v in p)])
        write = workbook if rng.random() < 0.01 else rng.choice(TEXT_TABLES * 2 + OTHER_TABLES)
        data = write([list(row) for row in zip(*columns, strict=True)])
        if write in TEXT_TABLES:
            data = rng.choice(["", "", "Survey 2024\n", "# run 3\n", "Results\n\n"]) + data
        is_named = index_name in ("position", "state", "i", "site")
        is_uneven = index in ("gaps", "shuffled", "codes", "numbered words")
        column = name if rng.random() < 0.25 else None
        unclear = not column and ((is_named and is_uneven) or other == "Q")
        yield Case("table", "escape", data, p, column, unclear=unclear)


def joined(rows, spelling="decimal", gap=" ", row="{0}", end="\n"):
    """`row` may use the cells {0} and the row's number {1}, which counts from 1."""
    lines = (gap.join(map(SPELLINGS[spelling], values)) for values in rows)
    return end.join(row.format(line, k) for k, line in enumerate(lines, 1))


def floats(rows):
    return [[float(value) for value in row] for row in rows]


def framed(rows, names):
    header = ["", *map(names.format, range(len(rows[0])))]
    return [header, *([names.format(k), *map(str, row)] for k, row in enumerate(floats(rows)))]


def npy(rows):
    file = io.BytesIO()
    np.save(file, np.array(floats(rows)))
    return file.getvalue()


def r_print(rows):
    marks = "".join(f" [,{k}]" for k in range(1, len(rows[0]) + 1))
    return f"    {marks}\n" + joined(rows, row="[{1},] {0}")


def r_dput(rows):
    values = joined(zip(*rows, strict=True), gap=", ", end=", ")
    return f"structure(c({values}), dim = c({len(rows)}L, {len(rows[0])}L))"


def matlab_print(rows):
    blocks = (
        f"  Columns {k + 1} through {k + 2}\n\n{joined([row[k : k + 2] for row in rows])}\n\n"
        for k in range(0, len(rows[0]), 2)
    )
    return ">> P\n\nP =\n\n" + "".join(blocks)


def pandas_json(rows):
    columns = zip(*floats(rows), strict=True)
    return json.dumps({k: dict(enumerate(column)) for k, column in enumerate(columns)})


DIALECTS = {
    "spaces": joined,
    "csv": lambda rows: joined(rows, gap=","),
    "tabs": lambda rows: joined(rows, "fraction", "\t"),
    "decimal commas": lambda rows: joined(rows, "decimal comma", ";"),
    "lists on lines": lambda rows: joined(rows, gap=", ", row="[{0}]"),
    "tuples on lines": lambda rows: joined(rows, gap=", ", row="({0})"),
    "python": repr,
    "json": lambda rows: json.dumps(floats(rows)),
    "numpy repr": lambda rows: "array([" + joined(rows, "padded", ", ", "[{0}]", ",\n   ") + "])",
    "numpy str": lambda rows: "[" + joined(rows, "padded", " ", "[{0}]", "\n ") + "]",
    "numpy savetxt": lambda rows: joined(rows, "exponent"),
    "npy": npy,
    "pandas csv": lambda rows: delimited(",")(framed(rows, "{}")),
    "pandas print": lambda rows: aligned(framed(rows, "s{}")),
    "pandas json": pandas_json,
    "pandas split": lambda rows: json.dumps(
        {"columns": [*range(len(rows[0]))], "index": [*range(len(rows))], "data": floats(rows)}
    ),
    "sympy": lambda rows: "Matrix([\n" + joined(rows, "fraction", ", ", "[{0}]", ",\n") + "])",
    "r print": r_print,
    "r dput": r_dput,
    "r csv": lambda rows: quoted(framed(rows, "V{}")),
    "r matrix": lambda rows: f"matrix(c({joined(rows, gap=', ', end=', ')}), {len(rows)}, byrow=T)",
    "r rbind": lambda rows: "rbind(" + joined(rows, gap=", ", row="c({0})", end=", ") + ")",
    "matlab": lambda rows: f"P = [{joined(rows, end='; ')}];",
    "matlab lines": lambda rows: "% by rows\nP = [" + joined(rows, gap=", ") + "];",
    "matlab transposed": lambda rows: f"[{joined(zip(*rows, strict=True), end='; ')}]'",
    "matlab print": matlab_print,
    "matlab factor": lambda rows: (
        "   1.0e-02 *\n\n" + joined([[100 * value for value in row] for row in rows], "padded")
    ),
    "octave": lambda rows: "# name: m\n# type: matrix\n" + joined(rows, row=" {0}"),
    "julia": lambda rows: (
        f"{len(rows)}×{len(rows[0])} Matrix{{Rational{{Int64}}}}:\n"
        + joined(rows, "Julia", row=" {0}")
    ),
    "mathematica": lambda rows: "{" + joined(rows, "fraction", ", ", "{{{0}}}", ",\n ") + "}",
    "markdown": lambda rows: markdown(framed(rows, "s{}")),
    "latex table": lambda rows: tabular(framed(rows, "s{}")),
    "latex matrix": lambda rows: (
        r"\begin{bmatrix}" + joined(rows, "LaTeX", " & ", end=r" \\ ") + r"\end{bmatrix}"
    ),
}


def transition_matrix(rng, size):
    up = [Fraction(rng.randint(1, 50), 100) for _ in range(size - 1)] + [Fraction(0)]
    down = [Fraction(0)] + [Fraction(rng.randint(1, 50), 100) for _ in range(size - 1)]
    rows = [[Fraction(0)] * (size + 2) for _ in range(size)]
    for k, row in enumerate(rows):
        row[k : k + 3] = down[k], 1 - down[k] - up[k], up[k]
    return [row[1:-1] for row in rows], (up, down)


def dialects(rng):
    """A row, a column, vertices and a transition matrix, as each tool writes them."""
    for (name, write), _ in product(DIALECTS.items(), range(8)):
        p = vector(rng, rng.randint(2, 12))
        yield Case(name, "escape", write([p]), p)
        yield Case(name, "escape", write(in_rows(p, 1)), p)
        d = rng.randint(2, 3)
        vertices = [vector(rng, d) for _ in range(rng.randint(2, 3))]
        vertices += [vertex[::-1] for vertex in vertices]
        yield Case(name, "polytope", write(vertices), vertices)
        matrix, weights = transition_matrix(rng, rng.randint(2, 6))
        yield Case(name, "passage", write(matrix), weights)


def cases():
    rng = random.Random(1)
    return [*lists(rng), *tables(rng), *dialects(rng)]
