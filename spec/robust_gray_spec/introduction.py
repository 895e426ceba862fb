"""What the paper claims, or assumes, outside its numbered statements."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from math import comb, log2

from icontract import ensure, require

from .base_code import BaseDecoder, Code, base_encode, nearest_message
from .bits import Bits, add, all_words, weight
from .channel import chance, failure_probability, is_noise_rate
from .construction import encode, size
from .decoder import decode
from .running_time import reed_muller_generator


@require(lambda code, names: sorted(names) == sorted(names.values()) == list(all_words(code.k)))
@ensure(lambda names, result: result == all(name == v for v, name in names.items()))
def base_encoder(code: Code, names: Mapping[Bits, Bits]) -> bool:
    """Algorithm 2 decodes every noise-free word if and only if Enc_C(v) = vA.

    The encoder here gives the codeword vA to the message `names[v]`, and its decoder undoes that.
    """

    def decoder(chunk: Bits) -> Bits:
        return names[nearest_message(code, chunk)]

    return all(decode(code, encode(code, j), decoder) == j for j in range(size(code)))


def least_failure(n: int, k: int, p: Fraction) -> Fraction:
    """Some message is decoded from at most 2^(n-k) words: at best, those of the likeliest noise."""
    left, success = 2 ** (n - k), Fraction(0)
    for ones in range(n + 1):
        if taken := min(left, comb(n, ones)):
            left, success = left - taken, success + taken * p**ones * (1 - p) ** (n - ones)
    return 1 - success


@require(lambda p: is_noise_rate(p))
@ensure(lambda code, decoder, p, result: result <= failure_probability(code, decoder, p))
def failure_floor(code: Code, decoder: BaseDecoder, p: Fraction) -> Fraction:
    """The size of a base code puts a floor under P_fail, whatever its rows and its decoder."""
    return least_failure(code.n, code.k, p)


def capacity(p: Fraction) -> float:
    """1 - H(p)."""
    return 1 + float(p) * log2(p) + float(1 - p) * log2(1 - p)


@require(lambda n, k, p: 1 <= k <= n and is_noise_rate(p))
@ensure(lambda n, k, p, result: k * (1 - result) <= n * capacity(p) + 1)
def rate_limit(n: int, k: int, p: Fraction) -> Fraction:
    """That floor meets Fano's inequality. So if P_fail tends to 0, R tends to at most 1 - H(p)."""
    return least_failure(n, k, p)


@require(lambda variables, rows: 2 * len(rows) >= 2**variables > max(rows) and min(rows) >= 0)
@require(lambda variables: variables >= 0)
@ensure(lambda variables, result: result**2 <= 2 * 2**variables)
def sublinear_distance(variables: int, rows: frozenset[int]) -> int:
    """Reed-Muller and polar codes choose among these rows. With half of them, D <= sqrt(2n)."""
    every_row = reed_muller_generator(variables, variables)
    return min(weight(every_row[row]) for row in rows)


@require(lambda p: is_noise_rate(p))
@ensure(
    lambda code, decoder, p, result: (
        result <= failure_probability(code, decoder, p) <= code.k * result
    )
)
def bit_error(code: Code, decoder: BaseDecoder, p: Fraction) -> Fraction:
    """The chance that one bit of the message is decoded wrongly. P_fail can be k times as large."""

    def error(message: Bits, place: int) -> Fraction:
        sent = base_encode(code, message)
        wrong = (e for e in all_words(code.n) if decoder(add(sent, e))[place] != message[place])
        return chance(wrong, code.n, p)

    return max(error(message, place) for message in all_words(code.k) for place in range(code.k))


@ensure(lambda code, result: 0 < result <= 4 * code.d)
def overhead(code: Code, word: Bits, meter: Callable[[Callable[[], object]], int]) -> int:
    """Given the row weights, the decoder adds up O(d) bits outside the base code."""
    return meter(lambda: decode(code, word))
