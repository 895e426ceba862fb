"""Reed-Muller and polar codes: rows of the Kronecker power of [[1, 0], [1, 1]], and one decoder.

An *input* is the index of a row. The code's rows are its *used* inputs, and the rest are frozen
to 0. A *belief* is an integer that is positive for bit 0 and negative for bit 1.
"""

from collections.abc import Sequence
from functools import partial

from ...bits import Bits, add, restrict, weight
from .code import NamedCode


def kronecker_row(n: int, index: int) -> Bits:
    """It has a one at position j when every set bit of j is set in `index`."""
    return tuple(int(j & index == j) for j in range(n))


def kronecker_transform(inputs: Bits) -> Bits:
    """The sum of the rows whose input is 1. Doing it twice gives the inputs back."""
    if len(inputs) == 1:
        return inputs
    half = len(inputs) // 2
    u, v = kronecker_transform(inputs[:half]), kronecker_transform(inputs[half:])
    return add(u, v) + v


def hard_decisions(beliefs: Sequence[int]) -> Bits:
    """A belief of 0 gives bit 0."""
    return tuple(int(belief < 0) for belief in beliefs)


def hadamard_transform(beliefs: Sequence[int]) -> list[int]:
    """Entry a sums the beliefs, negated at each j for which a AND j has an odd number of ones."""
    if len(beliefs) == 1:
        return list(beliefs)
    half = len(beliefs) // 2
    pairs = list(zip(*map(hadamard_transform, (beliefs[:half], beliefs[half:])), strict=True))
    return [a + b for a, b in pairs] + [a - b for a, b in pairs]


def hadamard_peak(spectrum: Sequence[int]) -> int:
    """The index of the entry that is greatest in size; on a tie, the last."""
    return max(range(len(spectrum)), key=lambda index: (abs(spectrum[index]), index))


def first_order_word(beliefs: Sequence[int]) -> Bits:
    """The word of the first-order Reed-Muller code that agrees best with the beliefs."""
    spectrum = hadamard_transform(beliefs)
    peak = hadamard_peak(spectrum)
    return tuple(((peak & j).bit_count() + (spectrum[peak] < 0)) % 2 for j in range(len(beliefs)))


def cancel_halves(beliefs: Sequence[int], used: Bits, first_order: bool) -> Bits:
    """Successive cancellation by the min-sum rule. A codeword is (u + v | v): find u, then v."""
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
    """The codeword that has the word's own used inputs."""
    inputs = kronecker_transform(word)
    return kronecker_transform(tuple(a & b for a, b in zip(inputs, used, strict=True)))


def kronecker_decode(inputs: Sequence[int], first_order: bool, word: Bits) -> Bits:
    """What is decoded is a fixed word of the coset, so that ties fall by the error alone."""
    chosen = set(inputs)
    used = tuple(int(index in chosen) for index in range(len(word)))
    shift = agreeing_codeword(word, used)
    found = cancel_halves([1 - 2 * bit for bit in add(word, shift)], used, first_order)
    return restrict(kronecker_transform(add(found, shift)), inputs)


def kronecker_code(name: str, n: int, inputs: Sequence[int], first_order: bool) -> NamedCode:
    lightest = min(2 ** index.bit_count() for index in inputs)
    decode = partial(kronecker_decode, inputs, first_order)
    return NamedCode(name, n, len(inputs), lightest, lambda i: kronecker_row(n, inputs[i]), decode)
