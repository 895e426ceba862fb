"""The theorems on the one-copy code, and what its model must share with the spec in each run."""

import random
from collections.abc import Iterable, Iterator
from fractions import Fraction

from robust_gray_spec import Code
from robust_gray_spec.beyond.one_copy import Decoders, OneCopy
from robust_gray_spec.bits import Bits, all_words

from ..catalog import theorems_in, using_reals_in
from ..checks.one_copy_codes import HAMMING, REMEMBERED, Small, label, one_copy
from ..engine.describe import bit_string
from ..engine.readings import remembering, spec
from .comparisons import NOISE_RATES
from .part import Comparison, Part, Question
from .words import word

PREAMBLE = """From RobustGray Require Import Evaluate OneCopyExact.
Definition numbers := map N.of_nat.
Definition lopsided code := Build_Decoders
  (fun x => (bit x 0 && bit x (length x - 1)) :: tl (firstn (dimension (base code)) x))
  (nearest_message (header code))."""

EVERY_WORD: tuple[Small, ...] = (("1", "1", 1), ("11 01", "10 01", 1), ("11", "1", 2))
"""One step; a label to clamp, and blocks of two lengths; even L."""

SOME_WORDS: tuple[Small, ...] = (("110 011", "1100 0111", 2), HAMMING)
SAMPLES = 12  # the model counts in unary, and takes a tenth of a second for a Hamming word
TAILS: tuple[Small, ...] = (("1", "1", 2), ("111", "10 01", 1))


def _term(code: OneCopy) -> str:
    def part(code: Code) -> str:
        rows = "; ".join(word(bit_string(row)) for row in code.generator)
        return f"(Build_Code [{rows}] {code.marker})"

    return f"(Build_OneCopy {part(code.base)} {part(code.header)})"


def _decoders(code: OneCopy) -> dict[str, Decoders]:
    """The second fails on some messages and positions more than on others."""
    nearest, k = spec.one_copy_reference(code), code.base.k
    lopsided = nearest._replace(base=lambda x: (x[0] & x[-1], *x[1:k]))
    return {"nearest_decoders c": nearest, "lopsided c": lopsided}


def _ask(small: Small, what: str, term: str, expected: Iterable[int]) -> Question:
    named = f"let c := {_term(one_copy(small))} in {term}"
    return Question(f"{what} of {label(small)}", named, tuple(expected))


def _words(small: Small, values: list[int]) -> Iterator[Question]:
    code = one_copy(small)
    sizes = "numbers [one_copy_size c; one_copy_length c; length (labels (base c))]"
    expected = spec.one_copy_size(code), code.d, len(spec.one_copy_ones(code.base))
    yield _ask(small, "N, d and M", sizes, expected)
    for value in values:
        packed = int("1" + bit_string(spec.one_copy_encode(code, value)), 2)
        yield _ask(small, f"g_{value}", f"[pack (one_copy_encode c {value})]", [packed])


def _runs(small: Small, cases: list[tuple[Bits, int]]) -> Iterator[Question]:
    """For each word and value sent: the estimate, the right tries, the label and the blocks."""
    code = one_copy(small)
    for name, decoders in _decoders(code).items():
        for start in range(0, len(cases), 64):
            some, expected = cases[start : start + 64], list[int]()
            for received, value in some:
                run = spec.one_copy_run(code, received, decoders)
                right = spec.one_copy_right_tries(code, value, run)
                expected += run.estimate, right, run.label, *run.blocks
            pairs = "; ".join(f"({word(bit_string(x))}, {j})" for x, j in some)
            term = (
                f"let f := {name} in numbers (flat_map (fun '(x, j) => one_copy_decode c f x "
                f":: right_tries c f x j :: read_label c f x :: read_blocks c f x) [{pairs}])"
            )
            yield _ask(small, f"the runs from {bit_string(some[0][0])} on", term, expected)


def words_and_runs() -> Comparison:
    questions, source = list[Question](), random.Random(0)
    with remembering(*REMEMBERED):
        for small in (*EVERY_WORD, *SOME_WORDS):
            code = one_copy(small)
            size = spec.one_copy_size(code)
            if small in EVERY_WORD:
                values = list(range(size))
                cases = [(x, source.randrange(size)) for x in all_words(code.d)]
            else:
                values = [0, size - 1, *source.sample(range(size), SAMPLES)]
                sent = ((spec.one_copy_encode(code, value), value) for value in values)
                cases = [(tuple(b ^ (source.random() < 0.12) for b in x), j) for x, j in sent]
            questions += (*_words(small, values), *_runs(small, cases))
    return Comparison("lists of one-copy words and estimates", PREAMBLE, questions)


def probabilities() -> Comparison:
    questions = []

    def ask(small: Small, what: str, p: Fraction, call: str, answer: Fraction) -> None:
        term = f"reduced ({call.format(p.numerator, p.denominator - p.numerator)})"
        questions.append(_ask(small, f"{what} at p = {p}", term, answer.as_integer_ratio()))

    with remembering(*REMEMBERED):
        for small in (*TAILS, *SOME_WORDS):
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
    comparisons=(words_and_runs, probabilities),
)
