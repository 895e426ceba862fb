"""Compares the Coq model's probabilities with the spec's, as exact fractions on small codes.

No proof ties the two together, because the translator does not read fractions.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from statistics import mean

from robust_gray_spec import Code
from robust_gray_spec.base_code import BaseDecoder
from robust_gray_spec.bits import Bits, all_words
from robust_gray_spec.decoder import Choices

from ..engine.readings import CONSTRUCTION, remembering, spec
from .part import Comparison, Question

PREAMBLE = """From Coq Require Import ZArith.
From RobustGray Require Import Exact.
Definition fraction f := map Z.of_N (reduced f)."""

NOISE_RATES = tuple(map(Fraction, ("1/1000000", "1/20", "499999/1000000")))

TAIL_CODES = (("1", 1), ("1", 2), ("11", 2), ("10 01", 1), ("110 011", 1))
"""Rows and L, with k = 1 and 2, even and odd L, and L = D or not. Each tail sums over 2^d words."""

FAILURE_CODES = ("111", "1111", "1100 0111", "1000110 0100101 0010011 0001111")

MARKERS = range(1, 9)


def code_term(code: Code) -> str:
    """The Coq text for this code in the model."""
    rows = ("; ".join("true" if bit else "false" for bit in row) for row in code.generator)
    return f"(Build_Code [{'; '.join(f'[{row}]' for row in rows)}] {code.marker})"


def _code(rows: str, marker: int) -> tuple[Code, str]:
    code = Code(tuple(tuple(map(int, row)) for row in rows.split()), marker)
    return code, code_term(code)


def _question(label: str, function: str, p: Fraction, rest: str, answer: Fraction) -> Question:
    term = f"fraction ({function} {p.numerator} {p.denominator - p.numerator} {rest})"
    return Question(f"{label} at p = {p}", term, answer.as_integer_ratio())


def _failures(rows: str) -> Iterator[Question]:
    code, term = _code(rows, 1)
    k = code.k
    # The second fails on some messages more often than on others, so that the maximum matters.
    decoders: dict[str, BaseDecoder] = {
        f"(nearest_message {term})": partial(spec.nearest_message, code),
        f"(fun x => (bit x 0 && bit x 1) :: tl (firstn {k} x))": lambda x: (x[0] & x[1], *x[1:k]),
    }
    for name, decoder in decoders.items():
        for p in NOISE_RATES:
            answer = spec.failure_probability(code, decoder, p)
            yield _question(f"P_fail of rows {rows}", "exact_failure", p, f"{term} {name}", answer)


def _tails(rows: str, marker: int) -> Iterator[Question]:
    code, term = _code(rows, marker)
    decoder, last = partial(spec.nearest_message, code), spec.size(code) - 1
    points = [
        (value, p, t)
        for value, p in zip((0, last // 2, last), NOISE_RATES, strict=True)
        for t in (1, 3)
    ]
    rules = {"exact_tail": [Choices(decoder)]}
    if marker % 2 == 0:
        rules["exact_coin_tail"] = [
            Choices(decoder, tuple(partial(_toss, coin) for coin in coins))
            for coins in all_words(3)
        ]
    for function, mixture in rules.items():
        found = [[spec.tail(code, choices, *point) for point in points] for choices in mixture]
        for (value, p, t), *tails in zip(points, *found, strict=True):
            label = f"{function} of rows {rows}, L = {marker}, j = {value}, t = {t}"
            yield _question(
                label, function, p, f"{term} (reference {term}) {value} {t}", mean(tails)
            )


def _toss(coin: int, marker: Bits) -> int:
    return coin


def probabilities() -> Comparison:
    questions = [
        _question(f"P_majority({L})", "exact_majority", p, str(L), spec.majority_failure(L, p))
        for L in MARKERS
        for p in NOISE_RATES
    ]
    with remembering(*CONSTRUCTION):
        for rows in FAILURE_CODES:
            questions += _failures(rows)
        for rows, marker in TAIL_CODES:
            questions += _tails(rows, marker)
    return Comparison("exact probabilities", PREAMBLE, questions)
