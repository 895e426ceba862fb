"""Which of the spec's contracts Coq proves as they are written in Python, and why not the others.

A function `f` with an `@ensure` needs the theorem `contract_f`, unless it is listed here.
"""

from ..catalog import STATEMENTS
from .part import Part

NOT_PROVED = {
    "It computes probabilities, as fractions, which the translator does not read.": (
        *("failure_probability", "lemma_11", "lemma_12", "lemma_13", "theorem_1", "sharper_bound"),
        *("failure_floor", "rate_limit", "bit_error", "private_histogram"),
        *("one_copy_try_failure", "one_copy_radius", "one_copy_bound"),
    ),
    "It computes with floats.": ("rate", "one_copy_rate"),
    "It counts the steps of a running Python program.": ("lemma_7", "lemma_7_encoder", "overhead"),
    "It is a demand on a decoder that is passed in, and is not true of every decoder.": (
        *("never_farther", "named_corrects", "named_by_error_alone", "named_gives_up"),
    ),
}

_LEFT_OUT = {name for names in NOT_PROVED.values() for name in names}
_THEOREMS = {
    key: tuple(f"contract_{name}" for name in statement.claims if name not in _LEFT_OUT)
    for key, statement in STATEMENTS.items()
}

# One `proved` row makes the audit call the whole statement proved. So a statement gets no such row
# if one of its contracts is left out and the model has no theorem in its place.
_PARTLY_PROVED = [key for key, s in STATEMENTS.items() if not s.coq and _LEFT_OUT & set(s.claims)]

CONTRACTS = Part(
    statements="ContractStatements",
    examples="ContractExamples",
    theorems={
        key: names for key, names in _THEOREMS.items() if names and key not in _PARTLY_PROVED
    },
    supporting=tuple(name for key in _PARTLY_PROVED for name in _THEOREMS[key]),
)
