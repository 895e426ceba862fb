"""What a check found, and the task that runs it and counts its cases.

A *check* is a contract of the spec, or a comparison of two implementations. Its *scope* is the set
of inputs that it is tried on, in words. A *row* of evidence is the outcome for one check and scope.
A *sheet* is the set of rows that one task fills in. Every checker is given one, and reports to it.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field, fields
from typing import Any

from .claims import Claim, Undefined
from .coverage import Coverage
from .describe import describe, describe_error
from .faults import is_machine_fault, is_subjects_fault
from .readings import current

METHODS = {
    "proved": "Coq checked a proof for codes of every size, in this run.",
    "symbolic": "CrossHair confirmed all paths within the stated bounds.",
    "exhaustive": "Every input in the stated scope was tried.",
    "searched": "CrossHair found nothing, but did not finish.",
    "sampled": "Some inputs were tried, the same ones in each run.",
    "measured": "An asymptotic claim, seen on a few growing codes.",
    "pinned": "The statement rejects its near misses and accepts its edges, so it is not weakened.",
}
"""From the strongest to the weakest."""


@dataclass(frozen=True)
class Failure:
    input: dict[str, str]
    expected: str
    actual: str
    wanted: str | None = None  # the right result, if the broken conclusion is an equation for it


@dataclass
class Evidence:
    check: str
    method: str
    scope: str
    cases: int = 0  # inputs that met the hypotheses
    tried: int = 0  # inputs in the scope
    failure: Failure | None = None
    informative: int | None = None  # for a bound: the cases in which it is below 1
    tightest: float | None = None  # and among those, the largest share of it that was reached
    notes: list[str] = field(default_factory=list)
    fault: str | None = None  # why the check could not run: no verdict on the statement
    seconds: float = field(default=0.0, compare=False, repr=False)  # its share of its tasks' time
    coverage: Coverage = field(default_factory=Coverage, compare=False, repr=False)

    def to_json(self) -> dict[str, Any]:
        shown = {each.name: getattr(self, each.name) for each in fields(self) if each.repr}
        return shown | {"failure": self.failure and asdict(self.failure)}

    @property
    def vacuous(self) -> bool:
        """Whether the check passed without a case in which it could have failed."""
        return not (self.failure or self.fault) and (self.cases == 0 or self.informative == 0)

    def reached(self, share: float) -> None:
        """Count a case in which the bound is below 1, and the tail is this share of it."""
        self.informative = (self.informative or 0) + 1
        self.tightest = max(self.tightest or 0.0, share)

    def absorb(self, other: "Evidence") -> None:
        """Add a later part of the same scope. The earlier failure is the smaller one."""
        self.cases += other.cases
        self.tried += other.tried
        self.seconds += other.seconds
        self.failure = self.failure or other.failure
        self.fault = self.fault or other.fault
        self.notes += other.notes
        if other.informative is not None:
            self.informative = (self.informative or 0) + other.informative
            self.tightest = max(self.tightest or 0.0, other.tightest or 0.0)


def described(inputs: Mapping[str, object]) -> dict[str, str]:
    return {name: describe(value) for name, value in inputs.items()}


def undefined(error: Exception) -> str:
    return str(error) if isinstance(error, Undefined) else describe_error(error)


class Sheet:
    """Counts the cases of some checks. Inputs come smallest first, so the first failure is kept."""

    def __init__(self, rows: Iterable[Evidence]) -> None:
        self.rows = {row.check: row for row in rows}
        self.coverage = Coverage()

    def wants(self, check: str) -> bool:
        """Whether this check was asked for, and has not failed yet."""
        return check in self.rows and self.rows[check].failure is None

    def check(self, name: str, *arguments: object) -> Any:
        """Call the spec function `name`. Returns its result if it applied and held."""
        return self.drive(current.copy.claims[name], arguments)

    def check_each(self, name: str, inputs: Iterable[Sequence[object]]) -> None:
        """Like `check` on each input, but faster. One that fails is run again, to describe it."""
        if not self.wants(name):
            return
        row, claim = self.rows[name], current.copy.claims[name]
        applies, body, broken = claim.applies, claim.body, claim.broken
        for arguments in inputs:
            try:
                met = applies(arguments)
                passes = not met or broken(arguments, body(*arguments)) is None
            except Exception:
                passes = False
            if passes:
                row.tried += 1
                row.cases += met
            else:
                self.drive(claim, arguments)
                if row.failure:
                    return
                row.fault = "an input failed, and then passed when it was tried again"

    def check_for_many(self, count: int, name: str, *arguments: object) -> None:
        """One check that stands for `count` inputs, all of which give these same arguments."""
        if self.wants(name):
            before = self.rows[name].cases
            self.check(name, *arguments)
            met = self.rows[name].cases - before
            self.recount(name, tried=count - 1, cases=met * (count - 1))

    def drive(self, claim: Claim, arguments: Sequence[object]) -> Any:
        row = self.rows.get(claim.name)
        if row is None or row.failure:
            return None
        row.tried += 1
        try:
            if not claim.applies(arguments):
                return None
            row.cases += 1
            result = claim.body(*arguments)
            broken = claim.broken(arguments, result)
            if broken is None:
                return result
            expected, actual = str(broken), f"result = {describe(result)}"
            wanted = broken.wanted(arguments)
        except Exception as error:
            if is_machine_fault(error):
                raise
            expected, actual, wanted = "a result", undefined(error), None
        inputs = dict(zip(claim.parameters, arguments, strict=True))
        row.failure = Failure(described(inputs), expected, actual, wanted)
        return None

    @contextmanager
    def needing(self, checks: Iterable[str], **inputs: object) -> Iterator[None]:
        """If the `with` block computes something undefined, these checks fail."""
        try:
            yield
        except Exception as error:
            if not is_subjects_fault(error):
                raise
            for name in filter(self.wants, checks):
                self.rows[name].failure = Failure(described(inputs), "a result", undefined(error))

    def recount(self, name: str, *, tried: int, cases: int = 0) -> None:
        """Count inputs that repeat the arguments of a claim, or of its hypothesis, seen before."""
        if self.wants(name):
            self.rows[name].tried += tried
            self.rows[name].cases += cases

    def compare(self, name: str, expected: object, actual: object, **inputs: object) -> None:
        """A check that is an equality between two implementations."""
        if self.wants(name):
            row = self.rows[name]
            row.cases, row.tried = row.cases + 1, row.tried + 1
            if expected != actual:
                row.failure = Failure(described(inputs), describe(expected), describe(actual))


@dataclass(frozen=True)
class Task:
    """Work for one core. Rows with the same check, method and scope add up across tasks."""

    checks: tuple[str, ...]
    method: str
    scope: str | dict[str, str]  # one for all the checks, or one for each
    drive: Callable[[Sheet], None]
    weight: float = 1  # rough seconds, to start the long ones first

    def blank_rows(self) -> list[Evidence]:
        scopes = (
            self.scope if isinstance(self.scope, dict) else dict.fromkeys(self.checks, self.scope)
        )
        return [Evidence(check, self.method, scopes[check]) for check in self.checks]

    def run(self) -> list[Evidence]:
        rows = self.blank_rows()
        sheet = Sheet(rows)
        for row in rows:
            row.coverage = sheet.coverage
        try:
            self.drive(sheet)
            sheet.coverage.finished = True
        except Exception as error:
            for row in (row for row in rows if not row.failure):
                if is_subjects_fault(error):  # a broken definition can stop the enumeration itself
                    stopped = undefined(error)
                    row.failure = Failure({"scope": row.scope}, "the check finishes", stopped)
                else:
                    row.fault = describe_error(error)
        return rows
