"""Hints for a port whose failures fit no known mistake, drawn from which cases fail.

A wrong hint wastes more time than none, so each is given only if many cases bear it out.
"""

from collections.abc import Iterator, Sequence
from math import comb

from ..engine.closed_form import closed_form
from ..engine.readings import spec
from .aiming.edges import WIDTHS
from .diagnosis import Answered
from .limits import number_in, shape, size_of
from .protocol import INVALID, code_of, family
from .vectors import Vector, is_right

PHRASES = {
    "L": "a marker of {} bits",
    "weight": "a row of weight {}",
    "n": "rows of {} bits",
    "m": "a header code of {} bits",
    "k": "k = {}",
    "d": "a word of {} bits",
    "index": "a block index of {} bits",
    "value": "a value of {} bits",
    "N": "an N of {} bits",
    "offset": "an offset of {}",
    "digits": "a value written with {} digits",
}
"""How a hint words each size. If two explain the failures equally well, the earlier is named."""

LEAST_EVIDENCE = 5
SHORTEST_BUFFER = 200
COINCIDENCE = 0.001
"""A size is blamed if random failures would all fall on the large cases less often than this."""


def quantities(vector: Vector) -> dict[str, int]:
    """The sizes that a port may keep in too few bits. Call it inside `closed_form`."""
    request, found = vector.request, shape(vector.request)
    if "name" in request:
        return {"k": found["k"], "n": found["n"]}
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
    """A hint, if all the long requests fail and all the short ones pass."""
    valid = [pair for pair in answered if pair[0].layer != INVALID]
    passed = max((pair[0].line for pair in valid if is_right(*pair)), default=0)
    failed = [pair[0].line for pair in valid if not is_right(*pair)]
    if len(failed) >= LEAST_EVIDENCE and SHORTEST_BUFFER < min(failed) > passed:
        yield (
            f"Every request of {min(failed):,} bytes or more fails, and no shorter one does: "
            "look for a line buffer that is too short."
        )


def split_line(asked: Sequence[Vector], answered: Sequence[Answered]) -> Iterator[str]:
    """A hint, if extra replies began at a long request. The port may have read it in pieces."""
    failed = next((pair[0] for pair in answered if not is_right(*pair)), asked[-1])
    lines = [vector.line for vector in asked[: asked.index(failed) + 1]]
    # The extra line may be noticed a request or two later.
    if max(lines[-3:]) > max(SHORTEST_BUFFER, *lines[:-3], 0):
        yield (
            f"That happened at the longest request so far, of {max(lines):,} bytes. "
            "A line buffer that is too short reads such a request as several."
        )


def beginnings(layer: Sequence[Answered]) -> Iterator[str]:
    """Say which families of codes fail in this layer, and at which size the failures begin."""
    failing = {family(pair[0].request) for pair in layer if not is_right(*pair)}
    if others := {family(vector.request) for vector, _ in layer} - failing:
        yield f"It fails on {', '.join(sorted(failing))}, and not on {', '.join(sorted(others))}."
    layer = [pair for pair in layer if family(pair[0].request) in failing]
    with closed_form("compute_r"):
        measured = [(quantities(vector), is_right(vector, answer)) for vector, answer in layer]
    failures = [found for found, right in measured if not right]
    starts = {key: min(found.get(key, 0) for found in failures) for key in PHRASES}
    counts = {key: sum(found.get(key, 0) >= starts[key] for found, _ in measured) for key in starts}
    # Blame the size for which the fewest passing cases are as large as the smallest failure.
    key = min(counts, key=counts.__getitem__)
    large, smaller = counts[key], len(layer) - counts[key]
    by_chance = comb(large, len(failures)) / comb(len(layer), len(failures))
    is_clean_split = len(failures) == large and smaller >= LEAST_EVIDENCE
    is_telling = is_clean_split or by_chance < COINCIDENCE
    if starts[key] >= 7 and smaller >= len(layer) // 4 and is_telling:
        yield (
            f"Every failure in that layer has {PHRASES[key].format(f'{starts[key]:,}')} or more: "
            f"{len(failures)} of the {large} such cases fail, and the {smaller} others pass."
        )
        if is_most(len(failures), large):
            yield "Look for a fixed width: a narrow integer, a 32-bit shift or a short buffer."


def is_most(failures: int, cases: int) -> bool:
    return failures >= LEAST_EVIDENCE and 2 * failures >= cases


def narrower_limit(answered: Sequence[Answered]) -> Iterator[str]:
    """A port that is right on every small code, and fails most others, may be small by design."""

    def bits(vector: Vector) -> int:
        return int(vector.request.get("width") or size_of(vector.request).bit_length())

    valid = [pair for pair in answered if pair[0].layer != INVALID]
    failed = [vector for vector, answer in valid if not is_right(vector, answer)]
    if not failed or any("name" in vector.request for vector in failed):
        return
    least = min(map(bits, failed))
    if fitting := [width for width in WIDTHS if 31 <= width < least]:
        layers = {vector.layer for vector in failed}
        large = [v for v, _ in valid if v.layer in layers and bits(v) > fitting[-1]]
        if is_most(len(failed), len(large)):
            yield (
                f"No code with N below 2^{fitting[-1]} fails. If the port is meant to stop there, "
                f"test it with --max-bits {fitting[-1]}."
            )
