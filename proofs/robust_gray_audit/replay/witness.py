"""Run an erratum's stored witnesses again.

A *witness* is an input on which a claim fails with the paper's text as printed, and holds with the
repair. Only the input is stored. Both outcomes are computed anew in each audit.
"""

import json
from collections.abc import Collection, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import asdict, dataclass, field, replace
from functools import cache
from importlib.resources import files
from itertools import groupby
from typing import Any, NamedTuple

from .. import sentences
from ..catalog import ERRATA, READINGS, STEPS, WITHDRAWN, resolve, spelled
from ..checks.probes import Given, arguments, parsed
from ..engine.claims import Claim, Undefined
from ..engine.describe import describe
from ..engine.evidence import undefined
from ..engine.readings import CLAIMS, CONSTRUCTION, reading, remembering

NOT_CLAIMED = "no claim: the repaired hypotheses leave this input out"
WITNESSES = files(__package__) / "witnesses.json"


def has_reading(name: str) -> bool:
    """A slip in a proof, a comment or a stated type changes no function of the spec."""
    resolve(name, statements=False)
    return spelled(name) in READINGS


def as_printed(*names: str) -> AbstractContextManager[None]:
    """The spec with these errata left as printed, and everything else repaired."""
    chosen = [spelled(name) for name in names if has_reading(name)]
    definitions = {name: body for key in chosen for name, body in READINGS[key].items()}
    for key in ERRATA.keys() & chosen:
        for other in ERRATA[key].together.keys() & chosen:
            definitions |= ERRATA[key].together[other]
    return reading(**definitions)


class Stored(NamedTuple):
    """An input on which the search saw a claim fail. Each audit checks that it still does."""

    erratum: str
    check: str
    input: Mapping[str, str]
    reading: str | None = None  # the id whose reading it is, if not the erratum's
    statement: str | None = None  # another statement that fails; None for the erratum's own witness


@cache
def stored() -> list[Stored]:
    return [Stored(**entry) for entry in json.loads(WITNESSES.read_text("utf-8"))]


def dependents(erratum: str) -> list[str]:
    """The other statements that are known to fail without this erratum's repair."""
    return [found.statement for found in stored() if found.erratum == erratum and found.statement]


class Outcome(NamedTuple):
    holds: bool
    shown: str
    broken: str | None = None  # the key of the phrase for the conclusion that the result breaks
    wanted: str | None = None  # the result that this conclusion asks for, if there is only one


def attempt(check: str, given: Given, *, printed: bool) -> Outcome:
    # Only Undefined is caught: any other exception is a fault of the audit, and no witness.
    claim = CLAIMS.get(check) or Claim.of(STEPS[check])
    try:
        values = arguments(claim, given | {"printed": printed})
        if not claim.applies(values):
            return Outcome(True, NOT_CLAIMED)
        result = claim.body(*values)
        if broken := claim.broken(values, result):
            name = broken.test.__name__
            if not name.isidentifier():  # a lambda
                name = f"printed_{check}" if "printed" in claim.parameters else check
            return Outcome(False, describe(result), name, broken.wanted(values))
        return Outcome(True, describe(result))
    except Undefined as error:
        return Outcome(False, undefined(error))


@dataclass(frozen=True)
class Witness:
    quantity: str
    input: Mapping[str, str]
    expected: str  # with the repair
    actual: str  # as printed
    broken: str | None  # the conclusion that fails, or None where the result is undefined
    setting: str  # the same again, as three sentences
    as_printed: str
    repaired: str

    @classmethod
    def of(cls, found: Stored, actual: Outcome, expected: Outcome) -> "Witness":
        right = sentences.phrase(found.check)
        wrong = sentences.phrase(found.check, actual.broken)
        claimed = expected.shown != NOT_CLAIMED
        probes = ERRATA[found.erratum].probes
        preface = "".join(probe.preface for probe in probes if probe.reading == found.reading)
        return cls(
            right.quantity,
            found.input,
            expected.shown,
            actual.shown,
            wrong.must if actual.broken else None,
            f"{preface} {sentences.setting(found.check, found.input)}".lstrip(),
            wrong.broken_by(actual.shown, actual.wanted) if actual.broken else actual.shown,
            right.giving(expected.shown) if claimed else "the hypotheses leave this input out",
        )


def reproduce(found: Sequence[Stored]) -> list[Witness | str]:
    """Each of one erratum's witnesses, or why it failed."""
    with remembering(*CONSTRUCTION):
        repaired = [attempt(entry.check, parsed(entry.input), printed=False) for entry in found]
        printed: list[Outcome] = []
        for name, entries in groupby(found, lambda entry: entry.reading or entry.erratum):
            with as_printed(name):
                printed += [attempt(e.check, parsed(e.input), printed=True) for e in entries]
    return list(map(_judged, found, printed, repaired))


def _judged(entry: Stored, printed: Outcome, repaired: Outcome) -> Witness | str:
    if repaired.holds and not printed.holds:
        return Witness.of(entry, printed, repaired)
    trouble = "the printed reading holds" if repaired.holds else "the repair fails too"
    return f"{trouble} on the stored witness"


@dataclass(frozen=True)
class Replay:
    """The work of running one erratum again, and its result."""

    erratum: str
    statements: Sequence[str] | None = None  # which dependent statements to replay; None for all
    witnesses: tuple[Witness, ...] = ()
    problem: str | None = None
    needed_by: Mapping[str, Witness | str] = field(default_factory=dict)  # or why there is none
    seconds: float = field(default=0.0, compare=False)
    weight = 0.05

    def to_json(self) -> dict[str, Any]:
        return (ERRATA | WITHDRAWN)[self.erratum].to_json() | {
            "witnesses": list(map(asdict, self.witnesses)),
            "problem": self.problem,
            "needed_by": [
                key for key, found in self.needed_by.items() if isinstance(found, Witness)
            ],
        }

    def run(self) -> "Replay":
        wanted = dependents(self.erratum) if self.statements is None else self.statements
        found = [
            entry
            for entry in stored()
            if entry.erratum == self.erratum and entry.statement in (None, *wanted)
        ]
        try:
            results = list(zip(found, reproduce(found), strict=True))
        except Exception as error:
            return replace(self, problem=f"it could not run: {undefined(error)}")
        own = [result for entry, result in results if not entry.statement]
        problems = [result for result in own if isinstance(result, str)]
        return replace(
            self,
            witnesses=tuple(result for result in own if isinstance(result, Witness)),
            problem=next(iter(problems), None) if own else "no witness is stored",
            needed_by={entry.statement: result for entry, result in results if entry.statement},
        )


def replays(statements: Collection[str]) -> list[Replay]:
    """A replay of each erratum that these statements have, or whose repair they need."""
    planned = []
    for key, erratum in ERRATA.items():
        needed_by = tuple(statement for statement in dependents(key) if statement in statements)
        if needed_by or set(erratum.statements) & set(statements):
            planned.append(Replay(key, needed_by))
    return planned
