"""Enumeration of the statements that involve no noise."""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice, product

from robust_gray_spec import Code
from robust_gray_spec.bits import all_words
from robust_gray_spec.five_chunks import C1, C2

from ..engine.closed_form import closed_form
from ..engine.evidence import Sheet, Task
from ..engine.readings import CONSTRUCTION, remembering, spec
from .depth import Depth
from .small_codes import NAMED, count_generators, generators, make

PER_CODE = (
    *("minimum_distance", "intermediate_code", "covered_values"),
    *("rate", "observation_2", "lemma_2"),
)
PER_INDEX = (
    "ordered_codeword",
    "direct_codeword",
    "milestone",
    "flips",
    "compute_r",
    "lemma_6",
    "lemma_7_lookup",
)
PER_VALUE = (
    *("block_of", "greedy_block_of", "offset", "encode", "observation_1", "observation_3"),
    *("lemma_3", "theorem_1_cases", "noise_free_decoding"),
)
CODE_CHECKS = (*PER_CODE, *PER_INDEX, *PER_VALUE, "lemma_1", "lemma_4")
STRING_CHECKS = (
    *("reflected_code", "reflected_index", "reflected_step", "direct_reflected_code"),
    *("counted_flips", "flip_count_step", "unary_encode", "unary_decode"),
    *("one_pass_unary_decode", "majority"),
)
GENERATORS_A_TASK = 420


def check_strings(width: int, sheet: Sheet) -> None:
    with remembering("reflected_code", "flipped_row"):
        for length in range(width + 1):
            for index, word in enumerate(all_words(length)):
                for name in ("reflected_code", "reflected_step", "direct_reflected_code"):
                    sheet.check(name, index, length)
                for bit in range(length):
                    sheet.check("counted_flips", index, bit, length)
                    sheet.check("flip_count_step", index, bit)
                sheet.check("reflected_index", word)
                sheet.check("unary_encode", index, length)
                for tie in (min, max):  # on a tied marker, these answer 0 and 1
                    for name in ("unary_decode", "one_pass_unary_decode", "majority"):
                        sheet.check(name, word, tie)


def check_reed_muller(most: int, sheet: Sheet) -> None:
    with remembering("reed_muller_generator", "monomials"):
        for variables in range(most + 1):
            for order, row in product(range(variables + 1), range(2**variables)):
                sheet.check("remark_1", order, variables, row)


def check_reference_decoder(shapes: tuple[tuple[int, int], ...], sheet: Sheet) -> None:
    with remembering("base_encode"):
        for k, n in shapes:
            for rows, word in product(generators(k, n), all_words(n)):
                sheet.check("nearest_message", Code(rows, 1), word)


def check_codes(codes: Iterable[Code], sheet: Sheet) -> None:
    for code in codes:
        check_indices(code, sheet)
        with sheet.needing((*PER_VALUE, "lemma_4"), code=code):
            check_values(code, range(spec.size(code)), sheet)


def check_indices(code: Code, sheet: Sheet) -> None:
    for name in PER_CODE:
        sheet.check(name, code)
    for index, message in enumerate(all_words(code.k)):
        sheet.check("lemma_1", code, message)
        for name in PER_INDEX:
            sheet.check(name, code, index)


def check_values(code: Code, values: Iterable[int], sheet: Sheet) -> None:
    for value in values:
        for name in PER_VALUE:
            sheet.check(name, code, value)
        for chunk in (C1, C2):
            sheet.check("lemma_4", code, value, chunk)


def check_generators(shape: tuple[int, int], start: int, markers: int | None, sheet: Sheet) -> None:
    with remembering(*CONSTRUCTION, "unary_decode", "majority"):
        for rows in islice(generators(*shape), start, start + GENERATORS_A_TASK):
            if markers is None:
                check_codes([spec.paper_code(rows)], sheet)
            else:
                check_codes((Code(rows, marker) for marker in range(1, markers + 1)), sheet)


def check_named(name: str, sheet: Sheet) -> None:
    with remembering(*CONSTRUCTION, "unary_decode", "majority"):
        check_codes([make(name)], sheet)


def check_closed_form(name: str, sheet: Sheet) -> None:
    """The large-k vectors rest on this: the shortcuts together give the definitions' answers."""

    def answers(code: Code) -> list[object]:
        found: list[object] = []
        for value in range(spec.size(code)):
            word = spec.encode(code, value)
            noisy = tuple(bit ^ ((place + 1) * value % 7 == 1) for place, bit in enumerate(word))
            found.append((word, spec.decode(code, noisy)))
        return found

    code = make(name)
    with remembering(*CONSTRUCTION):
        expected = answers(code)
    with closed_form(*CONSTRUCTION):
        actual = answers(code)
    for value, pair in enumerate(zip(expected, actual, strict=True)):
        sheet.compare("closed_form", *pair, code=code, value=value)


def shape_scope(shapes: tuple[tuple[int, int], ...], markers: int | None) -> str:
    most = {n: k for k, n in shapes}
    top_n, top_k = max(most), max(most.values())
    short = "".join(f" (k <= {k} at n = {n})" for n, k in most.items() if k < min(n, top_k))
    lengths = f"L = 1 to {markers}" if markers else "L = D"
    return f"every full-rank generator with k <= {top_k} and n <= {top_n}{short}, {lengths}"


def tasks(depth: Depth) -> Iterator[Task]:
    width = depth.width
    scope = f"every input of up to {width} bits"
    yield Task(STRING_CHECKS, "exhaustive", scope, partial(check_strings, width))
    scope = f"every row of RM(r, m) for r <= m <= {width - 2}"
    yield Task(("remark_1",), "exhaustive", scope, partial(check_reed_muller, width - 2))
    scope = f"every word and {shape_scope(depth.marker_shapes, None).removesuffix(', L = D')}"
    drive = partial(check_reference_decoder, depth.marker_shapes)
    yield Task(("nearest_message",), "exhaustive", scope, drive, 0.1)
    for shapes, markers in ((depth.shapes, None), (depth.marker_shapes, depth.markers)):
        scope = shape_scope(shapes, markers)
        for k, n in shapes:
            count = count_generators(k, n)
            for start in range(0, count, GENERATORS_A_TASK):
                drive = partial(check_generators, (k, n), start, markers)
                seconds = min(count, GENERATORS_A_TASK) * 2**k * (markers or 1) / 1000
                yield Task(CODE_CHECKS, "exhaustive", scope, drive, seconds)
    for name in depth.named:
        scope = "named codes: " + ", ".join(depth.named)
        seconds = 4 ** len(NAMED[name].split()) / 40000  # 4^k, for the minimum distance
        yield Task(CODE_CHECKS, "exhaustive", scope, partial(check_named, name), seconds)
    for name in depth.named[:5]:
        scope = "every value, and one noisy word for each, of " + ", ".join(depth.named[:5])
        yield Task(("closed_form",), "sampled", scope, partial(check_closed_form, name), 0.3)
