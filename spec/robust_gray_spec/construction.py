"""Section III: from the base code C, through the milestones W, to the Gray code G.

The paper's i is `index` where it numbers a milestone and `block` where it numbers the values
between two milestones. Its j is `value`.
"""

from functools import lru_cache
from itertools import accumulate, pairwise
from math import log2

from icontract import ensure, require

from .base_code import Code, base_encode
from .bits import Bits, add, differences, distance, is_word, restrict
from .preliminaries import reflected_code, unary_encode


def is_index(code: Code, index: int) -> bool:
    return 0 <= index < 1 << code.k


def is_block(code: Code, block: int) -> bool:
    return is_index(code, block) and is_index(code, block + 1)


def is_value(code: Code, value: int) -> bool:
    return 0 <= value < size(code)


@require(lambda index, width: 1 <= index < 2**width)
def flipped_row(index: int, width: int) -> int:
    """Definition 4: z_i, the one place where the reflected codes of i - 1 and i differ."""
    (place,) = differences(reflected_code(index - 1, width), reflected_code(index, width))
    return place


@lru_cache(maxsize=16)
def ordering(code: Code) -> tuple[Bits, ...]:
    """Definition 4: c_0 = 0, and c_i = c_(i-1) + row z_i."""
    codewords = [(0,) * code.n]
    for index in range(1, 2**code.k):
        codewords.append(add(codewords[-1], code.generator[flipped_row(index, code.k)]))
    return tuple(codewords)


@require(lambda code, index: is_index(code, index))
@ensure(lambda code, index, result: result == base_encode(code, reflected_code(index, code.k)))
def ordered_codeword(code: Code, index: int) -> Bits:
    """Definition 4: c_i."""
    return ordering(code)[index]


@require(lambda code, message: is_word(message, code.k))
@ensure(lambda result: result == 1)
def lemma_1(code: Code, message: Bits) -> int:
    """Lemma 1: each codeword stands in the ordering exactly once."""
    return ordering(code).count(base_encode(code, message))


@require(lambda code, index: is_index(code, index))
@ensure(lambda code, result: is_word(result, code.d))
@ensure(lambda index, result: result[0] == result[-1] == index % 2)
def milestone(code: Code, index: int) -> Bits:
    """Definition 5: w_i, two copies of c_i between three markers that hold the parity of i."""
    marker = (index % 2,) * code.marker
    codeword = ordered_codeword(code, index)
    return marker + codeword + marker + codeword + marker


@ensure(lambda code, result: len(set(result)) == 2**code.k)
def intermediate_code(code: Code) -> tuple[Bits, ...]:
    """Definition 5: W, in order."""
    return tuple(milestone(code, index) for index in range(2**code.k))


@lru_cache(maxsize=16)
def block_starts(code: Code) -> tuple[int, ...]:
    """Definition 6: the running sums of the distances between milestones."""
    steps = (distance(before, after) for before, after in pairwise(intermediate_code(code)))
    return tuple(accumulate(steps, initial=0))


@require(lambda code, index: is_index(code, index))
def block_start(code: Code, index: int) -> int:
    """Definition 6: r_i, the value that w_i stands for."""
    return block_starts(code)[index]


def size(code: Code) -> int:
    """Definition 6: N. The values stop one flip short of the last milestone."""
    return block_start(code, 2**code.k - 1)


@require(lambda code, block: is_block(code, block))
@ensure(
    lambda code, block, result: (
        len(result) == block_start(code, block + 1) - block_start(code, block) - 1
    )
)
def flips(code: Code, block: int) -> tuple[int, ...]:
    """Definition 6: h_i, where w_i and w_(i+1) differ, without the last such position."""
    return differences(milestone(code, block), milestone(code, block + 1))[:-1]


@ensure(lambda code, result: result == size(code))
def covered_values(code: Code) -> int:
    """Definition 6: the blocks hold N values between them."""
    return sum(len(flips(code, block)) + 1 for block in range(2**code.k - 1))


@require(lambda code, value: is_value(code, value))
@ensure(
    lambda code, value, result: block_start(code, result) <= value < block_start(code, result + 1)
)
def block_of(code: Code, value: int) -> int:
    """Definition 7: the i with r_i <= j < r_(i+1)."""
    return max(block for block, start in enumerate(block_starts(code)) if start <= value)


@require(lambda code, value: is_value(code, value))
@ensure(lambda code, value, result: 0 <= result <= len(flips(code, block_of(code, value))))
def offset(code: Code, value: int) -> int:
    """Definition 7: j - r_i, the number of flips made so far in the block."""
    return value - block_start(code, block_of(code, value))


@require(lambda code, value: is_value(code, value))
def crossover(code: Code, value: int) -> int:
    """Definition 6: the position flipped last. Before any flip it lies in the first marker."""
    done = offset(code, value)
    return flips(code, block_of(code, value))[done - 1] if done else 0


@require(lambda code, value: is_value(code, value))
@ensure(
    lambda code, value, result: (
        distance(result, milestone(code, block_of(code, value))) == offset(code, value)
    )
)
@ensure(lambda code, result: is_word(result, code.d))
def encode(code: Code, value: int) -> Bits:
    """Definition 6: g_j is w_(i+1) up to and including the crossover, and w_i after it."""
    block = block_of(code, value)
    if value == block_start(code, block):
        return milestone(code, block)
    cut = crossover(code, value) + 1
    return milestone(code, block + 1)[:cut] + milestone(code, block)[cut:]


@require(lambda code, value: is_value(code, value) and is_value(code, value + 1))
@ensure(lambda result: result == 1)
def observation_1(code: Code, value: int) -> int:
    """Observation 1: neighbours differ in one bit."""
    return distance(encode(code, value), encode(code, value + 1))


@ensure(lambda result: 0 < result <= 1)
def rate(code: Code) -> float:
    """log2(N) / d."""
    return log2(size(code)) / code.d


@ensure(lambda code, result: 2**code.k <= result < 2**code.k * code.d)
def observation_2(code: Code) -> int:
    """Observation 2, the finite inequality behind it: 2^k <= N < 2^k d.

    So the rate is within log2(d) / d of k / d = R / (2 + 3L/n), which tends to R/2 if L = o(n).
    """
    return size(code)


@require(lambda code, value: is_value(code, value))
@ensure(
    lambda code, value, result: (
        result == unary_encode(offset(code, value), len(flips(code, block_of(code, value))))
    )
)
def observation_3(code: Code, value: int) -> Bits:
    """Observation 3: on the positions h_i, g_j + w_i is the unary code of j - r_i."""
    block = block_of(code, value)
    return restrict(add(encode(code, value), milestone(code, block)), flips(code, block))


@ensure(lambda code, result: result == size(code))
def lemma_2(code: Code) -> int:
    """Lemma 2: the N values have N different words."""
    return len({encode(code, value) for value in range(size(code))})
