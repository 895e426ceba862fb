"""What Reed-Muller and polar codes share: their rows, and their decoder.

Both choose k rows of the n by n Kronecker power of [[1, 0], [1, 1]], where n is a power of two.
Each row of that matrix has an *input*: a bit that says whether the row is added into the codeword.
The inputs of the chosen rows are *used* for the message, and the others are always 0. The argument
`used` has a 1 for each chosen row. `kronecker_code` and its decoder take those rows' indices.

The decoder holds a *belief* about each bit: an integer that is positive if the bit seems to be 0,
and negative if it seems to be 1. The larger its absolute value, the surer the decoder is.
"""

from collections.abc import Sequence
from functools import partial

from ...bits import Bits, add, restrict, weight
from .code import NamedCode


def kronecker_row(n: int, index: int) -> Bits:
    """Row `index` of the matrix. Position j is 1 when every set bit of j is set in `index`."""
    return tuple(int(j & index == j) for j in range(n))


def kronecker_transform(inputs: Bits) -> Bits:
    """The sum of the rows whose input is 1. Doing it twice gives the inputs back."""
    if len(inputs) == 1:
        return inputs
    half = len(inputs) // 2
    u, v = kronecker_transform(inputs[:half]), kronecker_transform(inputs[half:])
    return add(u, v) + v


def hard_decisions(beliefs: Sequence[int]) -> Bits:
    """The bit that each belief favours. A belief of 0 gives bit 0."""
    return tuple(int(belief < 0) for belief in beliefs)


def hadamard_transform(beliefs: Sequence[int]) -> list[int]:
    """How well the beliefs agree with each linear function of a position's bits.

    Entry a is the sum of the beliefs, with belief j negated if a AND j has an odd number of ones.
    """
    if len(beliefs) == 1:
        return list(beliefs)
    half = len(beliefs) // 2
    pairs = list(zip(*map(hadamard_transform, (beliefs[:half], beliefs[half:])), strict=True))
    return [a + b for a, b in pairs] + [a - b for a, b in pairs]


def hadamard_peak(spectrum: Sequence[int]) -> int:
    """The index of the entry with the greatest absolute value. On a tie, it is the last one."""
    return max(range(len(spectrum)), key=lambda index: (abs(spectrum[index]), index))


def first_order_word(beliefs: Sequence[int]) -> Bits:
    """The word of the first-order Reed-Muller code that agrees best with the beliefs."""
    spectrum = hadamard_transform(beliefs)
    peak = hadamard_peak(spectrum)
    return tuple(((peak & j).bit_count() + (spectrum[peak] < 0)) % 2 for j in range(len(beliefs)))


def cancel_halves(beliefs: Sequence[int], used: Bits, first_order: bool) -> Bits:
    """The codeword that successive cancellation finds, with the min-sum rule.

    A codeword is u + v followed by v, where u and v belong to two codes of half the length. The sum
    of its halves is u, so the belief in a bit of u is as strong as the weaker of two beliefs. Once
    u is known, both halves are evidence for v, and their beliefs are added.

    `first_order` is for Reed-Muller codes. With it, a part that is a first-order code, which has
    log2(n) + 1 rows, is decoded to its best codeword in one step.
    """
    if not any(used):
        return used
    if all(used):
        return hard_decisions(beliefs)
    if first_order and weight(used) == len(used).bit_length():
        return first_order_word(beliefs)
    half = len(used) // 2
    pairs = list(zip(beliefs[:half], beliefs[half:], strict=True))
    weaker = [min(abs(a), abs(b)) * (-1 if a * b < 0 else 1) for a, b in pairs]
    u = cancel_halves(weaker, used[:half], first_order)
    joined = [b - a if bit else b + a for (a, b), bit in zip(pairs, u, strict=True)]
    v = cancel_halves(joined, used[half:], first_order)
    return add(u, v) + v


def agreeing_codeword(word: Bits, used: Bits) -> Bits:
    """The codeword whose used inputs equal those of the word, written as a sum of rows."""
    inputs = kronecker_transform(word)
    return kronecker_transform(tuple(a & b for a, b in zip(inputs, used, strict=True)))


def kronecker_decode(inputs: Sequence[int], first_order: bool, word: Bits) -> Bits:
    """The message for a word, in the code whose rows have the indices `inputs`.

    The codeword `shift` is subtracted before decoding and added back afterwards. What is left
    depends on the error and not on the message sent, and so does the outcome of every tie.
    """
    chosen = set(inputs)
    used = tuple(int(index in chosen) for index in range(len(word)))
    shift = agreeing_codeword(word, used)
    found = cancel_halves([1 - 2 * bit for bit in add(word, shift)], used, first_order)
    return restrict(kronecker_transform(add(found, shift)), inputs)


def kronecker_code(name: str, n: int, inputs: Sequence[int], first_order: bool) -> NamedCode:
    lightest = min(2 ** index.bit_count() for index in inputs)
    decode = partial(kronecker_decode, inputs, first_order)
    return NamedCode(name, n, len(inputs), lightest, lambda i: kronecker_row(n, inputs[i]), decode)
