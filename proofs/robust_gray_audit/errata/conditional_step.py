"""A conditional probability is bounded by an unconditional one."""

from fractions import Fraction

from robust_gray_spec.base_code import BaseDecoder
from robust_gray_spec.bits import add, all_words, distance, weight
from robust_gray_spec.channel import chance
from robust_gray_spec.decoder import Choices

from ..checks.small_codes import every_decoder
from . import Code, Erratum, Phrase, Probe, spec, worded
from ._steps import Sides, left_at_most_right


@worded(
    "the chance of this estimate against its bound",
    gives="this estimate and E have chance {left}, and the bound is {right}",
    printed=Phrase(gives="given E, this estimate has chance {left}", must="the bound is {right}"),
)
@left_at_most_right
def joint_step(
    code: Code, decoder: BaseDecoder, value: int, estimate: int, p: Fraction, printed: bool
) -> Sides:
    """Pr[this estimate and E], or as printed Pr[this estimate | E], and Lemma 13's chance."""
    sent, other = spec.encode(code, value), spec.encode(code, estimate)
    correct, both, no_farther = [], [], []
    for noise in all_words(code.d):
        run = spec.run_decoder(code, add(sent, noise), Choices(decoder))
        if spec.full_chunks_correct(code, value, run.reading):
            correct.append(noise)
            if run.estimate == estimate:
                both.append(noise)
        if distance(run.word, other) <= weight(noise):
            no_farther.append(noise)
    left = chance(both, code.d, p)
    if printed and correct:
        left /= chance(correct, code.d, p)
    return Sides(left, chance(no_farther, code.d, p))


ERRATUM = Erratum(
    statements=["theorem-1"],
    lines=[759],
    kind="gap in a proof",
    in_proof=True,
    printed="Let E be the event that all full chunks are decoded correctly. The proof bounds the "
    "chance of an estimate given E by Lemma 13, but that lemma is about an unconditional chance.",
    repair="Bound the chance that the estimate and E both occur, which is all that the theorem "
    "needs. The witness uses a deliberately bad base decoder, which the theorem allows. If further "
    "flips never turn a failure of the base decoder into a success, as with the Hamming code's, "
    "the printed step follows from Harris's inequality.",
    formulas=[
        (
            r"\Pr[\hat{j} \mid E] \le \Pr[\Delta(x, g_{\hat{j}}) \le \Delta(x, g_j)]",
            r"\Pr[\hat{j} \;\; \mathrm{and} \;\; E] \le \Pr[\Delta(x, g_{\hat{j}}) \le \Delta(x, "
            r"g_j)]",
        )
    ],
    probes=[Probe(joint_step, {"decoder": lambda given: every_decoder(given["code"])}, ["1"])],
)
