"""Numbers as people type, paste and save them. Nothing is dropped or guessed in silence.

`sources` turns any input into one `Grid` of text, through the module for its format: `binary`,
`documents` (JSON), `lists` (brackets) or `tables`. `printouts` first rewrites what programs print.
Then `shapes` or `chains` takes what a command needs, or says what it found instead. A `Reading`
collects what the user is told afterwards.
"""

from fractions import Fraction

from verify.oracle.reading.shapes import read_arguments


def read_typed_vector(text: str, source: str) -> tuple[Fraction, ...]:
    """The probabilities, each in [0, 1), typed after the option `source`, which errors name."""
    try:
        return tuple(read_arguments([text]))
    except ValueError as error:
        raise ValueError(f"{source}: {error}") from None
