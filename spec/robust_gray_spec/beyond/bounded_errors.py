"""A guarantee for errors that are few, and not random: e flips move the estimate by at most 2e.

The flips may be anywhere in the word, and may be chosen by an adversary. The letter e is `errors`.
"""

from icontract import ensure, require

from ..base_code import Code
from ..bits import Bits, add, is_word, weight
from ..construction import encode, is_value
from ..decoder import Choices, run_decoder
from .one_copy.error_bound import one_copy_corrects


@require(lambda code, errors: 2 * errors < code.marker)
@require(lambda code, choices, errors: one_copy_corrects(code, choices.base_decoder, errors))
@require(lambda code, value: is_value(code, value))
@require(lambda code, errors, noise: is_word(noise, code.d) and weight(noise) <= errors)
@ensure(lambda errors, result: result <= 2 * errors)
def bounded_error(code: Code, choices: Choices, errors: int, value: int, noise: Bits) -> int:
    """For the paper's code with any ties: |j - estimate| <= 2e.

    Every full chunk is read right. So the estimate's word is within e bits of the received one
    (Lemma 14), and within 2e of g_j, and the values are as close as their words (Lemmas 9 and 10).
    """
    received = add(encode(code, value), noise)
    return abs(value - run_decoder(code, received, choices).estimate)
