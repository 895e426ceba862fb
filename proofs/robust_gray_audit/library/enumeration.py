"""The library against the spec, by enumeration: on each of its paths, packed and not."""

from collections.abc import Iterator
from functools import partial
from itertools import islice

from robust_gray_spec import Code
from robust_gray_spec.bits import all_words

from ..checks.depth import Depth, SmallCode
from ..checks.noise_free import GENERATORS_A_TASK, shape_scope
from ..checks.received import label
from ..checks.small_codes import count_generators, generators, make
from ..engine.evidence import Sheet, Task
from ..engine.readings import CONSTRUCTION, remembering, spec
from .pairs import Pair, compare_round_trip, compare_values, compare_words

VALUE_CHECKS = ("impl_size", "impl_encode", "impl_round_trip")
WORDS_A_TASK = 2**15


def check_every_value(pair: Pair, sheet: Sheet) -> None:
    values = list(range(spec.size(pair.code)))
    words = compare_values(pair, values, sheet)
    with sheet.needing(["impl_round_trip"], code=pair):
        compare_round_trip(pair, values, words, sheet)


def check_generators(shape: tuple[int, int], start: int, markers: int | None, sheet: Sheet) -> None:
    with remembering(*CONSTRUCTION):
        for rows in islice(generators(*shape), start, start + GENERATORS_A_TASK):
            for marker in range(1, markers + 1) if markers else [None]:
                code = Code(rows, marker) if marker else spec.paper_code(rows)
                with sheet.needing(VALUE_CHECKS, code=code):
                    check_every_value(Pair.of_spec(code, None), sheet)


def check_every_word(pair: Pair, start: int, sheet: Sheet) -> None:
    code = pair.code
    compare_words(pair, list(islice(all_words(code.d), start, start + WORDS_A_TASK)), sheet)
    if start == 0 and pair.has_reference_decoder:
        chunks = list(all_words(code.n))
        for chunk, found in zip(chunks, pair.fast.base.decode(chunks).tolist(), strict=True):
            expected = spec.nearest_message(code, chunk)
            sheet.compare("impl_base_decode", expected, tuple(found), code=pair, word=chunk)


def check_received(small: SmallCode, start: int, sheet: Sheet) -> None:
    with remembering(*CONSTRUCTION, "unary_decode", "majority"):
        check_every_word(Pair.of_spec(make(*small), 999), start, sheet)


def tasks(depth: Depth) -> Iterator[Task]:
    for shapes, markers in ((depth.shapes, None), (depth.marker_shapes, depth.markers)):
        scope = f"every value of {shape_scope(shapes, markers)}; both paths"
        for k, n in shapes:
            count = count_generators(k, n)
            for start in range(0, count, GENERATORS_A_TASK):
                seconds = min(count, GENERATORS_A_TASK) * (markers or 1) / 400
                drive = partial(check_generators, (k, n), start, markers)
                yield Task(VALUE_CHECKS, "exhaustive", scope, drive, seconds)
    scope = f"every word of {', '.join(map(label, depth.received))}; both paths, packed and not"
    codes = [(make(*small), small) for small in depth.received]
    for code, small in sorted(codes, key=lambda pair: (pair[0].d, pair[0].k)):
        for start in range(0, 2**code.d, WORDS_A_TASK):
            seconds = min(2**code.d, WORDS_A_TASK) / 15000
            drive = partial(check_received, small, start)
            yield Task(("impl_decode", "impl_base_decode"), "exhaustive", scope, drive, seconds)
