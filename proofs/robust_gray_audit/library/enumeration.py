"""The library against the spec on every value and every word of the smallest codes."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import islice

from robust_gray_spec import Code
from robust_gray_spec.bits import all_words

from ..checks import one_copy_codes
from ..checks.depth import Depth, SmallCode
from ..checks.noise_free import GENERATORS_A_TASK, shape_scope
from ..checks.one_copy_codes import Scope, Small
from ..checks.received import label
from ..checks.small_codes import count_generators, generators, make, shapes
from ..engine.evidence import Sheet, Task
from ..engine.readings import CONSTRUCTION, SMALL_CACHE, enumerating, spec, unguarded
from .one_copy import OneCopyPair
from .pairs import EVERY_WAY, AnyPair, compare_decodings, compare_values, compare_words
from .two_copies import TwoCopyPair

ON_VALUES = ("size", "encode", "round_trip")
VALUE_CHECKS = TwoCopyPair.checks(*ON_VALUES)
WORDS_A_TASK = 2**15


@contextmanager
def _cached_spec() -> Iterator[None]:
    """The spec's preconditions are skipped here, since its own checks test them on these codes."""
    cached = (*CONSTRUCTION, *one_copy_codes.REMEMBERED, "unary_decode")
    with unguarded(), enumerating(*cached, size=SMALL_CACHE):
        yield


def check_every_value(pair: AnyPair, sheet: Sheet) -> None:
    _, encode, round_trip = pair.checks(*ON_VALUES)
    sheet.coverage.due([encode, round_trip], pair.fast.size)
    size, _ = pair.shape()
    values = list(range(size))
    compare_decodings(round_trip, pair, compare_values(pair, values, sheet), values, sheet)


def check_every_word(pair: AnyPair, start: int, sheet: Sheet) -> None:
    """Compare the WORDS_A_TASK words that begin with word number `start`."""
    length = pair.fast.length
    words = list(islice(all_words(length), start, start + WORDS_A_TASK))
    sheet.coverage.due(pair.checks("decode"), min(WORDS_A_TASK, 2**length - start))
    sheet.coverage.saw("words", (str(pair), words[0]), len(words))
    compare_words(pair, words, sheet)
    if start == 0 and pair.has_reference_decoder and sheet.wants("impl_base_decode"):
        chunks = list(all_words(pair.code.n))
        for chunk, found in zip(chunks, pair.fast.base.decode(chunks).tolist(), strict=True):
            expected = spec.nearest_message(pair.code, chunk)
            sheet.compare("impl_base_decode", expected, tuple(found), code=pair, word=chunk)


def on_values(pairs: Callable[[], Iterable[AnyPair]], codes_in_scope: int, sheet: Sheet) -> None:
    sheet.coverage.expect("codes", codes_in_scope)
    with _cached_spec():
        for pair in pairs():
            sheet.coverage.saw("codes", str(pair))
            with sheet.needing(sheet.rows, code=pair):
                check_every_value(pair, sheet)


def on_words(pair: Callable[[], AnyPair], start: int, words_in_scope: int, sheet: Sheet) -> None:
    sheet.coverage.expect("words", words_in_scope)
    with _cached_spec():
        check_every_word(pair(), start, sheet)


def _of_generators(shape: tuple[int, int], start: int, markers: int | None) -> Iterator[AnyPair]:
    for rows in islice(generators(*shape), start, start + GENERATORS_A_TASK):
        for marker in range(1, markers + 1) if markers else [None]:
            code = Code(rows, marker) if marker else spec.paper_code(rows)
            pair = TwoCopyPair.of_spec(code, None)
            pair.packings = (False,)  # packing does not depend on the generator
            yield pair


def _of_one_copy_scope(scope: Scope) -> Iterator[AnyPair]:
    named = map(one_copy_codes.one_copy, scope.named)
    for code in (*one_copy_codes.every_base(*scope.most), *named):
        yield OneCopyPair.of_spec(code, spec.one_copy_size(code) // 2 + 1)


def _two_copy_pair(small: SmallCode) -> AnyPair:
    return TwoCopyPair.of_spec(make(*small), 999)


def _one_copy_pair(small: Small) -> AnyPair:
    code = one_copy_codes.one_copy(small)
    return OneCopyPair.of_spec(code, 2**code.d // 3 + 1)


def _word_tasks(
    checks: tuple[str, ...], names: str, codes: list[tuple[int, Callable[[], AnyPair]]]
) -> Iterator[Task]:
    """For each code, `codes` has its length d and a function that builds its pair."""
    scope, total = f"every word of {names}; {EVERY_WAY}", sum(2**d for d, _ in codes)
    for d, pair in sorted(codes, key=lambda code: code[0]):
        for start in range(0, 2**d, WORDS_A_TASK):
            seconds = min(2**d, WORDS_A_TASK) / 15000
            yield Task(checks, "exhaustive", scope, partial(on_words, pair, start, total), seconds)


def _two_copy_tasks(depth: Depth) -> Iterator[Task]:
    for sizes, markers in ((depth.shapes, None), (depth.marker_shapes, depth.markers)):
        scope = f"every value of {shape_scope(sizes, markers)}; both paths"
        total = sum(count_generators(k, n) for k, n in sizes) * (markers or 1)
        for k, n in sizes:
            count = count_generators(k, n)
            for start in range(0, count, GENERATORS_A_TASK):
                seconds = min(count, GENERATORS_A_TASK) * (markers or 1) / 400
                drive = partial(on_values, partial(_of_generators, (k, n), start, markers), total)
                yield Task(VALUE_CHECKS, "exhaustive", scope, drive, seconds)
    yield from _word_tasks(
        TwoCopyPair.checks("decode", "base_decode"),
        ", ".join(map(label, depth.received)),
        [(make(*small).d, partial(_two_copy_pair, small)) for small in depth.received],
    )


def _one_copy_tasks(scope: Scope) -> Iterator[Task]:
    k, n = scope.most
    text = (
        f"every value of every base generator with k <= {k} and n <= {n} under a parity code, and "
        f"of {one_copy_codes.label(*scope.named)}; {EVERY_WAY}"
    )
    total = sum(count_generators(*shape) for shape in shapes(k, n)) + len(scope.named)
    drive = partial(on_values, partial(_of_one_copy_scope, scope), total)
    yield Task(OneCopyPair.checks(*ON_VALUES), "exhaustive", text, drive, total / 100)
    yield from _word_tasks(
        OneCopyPair.checks("decode"),
        one_copy_codes.label(*scope.compared),
        [(one_copy_codes.one_copy(x).d, partial(_one_copy_pair, x)) for x in scope.compared],
    )


def tasks(depth: Depth) -> Iterator[Task]:
    yield from _two_copy_tasks(depth)
    yield from _one_copy_tasks(one_copy_codes.SCOPES[depth.name])
