"""Numbers as people type, paste and save them. Nothing is dropped or guessed in silence.

    bytes → text → which format? → its parser → a grid of cells → what a command needs

- `sources` turns bytes into text, and `lines` splits one line of it.
- `formats` decides the format once, and has a parser for each. A parser reports, and never guesses.
- `cells` has the grammar of a number. A cell is one whole number, or it is none.
- `guesses` holds every guess about what a report means, each with its evidence.
- `layout` runs the parser and the guesses that make a `Grid` of its report.
- `vectors` and `chains` take from the grid what a command needs, or say what they found instead.
- `chains` gives a `walks.Walk`, with help from `matrices` and `state_order`.

A `Reading` goes along, and collects what the user is told afterwards.
"""

from fractions import Fraction

from verify.oracle.reading.vectors import read_arguments
from verify.support.console import note


def read_typed_vector(text: str, source: str) -> tuple[Fraction, ...]:
    """The probabilities, each in [0, 1), typed after the option `source`, which messages name."""
    try:
        p, reading = read_arguments([text])
    except ValueError as error:
        raise ValueError(f"{source}: {error}") from None
    for doubt in reading.doubts:
        note(f"Note: {source}: {doubt}.")
    return tuple(p)
