"""Evidence that rests on other rows: derived from them, or withdrawn with them."""

from collections.abc import Mapping

from proofs_check.claims.claim import Derivation
from proofs_check.registry import CLAIMS
from proofs_check.results import DERIVED, Evidence, Kind, Row


class Support:
    """Settles each row after the rows that it rests on."""

    def __init__(self, rows: dict[str, Row]) -> None:
        self._rows = rows
        self._started: set[str] = set()
        self._settled: set[str] = set()

    def _best(self, name: str, kind: Kind) -> Evidence | None:
        """A row's furthest evidence of this kind, if others may still rest on it."""
        if name not in self._rows:
            return None
        self.settle(name)
        if self._rows[name].withdrawn:
            return None
        fitting = [e for e in self._rows[name].evidence if e.whole and e.kind == kind]
        return max(fitting, key=lambda e: e.max_d or 0, default=None)

    def _support(self, row: Row, what: str, needs: Mapping[str, Kind]) -> list[Evidence] | None:
        """The evidence that is needed. If some is lacking, the row notes that `what` is lost."""
        found = {name: self._best(name, kind) for name, kind in needs.items()}
        if lacking := [name for name, evidence in found.items() if evidence is None]:
            row.notes.append(f"{what} is withdrawn: it rests on {', '.join(lacking)}")
            row.withdrawn = True
            return None
        return [evidence for evidence in found.values() if evidence]

    def _stands(self, row: Row, evidence: Evidence) -> bool:
        """Whether the proofs that it cites, if any, still hold for every d."""
        needs = dict.fromkeys(evidence.rests_on, Kind.ALL_D)
        return self._support(row, "the proof for every d", needs) is not None

    def _derive(self, row: Row, derivation: Derivation) -> None:
        support = self._support(row, "derived evidence", derivation.needs)
        if support is None:
            return
        if derivation.from_own_parts:
            parts = [evidence for evidence in row.evidence if not evidence.whole]
            if len(parts) < sum(not check.whole for check in CLAIMS[row.id].checks):
                return
            support += parts
        # It is as weak as its weakest support, and reaches as far as the shortest.
        kind = max((evidence.kind for evidence in support), key=list(Kind).index)
        reach = min((evidence.max_d for evidence in support if evidence.max_d), default=None)
        row.evidence.append(
            Evidence(kind, DERIVED, reach, rests_on=(*derivation.needs,), unchecked=derivation.step)
        )

    def settle(self, name: str) -> None:
        if name in self._settled:
            return
        if name in self._started:
            raise RuntimeError(f"{name} rests on itself")
        self._started.add(name)
        row = self._rows[name]
        row.evidence = [evidence for evidence in row.evidence if self._stands(row, evidence)]
        if row.status.good:
            for derivation in CLAIMS[name].derivations:
                self._derive(row, derivation)
        row.evidence.sort(key=lambda evidence: evidence.weakness)
        self._settled.add(name)
