"""The theorems on the one-copy code, and a test of its model's probabilities against the spec's."""

from collections.abc import Iterable
from fractions import Fraction

from robust_gray_spec.beyond.one_copy import Decoders, OneCopy

from ..catalog import theorems_in, using_reals_in
from ..checks.one_copy_codes import HAMMING, REMEMBERED, Small, label, one_copy
from ..engine.readings import remembering, spec
from .comparisons import NOISE_RATES, code_term
from .part import Comparison, Part, Question

PREAMBLE = """From Coq Require Import ZArith.
From RobustGray Require Import OneCopyExact.
Definition fraction f := map Z.of_N (reduced f).
Definition lopsided code := Build_Decoders
  (fun x => (bit x 0 && bit x (length x - 1)) :: tl (firstn (dimension (base code)) x))
  (nearest_message (header code))."""

LARGER: tuple[Small, ...] = (("110 011", "1100 0111", 2), HAMMING)
TAILS: tuple[Small, ...] = (("1", "1", 2), ("111", "10 01", 1))


def _decoders(code: OneCopy) -> dict[str, Decoders]:
    """Two choices of decoders. The second fails unevenly, so that F's maximum matters."""
    nearest, k = spec.one_copy_reference(code), code.base.k
    lopsided = nearest._replace(base=lambda x: (x[0] & x[-1], *x[1:k]))
    return {"nearest_decoders c": nearest, "lopsided c": lopsided}


def _ask(small: Small, what: str, term: str, expected: Iterable[int]) -> Question:
    code = one_copy(small)
    named = f"let c := Build_OneCopy {code_term(code.base)} {code_term(code.header)} in {term}"
    return Question(f"{what} of {label(small)}", named, tuple(expected))


def probabilities() -> Comparison:
    questions = []

    def ask(small: Small, what: str, p: Fraction, call: str, answer: Fraction) -> None:
        term = f"fraction ({call.format(p.numerator, p.denominator - p.numerator)})"
        questions.append(_ask(small, f"{what} at p = {p}", term, answer.as_integer_ratio()))

    with remembering(*REMEMBERED):
        for small in (*TAILS, *LARGER):
            code = one_copy(small)
            for name, decoders in _decoders(code).items():
                call = f"exact_try_failure {{}} {{}} (base c) (base_decoder ({name}))"
                for p in NOISE_RATES[1:2] if small == HAMMING else NOISE_RATES:
                    ask(small, "F", p, call, spec.one_copy_try_failure(code.base, decoders.base, p))
        for small in TAILS:
            code = one_copy(small)
            decoders, last = spec.one_copy_reference(code), spec.one_copy_size(code) - 1
            for value, p, t in zip((0, last // 2, last), NOISE_RATES, (0, 2, 0), strict=True):
                call = f"exact_one_copy_tail {{}} {{}} c (nearest_decoders c) {value} {t}"
                answer = spec.one_copy_tail(code, decoders, value, p, t)
                ask(small, f"the tail for j = {value} and t = {t}", p, call, answer)
    return Comparison("exact one-copy probabilities", PREAMBLE, questions)


ONE_COPY = Part(
    statements="OneCopyStatements",
    examples="OneCopyExamples",
    pins="OneCopyPins",
    theorems=theorems_in("OneCopyStatements"),
    supporting=("one_copy_evaluated_probabilities", "one_copy_evaluated_hypotheses"),
    using_reals=using_reals_in("OneCopyStatements") | {"one_copy_evaluated_probabilities"},
    comparisons=(probabilities,),
)
