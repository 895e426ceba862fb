"""Observation 2: the rate of G is about half that of the base code."""

from collections.abc import Iterator
from functools import partial

from ..checks.growth import half_rate_code, note, reed_muller_scope
from ..engine.closed_form import closed_form
from ..pins import Pin, pinned_on_codes, ranges
from ..pins.examples import size
from . import Code, Depth, Phrase, Sheet, Statement, Task, spec

OBSERVATION_2 = Statement(
    id="observation-2",
    title="The rate tends to R/2",
    at="246-248",
    says="If C has rate R and distance o(n), the rate of G tends to R/2. The finite inequality "
    "behind the limit is 2^k <= N < 2^k d.",
    formula=[
        r"\frac{R}{2 + 3D/n} \le \frac{\log_2 N}{d} < \frac{R}{2 + 3D/n} + \frac{\log_2 d}{d}"
    ],
    uses=["definition-6"],
    asymptotic=True,
    functions={"observation_2": Phrase("N", "it must lie in [2^k, 2^k d)")},
    coq={"Statements": ["observation_2", "observation_2_size"]},
    using_reals=["observation_2"],
    not_for=lambda code: "a limit or an O() bound speaks of a family of codes, not of one",
)


def check_rate(sizes: tuple[int, ...], sheet: Sheet) -> None:
    shares = {}
    with closed_form():
        for code in map(half_rate_code, sizes):
            sheet.check("observation_2", code)
            shares[code.d] = spec.rate(code) / (code.k / code.n / 2)
    note(sheet, "observation_2", shares, "the rate as a share of R/2")


@OBSERVATION_2.checked_by("growth")
def tasks(depth: Depth) -> Iterator[Task]:
    drive = partial(check_rate, depth.growth)
    yield Task(("observation_2",), "measured", reed_muller_scope(depth.growth), drive)


ranges.every_code("observation_2")


@pinned_on_codes("observation_2")
def observation_2(pin: Pin, code: Code) -> None:
    least, beyond = 2**code.k, 2**code.k * (2 * code.n + 3 * code.marker)
    pin.gives("N", code, result=size(code))
    pin.allows("N = 2^k", code, result=least)
    pin.allows("N = 2^k d - 1", code, result=beyond - 1)
    pin.rejects("N = 2^k - 1", code, result=least - 1)
    for result in (beyond, beyond + 1):
        pin.rejects("N = 2^k d, or more", code, result=result)
