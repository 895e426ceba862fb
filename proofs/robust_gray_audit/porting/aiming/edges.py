"""The values and words on which a port of one code is likely to err, in either construction."""

import random
from collections.abc import Callable, Iterator
from itertools import chain, cycle, product
from typing import NamedTuple

from .base_errors import common_errors, own_errors
from .target import Sweep, Target
from .words import ones, scattered, spread

WIDTHS = (7, 8, 15, 16, 31, 32, 53, 63, 64, 128)
"""The numbers of bits at which an integer type, or a pair of them, runs out."""

MOST_ROWS = 128


class Question(NamedTuple):
    """A value to encode, or a word to decode."""

    comment: str
    op: str
    number: int
    sent: int | None = None  # the value whose word this is, if there is no noise


Questions = Iterator[Question]
Aim = Callable[[Target, random.Random], Questions]


def both_ways(comment: str, target: Target, value: int) -> Questions:
    """Ask to encode the value, and to decode its word without noise."""
    if 0 <= value < target.size:
        yield Question(comment, "encode", value)
        yield Question(comment, "decode", target.word(value), sent=value)


def halfway(comment: str, target: Target, low: int, middle: int, high: int) -> Questions:
    """Start from the word of `low`, and make only the flips that lead from `middle` to `high`."""
    if 0 <= low <= middle < high < target.size:
        word = target.word(low) ^ target.word(middle) ^ target.word(high)
        yield Question(comment, "decode", word)


def landmarks(target: Target, sweep: Sweep) -> dict[int, str]:
    """The values at which the flips enter a chunk, and on both sides of each marker's middle."""
    marker, found = target.marker, {}
    starts = (0, marker + sweep.first, 2 * marker + sweep.first + sweep.second)
    for name, start in zip(("first", "middle", "last"), starts, strict=True):
        for flips in sorted({0, (marker - 1) // 2, marker // 2, marker // 2 + 1, marker}):
            found[sweep.start + start + flips] = f"{flips} bits of the {name} marker have flipped"
    return found


def ends(target: Target, source: random.Random) -> Questions:
    """Every change of case in the first and in the last block."""
    for value in range(3):
        yield from both_ways(f"The value {value}.", target, value)
        yield from both_ways(f"The value N - {value + 1}.", target, target.size - 1 - value)
    for name, block in (("first", 0), ("last", target.last_index - 1)):
        sweep = target.sweeps(block)[0]
        for value, state in landmarks(target, sweep).items():
            yield from both_ways(f"The {name} block: {state}.", target, value)


def out_of_range(target: Target, source: random.Random) -> Questions:
    """Only values that fit in as many bytes as N - 1 does, so that any port can read them."""
    bits = (target.size - 1).bit_length()
    limit = 256 ** -(-bits // 8)
    values = {
        "N": target.size,
        "N + 1": target.size + 1,
        f"2^{bits}, whose lower bits are those of 0": 2**bits,
        "the largest that has no more bytes than N - 1": limit - 1,
    }
    for width in (width for width in (8, 32, 64) if width < bits):
        rounded_up = ((target.size >> width) + 1) << width
        values[f"above N, with zeros in its last {width} bits"] = rounded_up
    for name, value in values.items():
        if target.size <= value < limit:
            yield Question(f"The value is {name}.", "encode", value)


def carries(target: Target, source: random.Random) -> Questions:
    """Values and blocks on both sides of a power of two, and a block for each row."""
    bits, k = (target.size - 1).bit_length(), target.base.k
    widths = sorted({*WIDTHS, 24, 96, 192, 256, k - 1, bits - 1})
    for width in (width for width in widths if width < bits):
        yield from both_ways(f"The value 2^{width} - 1.", target, 2**width - 1)
        yield from both_ways(f"The value 2^{width}.", target, 2**width)
        comment = f"A tie between 2^{width} - 1 and 2^{width} + 1."
        yield from halfway(comment, target, 2**width - 1, 2**width, 2**width + 1)
        for comment, value in target.own_carries(width).items():
            yield from both_ways(comment, target, value)
    for digits in (9, 18, 19):
        yield from both_ways(f"The value 10^{digits} + 1.", target, 10**digits + 1)
    for width in (width for width in widths if 0 < width < k):
        for name, block in ((f"2^{width} - 1", 2**width - 1), (f"2^{width}", 2**width)):
            if block < target.last_index:
                sweep = target.sweeps(block)[-1 if block % 2 else 0]
                for case in (1, 2):
                    value = target.value_in_case(sweep, case)
                    yield from both_ways(f"Block {name}, in Case {case}.", target, value)
        last = target.sweeps(2**width - 1)[-1]
        end = last.start + 3 * target.marker + last.first + last.second
        yield from both_ways(f"The last value of block 2^{width} - 1.", target, end - 1)
        comment = f"A tie across the start of block 2^{width}."
        yield from halfway(comment, target, end - 1, end, end + 1)
    for bit, case in zip(spread(k, MOST_ROWS), cycle((1, 2, 3))):
        higher_bits = source.getrandbits(k) >> (bit + 1) << (bit + 1)
        sweep = source.choice(target.sweeps(higher_bits + 2**bit - 1))
        value = target.value_in_case(sweep, case)
        yield from both_ways(f"Row {k - 1 - bit} is flipping, in Case {case}.", target, value)


def cases(target: Target, source: random.Random) -> Questions:
    """Every change of case in two blocks, and every reading of the markers at the range's ends."""
    block = target.any_block(source)
    for neighbour, which in ((block, 0), (min(block ^ 1, target.last_index - 1), -1)):
        sweep = target.sweeps(neighbour)[which]
        for value, state in landmarks(target, sweep).items():
            yield from both_ways(f"In {sweep.name}, {state}.", target, value)
    for markers in product((0, 1), repeat=3):
        reading = "".join(map(str, markers))
        for name, word in target.forgeries(markers, source):
            yield Question(f"The markers read {reading}; the chunks name {name}.", "decode", word)


def ties(target: Target, source: random.Random) -> Questions:
    """Ties and narrow wins: in a marker, between near values, and across a whole chunk."""
    marker, half = target.marker, target.marker // 2
    sweep = target.sweeps(target.any_block(source))[0]
    for value, state in landmarks(target, sweep).items():
        comment = f"A tie between the values before and after the one at which {state}."
        yield from halfway(comment, target, value - 1, value, value + 1)
    reach = (marker - 1) // 2
    for case, low, length in (
        (2, sweep.start + marker, sweep.first),
        (1, sweep.start + 2 * marker + sweep.first, sweep.second),
        (3, sweep.start - reach, 2 * reach),
    ):
        even = length - length % 2
        for lead in (-1, 0, 1):
            comment = f"Case {case}: two values {even} apart are {'nearly ' * abs(lead)}tied."
            yield from halfway(comment, target, low, low + even // 2 + lead, low + even)
    for which, case in product(range(3), (1, 2, 3)):
        word = target.word(target.value_in_case(sweep, case))
        start = target.marker_start(which)
        for side, burst in (("starts", range(half)), ("ends", range(marker - half, marker))):
            noise = ones(target.length, (start + position for position in burst))
            comment = f"Case {case}: marker {which + 1} {side} with {half} errors in {marker} bits."
            yield Question(comment, "decode", word ^ noise)


def tries(target: Target, source: random.Random) -> Questions:
    """Ties and narrow wins between the two tries of a one-copy code."""
    for comment, word in target.tied_tries(source):
        yield Question(comment, "decode", word)


def distances(target: Target, source: random.Random) -> Questions:
    """Words so far from the nearest value's word that a narrow counter of distances overflows."""
    sweep = target.sweeps(target.any_block(source))[0]
    for case in (1, 2, 3):
        spare, word = target.spare_positions(case), target.word(target.value_in_case(sweep, case))
        counts = {2**width + step for width in WIDTHS[:4] for step in (-1, 4)}
        for count in sorted({target.copied.n, *counts}):
            if count <= len(spare):
                comment = f"Case {case}, with {count} errors, in the unread copy first."
                yield Question(comment, "decode", word ^ ones(target.length, spare[:count]))


def chunk_errors(target: Target, source: random.Random) -> Questions:
    """The hardest errors for each decoder, in the chunk that it is given."""
    for name, part in target.parts.items():
        errors = chain(common_errors(part, source), own_errors(part, source))
        for (aim, error), case in zip(errors, cycle((1, 2, 3))):
            sweep = source.choice(target.sweeps(target.any_block(source)))
            noise = target.placed(error, target.chunk_start(part, case), part.n)
            word = target.word(target.value_in_case(sweep, case)) ^ noise
            yield Question(f"Case {case}: the {name} decoder meets {aim}.", "decode", word)


def noise(target: Target, source: random.Random) -> Questions:
    """Random values, and their words under noise from light to total."""
    for percent in (1, 2, 3, 5, 8, 12, 20, 30, 50) * 4:
        value = source.randrange(target.size)
        weight = max(target.length * percent // 100, 1)
        word = target.word(value) ^ scattered(source, target.length, weight)
        yield Question("A random value.", "encode", value)
        yield Question(f"A random value's word, with {weight} errors anywhere.", "decode", word)


AIMS: dict[str, Aim] = {
    aim.__name__: aim
    for aim in (ends, carries, cases, ties, tries, distances, chunk_errors, noise, out_of_range)
}
