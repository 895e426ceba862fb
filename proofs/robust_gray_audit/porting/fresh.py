"""Fresh random cases, aimed like the vectors: at lengths and values next to powers of two."""

import random
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice

from robust_gray_spec import Code

from ..engine.closed_form import closed_form
from ..engine.readings import spec
from ..library.named_codes import drawn
from .limits import NO_LIMITS, Limits
from .other_requests import named_decode, one_copy, one_copy_received, with_header
from .protocol import LARGE_REMEMBERED, LISTED_K, Message
from .requests import about, below, encode, flips, wide_code
from .shapes import WIDTHS, dense_code, received, sized_code, weighted_code

MOST_K = 130
LONGEST = 200_000  # no word has more bits, and no reply more bytes
SHORT = 2000  # a word up to this long costs the spec next to nothing

Draw = Callable[[random.Random, Limits], list[Message]]


def near_power(source: random.Random, *exponents: int) -> int:
    return max((1 << source.choice(exponents)) + source.randint(-2, 2), 1)


def errors(source: random.Random, length: int) -> list[int]:
    """Light, heavy or total noise, and now and then a burst."""
    noise = flips(source, length, source.choice([0.03, 0.15, 0.5]))
    start = source.randrange(length)
    burst = range(start, source.randint(start, length)) if source.random() < 0.2 else ()
    return [position for position, bit in enumerate(noise) if bit or position in burst]


def any_value(source: random.Random, code: Code) -> int:
    size, bit = spec.size(code), source.randrange(code.k)
    powers = [bits for bits in WIDTHS if bits < size.bit_length()] or [0]
    reach = 3 * code.marker + code.n
    value = source.choice(
        [
            below(source, size),
            below(source, size),
            size - 1 - source.randrange(reach),
            near_power(source, *powers[-3:]),
            spec.block_start(code, 2**bit) + source.randint(-reach, reach),
        ]
    )
    return min(max(value, 0), size - 1)


def on_code(source: random.Random, limits: Limits, code: Code) -> list[Message]:
    if not limits.admits(about(code, "size")):
        return []
    value = any_value(source, code)
    padded = "0" * source.choice([0] * 8 + [1, source.randint(2, 70)]) + str(value)
    return [encode(code, padded), received(code, value, errors(source, code.d))]


def small(source: random.Random, limits: Limits) -> list[Message]:
    k = source.randint(1, 5)
    code = dense_code(source, k, k + source.randint(0, 6), source.randint(1, 9))
    return on_code(source, limits, code)


def medium(source: random.Random, limits: Limits) -> list[Message]:
    k, n, marker = source.randint(1, 5), *(near_power(source, 3, 4, 5, 6, 7, 8, 9) for _ in "nL")
    return on_code(source, limits, dense_code(source, k, n, source.choice([marker, 1 + n % 7])))


def wide(source: random.Random, limits: Limits) -> list[Message]:
    most = min(limits.bits or MOST_K, MOST_K)
    k = min(max(source.choice(WIDTHS) + source.randint(-8, 2), LISTED_K + 1), most)
    marker = source.choice([source.randint(1, 9), near_power(source, 5, 6, 7, 8)])
    if k > LISTED_K and source.random() < 0.3:
        code = dense_code(source, k, k + near_power(source, 3, 6, 7), marker)
    else:
        code = wide_code(source, k, marker)
    return on_code(source, limits, code)


def of_length(source: random.Random, d: int) -> Code:
    """The rows or the markers take nearly all of the d bits."""
    markers = range(2 - d % 2, (d - 2) // 3 + 1, 2) or range(1, 2)  # d - 3L is even
    marker = source.choice([*markers[:3], *markers[-3:]])
    n = (d - 3 * marker) // 2
    return dense_code(source, min(n, 2), n, marker)


def long(source: random.Random, limits: Limits) -> list[Message]:
    d = source.choice([2, 3]) * near_power(source, 15, 16) + source.randint(0, 2000)
    return on_code(source, limits, of_length(source, min(d, limits.length or LONGEST)))


def at_limit(source: random.Random, limits: Limits) -> list[Message]:
    """N or d as large as the limits allow. The last of these codes always fits."""
    bits = min(limits.bits or source.choice(WIDTHS[4:]), MOST_K + 5)
    length = min(limits.length or SHORT, SHORT)
    codes = [of_length(source, length)] if limits.length and source.random() < 0.5 else []
    if bits > 6 and source.random() < 0.8:
        codes.append(
            sized_code(2**bits - 1 - source.choice([0, 1, below(source, 2 ** (bits - 1))]))
        )
    codes.append(weighted_code([1] * max(min(bits - 3, MOST_K, (length - 3) // 2), 1), 1))
    return next(found for code in codes if (found := on_code(source, limits, code)))


def named(source: random.Random, limits: Limits) -> list[Message]:
    m = source.randint(3, 7)
    n = source.randint(2 ** (m - 1), 2**m - 1)
    names = [f"rm:{source.randint(0, m)},{m}", f"polar:{2**m},{source.randint(1, 2**m)}"] * 2
    names += ["golay", f"hamming:{m}", f"repetition:{n}"]
    with suppress(ValueError):  # not every length has a code with so many check bits
        names += [spec.named_code(f"bch:{n},{max(n - m * source.randint(1, 4), 1)}").name] * 2
    code = spec.named_code(source.choice(names))
    error = drawn(source, code.n, source.randint(0, code.distance))
    rows = {"op": "named_generator", "name": code.name}
    return [rows, named_decode(code.name, flips(source, code.k), error)]


def single_copy(source: random.Random, limits: Limits) -> list[Message]:
    if source.random() < 0.3:
        op, base = "locate", wide_code(source, source.randint(20, 70), 1)
    else:
        op, base = "decode", dense_code(source, source.randint(1, 4), source.randint(4, 9), 1)
    code = with_header(source, base, source.randint(1, 6))
    value = below(source, spec.one_copy_size(code))
    noisy = one_copy_received(code, op, value, errors(source, code.d))
    return [one_copy(code, "encode", value=str(value)), noisy]


SHARES: dict[Draw, int] = {
    small: 60, medium: 35, wide: 25, at_limit: 10, named: 12, single_copy: 7, long: 1
}  # fmt: skip
"""Of every 150 draws. Each gives two cases."""


def endless(source: random.Random, limits: Limits) -> Iterator[Message]:
    draws = [draw for draw, share in SHARES.items() for _ in range(share)]
    while True:
        for draw in source.sample(draws, len(draws)):
            found = list(filter(limits.admits, draw(source, limits)))
            yield from found or filter(limits.admits, at_limit(source, limits))


def fresh(seed: int, count: int, limits: Limits = NO_LIMITS) -> list[Message]:
    with closed_form(*LARGE_REMEMBERED):
        return list(islice(endless(random.Random(seed), limits), count))
