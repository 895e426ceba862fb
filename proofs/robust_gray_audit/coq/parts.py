"""The theorems that the check looks for, in one `Part` for each Coq file of statements.

A statement of the audit lists its theorems under `coq`. Besides those, each of its functions `f`
with an `@ensure` needs the theorem `contract_f`, unless the statement lists it as `unproved`.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from ..catalog import STATEMENTS
from ..statements import Statement


@dataclass(frozen=True)
class Part:
    statements: str  # the module that states the theorems
    examples: str  # the module with `example_T` for each theorem T
    pins: str | None = None  # the module with `pin_T` for each theorem T
    supporting: Sequence[str] = ()  # theorems that belong to no statement of the audit

    def theorems(self, statement: Statement) -> Sequence[str]:
        if self is CONTRACTS:
            return [f"contract_{f}" for f in statement.claims if f not in statement.unproved]
        return statement.coq.get(self.statements, [])

    @property
    def names(self) -> frozenset[str]:
        return frozenset(self.supporting).union(*map(self.theorems, STATEMENTS.values()))

    @property
    def modules(self) -> list[str]:
        return sorted({self.statements, self.examples, self.pins or self.examples})


PAPER = Part("Statements", "Examples", "Pins", ["reference_choices", "evaluated_probabilities"])
ONE_COPY = Part(
    "OneCopyStatements",
    "OneCopyExamples",
    "OneCopyPins",
    supporting=["one_copy_evaluated_probabilities", "one_copy_evaluated_hypotheses"],
)
SPEC = Part(
    "SpecStatements",
    "SpecPins",
    "SpecPins",
    supporting=["spec_code", "spec_only_valid_codes", "spec_paper_code", "spec_one_copy_code"],
)
CONTRACTS = Part("ContractStatements", "ContractExamples")
BOUNDED_ERRORS = Part("BoundedErrorsStatements", "BoundedErrorsPins", "BoundedErrorsPins")
LIBRARY = Part("LibraryStatements", "LibraryPins", "LibraryPins")
PRIVACY = Part("PrivacyStatements", "PrivacyExamples")
PARTS = (PAPER, ONE_COPY, SPEC, CONTRACTS, BOUNDED_ERRORS, LIBRARY, PRIVACY)

NAMES = frozenset(name for part in PARTS for name in part.names)

USING_REALS = {name for statement in STATEMENTS.values() for name in statement.using_reals}
USING_REALS |= {"reference_choices", "evaluated_probabilities", "one_copy_evaluated_probabilities"}
"""These may use the axioms of the real numbers. Every other theorem must use no axiom at all."""


def _proof(statement: Statement) -> tuple[str, ...]:
    # One `proved` row makes the audit call the whole statement proved. So a statement gets no such
    # row if one of its contracts is left out and the model has no theorem in its place.
    if statement.unproved and not statement.coq:
        return ()
    return tuple(name for part in PARTS for name in part.theorems(statement))


THEOREMS = {key: names for key, statement in STATEMENTS.items() if (names := _proof(statement))}
"""For each statement of the audit, the names of the Coq theorems that prove it."""
