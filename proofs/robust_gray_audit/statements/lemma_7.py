"""Lemma 7: the running time, measured by counting steps on growing codes."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import product

from robust_gray_spec.bits import Bits
from robust_gray_spec.decoder import Run
from robust_gray_spec.running_time import Cost

from ..checks import meter
from ..checks.growth import half_rate_code, note, reed_muller_scope
from ..engine.closed_form import closed_form
from ..engine.readings import spec, substitute, unguarded
from ..pins import Pin, examples, pinned, pinned_on_codes
from ..pins.examples import hamming
from . import LEAST_CODES, Code, Depth, Phrase, Probe, Sheet, Statement, Task

LEMMA_7 = Statement(
    id="lemma-7",
    title="Running time",
    at="475-483",
    proof_at="493-495",
    says="Given the row weights, encoding and decoding take a few calls to the base code and O(d) "
    "further steps. Adding or comparing two integers of O(d) bits is one step.",
    formula=[
        r"T_{\mathrm{Dec}_G} = O(T_{\mathrm{Dec}_C} + T_{\mathrm{Enc}_C} + d), \quad "
        r"T_{\mathrm{Enc}_G} = O(T_{\mathrm{Enc}_C})"
    ],
    uses=["algorithm-2", "remark-1"],
    remarks=[
        "What is measured and proved is the time of our own encoder and decoder, which give the "
        "paper's answers. They find the block of j by a greedy search: see greedy-search.",
        "Unary decoding takes quadratic time as defined. One pass with a running count does it in "
        "linear time.",
        "The paper states no cost model. The lemma holds in the model stated above, which needs no "
        "multiplication, and Coq proves it in that model for every code.",
        "The paper gives the reflected code a cost of O(k), which suggests that it counts bit "
        "operations. In bit operations, the overhead that we can prove is O(d log d + k^2), or "
        "O(d^2) at a constant rate. We know no method that takes O(d) bit operations, and no proof "
        "that there is none.",
        "The encoder's bound needs the base encoder to take n steps or more, as it does to write "
        "its word. Constant rate and D = o(n) are not needed.",
    ],
    asymptotic=True,
    functions={
        "lemma_7": Phrase(
            "the cost of decoding x", "it must be a few calls to the base code and O(d) steps"
        ),
        "lemma_7_encoder": Phrase(
            "the cost of encoding j", "it must be a few calls to the base code and O(d) steps"
        ),
        "lemma_7_lookup": Phrase("the weight looked up for row z", "it must be that of a_z"),
    },
    coq={
        "Statements": [
            "lemma_7_encoder",
            "lemma_7_decoder",
            "lemma_7_encoder_bits",
            "lemma_7_decoder_bits",
        ]
    },
    unproved=["lemma_7", "lemma_7_encoder"],
    probes=[
        Probe("lemma_7_encoder", codes=LEAST_CODES),
        Probe("lemma_7", codes=LEAST_CODES),
        Probe("lemma_7_lookup"),
    ],
    assumptions=["lemma_7_lookup"],
    not_for=lambda code: "a limit or an O() bound speaks of a family of codes, not of one",
)


def count_operations(action: Callable[[], object]) -> Cost:
    """Count the calls to the base code, and the steps outside it. The two tables are given."""
    base = spec.nearest_message, spec.base_encode
    work = meter.count(action, apart=(*base, spec.row_weights, spec.bit_constants))
    return Cost(work.calls[base[0]], work.calls[base[1]], work.steps)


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


@LEMMA_7.checked_by("growth")
def tasks(depth: Depth) -> Iterator[Task]:
    scope = reed_muller_scope(depth.growth)
    scope += "; each case, in the longest block; the closed form, builtins included"
    drive = partial(check_time, depth.growth)
    yield Task(("lemma_7", "lemma_7_encoder"), "measured", scope, drive)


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
        pin.gives("the table's entry even if that is wrong", hamming(), 1, result=30)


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
    """A fake meter. It returns the result of its call, which shows what the lemma measures."""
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
