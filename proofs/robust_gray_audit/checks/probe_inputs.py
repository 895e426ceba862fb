"""The inputs on which a counterexample is sought, and how a stored one is read back.

Inputs run by n, then k, then the generator's rows, then each further argument in increasing order.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits, add, all_words, weight
from robust_gray_spec.decoder import Choices, Run
from robust_gray_spec.five_chunks import S1, S2, S3, Reading

from ..engine.claims import Claim, Undefined
from ..engine.describe import parse_bits
from ..engine.readings import CLAIMS, spec
from .small_codes import TableDecoder, rows

Given = dict[str, Any]
Axis = Callable[[Given], Iterable[object]]
"""The choices for one argument, given those before it."""

ALL_WORDS_UP_TO = 12


def combined(given: Given, axes: Mapping[str, Axis]) -> Iterator[Given]:
    if not axes:
        yield given
        return
    (name, axis), *rest = axes.items()
    for choice in axis(given):
        yield from combined({**given, name: choice}, dict(rest))


def among(*choices: object) -> Axis:
    return lambda given: choices


def indices(given: Given) -> range:
    return range(2 ** given["code"].k)


def messages(given: Given) -> Iterable[Bits]:
    return all_words(given["code"].k)


def values(given: Given) -> range:
    return range(spec.size(given["code"]))


def words(given: Given) -> Iterable[Bits]:
    """Every word of a small code. Of a larger one, g_j with noise in the markers, least first."""
    code = given["code"]
    if code.d <= ALL_WORDS_UP_TO:
        return all_words(code.d)
    places = [place for chunk in (S1, S2, S3) for place in spec.span(code, chunk)]
    sent = spec.encode(code, given.get("value", 0))
    noises = (dict(zip(places, bits, strict=True)) for bits in all_words(len(places)))
    spread = (tuple(noise.get(place, 0) for place in range(code.d)) for noise in noises)
    return (add(sent, noise) for noise in sorted(spread, key=weight))


def coins(given: Given) -> tuple[int | None, ...]:
    """The outcomes of the paper's coin at a tied marker. A marker of odd length is never tied."""
    return (None,) if given["code"].marker % 2 else (0, 1)


@lru_cache(maxsize=16)
def reference(code: Code) -> Choices:
    return Choices(lambda chunk: spec.nearest_message(code, chunk))


def run_of(claim: Claim, given: Given) -> Run:
    """The minimum-distance base decoder's run, on the word given or else on g_j."""
    code, value = given["code"], given["value"]
    word, reading, choices = read(given)
    unfinished = Run(word, reading, -1)
    if not spec.full_chunks_correct(code, value, reading):
        return unfinished
    try:
        return spec.run_decoder(code, word, choices)
    except Undefined:
        # A run with no result is a counterexample only to a claim that speaks of it.
        if claim.name in CLAIMS and not claim.applies((code, value, unfinished)):
            return unfinished
        raise


def read(given: Given) -> tuple[Bits, Reading, Choices]:
    code, coin = given["code"], given.get("coin")
    word = given.get("word") or spec.encode(code, given["value"])
    choices = reference(code)
    if coin is not None:
        choices = choices._replace(majority_ties=(lambda marker: coin,) * 3)
    return word, spec.read_chunks(code, word, choices), choices


@lru_cache(maxsize=64)
def _code(text: str) -> Code:
    listed, marker = text.removeprefix("rows ").split(" with marker ")
    return Code(rows(listed), int(marker))


def _decoder(text: str) -> TableDecoder:
    pairs = re.findall("([01]+)>([01]+)", text)
    return TableDecoder(text, {parse_bits(word): parse_bits(answer) for word, answer in pairs})


_READERS: dict[str, Callable[[str], object]] = {
    "code": _code,
    "decoder": _decoder,
    "message": parse_bits,
    "word": parse_bits,
    "p": Fraction,
}


def parsed(shown: Mapping[str, str]) -> Given:
    """The inverse of `describe`, on the kinds of input that witnesses have."""
    return {name: _READERS.get(name, int)(text) for name, text in shown.items()}
