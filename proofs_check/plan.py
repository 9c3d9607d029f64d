"""The options that decide what a run checks."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from verify import format_rational
from verify.support.json_types import JsonObject

DEFAULT_MAX_D = 9


class Reach(NamedTuple):
    """The largest d of a check in the default run and in the deep run."""

    default: int
    deep: int
    least: int = 1  # a shallow run does not go below this


@dataclass(frozen=True)
class Plan:
    max_d: int = DEFAULT_MAX_D
    deep: bool = False
    fractions: bool = False
    vector: tuple[Fraction, ...] = ()  # the user's own p

    def sweep_reach(self, deep: int) -> int:
        """Sweeps go exactly as far as the user asks."""
        return len(self.vector) or (deep if self.deep else self.max_d)

    def reach(self, reach: Reach) -> int:
        """Other methods keep their own reach, unless the user asks for a shallow run."""
        if self.deep:
            return reach.deep
        if self.max_d < DEFAULT_MAX_D:
            return max(reach.least, min(reach.default, self.max_d))
        return reach.default

    def as_json(self) -> JsonObject:
        return {
            "max_d": None if self.deep or self.vector else self.max_d,
            "deep": self.deep,
            "arithmetic": "fraction" if self.fractions else "integer",
            "vector": [format_rational(p) for p in self.vector] or None,
        }

    def as_arguments(self) -> list[str]:
        """The options of `pendulum-proofs` that give this plan."""
        options = []
        if self.max_d != DEFAULT_MAX_D:
            options.append(f"--max-d {self.max_d}")
        if self.deep:
            options.append("--deep")
        if self.fractions:
            options.append("--arithmetic fraction")
        if self.vector:
            options.append(f'--vector "{" ".join(map(format_rational, self.vector))}"')
        return options
