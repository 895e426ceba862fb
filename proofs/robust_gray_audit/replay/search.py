"""Find the witnesses that every audit replays: `nox -s witnesses`.

For each erratum, the first input that shows it. And for each statement to which it is not charged,
the first input on which that statement fails under its printed reading, if there is one.
"""

from collections.abc import Iterator
from itertools import islice
from types import CodeType

from ..catalog import ERRATA, STATEMENTS, SUBJECT
from ..checks.probes import PROBES, STATEMENT_PROBES, Probe, listed, small_codes
from ..engine.describe import describe
from ..engine.readings import CLAIMS, CONSTRUCTION, remembering
from ..errata.printed import READINGS
from .witness import Stored, as_printed, attempt

BATCH = 2000


def first_failure(erratum: str, probe: Probe) -> Stored | None:
    inputs = probe.inputs()
    with remembering(*CONSTRUCTION):
        # Inputs are listed under the repaired spec, then tried under the printed one.
        while batch := list(islice(inputs, BATCH)):
            with as_printed(probe.reading or erratum):
                for given in batch:
                    outcome = attempt(probe.check, given, printed=True)
                    if not outcome.holds and (outcome.broken or not probe.defined_only):
                        shown = {name: describe(x) for name, x in given.items() if x is not None}
                        return Stored(erratum, probe.check, shown, probe.reading)
    return None


def own_witnesses(erratum: str) -> Iterator[Stored]:
    """A small code corrects nothing, or has one block. So the Hamming code has a witness too."""
    first, *rest = PROBES[erratum]
    on_hamming = [first._replace(codes=listed("Hamming (7,4)"))] * (first.codes is small_codes)
    for probe in (first, *on_hamming, *rest):
        if (found := first_failure(erratum, probe)) is None:
            raise LookupError(f"{erratum}: {probe.check} held as printed on every input tried")
        yield found


def _names(code: CodeType) -> set[str]:
    inner = (constant for constant in code.co_consts if isinstance(constant, CodeType))
    return set(code.co_names).union(*map(_names, inner))


def reached(check: str) -> set[str]:
    """The functions of the spec that a claim may call. No change to another can fell it."""
    waiting, found = [check], set()
    if {"run", "reading", "choices", "decoder"} & set(CLAIMS[check].parameters):
        waiting.append("decode")  # which makes these arguments
    while waiting:
        if (name := waiting.pop()) in CLAIMS and name not in found:
            found.add(name)
            claim = CLAIMS[name]
            parts = (claim.body, *(c.test for c in (*claim.hypotheses, *claim.conclusions)))
            for part in parts:
                waiting += _names(getattr(part, "__wrapped__", part).__code__)
    return found


def felled(erratum: str) -> Iterator[Stored]:
    found: dict[str, Stored] = {}
    for probe in STATEMENT_PROBES:
        statement = SUBJECT[probe.check]
        settled = statement in (*found, *ERRATA[erratum].statements)
        if settled or reached(probe.check).isdisjoint(READINGS.get(erratum, ())):
            continue
        if failure := first_failure(erratum, probe):
            found[statement] = failure._replace(statement=statement)
    yield from (found[statement] for statement in STATEMENTS if statement in found)


def search(erratum: str) -> list[Stored]:
    return [*own_witnesses(erratum), *felled(erratum)]
