"""A probe is a claim and the small inputs on which to look for a counterexample to it.

An erratum's probes show that its printed text is wrong. A statement's probes show which of the
other statements' errata it depends on. Inputs run by n, then k, then the generator's rows, then
each further argument in increasing order.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache, partial
from inspect import signature
from typing import Any

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits, add, all_words, weight
from robust_gray_spec.decoder import Choices, Run
from robust_gray_spec.five_chunks import C1, C2, S1, S2, S3, Reading
from robust_gray_spec.running_time import Cost, Meter

from ..engine.claims import Claim, Function, Undefined
from ..engine.copies import FUNCTIONS
from ..engine.describe import parse_bits
from ..engine.readings import CLAIMS, spec
from ..engine.signatures import roles
from .small_codes import TableDecoder, make, paper_codes, rows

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


LEAST_CODES = ("1", "01", "10", "11", "01 10", "01 11", "10 01", "11 01", "001 111", "111 001")
ANY_NOISE: dict[str, Axis] = {"word": words, "coin": coins}
"""Without these, a claim about a run is tried on the word that was sent."""

_USUAL: dict[str, Axis] = {
    "width": among(1, 2, 3, 4),
    "index": lambda given: indices(given) if "code" in given else range(2 ** given["width"]),
    "bit": lambda given: range(given["width"]),
    "chunk": among(C1, C2),
    "message": lambda given: all_words(given["code"].k),
    "word": words,
    "p": among(Fraction(1, 20)),
    **dict.fromkeys(("block", "row"), indices),
    **dict.fromkeys(("value", "estimate", "t"), values),
}


@dataclass(frozen=True)
class Probe:
    """`claim` names a function of the spec, or is a step of a proof that an erratum writes out.

    Such a step takes a last parameter `printed` if its own wording is at fault.
    """

    claim: str | Function
    axes: Mapping[str, Axis] = field(default_factory=dict)  # where the usual inputs will not do
    codes: Sequence[str] = ()  # by default, every code with k <= 3 and n <= 3
    defined_only: bool = False  # look for a wrong result, and pass over undefined ones
    reading: str | None = None  # the id of a merged erratum, to use its printed text
    preface: str = ""  # a sentence to put before the counterexample

    @property
    def check(self) -> str:
        return self.claim if isinstance(self.claim, str) else self.claim.__name__

    @property
    def on_every_small_code(self) -> bool:
        return "code" in roles(self.claim) and not self.codes

    def inputs(self) -> Iterator[Given]:
        wanted = sorted(roles(self.claim), key=lambda role: role != "width")  # others need it
        known = {**_USUAL, **self.axes}
        axes = {role: known[role] for role in wanted if role in known} | dict(self.axes)
        if "code" not in wanted:
            yield from combined({}, axes)
            return
        for code in map(make, self.codes) if self.codes else paper_codes(3, 3):
            yield from combined({"code": code}, axes)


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


def arguments(claim: Claim, given: Given) -> list[object]:
    """The claim's arguments for an input. What it leaves open is chosen as format 1 chooses it."""
    function = FUNCTIONS.get(claim.name, claim.body)

    def left_open(role: str) -> object:
        match role:
            case "run":
                return run_of(claim, given)
            case "reading":
                return read(given)[1]
            case "choices":
                return reference(given["code"])
            case "decoder":
                return reference(given["code"]).base_decoder
            case "names":
                return {message: message for message in all_words(given["code"].k)}
            case "meter":
                wants_cost = signature(function).parameters[role].annotation == Meter
                return partial(unmeasured, Cost(0, 0, 0) if wants_cost else 1)
        raise LookupError(f"the input has no {role} for {claim.name}")

    return [given[role] if role in given else left_open(role) for role in roles(function)]


def unmeasured(cost: object, action: Callable[[], object]) -> object:
    """A meter that only runs the action: a probe asks if that is defined, not what it costs."""
    action()
    return cost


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
