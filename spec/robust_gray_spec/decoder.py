"""Algorithm 2, completed so that every word gets a value."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from icontract import ensure, require

from .base_code import BaseDecoder, Code, nearest_message
from .bits import Bits, add, distance, is_word, restrict
from .block_arithmetic import compute_r
from .construction import encode, flips, is_block, is_value, milestone, ordered_codeword
from .five_chunks import S1, S3, Reading, case_of, chunks, crossover_zone, span
from .preliminaries import MajorityTie, Tie, first_bit, majority, reflected_index, unary_decode


class Choices(NamedTuple):
    """All that the paper leaves open. The defaults are those of format 1 (docs/porting.md)."""

    base_decoder: BaseDecoder
    majority_ties: tuple[MajorityTie, ...] = (first_bit, first_bit, first_bit)
    unary_tie: Tie = min
    estimate_tie: Tie = min


class Run(NamedTuple):
    """One run of the decoder, as the lemmas speak of it."""

    word: Bits
    reading: Reading
    estimate: int
    forward: int | None = None  # Case 3's two guesses, where their blocks exist
    backward: int | None = None


def read_chunks(code: Code, word: Bits, choices: Choices) -> Reading:
    s1, c1, s2, c2, s3 = chunks(code, word)
    return Reading(
        (choices.base_decoder(c1), choices.base_decoder(c2)),
        tuple(map(majority, (s1, s2, s3), choices.majority_ties)),
    )


def clamp_block(code: Code, block: int) -> int:
    """A wrongly decoded base chunk can name a block beyond either end."""
    return min(max(block, 0), (1 << code.k) - 2)


def has_block(code: Code, block: int) -> bool:
    """Case 3 drops a guess whose block does not exist."""
    return is_block(code, block)


def row_flips(code: Code, block: int) -> int:
    """How many bits of one base chunk flip in a block."""
    return distance(ordered_codeword(code, block), ordered_codeword(code, block + 1))


def window(code: Code, block: int, case: int) -> tuple[int, ...]:
    """H': the block's flips within the crossover zone of Case 1 or 2."""
    zone = crossover_zone(code, case)
    return tuple(position for position in flips(code, block) if position in zone)


def flips_seen(word: Bits, start: Bits, positions: Sequence[int], tie: Tie) -> int:
    """u: how many of these positions seem to have flipped from `start`."""
    return unary_decode(add(restrict(word, positions), restrict(start, positions)), tie)


def case_1(code: Code, word: Bits, reading: Reading, tie: Tie) -> int:
    """The first base chunk is behind the crossover, so it holds c_(i+1)."""
    block = clamp_block(code, reflected_index(reading.messages[0]) - 1)
    seen = flips_seen(word, milestone(code, block), window(code, block, 1), tie)
    return compute_r(code, block) + code.marker + row_flips(code, block) + seen


def case_2(code: Code, word: Bits, reading: Reading, tie: Tie) -> int:
    """The second base chunk is ahead of the crossover, so it holds c_i."""
    block = clamp_block(code, reflected_index(reading.messages[1]))
    seen = flips_seen(word, milestone(code, block), window(code, block, 2), tie)
    return compute_r(code, block) + seen


def case_3_forward(code: Code, word: Bits, reading: Reading, tie: Tie) -> int | None:
    """The guess that the word has just left the milestone that its first base chunk names."""
    block = reflected_index(reading.messages[0])
    if not has_block(code, block):
        return None
    seen = flips_seen(word, (reading.markers[0],) * code.d, span(code, S1), tie)
    return compute_r(code, block) + seen


def last_window(code: Code) -> range:
    """The last marker without its final bit, whose flip belongs to the next block."""
    return span(code, S3)[:-1]


def case_3_backward(code: Code, word: Bits, reading: Reading, tie: Tie) -> int | None:
    """The guess that the word is about to reach that milestone."""
    block = reflected_index(reading.messages[0]) - 1
    if not has_block(code, block):
        return None
    seen = flips_seen(word, (1 - reading.markers[0],) * code.d, last_window(code), tie)
    return compute_r(code, block) + 2 * code.marker + 2 * row_flips(code, block) + seen


def closest(code: Code, word: Bits, guesses: Sequence[int], tie: Tie) -> int:
    """A guess whose word is nearest to the one received."""
    distances = {guess: distance(word, encode(code, guess)) for guess in guesses}
    return tie([guess for guess, found in distances.items() if found == min(distances.values())])


def locate(code: Code, word: Bits, reading: Reading, choices: Choices) -> Run:
    """Algorithm 2 once the chunks are read."""
    case = case_of(reading.markers)
    if case == 1:
        return Run(word, reading, case_1(code, word, reading, choices.unary_tie))
    if case == 2:
        return Run(word, reading, case_2(code, word, reading, choices.unary_tie))
    forward = case_3_forward(code, word, reading, choices.unary_tie)
    backward = case_3_backward(code, word, reading, choices.unary_tie)
    guesses = [guess for guess in (forward, backward) if guess is not None]
    return Run(word, reading, closest(code, word, guesses, choices.estimate_tie), forward, backward)


@require(lambda code, word: is_word(word, code.d))
@ensure(lambda code, result: is_value(code, result.estimate))
def run_decoder(code: Code, word: Bits, choices: Choices) -> Run:
    """Algorithm 2: every word gets a value, whatever the choices."""
    return locate(code, word, read_chunks(code, word, choices), choices)


def decode(code: Code, word: Bits, base_decoder: BaseDecoder | None = None) -> int:
    """Dec_G with the ties of format 1, and the reference base decoder unless one is given."""
    choices = Choices(base_decoder or partial(nearest_message, code), (first_bit,) * 3)
    return run_decoder(code, word, choices).estimate


@require(lambda code, value: is_value(code, value))
@ensure(lambda value, result: result == value)
def noise_free_decoding(code: Code, value: int) -> int:
    """Algorithm 2 undoes the encoder: Lemmas 2 and 14 with no noise."""
    return decode(code, encode(code, value))
