"""A run in a few sentences: its answer, what was asked, its counts, and what it leaves open.

Only a whole audit in which nothing failed may say that the paper's result stands.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator

from robust_gray._internals import printable

from ..catalog import ERRATA, NUMBERED, STATEMENTS, grouped
from ..checks.depth import QUICK
from ..errata import Erratum
from ..findings import Audit, Finding
from ..questions.large_inputs import NOT_AT_SIZE
from ..questions.question import RESTATED, Question
from ..replay.witness import has_reading
from ..sentences import series
from . import wording

HEADLINES = "Easily missed errata that would break an implementation or change a claim"


def answer(audit: Audit) -> str:
    subject = "This code"
    if audit.question.changes_reading:
        subject = "On this code, this reading" if audit.question.code else "This reading"
    if not audit.passed:
        said = "This run failed, so it gives no verdict on the paper."
        if audit.question:
            said = f"{subject} {'fails' if audit.having('refuted') else 'gets no verdict'}."
        if refuted := audit.having("refuted"):
            said += f" There is a counterexample to {series(refuted)}."
        if unchecked := audit.having("unchecked"):
            said += f" It could not settle {series(unchecked)}."
        return said
    if audit.question:
        return f"{subject} passes every check that {'was run' if audit.narrowed else 'applies'}."
    if audit.narrowed or len(audit.findings) < len(STATEMENTS):
        return "A partial run, in which no check failed. Only the whole audit gives a verdict."
    repaired = f"with its errata repaired, all {len(NUMBERED)} of its statements pass every check"
    if audit.depth == QUICK.name:
        advice = "For the verdict, leave out --quick."
        return f"A quick look at the paper: {repaired} on small inputs. {advice}"
    return f"The paper's result stands: {repaired}."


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
    refuted, holding = audit.having("refuted"), audit.having("holds")

    def rests_on_refuted(key: str) -> bool:
        return any(used in refuted or rests_on_refuted(used) for used in STATEMENTS[key].uses)

    def holding_with(start: str) -> list[str]:
        """The statements that hold, and have a note that starts like this."""
        return [key for key in holding if any(note.startswith(start) for note in notes[key])]

    notes = {f.statement.id: [n for row in f.evidence for n in row.notes] for f in audit.findings}
    if audit.question and (doubtful := list(filter(rests_on_refuted, holding))):
        yield (
            f"No counterexample was found to {series(doubtful)}, but each rests on a statement "
            "that fails, and may be false on other inputs."
        )
    if reworded := holding_with(RESTATED):
        yield (
            f"This reading changes the meaning or the worked values of {series(reworded)}. No "
            "check found a counterexample to the changed statement. `show` with the same options "
            "says what changed."
        )
    if small_only := holding_with(NOT_AT_SIZE):
        advice = "`show` with the same options says why."
        yield f"Some large inputs could not be tried on {series(small_only)}. {advice}"
    reasons: dict[str, list[str]] = defaultdict(list)
    for finding in audit.findings:
        if finding.left_out:
            reasons[finding.left_out].append(finding.statement.id)
    for reason, keys in reasons.items():
        yield f"Not checked: {series(keys)} ({reason})."


def problems(finding: Finding) -> str:
    return f"{finding.statement.id}: {'; '.join(dict.fromkeys(finding.problems))}"


def failures_as_text(audit: Audit) -> str:
    lines = [answer(audit)]
    for finding in audit.findings:
        if finding.problems:
            lines.append(problems(finding))
        if row := finding.first_failure:
            lines.append(f"  {wording.failure(row)}")
    return "\n".join(map(printable, lines))


def headlines(errata: Collection[str]) -> list[Erratum]:
    """The few of these errata to read first."""
    return [erratum for group in grouped(errata).values() for erratum in group if erratum.headline]


def counts(audit: Audit) -> Iterator[str]:
    """Each sentence splits one total into parts that do not overlap."""
    if findings := audit.part("paper"):
        found = Counter(finding.verdict for finding in findings)
        holding = ("passes", "pass") if audit.question else ("holds as stated", "hold as stated")
        parts = _nonzero(
            (found["repaired"], "needs a repair of its own", "need a repair of their own"),
            (found["holds"], *holding),
            (found["refuted"], "fails", "fail"),
            (found["unchecked"], "has no verdict", "have no verdict"),
            (found["not-applicable"], "does not apply", "do not apply"),
        )
        whole = "the" if len(findings) == len(NUMBERED) else "this run's"
        every = "all " if len(parts) == 1 < len(findings) else ""
        yield f"Of {whole} {len(findings)} statements, {every}{series(parts)}."
    if findings and audit.errata:
        yield (
            "Each is judged with all the others repaired. A slip of notation does not count "
            "against it, and nor does a fault in its proof."
        )
    if errata := [ERRATA[replay.erratum] for replay in audit.errata]:
        changing = sum(erratum.changes_results for erratum in errata)
        parts = _nonzero(
            (changing, "changes a step or a claim", "change a step or a claim"),
            (sum(erratum.in_proof for erratum in errata), "lies in proofs", "lie in proofs"),
            (sum(erratum.is_slip for erratum in errata), "is a slip", "are slips"),
        )
        whole = "the" if len(errata) == len(ERRATA) else "this run's"
        yield f"Of {whole} {len(errata)} errata, {series(parts)}."
    if proved := sum(finding.proved for finding in findings):
        yield f"Coq checked the proofs of {proved} statements, for codes of every size."
    elif any(finding.unchecked_proofs for finding in audit.findings):
        yield "To check the Coq proofs too, which cover codes of every size, add --coq."


def _nonzero(*parts: tuple[int, str, str]) -> list[str]:
    return [f"{n} {singular if n == 1 else plural}" for n, singular, plural in parts if n]


def meaning(finding: Finding, question: Question) -> str:
    """What one statement's verdict says of it."""
    match finding.verdict:
        case "refuted":
            doubt = " The fault may lie in our code as well as in the paper."
            return "A check found a counterexample." + ("" if question else doubt)
        case "unchecked":
            return "This run gives no verdict on it."
        case "not-applicable":
            return f"It was not checked: {finding.left_out}."
    if question or finding.statement.part == "ours":
        return "It passed every check of this run."
    errata = [ERRATA[replay.erratum] for replay in finding.errata]
    if changes := [erratum for erratum in errata if erratum.changes_results]:
        unstated = all(erratum.kind == "unstated hypothesis" for erratum in changes)
        said = (
            f"As printed it {'lacks a hypothesis' if unstated else 'is wrong or incomplete'}. With "
            f"{series([erratum.id for erratum in changes])} repaired, it passed every check of "
            "this run."
        )
    else:
        has_slip = finding.statement.slips or any(erratum.is_slip for erratum in errata)
        but = "Slips apart, it" if has_slip else "It"
        said = f"{but} passed every check of this run as the paper states it."
    if in_proof := [erratum.id for erratum in errata if erratum.in_proof]:
        said += f" Its proof needs the repair of {series(in_proof)}."
    if finding.needs_repairs:
        said += " The definitions and algorithms that it uses are taken as repaired."
    return said
