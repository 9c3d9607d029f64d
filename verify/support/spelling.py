"""Mathematical text for a stream that cannot carry it, such as a redirected one on Windows."""

import re
import unicodedata

_SUPERSCRIPTS = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ]+")
_SUBSCRIPTS = re.compile("[₀₁₂₃₄₅₆₇₈₉₊₋ₙ]+")
_SIGNS = {
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "≈": "~",
    "−": "-",
    "±": "+-",
    "·": "*",
    "×": "x",
    "…": "...",
    "→": "->",
    "↔": "<->",
    "⇒": "=>",
    "⌈": "ceil(",
    "⌉": ")",
    "⌊": "floor(",
    "⌋": ")",
    "½": "1/2",
    "\N{COMBINING TILDE}": "~",
    "∈": "in",
    "∉": "not in",
    "⊆": "within",
    "√": "sqrt",
    "∞": "infinity",
    "ℕ": "N",
    "ℝ": "R",
    "Σ": "sum",
    "Π": "product",
    "λ": "lambda",  # Unicode's own name for it lacks the b
}


def _can_encode(text: str, encoding: str) -> bool:
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        return False
    return True


def _spelling(character: str) -> str:
    """The character itself, if we know no other way to write it."""
    if character in _SIGNS:
        return _SIGNS[character]
    greek = re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(character, ""))
    if not greek:
        return character
    return greek[2].lower() if greek[1] == "SMALL" else greek[2].capitalize()


def _on_the_line(raised_or_lowered: re.Match[str]) -> str:
    return unicodedata.normalize("NFKC", raised_or_lowered[0])


def spelled_for(encoding: str, text: str) -> str:
    """The text, with the signs and Greek letters that the encoding lacks spelled out.

    >>> spelled_for("cp1252", "Eτ(θp) ≤ 10⁻¹⁶·⌈d/2⌉")
    'E tau(theta p) <= 10^-16·ceil(d/2)'
    """
    if _can_encode(text, encoding):
        return text
    # A whole exponent at a time, since cp1252 has ¹ but not ⁶.
    text = _SUPERSCRIPTS.sub(lambda match: f"^{_on_the_line(match)}", text)
    text = _SUBSCRIPTS.sub(lambda match: f"_{_on_the_line(match)}", text)

    def replacement(match: re.Match[str]) -> str:
        if _can_encode(match[0], encoding):
            return match[0]
        spelling = _spelling(match[0])
        # A word must not run into the letters beside it.
        if spelling[0].isalpha() and text[match.start() - 1 : match.start()].isalnum():
            spelling = f" {spelling}"
        following = text[match.end() : match.end() + 1]
        if spelling[-1].isalpha() and following.isascii() and following.isalnum():
            spelling = f"{spelling} "
        return spelling if spelling.isascii() else match[0]

    return re.sub(r"[^\x00-\x7f]", replacement, text)
