"""The theorems that the check looks for, in one `Part` for each Coq file of statements."""

from ..catalog import theorems_in, using_reals_in
from .comparisons import probabilities
from .contracts import CONTRACTS
from .one_copy import ONE_COPY
from .part import Part

PAPER = Part(
    statements="Statements",
    examples="Examples",
    pins="Pins",
    theorems=theorems_in("Statements"),
    supporting=("reference_choices", "evaluated_probabilities"),
    using_reals=using_reals_in("Statements") | {"reference_choices", "evaluated_probabilities"},
    comparisons=(probabilities,),
)

SPEC = Part(
    statements="SpecStatements",
    examples="SpecPins",
    pins="SpecPins",
    theorems=theorems_in("SpecStatements"),
    supporting=("spec_code", "spec_only_valid_codes", "spec_paper_code", "spec_one_copy_code"),
    using_reals=using_reals_in("SpecStatements"),
)

BOUNDED_ERRORS = Part(
    statements="BoundedErrorsStatements",
    examples="BoundedErrorsPins",
    pins="BoundedErrorsPins",
    theorems=theorems_in("BoundedErrorsStatements"),
)

LIBRARY = Part(
    statements="LibraryStatements",
    examples="LibraryPins",
    pins="LibraryPins",
    theorems=theorems_in("LibraryStatements"),
)

PRIVACY = Part(
    statements="PrivacyStatements",
    examples="PrivacyExamples",
    theorems=theorems_in("PrivacyStatements"),
    using_reals=using_reals_in("PrivacyStatements"),
)

PARTS = (PAPER, ONE_COPY, SPEC, CONTRACTS, BOUNDED_ERRORS, LIBRARY, PRIVACY)

THEOREMS = {
    subject: tuple(name for part in PARTS for name in part.theorems.get(subject, ()))
    for subject in dict.fromkeys(subject for part in PARTS for subject in part.theorems)
}
"""For each statement of the audit, the names of the Coq theorems that prove it."""

NAMES = frozenset[str]().union(*(part.names for part in PARTS))
