"""What the check needs to know about a Coq file of statements, and about a comparison."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple


class Question(NamedTuple):
    label: str
    term: str  # Coq text of type `list Z`
    expected: tuple[int, ...]  # what the spec gives


@dataclass(frozen=True)
class Comparison:
    """Terms for Coq to evaluate, each with the spec's answer."""

    subject: str  # a plural, as in "Coq and Python agree on 12 probabilities"
    preamble: str
    questions: Sequence[Question]


@dataclass(frozen=True)
class Part:
    statements: str  # the module that states the theorems
    examples: str  # the module with `example_T` for each theorem T
    theorems: Mapping[str, tuple[str, ...]]  # the theorems for each statement of the audit
    pins: str | None = None  # the module with `pin_T` for each theorem T
    supporting: tuple[str, ...] = ()  # theorems that belong to no statement
    using_reals: frozenset[str] = frozenset()  # every other theorem must use no axiom at all
    comparisons: tuple[Callable[[], Comparison], ...] = ()  # called in each run

    @property
    def names(self) -> frozenset[str]:
        return frozenset(self.supporting).union(*self.theorems.values())

    @property
    def modules(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(filter(None, [self.statements, self.examples, self.pins])))
