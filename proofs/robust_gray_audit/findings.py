"""From the rows of evidence to a verdict on each statement, and on the whole audit."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

from robust_gray._internals import printable

from .catalog import ERRATA
from .engine.evidence import METHODS, Evidence
from .paper_source import PAPER, PAPER_SHA256
from .questions.question import Question
from .replay.witness import Replay, Witness
from .statements import Statement


@dataclass
class Finding:
    statement: Statement
    evidence: list[Evidence] = field(default_factory=list)
    errata: list[Replay] = field(default_factory=list)
    unchecked_proofs: Sequence[str] = ()  # Coq theorems that exist and that this run left alone
    left_out: str | None = None  # why the auditor's question does not reach this statement
    # For each erratum whose repair it needs: the witness, or why that did not reproduce.
    needs: dict[str, Witness | str] = field(default_factory=dict)

    def take(self, replay: Replay) -> None:
        """Record the erratum as this statement's own, or as one whose repair it needs."""
        key = self.statement.id
        if key in ERRATA[replay.erratum].statements:
            self.errata.append(replay)
        elif key in (replay.statements or ()):
            self.needs[replay.erratum] = replay.needed_by.get(key) or str(replay.problem)

    @property
    def needs_repairs(self) -> dict[str, Witness]:
        """The errata of other statements under which this one was seen to fail, in this run."""
        return {key: found for key, found in self.needs.items() if isinstance(found, Witness)}

    @property
    def problems(self) -> list[str]:
        """Why this statement turns the audit red."""
        checked = any(row.method != "pinned" for row in self.evidence)
        stale: dict[str, list[str]] = {}  # one fault in the spec spoils many witnesses alike
        for key, found in self.needs.items():
            if isinstance(found, str):
                stale.setdefault(found, []).append(key)
        return [
            *(f"{row.check} failed" for row in self.evidence if row.failure),
            *(f"{row.check} could not run: {row.fault}" for row in self.evidence if row.fault),
            *(f"{row.check} met no case that could fail" for row in self.evidence if row.vacuous),
            *(f"erratum {r.erratum}: {r.problem}" for r in self.errata if r.problem),
            *(f"its need for {', '.join(keys)}: {why}" for why, keys in stale.items()),
            *([] if checked or self.left_out else ["no check ran"]),
        ]

    @property
    def first_failure(self) -> Evidence | None:
        """The failure to show. Enumeration starts with the smallest inputs, so prefer its own."""
        failed = (row for row in self.evidence if row.failure)
        return min(failed, key=lambda row: row.method != "exhaustive", default=None)

    @property
    def verdict(self) -> str:
        # A proof that does not build refutes nothing, and nor does a weakened statement.
        if any(row.failure and row.method not in ("proved", "pinned") for row in self.evidence):
            return "refuted"
        if self.problems:
            return "unchecked"
        if self.left_out:
            return "not-applicable"
        # A slip changes no verdict, and nor does a fault in the proof of a true statement.
        changed = any(ERRATA[replay.erratum].changes_results for replay in self.errata)
        return "repaired" if changed else "holds"

    @property
    def _sound(self) -> list[Evidence]:
        return [row for row in self.evidence if not row.failure and not row.fault]

    @property
    def methods(self) -> list[str]:
        """The methods that gave evidence for it, strongest first. Pins are not evidence."""
        used = {row.method for row in self._sound if row.cases}
        methods = [method for method in METHODS if method in used and method != "pinned"]
        if self.statement.asymptotic:  # enumeration says nothing of a limit
            methods.sort(key=lambda method: method not in ("proved", "measured"))
        return methods

    @property
    def proved(self) -> bool:
        return "proved" in self.methods

    def cases(self, method: str | None) -> int:
        return sum(row.cases for row in self._sound if row.method == method)

    def to_json(self) -> dict[str, Any]:
        strongest = next(iter(self.methods), None)
        return {
            "id": self.statement.id,
            "title": self.statement.title,
            "kind": self.statement.kind,
            "lines": list(self.statement.lines),
            "verdict": self.verdict,
            "needs_repairs": list(self.needs_repairs),
            "needs_witnesses": {key: asdict(found) for key, found in self.needs_repairs.items()},
            "method": strongest,
            "cases": self.cases(strongest),
            "errata": [replay.to_json() for replay in self.errata],
            "evidence": [row.to_json() for row in self.evidence],
            "remarks": [*self.statement.remarks, *self.statement.slips],
            "unchecked_proofs": list(self.unchecked_proofs),
            "problems": self.problems,
            "left_out": self.left_out,
        }


def harmless(value: Any) -> Any:
    """Text, or JSON data, with any control codes and lone surrogates spelled out."""
    if isinstance(value, dict):
        return {key: harmless(item) for key, item in value.items()}
    if isinstance(value, list):
        return list(map(harmless, value))
    return "\n".join(map(printable, value.split("\n"))) if isinstance(value, str) else value


@dataclass
class Audit:
    depth: str
    findings: list[Finding]
    question: Question = field(default_factory=Question)
    narrowed: bool = False  # whether some kinds of check were left out

    @property
    def passed(self) -> bool:
        return not any(finding.problems for finding in self.findings)

    def part(self, name: str) -> list[Finding]:
        return [finding for finding in self.findings if finding.statement.part == name]

    def having(self, verdict: str) -> list[str]:
        return [finding.statement.id for finding in self.findings if finding.verdict == verdict]

    @property
    def errata(self) -> list[Replay]:
        found = {replay.erratum: replay for finding in self.findings for replay in finding.errata}
        return [found[key] for key in ERRATA if key in found]

    def to_json(self) -> dict[str, Any]:
        report = {
            "paper": {"citation": PAPER, "sha256": PAPER_SHA256},
            "depth": self.depth,
            "question": self.question.to_json() if self.question else None,
            "passed": self.passed,
            "statements": [finding.to_json() for finding in self.part("paper")],
            "notation": [finding.to_json() for finding in self.part("notation")],
            "unnumbered": [finding.to_json() for finding in self.part("unnumbered")],
            "own_results": [finding.to_json() for finding in self.part("ours")],
        }
        return dict(harmless(report))
