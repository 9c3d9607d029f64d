"""Probabilities from text as people type, paste and save it. No value is dropped or guessed."""

from fractions import Fraction

from verify.oracle.reading.shapes import read_arguments


def read_typed_vector(text: str, source: str) -> tuple[Fraction, ...]:
    """The probabilities, each in [0, 1), typed after the option `source`, which errors name."""
    try:
        return tuple(read_arguments([text]))
    except ValueError as error:
        raise ValueError(f"{source}: {error}") from None
