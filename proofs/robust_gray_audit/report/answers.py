"""What a user asked of the audit and what its answer leaves open, for the terminal and the page."""

from collections import defaultdict
from collections.abc import Iterator

from robust_gray._internals import printable

from ..catalog import STATEMENTS
from ..engine.evidence import Evidence
from ..findings import Audit
from ..questions.large_inputs import NOT_AT_SIZE
from ..questions.question import RESTATED, Question
from ..replay.witness import has_reading
from ..sentences import series
from . import summary, wording


def asked(question: Question) -> Iterator[str]:
    """What was judged."""
    if code := question.code:
        base = code.base
        name = printable(base.name) if base.name else "given by a matrix"
        yield (
            f"The base code is {name}, with n = {base.length}, k = {base.dimension} and markers "
            f"of length {code.marker}."
        )
        if not question.changes_reading:
            yield "The statements are checked as repaired."
    if question.errata:
        yield f"Left as printed: {series(list(question.errata))}. All else is repaired."
    if idle := [key for key in question.errata if not has_reading(key)]:
        yield (
            f"Leaving {series(idle)} as printed changes no function of the spec, so it can make "
            "no statement fail. For the witness, use `show` without --as-printed."
        )
    if repair := question.repair:
        replaced = series(list(repair.functions()))
        yield f"The file {printable(repair.path)} was run as code, and replaces {replaced}."
    if question.changes_reading:
        yield "This judges the reading, not the paper. Coq's proofs do not cover this reading."


def caveats(audit: Audit) -> Iterator[str]:
    """The limits of the answer: what it might seem to cover, and does not."""

    def holding_with(note: str) -> str:
        return series(
            [
                finding.statement.id
                for finding in audit.findings
                if finding.verdict == "holds"
                and any(said.startswith(note) for row in finding.evidence for said in row.notes)
            ]
        )

    if audit.question and (doubtful := _resting_on(audit.having("refuted"), audit)):
        yield (
            f"No counterexample was found to {series(doubtful)}, but each rests on a statement "
            "that fails, and may be false on other inputs."
        )
    if reworded := holding_with(RESTATED):
        yield (
            f"This reading changes the meaning or the worked values of {reworded}. No check found "
            "a counterexample to the changed statement. `show` with the same options says what "
            "changed."
        )
    if small_only := holding_with(NOT_AT_SIZE):
        yield (
            f"Some large inputs could not be tried on {small_only}. `show` with the same options "
            "says why."
        )
    reasons: dict[str, list[str]] = defaultdict(list)
    for finding in audit.findings:
        if finding.left_out:
            reasons[finding.left_out].append(finding.statement.id)
    for reason, keys in reasons.items():
        yield f"Not checked: {series(keys)} ({reason})."


def _resting_on(refuted: list[str], audit: Audit) -> list[str]:
    def rests(key: str) -> bool:
        return any(used in refuted or rests(used) for used in STATEMENTS[key].uses)

    return list(filter(rests, audit.having("holds")))


def failure_line(row: Evidence) -> str:
    told = wording.failure(row)
    return " ".join(
        [told.setting, *(f"{label.capitalize()}: {text}." for label, text in told.lines)]
    )


def failures_as_text(audit: Audit) -> str:
    lines = [summary.answer(audit)]
    for finding in audit.findings:
        if finding.problems:
            lines.append(f"{finding.statement.id}: {'; '.join(dict.fromkeys(finding.problems))}")
        if row := finding.first_failure:
            lines.append(f"  {failure_line(row)}")
    return "\n".join(map(printable, lines))
