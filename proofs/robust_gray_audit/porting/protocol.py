"""The requests that a port must answer, and the spec's answers to them."""

import inspect
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache, lru_cache
from operator import xor
from typing import Any

from robust_gray_spec import Code
from robust_gray_spec.beyond.one_copy import OneCopy
from robust_gray_spec.bits import Bits
from robust_gray_spec.decoder import Choices

from ..engine.closed_form import closed_form
from ..engine.copies import FUNCTIONS
from ..engine.describe import bit_string, parse_bits
from ..engine.readings import CONSTRUCTION, remembering, spec, substitute, wrapping

Message = dict[str, Any]

INVALID = "invalid input"
LAYERS = (
    *("reflected", "unary", "majority", "distance", "base_decode", "block_start", "size"),
    *("encode", "locate", "decode", INVALID, "named_generator", "named_decode"),
    *("one_copy_size", "one_copy_encode", "one_copy_locate", "one_copy_decode"),
)
"""The kinds of request, each building on those before it. All but INVALID are ops."""

REQUIRED = ("encode", "decode")
LISTED_K = 12
LISTED_BITS = 200
"""Up to this k and this word length, answers come from the definitions, which list every milestone.
Past either they come from the closed form, which the audit checks against the definitions."""


class Invalid(ValueError):
    """A request that a port must refuse."""


def read_bits(text: object, length: int | None = None) -> Bits:
    if not isinstance(text, str) or not re.fullmatch("[01]*", text):
        raise Invalid("bits are a string of 0 and 1")
    if length is not None and len(text) != length:
        raise Invalid(f"expected {length} bits")
    return parse_bits(text)


def read_number(text: object) -> int:
    if not isinstance(text, str) or not re.fullmatch("[0-9]+", text):
        raise Invalid("a value is a string of decimal digits")
    return int(text)


@lru_cache(maxsize=64)
def _code(rows: tuple[str, ...], marker: int) -> Code:
    try:
        return Code(tuple(map(read_bits, rows)), marker)
    except ValueError as error:
        raise Invalid(str(error)) from None


def code_of(request: Message) -> Code:
    return _code(tuple(request["generator"]), request.get("marker", 1))


@lru_cache(maxsize=64)
def _one_copy(rows: tuple[str, ...], header: tuple[str, ...], marker: int) -> OneCopy:
    return OneCopy(_code(rows, 1), _code(header, marker))


def dimension(request: Message) -> int:
    return int(request.get("width") or len(request.get("generator", ())))


def family(request: Message) -> str:
    """The family of the named code that a request is about, such as "bch"; else empty."""
    return str(request.get("name", "")).partition(":")[0]


def is_listed(request: Message) -> bool:
    row = next(iter(request.get("generator", ())), "")
    length = 2 * len(row) + 3 * request.get("marker", 0) + len(request.get("bits", ""))
    return dimension(request) <= LISTED_K and length <= LISTED_BITS


def _named_reply(request: Message) -> Message:
    named = spec.named_code(request["name"])
    if request["op"] == "named_generator":
        return {"generator": list(map(bit_string, spec.named_generator(named)))}
    return {"message": bit_string(named.decode(read_bits(request["word"], named.n)))}


def _one_copy_reply(request: Message) -> Message:
    op = request["op"]
    code = _one_copy(tuple(request["generator"]), tuple(request["header"]), request["marker"])
    if op == "one_copy_size":
        return {"value": str(spec.one_copy_size(code))}
    if op == "one_copy_encode":
        return {"word": bit_string(spec.one_copy_encode(code, read_number(request["value"])))}
    decoders = spec.one_copy_reference(code)
    if op == "one_copy_locate":
        decoders = decoders._replace(base=lambda chunk: chunk[: code.base.k])
    return {"value": str(spec.one_copy_decode(code, read_bits(request["word"], code.d), decoders))}


def _reply(request: Message) -> Message:
    op = request["op"]
    if "name" in request:
        return _named_reply(request)
    if "header" in request:
        return _one_copy_reply(request)
    if op == "reflected":
        index = read_number(request["index"])
        return {"bits": bit_string(spec.reflected_code(index, request["width"]))}
    if op == "unary":
        return {"value": str(spec.unary_decode(read_bits(request["bits"])))}
    if op == "majority":
        return {"value": str(spec.majority(read_bits(request["bits"])))}
    code = code_of(request)
    if op == "distance":
        return {"value": str(spec.minimum_distance(code))}
    if op == "base_decode":
        word = read_bits(request["word"], code.n)
        return {"message": bit_string(spec.nearest_message(code, word))}
    if op == "block_start":
        return {"value": str(spec.compute_r(code, read_number(request["index"])))}
    if op == "size":
        return {"value": str(spec.size(code))}
    if op == "encode":
        value = read_number(request["value"])
        if not spec.is_value(code, value):
            raise Invalid("the value is out of range")
        return {"word": bit_string(spec.encode(code, value))}
    word = read_bits(request["word"], code.d)
    if op == "locate":
        messages = iter(request["messages"])
        choices = Choices(lambda chunk: read_bits(next(messages), code.k))
        return {"value": str(spec.run_decoder(code, word, choices).estimate)}
    return {"value": str(spec.decode(code, word))}


def reply(request: Message) -> Message:
    """The spec's answer, under whichever reading is in force."""
    try:
        return _reply(request)
    except Invalid as error:
        return {"error": str(error)}


@cache
def _worth_caching() -> tuple[list[str], list[str]]:
    """Spec functions of codes and integers: those that return an integer, then a word."""
    found: dict[object, list[str]] = {int: [], Bits: []}
    for name, function in FUNCTIONS.items():
        types = dict(inspect.unwrap(function).__annotations__)
        result = types.pop("return", None)
        if result in found and set(types.values()) <= {int, Code, OneCopy}:
            found[result].append(name)
    return found[int], found[Bits]


@contextmanager
def quick_spec() -> Iterator[None]:
    """The closed form, with caches, for codes of a practical size.

    Most of the spec's time goes on adding and comparing bit strings, so faster forms stand in.
    """
    numbers, words = _worth_caching()
    with (
        closed_form(*numbers),
        wrapping(lru_cache(maxsize=32), *words),  # few, since a word can be very long
        substitute(
            add=lambda left, right: tuple(map(xor, left, right)),
            distance=lambda left, right: sum(map(xor, left, right)),
            is_word=lambda word, length: len(word) == length and {0, 1}.issuperset(word),
        ),
    ):
        yield


def right_answers(requests: Sequence[Message]) -> list[Message]:
    with remembering(*CONSTRUCTION):
        listed = [reply(r) if is_listed(r) and "name" not in r else None for r in requests]
    with quick_spec():
        return [known or reply(request) for known, request in zip(listed, requests, strict=True)]


def agrees(expected: Message, actual: Message) -> bool:
    """Whether a reply is right. Any wording of an error will do, and extra fields are ignored."""
    if "error" in expected or "error" in actual:
        return "error" in expected and "error" in actual
    return all(actual.get(key) == value for key, value in expected.items())
