"""The library's `OneCopyCode` against the spec, on every value and word of small codes."""

from collections.abc import Iterator, Sequence
from functools import partial

from robust_gray import OneCopyCode, codes
from robust_gray._internals import on_path
from robust_gray_spec.beyond.one_copy import Decoders, OneCopy
from robust_gray_spec.bits import Bits, all_words

from ..checks.depth import Depth
from ..checks.one_copy_codes import (
    REMEMBERED,
    SCOPES,
    Scope,
    Small,
    every_base,
    label,
    one_copy,
    reference,
)
from ..engine.evidence import Sheet, Task
from ..engine.readings import remembering, spec

CHECKS = ("size", "encode", "decode", "bound")
SIZE, ENCODE, DECODE, BOUND = (f"impl_one_copy_{name}" for name in CHECKS)
BOTH = "on the one-word path and in batches"


def library_code(code: OneCopy) -> OneCopyCode:
    base, header = (codes.from_generator(part.generator) for part in (code.base, code.header))
    return OneCopyCode(base, header, code.marker)


def paths(fast: OneCopyCode, count: int) -> dict[str, OneCopyCode]:
    """The batches are short enough for `count` items to cross their boundaries."""
    return {"one-word": on_path(fast, "one-word"), "batch": on_path(fast, "batch", count // 3 + 1)}


def compare_words(fast: OneCopyCode, code: OneCopy, values: Sequence[int], sheet: Sheet) -> None:
    sheet.compare(SIZE, (spec.one_copy_size(code), code.d), (fast.size, fast.length), code=code)
    expected = [spec.one_copy_encode(code, value) for value in values]
    for path, forced in paths(fast, len(values)).items():
        for value, word, found in zip(
            values, expected, forced.encode(values).tolist(), strict=True
        ):
            sheet.compare(ENCODE, word, tuple(found), code=code, value=value, path=path)
    found = tuple(fast.encode(values[-1]).tolist())
    sheet.compare(ENCODE, expected[-1], found, code=code, value=values[-1])


def compare_estimates(
    fast: OneCopyCode, code: OneCopy, decoders: Decoders, words: Sequence[Bits], sheet: Sheet
) -> None:
    expected = [spec.one_copy_decode(code, word, decoders) for word in words]
    for path, forced in paths(fast, len(words)).items():
        for word, value, found in zip(words, expected, forced.decode(words).tolist(), strict=True):
            sheet.compare(DECODE, value, found, code=code, word=word, path=path)
    sheet.compare(DECODE, expected[-1], fast.decode(words[-1]), code=code, word=words[-1])


def check_every_value(scope: Scope, sheet: Sheet) -> None:
    with remembering(*REMEMBERED):
        for code in (*every_base(*scope.most), *map(one_copy, scope.named)):
            compare_words(library_code(code), code, list(range(spec.one_copy_size(code))), sheet)


def check_every_word(small: Small, sheet: Sheet) -> None:
    with remembering(*REMEMBERED):
        code = one_copy(small)
        compare_estimates(library_code(code), code, reference(code), list(all_words(code.d)), sheet)


def tasks(depth: Depth) -> Iterator[Task]:
    scope = SCOPES[depth.name]
    k, n = scope.most
    text = (
        f"every value of every base generator with k <= {k} and n <= {n} under a parity code, and "
        f"of {label(*scope.named)}; {BOTH}"
    )
    drive = partial(check_every_value, scope)
    yield Task((SIZE, ENCODE), "exhaustive", text, drive, 2 ** (k * n) / 200)
    text = f"every word of {label(*scope.compared)}; {BOTH}"
    for small in scope.compared:
        drive = partial(check_every_word, small)
        yield Task((DECODE,), "exhaustive", text, drive, 2 ** one_copy(small).d / 5000)
