"""Lemma 1: the ordering meets each codeword once."""

from collections.abc import Sequence

from robust_gray_spec.bits import Bits, all_words

from ..checks import domains
from ..pins import Pin, examples, pinned, pinned_on_codes
from ..pins.examples import bits, hamming
from . import Code, Compare, Phrase, Search, Statement, spec, substitute


def any_message(level: int) -> domains.Bounded:
    def message(code: Code, number: int) -> domains.Arguments:
        found = domains.concrete(number, range(2**code.k))
        return None if found is None else (list(all_words(code.k))[found],)

    bounded = domains.codes(level, message, markers=1)
    return bounded._replace(scope=bounded.scope.replace("L <= 1", "every message"))


def each_has_an_index(code: Code, messages: Sequence[Bits], compare: Compare) -> None:
    """There are as many indices as codewords, so it is enough that each codeword has one."""
    for message in messages:
        found = spec.ordered_codeword(code, spec.reflected_index(message))
        compare(spec.base_encode(code, message), found, message=message)


LEMMA_1 = Statement(
    id="lemma-1",
    title="Ordering is bijective",
    at="190-193",
    proof_at="195-199",
    says="Every codeword of C is c_i for exactly one i.",
    formula=[r"\forall c \in C: \quad |\{ i : c_i = c \}| = 1"],
    uses=["definition-4"],
    functions={"lemma_1": Phrase("the number of i with c_i = Enc_C(v)", "it must be 1")},
    coq={"Statements": ["lemma_1"]},
    searches=[Search("lemma_1", any_message)],
    sampled={"lemma_1": each_has_an_index},
)


@pinned("lemma_1")
def a_wrong_ordering(pin: Pin) -> None:
    with substitute(flipped_row=lambda index, width: 0):  # c_i is 0 and the first row by turns
        for message, count in (("0000", 8), ("1000", 8), ("0001", 0)):
            pin.gives("the true count if every z_i is 0", hamming(), bits(message), result=count)


@pinned_on_codes("lemma_1")
def lemma_1(pin: Pin, code: Code) -> None:
    for index in examples.indices(code):
        message = examples.message(code, index)
        pin.accepts("every message", code, message)
        pin.only("one place in the ordering", code, message, result=1)
    for other in examples.misfits(message):
        pin.refuses("anything but a message", code, other)
