"""The library's `OneCopyCode` against the spec in closed form on large codes, and its bound."""

import random
from collections.abc import Iterator, Sequence
from functools import partial
from math import isclose

from robust_gray import OneCopyCode, bounds, codes
from robust_gray_spec.beyond.one_copy import Decoders, OneCopy
from robust_gray_spec.bits import Bits

from ..checks.depth import Depth
from ..checks.one_copy_codes import REMEMBERED, SCOPES, Described, Small, label, one_copy, reference
from ..checks.probability import Rates
from ..checks.small_codes import make, trusted
from ..engine.closed_form import closed_form
from ..engine.evidence import Sheet, Task
from ..engine.readings import remembering, spec
from .one_copy_library import (
    BOTH,
    BOUND,
    DECODE,
    ENCODE,
    SIZE,
    compare_estimates,
    compare_words,
    library_code,
)


def edge_values(code: OneCopy, count: int, source: random.Random) -> list[int]:
    """Where a chunk starts or stops flipping, in the end steps and at the edges of blocks."""
    k, last, marker = code.base.k, spec.one_copy_steps(code.base) - 1, code.marker
    steps = [0, last]
    while len(steps) < count:
        block = source.choice((1 << source.randrange(k), source.randrange(1 << k)))
        step = spec.one_copy_steps_before(code.base, block) + source.choice((-1, -1, 0, 1))
        steps.append(min(max(step, 0), last))
    values = set()
    for step in steps:
        flips = spec.one_copy_label_flips(code, step) if step < last else 0
        for ends in (-marker, 0, 1, 1 + marker, 1 + marker + flips, 1 + 2 * marker + flips):
            values |= {
                step * code.period + ends,
                step * code.period + ends + source.choice((-1, 1)),
            }
    return sorted(value for value in values if spec.one_copy_is_value(code, value))


def damaged(code: OneCopy, word: Bits, source: random.Random) -> Bits:
    """Light noise, and often heavy noise on one chunk, so that each decoder is wrong at times."""
    spans = [*(spec.span(code.header, chunk) for chunk in range(5)), range(code.header.d, code.d)]
    ruined = source.choice([*spans, range(0), range(0), range(code.d)])
    light = source.choice((0, 0.02, 0.1))
    return tuple(
        bit ^ (source.random() < (0.5 if place in ruined else light))
        for place, bit in enumerate(word)
    )


def check_large(names: tuple[str, str, int | None], count: int, sheet: Sheet) -> None:
    parts = base, header = codes.from_name(names[0]), codes.from_name(names[1])
    fast, source = OneCopyCode(base, header, names[2]), random.Random(str(names))
    marker = names[2] or header.distance or 0
    code = Described(*(trusted(tuple(map(tuple, p.generator.tolist())), marker) for p in parts))
    decoders = Decoders(
        lambda chunk: tuple(base.decode(chunk).tolist()),
        lambda copy: tuple(header.decode(copy).tolist()),
    )
    with closed_form("one_copy_steps", "one_copy_header", "one_copy_encode"):
        values = edge_values(code, count, source)
        compare_words(fast, code, values, sheet)
        words = [damaged(code, spec.one_copy_encode(code, value), source) for value in values]
        compare_estimates(fast, code, decoders, words, sheet)


def check_bound(smalls: Sequence[Small], rates: Rates, sheet: Sheet) -> None:
    with remembering(*REMEMBERED, "base_encode"):
        for code in map(one_copy, smalls):
            fast, decoders = library_code(code), reference(code)
            for p in rates:
                failure = bounds.exact_failure(fast.base, float(p))
                assert failure, "it is known for every short code"
                floor = spec.one_copy_floor(code, decoders, p)
                for t in (0, 5, 100):
                    expected = float(spec.walk_bound(p, t).low + floor)
                    found = bounds.one_copy_bound(fast, failure, t)
                    found = expected if isclose(found, expected, rel_tol=1e-12) else found
                    sheet.compare(BOUND, repr(expected), repr(found), code=code, p=p, t=t)


def tasks(depth: Depth) -> Iterator[Task]:
    scope = SCOPES[depth.name]
    text = ", ".join(f"{base} under {header}" for base, header, _ in scope.large)
    text += f"; values at the edges of steps, with light noise or a ruined chunk; {BOTH}"
    for names in scope.large:
        drive = partial(check_large, names, scope.edges)
        yield Task((SIZE, ENCODE, DECODE), "sampled", text, drive, scope.edges / 30)
    # The spec's F tries every codeword against every noise, for each message and position.
    short = [small for small in scope.named if max(make(text, 1).n for text in small[:2]) <= 8]
    smalls, rates = (*scope.tails, *short), depth.rates
    text = f"to 12 digits, on {label(*smalls)}; t = 0, 5, 100; p = {', '.join(map(str, rates))}"
    yield Task((BOUND,), "sampled", text, partial(check_bound, smalls, rates), 0.2)
