"""The introduction's asymptotic claims, measured on growing codes."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from itertools import combinations

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits

from ..engine.closed_form import closed_form
from ..engine.evidence import Sheet, Task
from ..engine.readings import remembering, spec, substitute
from .depth import Depth
from .small_codes import trusted

NOISE = Fraction(1, 20)
LARGEST = 7  # variables: the spec lists a Reed-Muller generator bit by bit


def check_limit(sizes: tuple[int, ...], sheet: Sheet) -> None:
    best = {}
    for n in (2**variables for variables in sizes):
        # The floor rises with k, so bisection finds the largest k that leaves P_fail <= 1/100.
        low, high = 0, n + 1
        while high - low > 1:
            k = (low + high) // 2
            floor = sheet.check("rate_limit", n, k, NOISE)
            if floor is None:
                return
            low, high = (k, high) if 100 * floor <= 1 else (low, k)
        best[n] = low / (2 * n)
    shown = ", ".join(f"{rate:.3f} at n = {n}" for n, rate in best.items())
    limit = f"{spec.capacity(NOISE) / 2:.3f}"
    note = f"with P_fail <= 1/100, k/2n is at most {shown}; (1 - H(p))/2 is {limit}"
    sheet.rows["rate_limit"].notes.append(note)


def check_distances(sizes: list[int], sheet: Sheet) -> None:
    with remembering("reed_muller_generator"):
        for variables in (1, 2, 3):
            for rows in combinations(range(2**variables), 2 ** (variables - 1)):
                sheet.check("sublinear_distance", variables, frozenset(rows))
        for variables in sizes:
            heaviest = sorted(range(2**variables), key=int.bit_count)[: 2 ** (variables - 1)]
            sheet.check("sublinear_distance", variables, frozenset(heaviest))


class Scales:
    """Counts the bits whose weight the spec takes."""

    def __init__(self) -> None:
        self._bits = 0

    def weight(self, word: Bits) -> int:
        self._bits += len(word)
        return sum(word)

    def __call__(self, action: Callable[[], object]) -> int:
        action()  # fills the code's tables
        self._bits = 0
        action()
        return self._bits


def weights_without_table(code: Code) -> tuple[int, ...]:
    return tuple(map(spec.weight, reversed(code.generator)))


def check_overhead(sizes: list[int], sheet: Sheet) -> None:
    figures, scales = [], Scales()

    def message_of_w_1(code: Code, word: Bits) -> Bits:
        """Stands in for a base decoder, whose time is counted apart."""
        return spec.reflected_code(1, code.k)

    for variables in sizes:
        order = (variables - 1) // 2
        code = trusted(spec.reed_muller_generator(order, variables), 2 ** (variables - order))
        with closed_form(), substitute(nearest_message=message_of_w_1, weight=scales.weight):
            word = spec.milestone(code, 1)  # Case 3, which weighs two guesses
            with_table = sheet.check("overhead", code, word, scales)
            with substitute(row_weights=weights_without_table):
                without = scales(partial(spec.decode, code, word))
        quadratic = code.k * code.n <= without <= 2 * code.d**2
        sheet.compare("overhead_without_table", True, quadratic, n=code.n, k=code.k, bits=without)
        figures.append((code.d, with_table or 0, without))
    for place, name in enumerate(("overhead", "overhead_without_table"), 1):
        if sheet.wants(name):
            shown = ", ".join(f"{row[place] / row[0]:.3g} at d = {row[0]}" for row in figures)
            sheet.rows[name].notes.append(f"bits added up for each bit of the word: {shown}")


def tasks(depth: Depth) -> Iterator[Task]:
    lengths = ", ".join(str(2**m) for m in depth.growth)
    scope = f"p = {NOISE}; n = {lengths}; each k of a bisection"
    yield Task(("rate_limit",), "measured", scope, partial(check_limit, depth.growth), 0.1)
    sizes = [variables for variables in depth.growth if variables <= LARGEST]
    scope = "Reed-Muller codes of rate 1/2 and n = " + ", ".join(str(2**m) for m in sizes)
    checks = ("overhead", "overhead_without_table")
    yield Task(checks, "measured", scope, partial(check_overhead, sizes), 0.1)
    scope += "; every choice of half the rows for n <= 8"
    yield Task(("sublinear_distance",), "measured", scope, partial(check_distances, sizes), 0.1)
