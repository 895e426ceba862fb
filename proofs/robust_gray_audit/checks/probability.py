"""Base decoders and noise rates, for the statements about probabilities. All sums are exact."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import product
from math import prod

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits
from robust_gray_spec.decoder import Choices
from robust_gray_spec.preliminaries import first_bit

from ..engine.evidence import Sheet, Task
from ..engine.readings import CLAIMS, CONSTRUCTION, SMALL_CACHE, enumerating, spec
from ..engine.signatures import Roles, roles
from . import counts
from .depth import Depth, SmallCode
from .noise_free import taking
from .received import label
from .small_codes import TableDecoder, every_decoder, make, sample_decoders, with_sizes

Rates = tuple[Fraction, ...]

OF_A_DECODER = [("code", "decoder", "p"), ("code", "decoder", "p", "tie", "bit")]
OF_A_TAIL = [("code", "choices", "value", "p", "t")]

REMEMBERED = (
    *(name for name in CONSTRUCTION if name not in ("add", "distance")),  # no pair comes twice
    *("failure_probability", "majority_failure", "is_fair", "theorem_1_bound", "walk_bound"),
    *("exp", "tail", "unary_decode", "majority", "is_noise_rate", "one_copy_try_failure"),
)
LEAST_CODES = ("1", "01", "10", "11", "11 01", "111")
LARGER_CODES = ("111", "1111", "1100 0111", "11111", "11100 00111", "Hamming (7,4)")
SHORT_WORDS = 10  # up to this d, the tails are also found for a weak decoder and for the coin


def fits(given: Roles) -> bool:
    return given in (*OF_A_DECODER, *OF_A_TAIL)


def opposite_of_first_bit(marker: Bits) -> int:
    return 1 - marker[0]


FAIR_TIES = (first_bit, opposite_of_first_bit)


def expect_decoders(count: int, rates: Rates, sheet: Sheet) -> None:
    sizes = {"decoder": count, "p": len(rates), "tie": 3, "bit": 2, "errors": 3}
    for name in sheet.rows:
        sheet.coverage.due([name], prod(sizes.get(role, 1) for role in roles(name)))


def check_base(code: Code, decoder: TableDecoder, rates: Rates, sheet: Sheet) -> None:
    inputs: dict[str, Sequence[object]] = {
        "code": [code],
        "base": [code],
        "decoder": [decoder],
        "p": rates,
        # `min` always answers 0: not fair for even D, and there the hypothesis must turn it away.
        "tie": (*FAIR_TIES, min),
        "bit": (0, 1),
        "errors": range(3),
    }
    for name in sheet.rows:
        sheet.check_each(name, product(*(inputs[role] for role in roles(name))))


def check_decoders(every: Sequence[str], some: Sequence[str], rates: Rates, sheet: Sheet) -> None:
    """Every decoder of the codes in `every`, and three decoders of those in `some`."""
    with enumerating(*REMEMBERED):
        for codes, decoders in ((every, every_decoder), (some, sample_decoders)):
            for code in map(make, codes):
                for decoder in decoders(code):
                    check_base(code, decoder, rates, sheet)
        total = sum(counts.decoders(code.k, code.n) for code in map(make, every)) + 3 * len(some)
        expect_decoders(total, rates, sheet)


def some_choices(code: Code, everything: bool) -> Iterator[Choices]:
    """Format 1's choices first. The eight fair rules for three markers average to the coin."""
    reference, biased, timid = sample_decoders(code)
    yield Choices(reference)
    yield Choices(biased, (opposite_of_first_bit,) * 3, max, max)
    if everything:
        yield Choices(timid, unary_tie=max)
        if code.marker % 2 == 0:
            for ties in list(product(FAIR_TIES, repeat=3))[1:]:
                yield Choices(reference, ties)


def count_choices(code: Code) -> int:
    if code.d > SHORT_WORDS:
        return 2
    return 3 if code.marker % 2 else 2 + 2**3


def check_tails(small: SmallCode, which: int, total: int, rates: Rates, sheet: Sheet) -> None:
    """One decoder of one code. The scope has `total` such pairs for these checks."""
    sheet.coverage.expect(f"decoders for {' and '.join(sheet.rows)}", total)
    sheet.coverage.saw(f"decoders for {' and '.join(sheet.rows)}", (small, which))
    with enumerating(*REMEMBERED, size=SMALL_CACHE):
        code = with_sizes(make(*small))
        check_bounds(code, list(some_choices(code, everything=True))[which], rates, sheet)


def check_bounds(code: Code, choices: Choices, rates: Rates, sheet: Sheet) -> None:
    for row in sheet.rows.values():
        row.informative, row.tightest = 0, 0.0
    with sheet.needing(sheet.rows, code=code):
        size = spec.size(code)
        sheet.coverage.due(sheet.rows, counts.values(code) ** 2 * len(rates))
        for value, p, t, name in product(range(size), rates, range(size), sheet.rows):
            found = sheet.check(name, code, choices, value, p, t)
            if found and found.bound.high < 1:
                sheet.rows[name].reached(float(found.tail) / float(found.bound.low))


def speaks_of(name: str, small: SmallCode) -> bool:
    """Every bound speaks of the paper's marker length. Its hypotheses may rule out the others."""
    code = make(*small)
    given = code, next(some_choices(code, everything=False)), 0, Fraction(1, 10), 0
    return small[1] is None or CLAIMS[name].applies(given)


def noise_rates(depth: Depth) -> str:
    return "p = " + ", ".join(map(str, depth.rates))


def tail_tasks(depth: Depth, names: Sequence[str]) -> Iterator[Task]:
    codes = {name: [small for small in depth.tails if speaks_of(name, small)] for name in names}
    scopes = {
        name: f"exact tails for every j and t on {', '.join(map(label, codes[name]))}; "
        f"{noise_rates(depth)}; the normative choices and their opposites; "
        f"where d <= {SHORT_WORDS}, a weak base decoder and the coin too"
        for name in names
    }
    wanted = {small: tuple(name for name in names if small in codes[name]) for small in depth.tails}
    for small, checks in wanted.items():
        code = make(*small)
        total = sum(count_choices(make(*other)) for other in wanted if wanted[other] == checks)
        for which, _ in enumerate(some_choices(code, everything=code.d <= SHORT_WORDS)):
            drive = partial(check_tails, small, which, total, depth.rates)
            yield Task(checks, "exhaustive", scopes, drive, 0.5 + 2**code.d / 8000)


def tasks(depth: Depth, names: Sequence[str]) -> Iterator[Task]:
    checks, at = tuple(taking(OF_A_DECODER, names)), noise_rates(depth)
    *first, last = (f"[{code}]" for code in LEAST_CODES)
    scope = f"every base decoder of {', '.join(first)} and {last}; {at}"
    yield Task(checks, "exhaustive", scope, partial(check_decoders, LEAST_CODES, (), depth.rates))
    scope = f"three base decoders of {', '.join(f'[{code}]' for code in LARGER_CODES)}; {at}"
    yield Task(checks, "exhaustive", scope, partial(check_decoders, (), LARGER_CODES, depth.rates))
    yield from tail_tasks(depth, taking(OF_A_TAIL, names))
