"""The library's named codes against the spec's: their generators and their decoders."""

import random
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, partial

from robust_gray import _internals, codes
from robust_gray_spec.beyond.named_codes import NamedCode
from robust_gray_spec.bits import Bits, add, all_words

from ..checks.depth import Depth
from ..engine.evidence import Sheet, Task
from ..engine.readings import enumerating, spec

LEMMAS = ("named_corrects", "named_by_error_alone", "named_gives_up")
CHECKS = (*LEMMAS, "impl_named_generator", "impl_named_decode")

# A shortened BCH code that corrects two errors, over each field from GF(2^4) on.
FIELDS = tuple(f"bch:{2**m - 2},{2**m - 2 - 2 * m}" for m in range(4, 15))

MOST_BITS = 2**16  # of a larger generator, only evenly spaced rows are compared
ADDED_BITS = 2**13  # in the rows that one message selects, since the spec adds rows slowly


def examples(kind: str) -> list[str]:
    """The codes of this kind that the families declare, those with the simplest names first."""
    families = reversed(_internals.FAMILIES.values())
    names = [name for family in families for name in getattr(family.examples, kind)]
    return sorted(names, key=lambda name: (":" in name, "," in name))


def drawn(source: random.Random, length: int, ones: int) -> Bits:
    """A random string of this weight. Only `random()` is the same in every version of Python."""
    places: set[int] = set()
    while len(places) < min(ones, length):
        places.add(int(source.random() * length))
    return tuple(int(position in places) for position in range(length))


def transmissions(named: NamedCode, source: random.Random) -> Iterator[tuple[Bits, Bits]]:
    """Messages and errors: at the decoder's radius, just past it, and far enough for ties."""
    radius = (named.distance - 1) // 2
    while True:
        for flips in (radius, radius + 1, named.n // 8, named.n // 4, named.n // 2):
            ones = 1 + int(source.random() * min(named.k, ADDED_BITS // named.n + 2))
            yield drawn(source, named.k, ones), drawn(source, named.n, flips)


def check_code(name: str, sent: Sequence[tuple[Bits, Bits]], sheet: Sheet) -> None:
    named, fast = spec.named_code(name), codes.from_name(name)
    # Several checks ask for the same rows and answers.
    named = replace(named, row=cache(named.row), decode=cache(named.decode))
    shape = fast.length, fast.dimension, fast.distance
    sheet.compare("impl_named_generator", (named.n, named.k, named.distance), shape, code=name)
    rows = sorted({*range(0, named.k, named.n * named.k // MOST_BITS + 1), named.k - 1})
    units = [[int(place == row) for place in range(named.k)] for row in rows]
    for row, found in zip(rows, fast.encode(units).tolist(), strict=True):
        sheet.compare("impl_named_generator", named.row(row), tuple(found), code=name, row=row)
    words = [add(spec.named_encode(named, message), error) for message, error in sent]
    for (message, error), word, found in zip(sent, words, fast.decode(words).tolist(), strict=True):
        sheet.compare("impl_named_decode", named.decode(word), tuple(found), code=name, word=word)
        sheet.check("named_corrects", named, message, error)
        sheet.check("named_by_error_alone", named, message, error)
        sheet.check("named_gives_up", named, word)


def on_every_word(names: Sequence[str], sheet: Sheet) -> None:
    small = [codes.from_name(name) for name in names]
    sheet.coverage.due([*LEMMAS, "impl_named_decode"], sum(2**code.length for code in small))
    sheet.coverage.due(["impl_named_generator"], sum(1 + code.dimension for code in small))
    for name in names:
        named = spec.named_code(name)
        check_code(name, [((1,) * named.k, error) for error in all_words(named.n)], sheet)


def on_drawn_words(names: Sequence[str], count: int, sheet: Sheet) -> None:
    with enumerating("kronecker_transform"):
        for name in names:
            sent = transmissions(spec.named_code(name), random.Random(name))
            check_code(name, [next(sent) for _ in range(count)], sheet)


def tasks(depth: Depth) -> Iterator[Task]:
    tiny, usual, large, largest = map(examples, ("tiny", "usual", "large", "largest"))
    scope = f"{', '.join(tiny)}: every row, and every error on the message of all ones"
    yield Task(CHECKS, "exhaustive", scope, partial(on_every_word, tiny), 0.2)
    plans = {
        "quick": [(usual, 15)],
        "default": [(usual, 100), ([*large, *FIELDS[:6]], 10)],
        "deep": [(usual, 1000), (large, 100), ([*largest, *FIELDS], 5)],
    }
    for names, count in plans.get(depth.name, plans["quick"]):
        scope = f"{', '.join(names)}: errors from the decoder's radius to half of the bits"
        yield Task(CHECKS, "sampled", scope, partial(on_drawn_words, names, count), 0.5)
