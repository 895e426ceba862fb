"""Find the witnesses that every audit replays: `nox -s witnesses`.

For each erratum, this finds the first input that shows it. It also finds, for each other statement,
the first input on which that statement fails with this erratum left as printed, if there is one.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from ..catalog import ERRATA, READINGS, STATEMENTS
from ..checks.probes import Probe
from ..engine.describe import describe
from ..engine.readings import CLAIMS, CONSTRUCTION, remembering
from ..engine.signatures import names_in, roles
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
    """Each probe's first failure. The smallest codes are degenerate, so try Hamming's too."""
    first, *rest = ERRATA[erratum].probes
    on_hamming = [replace(first, codes=["Hamming (7,4)"])] if first.on_every_small_code else []
    for probe in (first, *on_hamming, *rest):
        if (found := first_failure(erratum, probe)) is None:
            raise LookupError(f"{erratum}: {probe.check} held as printed on every input tried")
        yield found


def reached(check: str) -> set[str]:
    """The functions of the spec that a claim may call. A change to any other cannot break it."""
    waiting, found = [check], set()
    if {"run", "reading", "choices", "decoder"} & set(roles(check)):
        waiting.append("decode")  # which makes these arguments
    while waiting:
        if (name := waiting.pop()) in CLAIMS and name not in found:
            found.add(name)
            for part in CLAIMS[name].parts:
                waiting += names_in(part)
    return found


def of_dependents(erratum: str) -> Iterator[Stored]:
    for key, statement in STATEMENTS.items():
        for probe in () if key in ERRATA[erratum].statements else statement.all_probes():
            if reached(probe.check).isdisjoint(READINGS.get(erratum, ())):
                continue
            if failure := first_failure(erratum, probe):
                yield failure._replace(statement=key)
                break


def search(erratum: str) -> list[Stored]:
    return [*own_witnesses(erratum), *of_dependents(erratum)]
