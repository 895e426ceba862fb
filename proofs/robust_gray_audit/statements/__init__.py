"""A module for each statement that the audit checks, with all that the audit knows of it.

That is its wording, its inputs, its pins and its Coq theorems. The statement itself is a function
of the spec. The catalog finds every `Statement` in this folder, so a new module needs no other
line. No verdict is written here: a run computes those. The names that most statements need can be
imported from here.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple

from robust_gray_spec import Code

from ..checks import noise_free, received
from ..checks.depth import Depth
from ..checks.probes import ANY_NOISE, LEAST_CODES, Probe
from ..checks.symbolic import Search
from ..engine.describe import Phrase
from ..engine.evidence import Sheet, Task
from ..engine.readings import CLAIMS, spec, substitute
from ..engine.signatures import Roles, roles
from ..library.users_code import OneCode

__all__ = ["LEAST_CODES", "Code", "Depth", "Phrase", "Probe", "Search", "Sheet", "Statement"]
__all__ += ["OneCode", "Task", "Tasks", "needs_distance", "spec", "substitute"]

Tasks = Callable[[Depth], Iterable[Task]]

Names = Sequence[str] | dict[str, Phrase | None]
"""A list of names, or a dict that also says how to word each one's failure."""

Compare = Callable[..., None]
"""Call it as `compare(expected, actual, **inputs)`. It counts a case, and fails if they differ."""

Sampled = Callable[[Code, Sequence[Any], Compare], None]
"""Checks a function on a sample of its inputs. For a function of a code alone, these are values."""


class Simulation(NamedTuple):
    """What is known of a code at one noise rate, when its exact chances are out of reach."""

    code: Code
    distance: int
    p: Fraction
    p_fail: float  # an upper confidence limit
    trials: int
    confidence: float
    t: int = 0


def needs_distance(code: OneCode) -> str | None:
    return None if code.distance else "it needs the base code's distance D, which is not known"


def line_numbers(text: str) -> tuple[int, ...]:
    """
    >>> line_numbers("3-5, 9")
    (3, 4, 5, 9)
    """
    spans = [span.split("-") for span in text.split(",") if span]
    return tuple(n for span in spans for n in range(int(span[0]), int(span[-1]) + 1))


@dataclass(frozen=True, kw_only=True, eq=False)
class Statement:
    """A statement as repaired, in our own words."""

    id: str
    title: str
    says: str
    part: str = "paper"  # or "notation", "unnumbered" or "ours"
    at: str = ""  # its lines in the paper's source, such as "3-5, 9"
    proof_at: str = ""
    after: str | None = None  # list it after this statement, and not by its first line
    formula: Sequence[str] = ()
    uses: Sequence[str] = ()  # the statements that it rests on
    slips: Sequence[str] = ()  # misprints that no input can show; the others are errata
    remarks: Sequence[str] = ()
    asymptotic: bool = False

    functions: Names = ()  # the spec's functions that state it
    checks: Names = ()  # further checks that count for it
    coq: Mapping[str, Sequence[str]] = field(default_factory=dict)  # its theorems, by Coq module
    using_reals: Sequence[str] = ()  # the theorems that may use the axioms of the real numbers
    # A function `f` with a conclusion also needs the theorem `contract_f`, unless it is named here.
    unproved: Sequence[str] = ()  # docs/coq.md gives the reason for each

    # A function with a conclusion is enumerated on the inputs that its signature calls for, unless
    # one of the statement's own "exhaustive" tasks checks it.
    tasks: dict[str, list[Tasks]] = field(default_factory=dict)  # for each value of `--checker`
    searches: Sequence[Search] = ()
    probes: Sequence[Probe] | None = None  # None to choose them by the signatures

    # The rest is for `--code` and `--reading`. Most statements need none of it.
    not_for: Callable[[OneCode], str | None] = lambda code: None  # why `--code` must leave it out
    on_code: Callable[[OneCode], Iterable[Task]] | None = None  # its own tasks for `--code`
    run_on_library: Sequence[str] = ()  # functions that test the library, as `impl_` checks do
    assumptions: Sequence[str] = ()  # functions that check only what it assumes: no verdict alone
    # The functions that list all the "milestones", and so cannot run on a large code. A function
    # of a code alone is taken to list every value, unless this says "milestones" or "nothing".
    lists: Mapping[str, str] = field(default_factory=dict)
    sampled: Mapping[str, Sampled] = field(default_factory=dict)  # to run on a large code instead
    # How to simulate a function about probabilities. For one of a base decoder, give a lower limit
    # of the chance that may not exceed P_fail. For one of a tail, give its bound on Pr[error > t].
    simulated: Mapping[str, Callable[[Simulation], float]] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return self.id.replace("-", " ").capitalize()

    @property
    def kind(self) -> str:
        """A definition or an algorithm can be ill made. Only a claim can be false."""
        first = "definition" if self.part == "notation" else self.id.split("-")[0]
        return first if first in ("definition", "algorithm") else "claim"

    @property
    def lines(self) -> tuple[int, ...]:
        return line_numbers(self.at)

    @property
    def proof_lines(self) -> tuple[int, ...]:
        return line_numbers(self.proof_at)

    @property
    def claims(self) -> list[str]:
        """Its functions that have a conclusion to check."""
        return [name for name in self.functions if CLAIMS[name].conclusions]

    def checked_by(self, checker: str) -> Callable[[Tasks], Tasks]:
        """Decorates a function that plans tasks of this statement's own."""

        def add(tasks: Tasks) -> Tasks:
            self.tasks.setdefault(checker, []).append(tasks)
            return tasks

        return add

    def own_checks(self, depth: Depth, *checkers: str) -> set[str]:
        planners = (tasks for checker in checkers for tasks in self.tasks.get(checker, ()))
        return {check for tasks in planners for task in tasks(depth) for check in task.checks}

    def by_signature(self, fits: Callable[[Roles], bool], depth: Depth) -> list[str]:
        """Its claims whose signatures fit, except those that its own tasks enumerate."""
        fitting = [name for name in self.claims if fits(roles(name))]
        own = self.own_checks(depth, "exhaustive") if fitting else set()
        return [name for name in fitting if name not in own]

    def all_probes(self) -> Sequence[Probe]:
        """The probes that look for its failure when another statement's erratum is unrepaired."""
        if self.probes is not None or self.part == "ours":
            return self.probes or ()
        noisy = [name for name in self.claims if received.fits(roles(name))]
        plain = [name for name in self.claims if noise_free.fits(roles(name))]
        return [*map(Probe, plain + noisy), *(Probe(n, ANY_NOISE, LEAST_CODES) for n in noisy)]
