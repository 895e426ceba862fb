"""The decoder of the one-copy code, and what it does when the chunks are read right."""

from collections.abc import Iterable
from functools import partial
from typing import NamedTuple

from icontract import ensure, require

from ...base_code import BaseDecoder, base_encode, nearest_message
from ...bits import Bits, all_words, distance, is_word, weight
from ...five_chunks import case_of, chunks
from ...preliminaries import majority, reflected_index
from .construction import (
    OneCopy,
    one_copy_encode,
    one_copy_invert,
    one_copy_is_value,
    one_copy_label_word,
    one_copy_ones,
    one_copy_size,
    one_copy_step,
    one_copy_steps,
    one_copy_steps_before,
)


class Decoders(NamedTuple):
    """Any decoders of C and of B."""

    base: BaseDecoder
    header: BaseDecoder


class OneCopyRun(NamedTuple):
    """One run of the decoder, as the lemmas speak of it. It has a block for each try."""

    word: Bits
    markers: tuple[int, ...]
    label: int
    blocks: tuple[int, ...]
    estimate: int


def one_copy_reference(code: OneCopy) -> Decoders:
    return Decoders(partial(nearest_message, code.base), partial(nearest_message, code.header))


def one_copy_read_header(
    code: OneCopy, word: Bits, decoder: BaseDecoder
) -> tuple[tuple[int, ...], int]:
    """The markers, and the label in the copy that they call full."""
    s1, first, s2, second, s3 = chunks(code.header, word[: code.header.d])
    markers = majority(s1), majority(s2), majority(s3)
    copy = tuple(bit ^ markers[2] for bit in second) if case_of(markers) == 2 else first
    label = sum(bit << place for place, bit in enumerate(reversed(decoder(copy))))
    return markers, min(label, len(one_copy_ones(code.base)) - 1)


def one_copy_tries(code: OneCopy, word: Bits, case: int, label: int) -> list[Bits]:
    """The base chunk with the block's flips undone. Case 3 cannot tell if the last was made."""
    row, column = one_copy_ones(code.base)[label]
    stops = {1: (column,), 2: (column + 1,), 3: (column, column + 1)}[case]
    return [one_copy_invert(code.base, word[code.header.d :], row, stop) for stop in stops]


def one_copy_step_of(code: OneCopy, block: int, label: int) -> int:
    """The step that a block and a label name. Wrong ones can point beyond the last."""
    row, column = one_copy_ones(code.base)[label]
    step = one_copy_steps_before(code.base, block) + weight(code.base.generator[row][:column])
    return min(step, one_copy_steps(code.base) - 1)


def one_copy_label_flips(code: OneCopy, step: int) -> int:
    """e_s: how many bits of the first copy flip after step s."""
    return distance(one_copy_label_word(code, step), one_copy_label_word(code, step + 1))


def one_copy_window(code: OneCopy, case: int, step: int) -> range:
    """The values that can give this case and step. No position flips twice among them."""
    start, marker, size = step * code.period, code.marker, one_copy_size(code)
    if case == 3:
        return range(max(start - marker, 0), min(start + marker + 2, size))
    if case == 1 and step == 0:
        return range(1)
    if case == 1:
        return range(
            start - code.period + 1 + marker + one_copy_label_flips(code, step - 1), start + 1
        )
    if start + 2 == size:
        return range(size - 1, size)
    return range(start + 1, start + 2 + 2 * marker + one_copy_label_flips(code, step))


def one_copy_closest(code: OneCopy, word: Bits, values: Iterable[int]) -> int:
    """The value whose word is nearest; on a tie, the smallest."""
    return min(values, key=lambda value: (distance(word, one_copy_encode(code, value)), value))


@require(lambda code, word: is_word(word, code.d))
@ensure(lambda code, result: one_copy_is_value(code, result.estimate))
def one_copy_run(code: OneCopy, word: Bits, decoders: Decoders) -> OneCopyRun:
    """Every word gets a value, whatever the two decoders return."""
    markers, label = one_copy_read_header(code, word, decoders.header)
    case = case_of(markers)
    tries = one_copy_tries(code, word, case, label)
    blocks = tuple(reflected_index(decoders.base(chunk)) for chunk in tries)
    windows = (one_copy_window(code, case, one_copy_step_of(code, b, label)) for b in blocks)
    return OneCopyRun(
        word, markers, label, blocks, one_copy_closest(code, word, set().union(*windows))
    )


def one_copy_decode(code: OneCopy, word: Bits, decoders: Decoders | None = None) -> int:
    """The estimate, with minimum-distance decoders unless others are given."""
    return one_copy_run(code, word, decoders or one_copy_reference(code)).estimate


def one_copy_decodes_codewords(code: OneCopy, decoders: Decoders) -> bool:
    """Both decoders are right where there is no noise. They need not correct any error."""
    return all(
        decoder(base_encode(part, message)) == message
        for part, decoder in zip((code.base, code.header), decoders, strict=True)
        for message in all_words(part.k)
    )


@require(lambda code, decoders: one_copy_decodes_codewords(code, decoders))
@require(lambda code, value: one_copy_is_value(code, value))
@ensure(lambda value, result: result == value)
def one_copy_noise_free(code: OneCopy, value: int, decoders: Decoders) -> int:
    """The decoder undoes the encoder."""
    return one_copy_decode(code, one_copy_encode(code, value), decoders)


def one_copy_due_step(code: OneCopy, value: int, case: int) -> int:
    """The step to be found: the next in Case 1, the last in Case 2, and the near one in Case 3."""
    return (value + {1: code.period - 1, 2: 0, 3: code.marker}[case]) // code.period


@require(lambda code, value: one_copy_is_value(code, value))
def one_copy_right_tries(code: OneCopy, value: int, run: OneCopyRun) -> int:
    """How many tries found the due block; none unless the full markers and the label are right."""
    sent = chunks(code.header, one_copy_encode(code, value)[: code.header.d])[::2]
    if any(
        marker == (1 - bit,) * code.marker for marker, bit in zip(sent, run.markers, strict=True)
    ):
        return 0
    due = one_copy_step(code.base, one_copy_due_step(code, value, case_of(run.markers)))
    return run.blocks.count(due.block) if run.label == due.label else 0


@require(lambda code, value, run: one_copy_right_tries(code, value, run) >= 1)
@ensure(lambda code, value, run, result: result <= distance(run.word, one_copy_encode(code, value)))
def one_copy_no_farther(code: OneCopy, value: int, run: OneCopyRun) -> int:
    """If some try is right, the estimate's word is no farther from the received word than g_j."""
    return distance(run.word, one_copy_encode(code, run.estimate))


@require(lambda code, value, run: one_copy_right_tries(code, value, run) == len(run.blocks))
@ensure(lambda value, run, result: result == abs(value - run.estimate))
def one_copy_straight(code: OneCopy, value: int, run: OneCopyRun) -> int:
    """If every try is right, the words of j and the estimate differ in |j - estimate| bits."""
    return distance(one_copy_encode(code, value), one_copy_encode(code, run.estimate))
