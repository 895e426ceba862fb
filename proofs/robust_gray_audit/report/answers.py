"""What a run says of an auditor's own question, in words for the terminal, the page and tests."""

from collections import defaultdict
from collections.abc import Iterator

from ..engine.evidence import Evidence
from ..findings import Audit
from ..questions.question import RESTATED, Question
from ..replay.witness import has_reading
from ..sentences import series
from . import wording


def asked(question: Question) -> Iterator[str]:
    """What was judged, and so what the verdicts do not mean."""
    if code := question.code:
        base = code.base
        yield (
            f"One code: {base.name or 'from a matrix'}, with n = {base.length}, "
            f"k = {base.dimension} and markers of length {code.marker}."
            + ("" if question.changes_reading else " The statements are checked as repaired.")
        )
    if question.errata:
        yield f"Left as printed: {series(list(question.errata))}. All else is repaired."
    if idle := [key for key in question.errata if not has_reading(key)]:
        yield (
            f"No statement can fall by {series(idle)}: the printed text there computes nothing. "
            "`show` gives the witness."
        )
    if repair := question.repair:
        yield f"Read from {repair.path}, which was run as code: {series(list(repair.functions()))}."
    if question.changes_reading:
        yield "This judges the reading, not the paper. Coq's proofs do not cover this reading."


def outcome(audit: Audit) -> str:
    def having(verdict: str) -> list[str]:
        return [finding.statement.id for finding in audit.findings if finding.verdict == verdict]

    fallen, unchecked = having("refuted"), having("unchecked")
    where = "Under this reading" if audit.question.changes_reading else "On this code"
    text = f"{where}, " + (f"these fall: {series(fallen)}." if fallen else "no statement falls.")
    if unchecked:
        text += f" These could not be checked: {series(unchecked)}."
    return f"{text} Of the paper's statements, {audit.count('holds')} passed every check."


def caveats(audit: Audit) -> Iterator[str]:
    reasons: dict[str, list[str]] = defaultdict(list)
    restated = []
    for finding in audit.findings:
        if finding.left_out:
            reasons[finding.left_out].append(finding.statement.id)
        notes = (note for row in finding.evidence for note in row.notes)
        if finding.verdict == "holds" and any(note.startswith(RESTATED) for note in notes):
            restated.append(finding.statement.id)
    if restated:
        yield (
            f"This reading changes the meaning or the worked values of {series(restated)}. What "
            "holds there is the changed statement; --json and --html give the difference."
        )
    for reason, keys in reasons.items():
        yield f"Does not apply: {series(keys)}; {reason}."


def failure_line(row: Evidence) -> str:
    told = wording.failure(row)
    return " ".join(
        [told.setting, *(f"{label.capitalize()}: {text}." for label, text in told.lines)]
    )


def failures_as_text(audit: Audit) -> str:
    lines = [outcome(audit)]
    for finding in audit.findings:
        if finding.problems:
            lines.append(f"{finding.statement.id}: {'; '.join(dict.fromkeys(finding.problems))}")
            lines += [f"  {failure_line(row)}" for row in finding.evidence if row.failure][:1]
    return "\n".join(lines)
