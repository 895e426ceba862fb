"""Counterexamples, line numbers and counts in words, for every form of the report."""

import inspect
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from .. import sentences
from ..catalog import STATEMENTS
from ..engine.copies import FUNCTIONS
from ..engine.evidence import Evidence
from ..errata import Erratum
from ..replay.witness import Witness


class Told(NamedTuple):
    """A case in words: what to take, and then what happens, each line with its label."""

    setting: str
    lines: list[tuple[str, str]]

    def __str__(self) -> str:
        said = (f"{label.capitalize()}: {text}." for label, text in self.lines)
        return " ".join([self.setting, *said])


def witness(found: Witness) -> Told:
    return Told(found.setting, [("as printed", found.as_printed), ("repaired", found.repaired)])


def need(found: Witness | str) -> str:
    """A witness in one paragraph. A wrong result is followed by the right one."""
    if isinstance(found, str):  # why it did not reproduce
        return f"FAILED: {found}"
    repaired = f" Repaired, {found.repaired}." if found.broken else ""
    return f"{found.setting} As printed, {found.as_printed}.{repaired}"


def failure(row: Evidence) -> Told:
    """A failed check, in the words of a witness. The JSON has the contract's own source."""
    assert row.failure
    given, expected, actual = row.failure.input, row.failure.expected, row.failure.actual
    setting = sentences.setting(row.check, given)
    result = actual.removeprefix("result = ")
    if expected in ("a result", "the check finishes"):
        return Told(setting, [("then", actual)])
    if result == actual or row.check not in FUNCTIONS:  # a comparison, a pin or a proof
        return Told(setting, [("expected", expected), ("actual", actual)])
    if sentences.phrase(row.check).must:
        then = sentences.phrase(row.check, expected).broken_by(result, row.failure.wanted)
        return Told(setting, [("then", then)])
    claim = (inspect.getdoc(FUNCTIONS[row.check]) or expected).split("\n\n")[0]
    should = f"and should be {row.failure.wanted}" if row.failure.wanted else "which breaks it"
    return Told(setting, [("claimed", claim), ("then", f"the result is {result}, {should}")])


def lines(numbers: Sequence[int]) -> str:
    """Such as "line 3", or "lines 3-7 and 9"."""
    spans = []
    for _, pairs in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]):
        run = [str(number) for _, number in pairs]
        spans += run if len(run) < 3 else [f"{run[0]}-{run[-1]}"]
    return f"{'line' if len(numbers) == 1 else 'lines'} {sentences.series(spans)}"


def owners(erratum: Erratum) -> str:
    return sentences.series([STATEMENTS[key].name for key in erratum.statements])


def place(erratum: Erratum) -> str:
    return f"{owners(erratum)}, {lines(erratum.lines)}"


def counts(row: Evidence) -> str:
    if row.fault:
        return f"it could not run: {row.fault}"
    unit = "pin" if row.method == "pinned" else "case"
    text = f"{row.cases:,} {unit}{'' if row.cases == 1 else 's'}"
    if row.tried > row.cases:
        text += " ran" if row.method == "pinned" else " met the hypotheses"
        text += f", of {row.tried:,}"
    if row.informative is not None:
        text += f"; the bound is below 1 in {row.informative:,}"
        text += f", and the tail reaches {row.tightest:.3f} of it"
    return text
