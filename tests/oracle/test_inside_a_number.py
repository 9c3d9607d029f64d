"""Put anything inside a number, in any format: it is refused, or read as a person would read it."""

import json
import re
import string
import unicodedata
from contextlib import suppress
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from verify.oracle.reading.cells import number
from verify.oracle.reading.grid import Reading
from verify.oracle.reading.layout import file_grid, typed_grid

# The damaged number takes the place of @, between 4.5 and 6.5. These are rates, since the limits
# of a probability would refuse most misreadings and so hide them.
FORMATS = {
    "typed": "4.5 @ 6.5",
    "row": "4.5, @, 6.5",
    "column": "4.5\n@\n6.5",
    "csv": "n,x\na,4.5\nb,@\nc,6.5",
    "tabs": "n\tx\na\t4.5\nb\t@\nc\t6.5",
    "data frame": "   x\na  4.5\nb  @\nc  6.5",
    "series": "a    4.5\nb    @\nc    6.5\ndtype: float64",
    "json": "[4.5, @, 6.5]",
    "json string": '{"x": ["4.5", "@", "6.5"]}',
    "python": "x = {'a': 4.5, 'b': @, 'c': 6.5}",
    "numpy scalars": "[np.float64(4.5), np.float64(@), np.float64(6.5)]",
    "numpy": "[4.5 @ 6.5]",
    "r": "c(4.5, @, 6.5)",
    "r print": "[1] 4.5 @ 6.5",
    "r matrix": "     [,1] [,2] [,3]\na 4.5 @ 6.5",
    "matlab": "x = [4.5; @; 6.5];",
    "matlab print": " Columns 1 through 3\n 4.5 @ 6.5",
    "julia": "3-element Vector{Float64}:\n 4.5\n @\n 6.5",
    "mathematica": "{4.5, @, 6.5}",
    "markdown": "| x |\n|---|\n| **4.5** |\n| @ |\n| `6.5` |",
    "latex": r"\begin{pmatrix} 4.5 & @ & 6.5 \end{pmatrix}",
    "latex list": r"$\left(4.5, @, 6.5\right)$",
    "matrixmarket": "%%MatrixMarket matrix array real general\n3 1\n4.5\n@\n6.5",
}
NUMBERS = ["3172", "31.72"]
MARKUP = [
    *("**", "__", "//", "*^", "$$", "``", "''", '""', "...", " ...\n", "<b>", "</b>", "&nbsp;"),
    *(r"\,", r"\;", r"\!", r"\ ", r"\quad", r"\left", r"\hline", r"\%", "{}", "{,}", "()", "[]"),
    *("\u200b", "\u2060", "\ufeff", "\xad", "\u2009", "\xa0", "½", "²", "⋅", "│", "٣", "５"),
]
AROUND = ["**{}**", "`{}`", "${}$", '"{}"', "({})", "{{{}}}", r"\textbf{{{}}}", "float({})"]
# What parts two values in some format. LaTeX has its own.
GAP = r"\s+|[,;|&]|\\[,;! ]|\\quad|\\left|\.\.\.\n|\$"


def readings(written, format_name):
    """Each list of numbers that a person could see in the text. None joins digits across a sign."""
    text = re.sub(r"[\uff01-\uff5e]", lambda sign: unicodedata.normalize("NFKC", sign[0]), written)
    # A sign that cannot be seen does no harm beside the point.
    text = re.sub(r"(?<!\d)[\u200b-\u200f\u2060\ufeff]|[\u200b-\u200f\u2060\ufeff](?!\d)", "", text)
    text = text.replace("−", "-").replace("⁄", "/")
    # Other languages' spellings of a fraction, a decimal point and an exponent.
    respelled = re.sub(r"\*\^|f", "e", text.replace("//", "/").replace("{,}", "."))
    candidates = [[respelled], [text.replace(",", ".")], re.split(GAP, text)]
    if format_name == "mathematica":
        candidates.append([text.partition("`")[0]])  # the rest is the precision
    for pieces in candidates:
        with suppress(ValueError, ZeroDivisionError):
            if all(piece.isascii() and "_" not in piece for piece in pieces):
                yield [Fraction(piece) for piece in pieces if piece]


def check(format_name, written):
    if format_name == "json string":
        text = FORMATS[format_name].replace('"@"', json.dumps(written))
    else:
        text = FORMATS[format_name].replace("@", written)
    reading = Reading("x", weights=True)
    try:
        if format_name == "typed":
            grid = typed_grid([text], reading)
        else:
            grid = file_grid(text.encode(), reading)
        is_labelled = grid.header and grid.header[0] in ("", "n") and not grid.labels
        values = list(map(number, (grid.with_labels(0) if is_labelled else grid).cells))
    except ValueError:
        return False
    if any("an invisible character" in doubt for doubt in reading.doubts):
        written = re.sub(r"[\u200b-\u200f\u2060]", "", written)
    allowed = [[4.5, *middle, 6.5] for middle in readings(written, format_name)]
    assert values in allowed, text
    return True


@pytest.mark.parametrize("format_name", FORMATS)
@pytest.mark.end_to_end
def test_every_ascii_sign_and_piece_of_markup(format_name):
    for digits in NUMBERS:
        assert check(format_name, digits)
        for cut in range(1, len(digits)):
            head, tail = digits[:cut], digits[cut:]
            for sign in [*string.punctuation, *"eEfLdx \t\n", *MARKUP]:
                check(format_name, head + sign + tail)
            for around in AROUND:
                check(format_name, head + around.format(tail))
                check(format_name, around.format(head) + tail)


@settings(max_examples=500)
@given(
    st.sampled_from(list(FORMATS)),
    st.sampled_from(NUMBERS),
    st.integers(1, 3),
    st.characters(codec="utf-8"),
)
def test_any_character(format_name, digits, cut, sign):
    check(format_name, digits[:cut] + sign + digits[cut:])
