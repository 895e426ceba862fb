"""Lemma 7, Remark 1, and the shortcuts that let the spec run at any k."""

from collections.abc import Callable, Sequence
from itertools import product

from robust_gray_spec import Code
from robust_gray_spec.decoder import Run
from robust_gray_spec.running_time import Cost

from ..engine.describe import parse_bits as bits
from ..engine.readings import substitute
from . import examples
from .examples import hamming
from .pin import Pin
from .preliminaries import REFLECTED
from .registry import pinned, pinned_on_codes


@pinned("direct_reflected_code")
def direct_reflected_code(pin: Pin) -> None:
    for index, word in REFLECTED:
        pin.only("R_k(i)", index, len(word), result=word)


@pinned("one_pass_unary_decode")
def one_pass_unary_decode(pin: Pin) -> None:
    # 1010 is one bit from the codes of 1 and of 3, and farther from the others.
    for word, tie, value in (
        ("1010", min, 1),
        ("1010", max, 3),
        ("0", min, 0),
        ("1" * 30, max, 30),
    ):
        pin.only("what Definition 2 decodes", bits(word), tie, result=value)
    pin.rejects("a value one bit farther", (1,) * 70, min, result=69)


@pinned("direct_reflected_code", "direct_codeword", "greedy_block_of", "one_pass_unary_decode")
def a_shortcut_is_not_its_definition(pin: Pin) -> None:
    """One that called the definition would meet its contract and show nothing."""
    code = hamming()
    definition, arguments, result = {
        "direct_reflected_code": ("reflected_code", (5, 3), bits("111")),
        "direct_codeword": ("ordered_codeword", (code, 2), bits("0011100")),
        "greedy_block_of": ("block_of", (code, 100), 6),
        "one_pass_unary_decode": ("unary_decode", (bits("1010"), max), 3),
    }[pin.name]
    with substitute(**{definition: lambda *given: None}):
        pin.gives(f"its answer without {definition}", *arguments, result=result)


@pinned_on_codes("lemma_7_lookup")
def lemma_7_lookup(pin: Pin, code: Code) -> None:
    for row in {0, code.k // 2, code.k - 1}:
        pin.accepts("every row", code, row)
        pin.only("the row's weight", code, row, result=code.generator[row].count(1))
    for row in (-2, -1, code.k, code.k + 1):
        pin.refuses("a row beyond either end", code, row)


@pinned("lemma_7_lookup")
def the_weight_is_looked_up(pin: Pin) -> None:
    with substitute(row_weights=lambda code: (10, 20, 30, 40)):
        pin.gives("the table's entry, were that wrong", hamming(), 1, result=30)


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
    pin.only("the weight of the monomial's row", 1, 7, 7, result=64)
    with substitute(reed_muller_generator=lambda order, variables: None):
        for variables, (row, degree) in product((3, 11), enumerate((0, 1, 1, 2))):
            what = "2^(m - t), without the generator"
            pin.gives(what, 2, variables, row, result=2 ** (variables - degree))


# The most base decodes, base encodes and steps for each bit.
BUDGETS = {"lemma_7": (2, 16, 80), "lemma_7_encoder": (0, 16, 40)}


@pinned_on_codes(*BUDGETS)
def lemma_7(pin: Pin, code: Code) -> None:
    decodes, encodes, per_bit = BUDGETS[pin.name]
    most, last = Cost(decodes, encodes, per_bit * code.d), examples.size(code) - 1
    inputs: Sequence[object] = (0, last)
    outside: Sequence[object] = (-1, last + 1)
    if pin.name == "lemma_7":
        inputs, outside = ((0,) * code.d, (1,) * code.d), examples.misfits((0,) * code.d)
    for given in inputs:
        pin.accepts("every input", code, given, the_result)
        pin.allows("the whole budget", code, given, the_result, result=most)
        pin.allows("no work", code, given, the_result, result=Cost(0, 0, 0))
        for field, more in product(Cost._fields, (1, 2)):
            over = most._replace(**{field: getattr(most, field) + more})
            what = f"more {field.replace('_', ' ')} than the budget"
            pin.rejects(what, code, given, the_result, result=over)
    for given in outside:
        pin.refuses("an input that the code does not have", code, given, the_result)


def the_result(action: Callable[[], object]) -> object:
    """A meter that shows what it was given to measure."""
    return action()


@pinned_on_codes(*BUDGETS, every=False)
def what_lemma_7_measures(pin: Pin, code: Code) -> None:
    value = examples.values(code)[-1]
    if pin.name == "lemma_7_encoder":
        pin.gives(
            "the meter's reading of the encoder", code, value.j, the_result, result=value.word
        )
        return
    with substitute(run_decoder=lambda code, word, choices: Run(word, value.reading, sum(word))):
        what = "the meter's reading of the decoder"
        pin.gives(what, code, value.word, the_result, result=sum(value.word))
