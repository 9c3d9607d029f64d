"""How programs spell numbers and decorate tables. A new spelling is one entry of the table."""

import re
from unicodedata import normalize

_VULGAR = {sign: normalize("NFKC", sign).replace("⁄", "/") for sign in "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅐⅛⅜⅝⅞⅑⅒"}
# A fraction that touches a digit is left to be refused: 1½ must not become 11/2.
_ALONE, _ENDS = r"(?<![\w./])(?<!\d\})", r"(?![\w./]|\\[a-z]*frac)"
_WRAPPER = r"(?:(?:np|numpy|decimal|fractions)\.)?(?:float\d*|int\d+|Decimal|Fraction)"

# Each entry: text that must be present, which spares most searches; a pattern; its replacement.
_SPELLINGS = (
    *((sign, _ALONE + sign + _ENDS, fraction) for sign, fraction in _VULGAR.items()),
    (" %", r"(?<=\d) ++%", "%"),
    ("/ ", r"(?<=\d) *+/ ++(?=\d)", "/"),
    (" /", r"(?<=\d) ++/(?=\d)", "/"),
    # Python
    ("(", rf"{_ALONE}{_WRAPPER}\(['\"]?([^(),'\"\n]*+)['\"]?\){_ENDS}", r"\1"),
    ("ion", rf"{_ALONE}(?:\w++\.)?(?:Fraction|Rational)[(\[](-?\d+), *(\d+)[)\]]{_ENDS}", r"\1/\2"),
    # R
    ("L", r"(?<=\d)L(?=[,)])", ""),
    ("<", r"^(?: *+<[a-z]{3,5}>)++ *+$", ""),
    # Julia
    ("//", r"(?<=\d) ?// ?(?=\d)", "/"),
    ("[", rf"{_ALONE}(?:(?:Big)?Float\d*|Int\d*|Real|Any|Rational\{{\w+\}})(?=\[)", ""),
    ("f", r"(\.\d++)f(?=-?\d)", r"\1e"),
    ("⋅", r"(?<!\S)⋅(?!\S)", "0"),
    ("│", r"^ *+│(?: ++[A-Z][\w{}?…]*+)++ *+$|^─++┼─++$|│", " "),
    # Mathematica
    ("`", r"(?<![\d.])`([^`\n]++)`", r"\1"),
    ("`", r"(?<=[\d.])`[\d.]*+", ""),
    ("*^", r"(?<=[\d.])\*\^", "e"),
    # LaTeX
    ("$", r"\$\$?([^$]++)\$\$?(?!\d)", r"\1"),
    ("\\", r"\\(?:text(?:bf|it|rm)?|math(?:bf|rm)|num)\{([^{}]*+)\}", r"\1"),
    (
        "frac",
        rf"{_ALONE}\\[a-z]*frac(?:\{{(-?\d+)\}}|(\d))(?:\{{(\d+)\}}|(\d)){_ENDS}",
        r"\1\2/\3\4",
    ),
    ("10^", r"(?<=\d) ?(?:\\times|\\cdot|×) ?10\^(?:\{([-+]?\d+)\}|([-+]?\d+))", r"e\1\2"),
    ("\\", r"(?<![\d\\])\\[,;!]|(?<!\\)\\[,;!](?!\d)", " "),
    ("{,}", r"(?<=\d)\{,\}", ","),
    ("\\", r"(?<!\\)\\(?:left|right|q?quad|centering|displaystyle|[ \[\]()])", " "),
    ("\\", r"(?<!\\)\\(?:(?:top|mid|bottom)rule|hline|(?=[%{}_]))", ""),
    ("\\", r"\\(?:begin|end)\{(?:table|center|equation)\*?\}(?:\[[!htbpH]+\])?", ""),
    ("\\", r"\\(?:caption|label)\{(?:[^{}\n]|\{[^{}\n]*+\})*+\}", ""),
    # Markdown, and tables drawn with lines
    ("**", r"\*\*([^*\n]++)\*\*", r"\1"),
    ("---", r"\A( *+[^\W\d].*+\n)(?=[- ]*?(?:----|- +-))[- ]++$", r"\1"),
    ("+-", r"^ *+\+-[-+]*+ *+$", ""),
    ("|", r"\A([^|]*+\|.*+\n) *+(?=\| ?:?-|:?--.*\|)[-:|+ ]++$", r"\1"),
)


def respelled(text: str) -> str:
    for sign, pattern, replacement in _SPELLINGS:
        if sign in text:
            text = re.sub(pattern, replacement, text, flags=re.MULTILINE)
    return text
