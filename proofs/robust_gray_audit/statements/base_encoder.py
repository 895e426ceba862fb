"""A hypothesis that the paper leaves unstated: the base encoder multiplies by the generator."""

from collections.abc import Iterator
from functools import partial
from itertools import permutations
from math import factorial

from robust_gray_spec.bits import all_words

from ..checks.small_codes import count_generators, make, paper_codes, shapes
from ..engine.readings import CONSTRUCTION, remembering, spec, substitute
from ..pins import Pin, pinned
from ..pins.examples import large_code, small_codes
from . import Depth, Phrase, Probe, Sheet, Statement, Task

BASE_ENCODER = Statement(
    id="base-encoder",
    part="unnumbered",
    title="Enc_C(v) must be vA",
    at="162, 182",
    says="Algorithm 2 decodes every noise-free word if and only if the base encoder multiplies by "
    "the generator A that orders C. Every statement about the decoder is read with that encoder.",
    formula=[r"\mathrm{Enc}_C(v) = vA"],
    uses=["definition-4", "algorithm-2"],
    functions={
        "base_encoder": Phrase(
            "the statement that every noise-free word decodes",
            "it must be True exactly when Enc_C(v) = vA",
        )
    },
    probes=[Probe("base_encoder")],
)


def check_encoders(most_n: int, sheet: Sheet) -> None:
    encoders = sum(count_generators(k, n) * factorial(2**k) for k, n in shapes(2, most_n))
    sheet.coverage.due(sheet.rows, encoders + 1 + factorial(4))
    with remembering(*CONSTRUCTION, "unary_decode", "majority"):
        for code in paper_codes(2, most_n):
            messages = list(all_words(code.k))
            for order in permutations(messages):
                sheet.check("base_encoder", code, dict(zip(messages, order, strict=True)))
        hamming, same = make("Hamming (7,4)"), {v: v for v in all_words(4)}
        sheet.check("base_encoder", hamming, same)
        for places in permutations(range(4)):
            sheet.check("base_encoder", hamming, {v: spec.restrict(v, places) for v in same})


@BASE_ENCODER.checked_by("exhaustive")
def tasks(depth: Depth) -> Iterator[Task]:
    most_n = min(max(n for _, n in depth.marker_shapes), 3)
    scope = f"every encoder of every generator with k <= 2 and n <= {most_n}; "
    scope += "every order of the message's bits for Hamming (7,4)"
    yield Task(("base_encoder",), "exhaustive", scope, partial(check_encoders, most_n), 0.2)


@pinned("base_encoder")
def base_encoder(pin: Pin) -> None:
    code = make("110 011", 2)
    same = {v: v for v in all_words(2)}
    reversal = {v: v[::-1] for v in same}
    last_two = same | {(1, 1): (1, 0), (1, 0): (1, 1)}
    for names, decodes in ((same, True), (reversal, False), (last_two, False)):
        pin.accepts("every encoder", code, names)
        pin.allows("the answer for this encoder", code, names, result=decodes)
        pin.rejects("the other answer", code, names, result=not decodes)
    pin.refuses("a map that is not one to one", code, dict.fromkeys(same, (0, 0)))
    with substitute(decode=lambda code, word, decoder: 0):
        pin.gives("False if the decoder is broken", code, same, result=False)

    zero, one = (0,), (1,)
    code = make("1", 1)
    pin.gives("True for vA", code, {zero: zero, one: one}, result=True)
    pin.allows("True for vA", code, {zero: (*zero, 0)[:1], one: one}, result=True)
    for missing in ({zero: zero}, {one: one}, {zero: zero, (2,): one}, {(-1,): zero, one: one}):
        pin.refuses("a map that misses a message", code, missing)
    for code in small_codes():
        same = {v: v for v in all_words(code.k)}
        pin.accepts("every code", code, same)
        pin.rejects("False for vA", code, same, result=False)
    code = large_code()
    same = {(0,) * code.k: (0,) * code.k}
    with substitute(all_words=lambda length: list(same)):  # one message stands for all
        pin.accepts("a large code", code, same)
        pin.rejects("False for vA", code, same, result=False)
