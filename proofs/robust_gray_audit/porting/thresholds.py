"""Where no known mistake fits: the size at which a port's failures begin."""

from collections.abc import Iterator, Sequence

from ..engine.closed_form import closed_form
from ..engine.readings import spec
from .diagnosis import Answered, is_right
from .limits import number_in, shape, size_of
from .protocol import INVALID, code_of
from .vectors import Vector

PHRASES = {
    "L": "a marker of {} bits",
    "weight": "a row of weight {}",
    "n": "rows of {} bits",
    "k": "k = {}",
    "d": "a word of {} bits",
    "index": "a block index of {} bits",
    "value": "a value of {} bits",
    "N": "an N of {} bits",
    "offset": "an offset of {}",
    "digits": "a value written with {} digits",
}
"""Of two that tell the failures apart equally well, the earlier is the likelier cause."""

LEAST_EVIDENCE = 5
SHORTEST_BUFFER = 200


def quantities(vector: Vector) -> dict[str, int]:
    """The sizes that a port may keep in too few bits. Call it in the closed form."""
    request, found = vector.request, shape(vector.request)
    number = number_in(request) or number_in(vector.response)
    found["index" if "index" in request else "value"] = number.bit_length()
    found["digits"] = len(request.get("value", ""))
    if "generator" in request:
        found["weight"] = max((row.count("1") for row in request["generator"]), default=0)
        found["N"] = size_of(request).bit_length()
    if vector.layer in ("encode", "locate", "decode"):
        block = spec.block_of(code_of(request), number)
        found["index"] = block.bit_length()
        found["offset"] = number - spec.block_start(code_of(request), block)
    return found


def short_buffer(answered: Sequence[Answered]) -> Iterator[str]:
    """Long requests fail whatever they hold, and short ones pass."""
    valid = [pair for pair in answered if pair[0].layer != INVALID]
    passed = max((pair[0].line for pair in valid if is_right(*pair)), default=0)
    failed = [pair[0].line for pair in valid if not is_right(*pair)]
    if len(failed) >= LEAST_EVIDENCE and SHORTEST_BUFFER < min(failed) > passed:
        yield (
            f"Every request of {min(failed):,} bytes or more fails, and no shorter one does: "
            "look for a line buffer that is too short."
        )


def split_line(asked: Sequence[Vector], answered: Sequence[Answered]) -> Iterator[str]:
    """A port that reads a long line in pieces answers each piece."""
    failed = next((pair[0] for pair in answered if not is_right(*pair)), asked[-1])
    lines = [vector.line for vector in asked[: asked.index(failed) + 1]]
    # The extra line may be noticed a request or two later.
    if max(lines[-3:]) > max(SHORTEST_BUFFER, *lines[:-3], 0):
        yield (
            f"That came with the longest request so far, of {max(lines):,} bytes. "
            "A line buffer that is too short reads such a request as several."
        )


def beginnings(layer: Sequence[Answered]) -> Iterator[str]:
    """The quantity whose large values hold all of a layer's failures, and the fewest passes."""
    with closed_form("compute_r"):
        measured = [(quantities(vector), is_right(vector, answer)) for vector, answer in layer]
    failures = [found for found, right in measured if not right]
    starts = {key: min(found.get(key, 0) for found in failures) for key in PHRASES}
    counts = {key: sum(found.get(key, 0) >= starts[key] for found, _ in measured) for key in starts}
    key = min(counts, key=counts.__getitem__)
    smaller = len(layer) - counts[key]
    if starts[key] >= 7 and smaller >= max(LEAST_EVIDENCE, len(layer) // 4):
        yield (
            f"Every failure at that layer has {PHRASES[key].format(f'{starts[key]:,}')} or more: "
            f"{len(failures)} of the {counts[key]} such cases fail, and the {smaller} others pass."
        )
        yield "Look for a fixed width, a 32-bit shift or a buffer that ends at about that size."
