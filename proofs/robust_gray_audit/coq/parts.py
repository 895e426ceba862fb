"""The theorems that a check looks for."""

from ..catalog import theorems_in, using_reals_in
from .comparisons import probabilities, reed_muller_generators
from .one_copy import ONE_COPY
from .part import Part

PAPER = Part(
    statements="Statements",
    examples="Examples",
    pins="Pins",
    theorems=theorems_in("Statements"),
    supporting=(
        "reference_choices",
        *(f"evaluated_{op}" for op in ("encode", "decode", "locate", "layers", "probabilities")),
    ),
    using_reals=using_reals_in("Statements") | {"reference_choices", "evaluated_probabilities"},
    comparisons=(probabilities, reed_muller_generators),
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
    theorems={},
    supporting=(
        *("library_encode", "library_decode"),
        *("library_one_copy_encode", "library_one_copy_decode"),
    ),
)

PRIVACY = Part(
    statements="PrivacyStatements",
    examples="PrivacyExamples",
    theorems=theorems_in("PrivacyStatements"),
    using_reals=using_reals_in("PrivacyStatements"),
)

PARTS = (PAPER, ONE_COPY, BOUNDED_ERRORS, LIBRARY, PRIVACY)

THEOREMS = {subject: names for part in PARTS for subject, names in part.theorems.items()}
"""For each statement, its theorems."""

NAMES = frozenset[str]().union(*(part.names for part in PARTS))
