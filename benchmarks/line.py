"""One line of the table of benchmarks."""

from typing import NamedTuple


def _rounded(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


class Line(NamedTuple):
    work: str
    ours: float
    against: str
    theirs: float
    at_least: float | None = None  # theirs / ours
    at_most: float | None = None  # ours / theirs
    unit: str = "s"

    @property
    def met(self) -> bool:
        if self.at_most:
            return self.ours <= self.at_most * self.theirs
        return self.theirs >= (self.at_least or 0) * self.ours

    def cells(self) -> list[str]:
        if self.at_most:
            ratio, target = f"{self.ours / self.theirs:.2g}x as much", f"<= {self.at_most:g}x"
        else:
            ratio = f"{self.theirs / self.ours:,.1f}x faster"
            target = f">= {self.at_least:,g}x" if self.at_least else ""
        ours, theirs = (f"{_rounded(value)} {self.unit}" for value in (self.ours, self.theirs))
        if not self.met:
            target += " MISSED"
        return [self.work, ours, self.against, theirs, ratio, target]
