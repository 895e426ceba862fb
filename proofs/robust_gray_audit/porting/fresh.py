"""Random cases, new in each run. Like the vectors, they aim at ties and at integer overflow."""

import random
from collections.abc import Callable, Iterator
from itertools import islice

from robust_gray import codes
from robust_gray_spec import Code

from ..engine.readings import spec
from ..library.edges import coin_flips
from .aiming import edges
from .aiming.base_errors import common_errors, own_errors
from .aiming.edges import WIDTHS
from .aiming.words import Part
from .limits import NO_LIMITS, Limits
from .optional_ops import OneCopyRequests, header_for, named_decode, polar_order
from .protocol import LISTED_K, Message, quick_spec
from .requests import about, dense_code, received, sized_code, weighted_code, wide_code

MOST_K = 130
LONGEST = 200_000  # no word has more bits, and no reply more bytes
SHORT = 2000  # a word up to this long costs the spec next to nothing

Draw = Callable[[random.Random, Limits], list[Message]]


def near_power(source: random.Random, *exponents: int) -> int:
    return max((1 << source.choice(exponents)) + source.randint(-2, 2), 1)


def errors(source: random.Random, length: int) -> list[int]:
    """Light, heavy or total noise, and now and then a burst."""
    noise = coin_flips(length, source.choice([0.03, 0.15, 0.5]), source)
    start = source.randrange(length)
    burst = range(start, source.randint(start, length)) if source.random() < 0.2 else ()
    return [position for position, bit in enumerate(noise) if bit or position in burst]


def any_value(source: random.Random, code: Code) -> int:
    size, bit = spec.size(code), source.randrange(code.k)
    powers = [bits for bits in WIDTHS if bits < size.bit_length()] or [0]
    reach = 3 * code.marker + code.n
    value = source.choice(
        [
            source.randrange(size),
            source.randrange(size),
            size - 1 - source.randrange(reach),
            near_power(source, *powers[-3:]),
            spec.block_start(code, 2**bit) + source.randint(-reach, reach),
        ]
    )
    return min(max(value, 0), size - 1)


def on_code(source: random.Random, limits: Limits, code: Code) -> list[Message]:
    """A value to encode and its noisy word to decode, unless the code is past the limits."""
    if not limits.admits(about(code, "size")):
        return []
    value = any_value(source, code)
    padded = "0" * source.choice([0] * 8 + [1, source.randint(2, 70)]) + str(value)
    return [about(code, "encode", value=padded), received(code, value, errors(source, code.d))]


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
    """A code with words of d bits, nearly all of them in its rows or else in its markers."""
    markers = range(2 - d % 2, (d - 2) // 3 + 1, 2) or range(1, 2)  # d - 3L is even
    marker = source.choice([*markers[:3], *markers[-3:]])
    n = (d - 3 * marker) // 2
    return dense_code(source, min(n, 2), n, marker)


def long(source: random.Random, limits: Limits) -> list[Message]:
    d = source.choice([2, 3]) * near_power(source, 15, 16) + source.randint(0, 2000)
    return on_code(source, limits, of_length(source, min(d, limits.length or LONGEST)))


def at_limit(source: random.Random, limits: Limits) -> list[Message]:
    """A code whose N or d is as large as the limits allow. The last one tried always fits."""
    bits = min(limits.bits or source.choice(WIDTHS[4:]), MOST_K + 5)
    length = min(limits.length or SHORT, SHORT)
    tried = [of_length(source, length)] if limits.length and source.random() < 0.5 else []
    if bits > 6 and source.random() < 0.8:
        tried.append(sized_code(2**bits - 1 - source.choice([0, 1, source.getrandbits(bits - 1)])))
    tried.append(weighted_code([1] * max(min(bits - 3, MOST_K, (length - 3) // 2), 1), 1))
    return next(found for code in tried if (found := on_code(source, limits, code)))


def any_name(source: random.Random) -> str:
    """A short code of any rate, or a long one of low rate, whose decoder has the largest sums."""
    m, long_m = source.randint(3, 7), source.randint(8, 11)
    n = source.randint(2 ** (m - 1), 2**m - 1)
    bch = f"bch:{n},{source.choice(codes.bch_dimensions(n))}"
    return source.choice(
        [
            *(bch, bch, bch, source.choice(["golay", f"hamming:{m}", f"repetition:{n}"])),
            *(f"rm:{source.randint(0, m)},{m}", f"polar:{2**m},{source.randint(1, 2**m)}"),
            *(f"rm:{source.randint(0, 2)},{long_m}", f"polar:{2**long_m},{source.randint(1, 12)}"),
        ]
    )


def named(source: random.Random, limits: Limits) -> list[Message]:
    part = Part(codes.from_name(any_name(source)))
    common, own = list(common_errors(part, source)), list(own_errors(part, source))
    found = [named_decode(part, source.choice(some)[1], source) for some in (common, own or common)]
    if part.n <= 128 and source.random() < 0.5:
        found[0] = {"op": "named_generator", "name": part.code.name}
    return found


def polar_rows(source: random.Random, limits: Limits) -> list[Message]:
    close_calls = list(polar_order(2 ** source.randint(5, 11)))
    return [request for _, request in source.sample(close_calls, 2)]


def one_copy(source: random.Random, limits: Limits) -> list[Message]:
    if source.random() < 0.3:
        base = wide_code(source, source.randint(20, 70))
    else:
        base = dense_code(source, source.randint(1, 4), 3 + near_power(source, 1, 2, 3, 8))
    header = header_for(base, near_power(source, 2, 3, 4, 5, 6, 7), source.randint(1, 6), source)
    code = OneCopyRequests(base, header)
    aim = source.choice([edges.cases, edges.ties, edges.tries, edges.distances, edges.noise])
    value = edges.Question("", "encode", source.randrange(code.target.size))
    question = source.choice(list(aim(code.target, source)) or [value])
    if source.random() < 0.3:
        return [code.request(value), code.lengthened(question, 300, near_power(source, 7, 8))]
    return [code.request(value), code.request(question)]


SHARES: dict[Draw, int] = {
    small: 48, medium: 32, wide: 23, at_limit: 10, long: 1, named: 22, polar_rows: 1, one_copy: 13
}  # fmt: skip
"""How many of every 150 draws are of each kind. A draw gives two cases."""


def endless(source: random.Random, limits: Limits) -> Iterator[Message]:
    draws = [draw for draw, share in SHARES.items() for _ in range(share)]
    while True:
        for draw in source.sample(draws, len(draws)):
            found = list(filter(limits.admits, draw(source, limits)))
            yield from found or filter(limits.admits, at_limit(source, limits))


def fresh(seed: int, count: int, limits: Limits = NO_LIMITS) -> list[Message]:
    with quick_spec():
        return list(islice(endless(random.Random(seed), limits), count))
