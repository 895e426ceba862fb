"""The library's decoder `nearest` is never farther from its input than Algorithm 2."""

from robust_gray_spec.bits import Bits

from ..library import users_code
from ..pins import Pin, examples, pinned_on_codes
from ..pins.examples import flipped, message
from . import Code, Statement
from .implementation import LIBRARY_TASKS

NEAREST_DECODER = Statement(
    id="nearest-decoder",
    part="ours",
    after="sharper-bound",
    title="Never farther",
    says="The library's method nearest returns a value whose word is never farther from the "
    "received word than that of Algorithm 2's estimate. The method's error rate is measured, not "
    "proved.",
    formula=[r"\Delta(x, g_{\mathrm{nearest}(x)}) \le \Delta(x, g_{\mathrm{Dec}_G(x)})"],
    uses=["algorithm-2"],
    functions=["never_farther"],
    unproved=["never_farther"],
    tasks=LIBRARY_TASKS,
    on_code=users_code.comparisons,
    run_on_library=["never_farther"],
)


@pinned_on_codes("never_farther")
def never_farther(pin: Pin, code: Code) -> None:
    zeros = (0,) * code.d

    def says_zero(chunk: Bits) -> Bits:
        return message(code, 0)

    def better(word: Bits) -> int:
        return 2

    for word in (zeros, (1,) * code.d, flipped(zeros, 0)):
        pin.accepts("every word of d bits", code, says_zero, better, word)
    for word in examples.misfits(zeros):
        pin.refuses("anything but a word of d bits", code, says_zero, better, word)
    # The markers and the first copy say 0, so Algorithm 2 answers 0 whatever the second copy holds.
    second_copy = range(code.n + 2 * code.marker, code.d - code.marker)
    for noise in (0, 1, code.n) if code.d < 100 else (1,):
        given = (code, says_zero, better, flipped(zeros, *second_copy[:noise]))
        pin.gives("the distance to the better decoder's word", *given, result=noise + 2)
        pin.allows("a word as far as Algorithm 2's", *given, result=noise)
        pin.allows("a nearer word", *given, result=0)
        pin.rejects("a word one bit farther than Algorithm 2's", *given, result=noise + 1)
    if code is examples.hamming():  # this decoder leads to w_2, which holds c_2 twice
        far = 2 * sum(examples.codeword(code, 2))
        given = (code, lambda chunk: message(code, 2), better, zeros)
        pin.allows("a word as far as Algorithm 2's with this base decoder", *given, result=far)
