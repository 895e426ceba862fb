"""Enumeration of the statements about the one-copy code."""

from collections.abc import Iterator
from functools import partial
from itertools import product

from robust_gray_spec.beyond.one_copy import Decoders, OneCopy
from robust_gray_spec.bits import all_words

from ..engine.evidence import Sheet, Task
from ..engine.readings import remembering, spec
from .depth import Depth
from .one_copy_codes import REMEMBERED, SCOPES, Scope, Small, every_base, label, one_copy, reference
from .probability import Rates
from .received import Backtracker
from .small_codes import every_decoder, make, sample_decoders

OF_CODES = ("one_copy_injective", "one_copy_size_bounds", "one_copy_rate")
OF_VALUES = ("one_copy_encode", "one_copy_gray")
WORDS = (
    *("one_copy_closed_form", "one_copy_header_distance", *OF_VALUES, *OF_CODES),
    "one_copy_noise_free",
)
LEMMAS = ("one_copy_no_farther", "one_copy_straight")
TRIES = ("one_copy_try_failure", "one_copy_radius")


def check_code(code: OneCopy, sheet: Sheet) -> None:
    sheet.check("one_copy_closed_form", code.base)
    for step in range(spec.one_copy_steps(code.base)):
        sheet.check("one_copy_header_distance", code, step)
    for name in OF_CODES:
        sheet.check(name, code)
    # A base decoder that corrects nothing sends Case 3's wrong try to another block.
    timid = Decoders(*(sample_decoders(part)[-1] for part in (code.base, code.header)))
    for value in range(spec.one_copy_size(code)):
        for name in OF_VALUES:
            sheet.check(name, code, value)
        sheet.check("one_copy_noise_free", code, value, timid)


def check_words(scope: Scope, sheet: Sheet) -> None:
    with remembering(*REMEMBERED, "base_encode", "one_copy_decodes_codewords"):
        for code in (*every_base(*scope.most), *map(one_copy, scope.named)):
            with sheet.needing(WORDS, code=code):
                check_code(code, sheet)


def check_received(small: Small, sheet: Sheet) -> None:
    with remembering(*REMEMBERED):
        code = one_copy(small)
        size, backtracker = spec.one_copy_size(code), Backtracker(code.base)
        messages, labels = (tuple(all_words(part.k)) for part in (code.base, code.header))
        decoders = Decoders(
            lambda _: backtracker.pick(messages), lambda _: backtracker.pick(labels)
        )
        fitting: dict[object, list[int]] = {}
        for word in all_words(code.d):
            for _ in backtracker:
                run = sheet.check("one_copy_run", code, word, decoders)
                if run is None:  # the lemmas may hold all the same
                    backtracker.again()
                    run = spec.one_copy_run(code, word, decoders)
                # Both lemmas ask for a right try, which depends only on what was read.
                read = run.markers, run.label, run.blocks
                if read not in fitting:
                    right = partial(spec.one_copy_right_tries, code, run=run)
                    fitting[read] = list(filter(right, range(size)))
                for name in LEMMAS:
                    sheet.recount(name, tried=size - len(fitting[read]))
                    for value in fitting[read]:
                        sheet.check(name, code, value, run)


def check_tries(every: tuple[str, ...], some: tuple[str, ...], rates: Rates, sheet: Sheet) -> None:
    with remembering("base_encode", "failure_probability", "one_copy_try_failure"):
        for rows in (*every, *some):
            base = make(rows, 1)
            decoders = every_decoder(base) if rows in every else sample_decoders(base)
            for decoder, p in product(decoders, rates):
                sheet.check("one_copy_try_failure", base, decoder, p)
                for errors in range(3):
                    sheet.check("one_copy_radius", base, decoder, errors, p)


def check_tails(small: Small, rates: Rates, sheet: Sheet) -> None:
    with remembering(*REMEMBERED, "one_copy_floor", "walk_bound"):
        code = one_copy(small)
        decoders, size = reference(code), spec.one_copy_size(code)
        row = sheet.rows["one_copy_bound"]
        row.informative, row.tightest = 0, 0.0
        for value, p, t in product(range(size), rates, range(size)):
            found = sheet.check("one_copy_bound", code, decoders, value, p, t)
            if found and found.bound.high < 1:
                row.informative += 1
                row.tightest = max(row.tightest, float(found.tail / found.bound.low))


def tasks(depth: Depth) -> Iterator[Task]:
    scope, rates = SCOPES[depth.name], depth.rates
    k, n = scope.most
    text = (
        f"every value of every base generator with k <= {k} and n <= {n}, under a parity code with "
        f"L = 1, 2, 3 in turn, and of {label(*scope.named)}; decoders that correct no error"
    )
    yield Task(WORDS, "exhaustive", text, partial(check_words, scope), 2 ** (k * n) / 150)

    text = f"every word, value and answer of the two decoders, on {label(*scope.received)}"
    for small in scope.received:
        drive = partial(check_received, small)
        yield Task(
            ("one_copy_run", *LEMMAS), "exhaustive", text, drive, 2 ** one_copy(small).d / 2000
        )

    at = "p = " + ", ".join(map(str, rates))
    every = ("1", "11", *(("111", "11 01") if depth.name == "deep" else ()))
    some = ("111", *(() if depth.name == "quick" else ("1111", "11100 00111")))
    text = f"every decoder of [{'], ['.join(every)}], and three of [{'], ['.join(some)}]; {at}"
    yield Task(TRIES, "exhaustive", text, partial(check_tries, every, some, rates), 0.2)

    text = f"exact tails for every j and t on {label(*scope.tails)}; {at}"
    for small in scope.tails:
        drive = partial(check_tails, small, rates)
        yield Task(("one_copy_bound",), "exhaustive", text, drive, 2 ** one_copy(small).d / 3000)
