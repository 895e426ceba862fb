"""Compares the Coq models' probabilities with the spec's, as exact fractions on small codes.

No proof ties the two together, because the translator does not read fractions.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import product
from statistics import mean

from robust_gray_spec import Code
from robust_gray_spec.base_code import BaseDecoder
from robust_gray_spec.bits import Bits, all_words
from robust_gray_spec.decoder import Choices

from ..checks.one_copy_codes import HAMMING, REMEMBERED, Small, label, one_copy
from ..checks.small_codes import make
from ..engine.readings import CONSTRUCTION, remembering, spec
from .comparisons import Comparison, Question

PREAMBLE = "From Coq Require Import ZArith.\nFrom RobustGray Require Import {}."

NOISE_RATES = tuple(map(Fraction, ("1/1000000", "1/20", "499999/1000000")))
MARKERS = range(1, 9)
FAILURE_CODES = ("111", "1111", "1100 0111", "1000110 0100101 0010011 0001111")

TAIL_CODES = (("1", 1), ("1", 2), ("11", 2), ("10 01", 1), ("110 011", 1))
"""Rows and L, with k = 1 and 2, even and odd L, and L = D or not. Each tail sums over 2^d words."""

ONE_COPY_TAIL_CODES = (("1", "1", 2), ("111", "10 01", 1))
TRY_CODES = (*ONE_COPY_TAIL_CODES, ("110 011", "1100 0111", 2), HAMMING)


def _term(code: Code) -> str:
    """The Coq text for this code in the model."""
    rows = ("; ".join("true" if bit else "false" for bit in row) for row in code.generator)
    return f"(Build_Code [{'; '.join(f'[{row}]' for row in rows)}] {code.marker})"


def _question(what: str, function: str, p: Fraction, rest: str, answer: Fraction) -> Question:
    fraction = f"{function} {p.numerator} {p.denominator - p.numerator} {rest}"
    return Question(what, f"map Z.of_N (reduced ({fraction}))", answer.as_integer_ratio())


def _decoders(code: Code, i: int) -> dict[str, BaseDecoder]:
    """Two decoders, by their Coq text. The second mixes bit i into bit 0.

    So it fails on some messages more often than on others, and the maximum over them matters.
    """
    uneven = f"(fun x => (bit x 0 && bit x {i}) :: tl (firstn {code.k} x))"
    return {
        f"(nearest_message {_term(code)})": partial(spec.nearest_message, code),
        uneven: lambda x: (x[0] & x[i], *x[1 : code.k]),
    }


def _failures(rows: str) -> Iterator[Question]:
    code = make(rows, 1)
    for (name, decoder), p in product(_decoders(code, 1).items(), NOISE_RATES):
        what, rest = f"P_fail of rows {rows} at p = {p}", f"{_term(code)} {name}"
        yield _question(what, "exact_failure", p, rest, spec.failure_probability(code, decoder, p))


def _tails(rows: str, marker: int) -> Iterator[Question]:
    code = make(rows, marker)
    decoder, last = partial(spec.nearest_message, code), spec.size(code) - 1
    values = zip((0, last // 2, last), NOISE_RATES, strict=True)
    points = [(value, p, t) for value, p in values for t in (1, 3)]
    rules = {"exact_tail": [Choices(decoder)]}
    if marker % 2 == 0:
        ties = [tuple(partial(_toss, coin) for coin in coins) for coins in all_words(3)]
        rules["exact_coin_tail"] = [Choices(decoder, tie) for tie in ties]
    for function, mixture in rules.items():
        found = [[spec.tail(code, choices, *point) for point in points] for choices in mixture]
        for (value, p, t), *tails in zip(points, *found, strict=True):
            what = f"{function} of rows {rows}, L = {marker}, j = {value}, t = {t} at p = {p}"
            rest = f"{_term(code)} (reference {_term(code)}) {value} {t}"
            yield _question(what, function, p, rest, mean(tails))


def _toss(coin: int, marker: Bits) -> int:
    return coin


def _try_failures(small: Small) -> Iterator[Question]:
    base, rates = one_copy(small).base, NOISE_RATES[1:2] if small == HAMMING else NOISE_RATES
    for (name, decoder), p in product(_decoders(base, base.n - 1).items(), rates):
        what, rest = f"F at p = {p} of {label(small)}", f"{_term(base)} {name}"
        answer = spec.one_copy_try_failure(base, decoder, p)
        yield _question(what, "exact_try_failure", p, rest, answer)


def _one_copy_tails(small: Small) -> Iterator[Question]:
    code = one_copy(small)
    term = f"(Build_OneCopy {_term(code.base)} {_term(code.header)})"
    decoders, last = spec.one_copy_reference(code), spec.one_copy_size(code) - 1
    for value, p, t in zip((0, last // 2, last), NOISE_RATES, (0, 2, 0), strict=True):
        what = f"the tail for j = {value} and t = {t} at p = {p} of {label(small)}"
        rest = f"{term} (nearest_decoders {term}) {value} {t}"
        answer = spec.one_copy_tail(code, decoders, value, p, t)
        yield _question(what, "exact_one_copy_tail", p, rest, answer)


def of_two_copies() -> Comparison:
    questions = []
    for L, p in product(MARKERS, NOISE_RATES):
        what, answer = f"P_majority({L}) at p = {p}", spec.majority_failure(L, p)
        questions.append(_question(what, "exact_majority", p, str(L), answer))
    with remembering(*CONSTRUCTION):
        questions += [question for rows in FAILURE_CODES for question in _failures(rows)]
        questions += [question for small in TAIL_CODES for question in _tails(*small)]
    return Comparison("exact probabilities", PREAMBLE.format("Exact"), questions)


def of_one_copy() -> Comparison:
    with remembering(*REMEMBERED):
        failures = [question for small in TRY_CODES for question in _try_failures(small)]
        tails = [question for small in ONE_COPY_TAIL_CODES for question in _one_copy_tails(small)]
    preamble = PREAMBLE.format("OneCopyExact")
    return Comparison("exact one-copy probabilities", preamble, failures + tails)
