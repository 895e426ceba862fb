"""How large a request is, and the limits that a small port may declare."""

from dataclasses import dataclass
from functools import cache

from robust_gray import MAX_MARKER, codes

from ..engine.readings import spec
from .protocol import Message

LIBRARY_LIMITS = {"n": codes.MAX_LENGTH, "L": MAX_MARKER}
"""The library's largest n and L. A port may refuse larger ones too, if it refuses them all."""


def shape(request: Message) -> dict[str, int]:
    """The request's k, n, m, L and d, where it has them. Without a marker, L is taken as 1."""
    if "name" in request:
        named = spec.named_code(request["name"])
        return {"k": named.k, "n": named.n, "d": 2 * named.n + 3}
    if "generator" not in request:
        return {"k": request["width"]} if "width" in request else {"d": len(request["bits"])}
    rows, marker = request["generator"], max(request.get("marker", 1), 1)
    n = max(map(len, rows), default=0)
    found = {"k": len(rows), "n": n, "L": marker}
    if "header" in request:
        m = len(request["header"][0])
        return found | {"m": m, "d": n + 2 * m + 3 * marker}
    return found | {"d": 2 * n + 3 * marker}


@cache
def named_row_weights(name: str) -> list[int]:
    return list(map(sum, spec.named_generator(spec.named_code(name))))


def size_of(request: Message) -> int:
    """The code's N. It is found from the rows' weights, so an invalid generator has one too."""
    if "name" in request:
        weights = named_row_weights(request["name"])
    else:
        weights = [row.count("1") for row in request.get("generator", ())]
    steps = sum(ones << place for place, ones in enumerate(weights))  # row p flips 2^p times
    markers: int = 3 * shape(request).get("L", 1)
    if "header" in request:
        return (steps - 1) * (markers + len(request["header"][0]) + 1) + 2
    return markers * ((1 << len(weights)) - 1) + 2 * steps


def number_in(message: Message) -> int:
    """The value or index that a message holds, without its sign; 0 if it has none."""
    digits = str(message.get("value", message.get("index", ""))).removeprefix("-")
    return int(digits) if digits.isdecimal() else 0


@dataclass(frozen=True)
class Limits:
    bits: int | None = None
    length: int | None = None

    def __post_init__(self) -> None:
        # The smallest code has one row of one bit, and L = 1.
        for flag, limit, least in (("--max-bits", self.bits, 3), ("--max-length", self.length, 5)):
            if limit is not None and limit < least:
                raise ValueError(f"{flag} must be at least {least}, or no code is left to test")

    def admits(self, request: Message) -> bool:
        if self.length is not None:
            texts = (request.get(key, "") for key in ("word", "value", "index"))
            if max(map(len, texts)) > self.length or max(shape(request).values()) > self.length:
                return False
        if self.bits is None:
            return True
        # `unary` answers with up to the length of its string.
        largest = max(number_in(request), len(request.get("bits", "")))
        return (
            max(shape(request).get("k", 0), largest.bit_length()) <= self.bits
            and size_of(request).bit_length() <= self.bits
        )

    def phrases(self) -> list[str]:
        bits = [] if self.bits is None else [f"N below 2^{self.bits}"]
        return bits + ([] if self.length is None else [f"words of at most {self.length:,} bits"])


NO_LIMITS = Limits()
