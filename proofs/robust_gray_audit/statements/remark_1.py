"""Remark 1: the weights of the rows of a Reed-Muller generator."""

from collections.abc import Iterator
from functools import partial
from itertools import product

from ..engine.readings import remembering, substitute
from ..pins import Pin, pinned
from . import Depth, Phrase, Sheet, Statement, Task

REMARK_1 = Statement(
    id="remark-1",
    title="Reed-Muller weights",
    at="484-491",
    says="In RM(r, m) the row of a monomial of degree t has weight 2^(m-t). For any other code, a "
    "table of the row weights can be built once, in O(d^2) steps.",
    formula=[r"\| a_z \| = 2^{m - \| z \|} \quad (z < 2^m, \; \| z \| \le r)"],
    remarks=[
        "In the formula, the bits of z must name the variables of a monomial. Algorithm 1 numbers "
        "the rows 0 .. k - 1, so it must first find each row's monomial.",
        "The O(1) time assumes that counting the ones of z, an integer of log n bits, is one step.",
        "What is checked and proved is the formula for the weights, and not the O(1) time.",
    ],
    functions={
        "monomials": None,
        "reed_muller_generator": None,
        "remark_1": Phrase("2^(m-t)", "the row has another weight"),
    },
    coq={"Statements": ["remark_1", "remark_1_table"]},
)


def check_reed_muller(most: int, sheet: Sheet) -> None:
    sheet.coverage.due(sheet.rows, most * 2 ** (most + 1) + 1)  # the sum of (m + 1) 2^m
    with remembering("reed_muller_generator", "monomials"):
        for variables in range(most + 1):
            for order, row in product(range(variables + 1), range(2**variables)):
                sheet.check("remark_1", order, variables, row)


@REMARK_1.checked_by("exhaustive")
def tasks(depth: Depth) -> Iterator[Task]:
    most = depth.width - 2
    scope = f"every row of RM(r, m) for r <= m <= {most}"
    yield Task(("remark_1",), "exhaustive", scope, partial(check_reed_muller, most), 0.1)


@pinned("remark_1")
def remark_1(pin: Pin) -> None:
    # (r, m, k): k is the sum of C(m, t) over t <= r.
    for order, variables, count in (
        (0, 0, 1),
        (0, 3, 1),
        (1, 3, 4),
        (2, 4, 11),
        (3, 3, 8),
        (5, 11, 1024),
    ):
        for row in (0, count - 1):
            pin.accepts("every row of RM(r, m)", order, variables, row)
        for row in (-2, -1, count, count + 1):
            pin.refuses("a row beyond either end", order, variables, row)
    # The monomials come in the order 1, z, y, yz, x, xz, xy.
    for row, weight in enumerate((8, 4, 4, 2, 4, 2, 2)):
        pin.only("the weight of the monomial's row", 2, 3, row, result=weight)
    pin.only("the weight of the monomial's row", 0, 9, 0, result=512)
    with substitute(reed_muller_generator=lambda order, variables: None):
        for variables, (row, degree) in product((3, 11), enumerate((0, 1, 1, 2))):
            what = "2^(m - t), without the generator"
            pin.gives(what, 2, variables, row, result=2 ** (variables - degree))
