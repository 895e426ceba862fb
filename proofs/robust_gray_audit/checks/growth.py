"""The two asymptotic statements, measured on Reed-Muller codes of rate 1/2."""

from collections.abc import Callable, Iterator
from functools import partial

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits
from robust_gray_spec.running_time import Cost

from ..engine.closed_form import closed_form
from ..engine.evidence import Sheet, Task
from ..engine.readings import spec, substitute, unguarded
from .depth import Depth
from .meter import count


def half_rate_code(variables: int) -> Code:
    order = (variables - 1) // 2
    return Code(spec.reed_muller_generator(order, variables), 2 ** (variables - order))


def count_operations(action: Callable[[], object]) -> Cost:
    """Count the calls to the base code, and the steps outside it. The two tables are given."""
    base = spec.nearest_message, spec.base_encode
    meter = count(action, apart=(*base, spec.row_weights, spec.bit_constants))
    return Cost(meter.calls[base[0]], meter.calls[base[1]], meter.steps)


def note(sheet: Sheet, name: str, figures: dict[int, float], what: str) -> None:
    if sheet.wants(name):
        shown = ", ".join(f"{figure:.3g} at d = {d}" for d, figure in figures.items())
        sheet.rows[name].notes.append(f"{what}: {shown}")


def check_rate(sizes: tuple[int, ...], sheet: Sheet) -> None:
    shares = {}
    with closed_form():
        for code in map(half_rate_code, sizes):
            sheet.check("observation_2", code)
            shares[code.d] = spec.rate(code) / (code.k / code.n / 2)
    note(sheet, "observation_2", shares, "the rate as a share of R/2")


def check_time(sizes: tuple[int, ...], sheet: Sheet) -> None:
    steps: dict[str, dict[int, float]] = {name: {} for name in sheet.rows}
    answer: Bits = ()

    def nearest_message(code: Code, word: Bits) -> Bits:
        """Stands in for a base decoder, whose own time Lemma 7 counts apart."""
        return answer

    with closed_form(), unguarded(), substitute(nearest_message=nearest_message):
        for code in map(half_rate_code, sizes):
            block = 2 ** (code.k - 1) - 1  # the longest: it flips the all-ones row
            start, end = spec.block_start(code, block), spec.block_start(code, block + 1)
            # One value for each of Cases 3, 2 and 1, with the milestone that the case reads.
            for value, index in (
                (start, block),
                (start + code.marker, block),
                (end - code.marker, block + 1),
            ):
                answer = spec.reflected_code(index, code.k)
                word = spec.encode(code, value)
                for name, given in (("lemma_7", word), ("lemma_7_encoder", value)):
                    if cost := sheet.check(name, code, given, count_operations):
                        steps[name][code.d] = max(steps[name].get(code.d, 0), cost.steps / code.d)
    for name, figures in steps.items():
        note(sheet, name, figures, "steps for each bit")


def tasks(depth: Depth) -> Iterator[Task]:
    scope = "Reed-Muller codes of rate 1/2 and n = " + ", ".join(str(2**m) for m in depth.growth)
    yield Task(("observation_2",), "measured", scope, partial(check_rate, depth.growth))
    scope += "; each case, in the longest block; the closed form, builtins included"
    yield Task(
        ("lemma_7", "lemma_7_encoder"), "measured", scope, partial(check_time, depth.growth), 3
    )
