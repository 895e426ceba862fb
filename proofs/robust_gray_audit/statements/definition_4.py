"""Definition 4: the order in which the base codewords are visited."""

from collections.abc import Sequence

from robust_gray_spec.bits import add

from ..pins import Pin, pinned, pinned_on_codes, ranges
from ..pins.examples import bits, codeword, hamming, last_index
from . import Code, Compare, Phrase, Statement, spec, substitute


def each_step_adds_its_row(code: Code, blocks: Sequence[int], compare: Compare) -> None:
    for block in blocks:
        row = code.generator[spec.flipped_row(block + 1, code.k)]
        here, there = spec.ordered_codeword(code, block), spec.ordered_codeword(code, block + 1)
        compare(add(here, row), there, index=block + 1)


DEFINITION_4 = Statement(
    id="definition-4",
    title="Ordering of C",
    at="181-187",
    says="Start from the zero word. At each step the reflected code flips one bit: add the "
    "generator's row with that bit's number.",
    formula=[r"c_0 = 0^n, \quad c_i = c_{i-1} + a_{z_i}"],
    uses=["definition-1"],
    functions={
        "flipped_row": None,
        "ordering": None,
        "ordered_codeword": Phrase("c_i", "it must be R_k(i) times the generator"),
    },
    coq={"Statements": ["definition_4"]},
    lists={"ordered_codeword": "milestones"},
    sampled={"ordered_codeword": each_step_adds_its_row},
)

ranges.every_index("ordered_codeword")


@pinned("flipped_row")
def flipped_row(pin: Pin) -> None:
    for index, row in enumerate((2, 1, 2, 0, 2, 1, 2), 1):  # read off R_3
        pin.gives("z_i", index, 3, result=row)
    for width in (1, 2, 3, 4096):
        for index in (1, 2**width - 1):
            pin.accepts("every step of R_k", index, width)
        for index in (-1, 0, 2**width, 2**width + 1):
            pin.refuses("an i just outside its range", index, width)


@pinned_on_codes("ordered_codeword")
def codewords(pin: Pin, code: Code) -> None:
    for index in (0, 1, last_index(code)):
        pin.only("R_k(i) times the generator", code, index, result=codeword(code, index))


@pinned("ordered_codeword")
def a_wrong_ordering(pin: Pin) -> None:
    with substitute(flipped_row=lambda index, width: 0):  # c_i is 0 and the first row by turns
        pin.gives("the true c_i if every z_i is made 0", hamming(), 3, result=bits("1000110"))
