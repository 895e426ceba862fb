"""Small one-copy codes: each of their steps and values, and every word that may be received."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product
from math import prod

from robust_gray_spec.beyond.one_copy import Decoders, OneCopy
from robust_gray_spec.bits import all_words

from ..engine.evidence import Sheet, Task
from ..engine.readings import CLAIMS, enumerating, is_as_written, spec
from ..engine.signatures import Roles, assumptions, roles
from . import counts
from .backtracker import BASE, Backtracker
from .depth import Depth
from .noise_free import taking
from .one_copy_codes import REMEMBERED, SCOPES, Scope, Small, every_base, label, one_copy
from .small_codes import count_generators, sample_decoders, shapes

CODE = "one-copy code"
NOISE_FREE = [("base",), (CODE,), (CODE, "step"), (CODE, "value"), (CODE, "value", "decoders")]
DECODER = "one_copy_run"  # makes the runs, and is checked as it does so
OF_A_RUN = [(CODE, "value", "run")]


def fits(given: Roles) -> bool:
    return given in (*NOISE_FREE, roles(DECODER), *OF_A_RUN)


def check_code(code: OneCopy, sheet: Sheet) -> None:
    # A base decoder that corrects nothing sends Case 3's wrong try to another block.
    timid = Decoders(*(sample_decoders(part)[-1] for part in (code.base, code.header)))
    inputs: dict[str, Sequence[object]] = {
        "base": [code.base],
        CODE: [code],
        "step": range(spec.one_copy_steps(code.base)),
        "value": range(spec.one_copy_size(code)),
        "decoders": [timid],
    }
    sizes = {"step": counts.one_copy_steps(code), "value": counts.one_copy_values(code)}
    for name in sheet.rows:
        sheet.coverage.due([name], prod(sizes.get(role, 1) for role in roles(name)))
        sheet.check_each(name, product(*(inputs[role] for role in roles(name))))


def check_words(scope: Scope, sheet: Sheet) -> None:
    bases = sum(count_generators(k, n) for k, n in shapes(*scope.most))
    sheet.coverage.expect("codes", bases + len(scope.named))
    with enumerating(*REMEMBERED, "base_encode", "one_copy_decodes_codewords"):
        for code in (*every_base(*scope.most), *map(one_copy, scope.named)):
            sheet.coverage.saw("codes", (code.base.generator, code.header.generator, code.marker))
            with sheet.needing(sheet.rows, code=code):
                check_code(code, sheet)


def check_received(small: Small, codes: int, sheet: Sheet) -> None:
    sheet.coverage.expect("codes", codes)
    sheet.coverage.saw("codes", small)
    lemmas = taking(OF_A_RUN, sheet.rows)
    selective = {name for name in lemmas if "one_copy_right_tries" in assumptions(CLAIMS[name])}
    with enumerating(*REMEMBERED):
        code = one_copy(small)
        size, backtracker = spec.one_copy_size(code), Backtracker(code.base)
        messages, labels = (tuple(all_words(part.k)) for part in (code.base, code.header))
        decoders = Decoders(
            lambda chunk: backtracker.pick(BASE, messages),
            lambda copy: backtracker.pick("the header decoder's answer", labels),
        )
        fitting: dict[object, list[int]] = {}
        for word in all_words(code.d):
            for _ in backtracker:
                run = sheet.check(DECODER, code, word, decoders)
                if run is None:  # the lemmas may hold all the same
                    backtracker.again()
                    run = spec.one_copy_run(code, word, decoders)
                # Whether a try is right depends only on what was read, so it is settled once.
                read = run.markers, run.label, run.blocks
                if read not in fitting:
                    right = partial(spec.one_copy_right_tries, code, run=run)
                    fitting[read] = list(filter(right, range(size)))
                for name in lemmas:
                    values = fitting[read] if name in selective else range(size)
                    sheet.recount(name, tried=size - len(values))
                    for value in values:
                        sheet.check(name, code, value, run)
    if is_as_written():
        # Half of the words fall under Case 3, which asks the base decoder twice.
        answers = 2**code.header.k * (2**code.base.k + 4**code.base.k)
        runs = 2**code.d * answers // 2
        sheet.coverage.due([DECODER], runs)
        sheet.coverage.due(lemmas, runs * counts.one_copy_values(code))


def tasks(depth: Depth, names: Sequence[str]) -> Iterator[Task]:
    scope = SCOPES[depth.name]
    k, n = scope.most
    text = (
        f"every value of every base generator with k <= {k} and n <= {n}, under a parity code with "
        f"L = 1, 2, 3 in turn, and of {label(*scope.named)}; decoders that correct no error"
    )
    noise_free = tuple(taking(NOISE_FREE, names))
    yield Task(noise_free, "exhaustive", text, partial(check_words, scope), 2 ** (k * n) / 150)

    text = f"every word, value and answer of the two decoders, on {label(*scope.received)}"
    checks = tuple(name for name in names if name not in noise_free)
    for small in scope.received:
        drive = partial(check_received, small, len(scope.received))
        yield Task(checks, "exhaustive", text, drive, 2 ** one_copy(small).d / 2000)
