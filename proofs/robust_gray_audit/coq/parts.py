"""The theorems that a check looks for."""

from .comparisons import probabilities, reed_muller_generators
from .one_copy import ONE_COPY
from .part import Part

PAPER = Part(
    statements="Statements",
    examples="Examples",
    pins="Pins",
    theorems={
        **{f"definition-{number}": (f"definition_{number}",) for number in range(1, 8)},
        "observation-1": ("observation_1",),
        "observation-2": ("observation_2", "observation_2_size"),
        "observation-3": ("observation_3",),
        **{f"lemma-{number}": (f"lemma_{number}",) for number in range(1, 15)},
        "lemma-7": (
            *("lemma_7_encoder", "lemma_7_decoder"),
            *("lemma_7_encoder_bits", "lemma_7_decoder_bits"),
        ),
        "remark-1": ("remark_1", "remark_1_table"),
        "lemma-12": ("lemma_12", "lemma_12_coin"),
        "claim-1": ("claim_1",),
        "algorithm-1": ("algorithm_1", "lemma_6"),
        "algorithm-2": ("algorithm_2_total", "algorithm_2_noise_free"),
        "theorem-1": ("theorem_1", "theorem_1_coin", "theorem_1_cases"),
        "sharper-bound": ("sharper_bound", "sharper_bound_coin"),
        "greedy-search": ("greedy_search_finds_block",),
    },
    supporting=(
        "reference_choices",
        *(f"evaluated_{op}" for op in ("encode", "decode", "locate", "layers", "probabilities")),
    ),
    using_reals=frozenset(
        {"definition_3", "observation_2", "lemma_11", "lemma_12", "lemma_12_coin", "lemma_13"}
        | {"theorem_1", "theorem_1_coin", "sharper_bound", "sharper_bound_coin"}
        | {"reference_choices", "evaluated_probabilities"}
    ),
    comparisons=(probabilities, reed_muller_generators),
)

BOUNDED_ERRORS = Part(
    statements="BoundedErrorsStatements",
    examples="BoundedErrorsPins",
    pins="BoundedErrorsPins",
    theorems={},
    supporting=("bounded_error", "one_copy_bounded_error"),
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

PARTS = (PAPER, ONE_COPY, BOUNDED_ERRORS, LIBRARY)

THEOREMS = {subject: names for part in PARTS for subject, names in part.theorems.items()}
"""For each statement, its theorems."""

NAMES = frozenset[str]().union(*(part.names for part in PARTS))
