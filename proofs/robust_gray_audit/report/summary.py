"""The answer of a run in a few sentences. The terminal, the page and the README all lead with it.

Only a whole audit in which nothing failed may say that the paper's result stands.
"""

from collections import Counter
from collections.abc import Collection, Iterator

from ..catalog import ERRATA, NUMBERED, grouped
from ..checks.depth import QUICK
from ..errata import Erratum
from ..findings import Audit, Finding
from ..questions.question import Question
from ..sentences import series

HEADLINES = "Easily missed errata that would break an implementation or change a claim"


def answer(audit: Audit) -> str:
    if audit.question:
        return _answer_to_question(audit)
    if not audit.passed:
        return " ".join(["This run failed, so it gives no verdict on the paper.", *_faults(audit)])
    if not audit.complete:
        return "A partial run, in which no check failed. Only the whole audit gives a verdict."
    repaired = f"with its errata repaired, all {len(NUMBERED)} of its statements pass every check"
    if audit.depth == QUICK.name:
        return (
            f"A quick look at the paper: {repaired} on small inputs. For the verdict, leave out "
            "--quick."
        )
    return f"The paper's result stands: {repaired}."


def _faults(audit: Audit) -> Iterator[str]:
    if refuted := audit.having("refuted"):
        yield f"There is a counterexample to {series(refuted)}."
    if unchecked := audit.having("unchecked"):
        yield f"It could not settle {series(unchecked)}."


def _answer_to_question(audit: Audit) -> str:
    if audit.question.changes_reading:
        asked = "This reading" if audit.question.code is None else "On this code, this reading"
    else:
        asked = "This code"
    if audit.passed:
        return f"{asked} passes every check that {'was run' if audit.narrowed else 'applies'}."
    ending = "fails" if audit.having("refuted") else "gets no verdict"
    return " ".join([f"{asked} {ending}.", *_faults(audit)])


def headlines(errata: Collection[str]) -> list[Erratum]:
    """The few of these errata to read first."""
    return [erratum for group in grouped(errata).values() for erratum in group if erratum.headline]


def counts(audit: Audit) -> Iterator[str]:
    """Each sentence splits one total into parts that do not overlap."""
    if findings := audit.part("paper"):
        found = Counter(finding.verdict for finding in findings)
        meanings = {
            "repaired": "need a repair of their own",
            "holds": "pass" if audit.question else "hold as stated",
            "refuted": "fail",
            "unchecked": "have no verdict",
            "not-applicable": "do not apply",
        }
        parts = [_so_many(found[key], words) for key, words in meanings.items() if found[key]]
        whole = "the" if len(findings) == len(NUMBERED) else "this run's"
        if len(parts) == 1 < len(findings):
            parts = [f"all {parts[0]}"]
        yield f"Of {whole} {len(findings)} statements, {series(parts)}."
    if findings and audit.errata:
        yield (
            "Each is judged with all the others repaired. A slip of notation does not count "
            "against it, and nor does a fault in its proof."
        )
    if errata := [ERRATA[replay.erratum] for replay in audit.errata]:
        kinds = {
            "change a step or a claim": sum(e.changes_results for e in errata),
            "lie in proofs": sum(e.in_proof for e in errata),
            "are slips": sum(e.is_slip for e in errata),
        }
        parts = [_so_many(count, words) for words, count in kinds.items() if count]
        whole = "the" if len(errata) == len(ERRATA) else "this run's"
        yield f"Of {whole} {len(errata)} errata, {series(parts)}."
    if proved := sum(finding.proved for finding in findings):
        yield f"Coq checked the proofs of {proved} statements, for codes of every size."
    elif any(finding.unchecked_proofs for finding in audit.findings):
        yield "To check the Coq proofs too, which cover codes of every size, add --coq."


def _so_many(count: int, words: str) -> str:
    """The count and the words. They are given in the plural, and made singular for 1."""
    if count != 1:
        return f"{count} {words}"
    verb, _, rest = words.replace("their", "its").replace("slips", "a slip").partition(" ")
    singular = {"are": "is", "have": "has", "do": "does", "pass": "passes"}.get(verb, f"{verb}s")
    return f"1 {singular} {rest}".strip()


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
