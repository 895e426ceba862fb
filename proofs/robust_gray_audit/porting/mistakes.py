"""Known mistakes in porting the paper's code, each as a changed spec that can be run.

Running one shows which vectors it fails, and whether it gives the same wrong answers as a port.
"""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits, add, all_words, differences, distance
from robust_gray_spec.decoder import Choices
from robust_gray_spec.five_chunks import Reading
from robust_gray_spec.preliminaries import Tie

from ..engine.claims import Function
from ..engine.readings import CONSTRUCTION, remembering, spec, substitute, written
from .flags import FLAGS, as_flagged
from .protocol import LISTED_K, Message, family, is_listed, reply
from .requests import ones_at
from .rules import NAMED_MISTAKES, ONE_COPY_MISTAKES, Mistake


def reversed_reflected_code(index: int, width: int) -> Bits:
    return tuple(written.direct_reflected_code(index, width)[::-1])


def flipped_from_the_right(code: Code, value: int) -> Bits:
    block = spec.block_of(code, value)
    before = spec.milestone(code, block)
    flipped = differences(before, spec.milestone(code, block + 1))[::-1][: spec.offset(code, value)]
    return add(before, ones_at(code.d, flipped))


def least_nearest_message(code: Code, word: Bits) -> Bits:
    return min(all_words(code.k), key=lambda v: distance(word, spec.base_encode(code, v)))


def case_3_change(change: Callable[[Reading], Reading]) -> dict[str, Function]:
    def locate(code: Code, word: Bits, reading: Reading, choices: Choices) -> object:
        changed = change(reading) if spec.case_of(reading.markers) == 3 else reading
        return written.locate(code, word, changed, choices)

    return {"locate": locate}


def second_chunk(reading: Reading) -> Reading:
    return reading._replace(messages=reading.messages[::-1])


def decoded_parity(reading: Reading) -> Reading:
    return reading._replace(markers=(spec.reflected_index(reading.messages[0]) % 2,) * 3)


def largest_guess(code: Code, word: Bits, guesses: Sequence[int], tie: Tie) -> object:
    return written.closest(code, word, guesses, max)


def majority_tied_to(bit: int) -> dict[str, Function]:
    return {"majority": lambda marker, tie=None: written.majority(marker, lambda _: bit)}


def any_value_up_to_size(code: Code, value: int) -> bool:
    return bool(0 <= value <= spec.size(code))


MISTAKES = {key: Mistake(flag.advice) for key, flag in FLAGS.items()} | {
    "bit-order": Mistake(
        "The reflected code is written most significant bit first, so the last row flips fastest.",
        {"reflected_code": reversed_reflected_code},
    ),
    "flip-direction": Mistake("Bits flip from left to right.", {"encode": flipped_from_the_right}),
    "last-value": Mistake("The values stop at N - 1.", {"is_value": any_value_up_to_size}),
    "majority-tie-zero": Mistake(
        "A tied marker reads as its first bit, not 0.", majority_tied_to(0)
    ),
    "majority-tie-one": Mistake(
        "A tied marker reads as its first bit, not 1.", majority_tied_to(1)
    ),
    "unary-tie": Mistake(
        "A tied unary decoding gives the smallest value.",
        {"unary_decode": lambda word, tie=None: written.one_pass_unary_decode(word, max)},
    ),
    "estimate-tie": Mistake(
        "If Case 3's guesses are equally near, return the smaller.", {"closest": largest_guess}
    ),
    "base-tie": Mistake(
        "Among nearest codewords, take the least error pattern, not the least message.",
        {"nearest_message": least_nearest_message},
    ),
    "case-3-chunk": Mistake("Case 3 decodes the first base chunk.", case_3_change(second_chunk)),
    "case-3-parity": Mistake(
        "Case 3 compares the markers with b1, even where the decoded index has the other parity.",
        case_3_change(decoded_parity),
    ),
    "past-53-bits": Mistake(
        "Values pass 2^53, where a double rounds. Use big integers.",
        number=lambda x: int(float(min(x, 2**1023))),
    ),
    "past-64-bits": Mistake(
        "Values pass 2^64, where a machine word wraps. Use big integers.",
        number=lambda x: x % 2**64,
    ),
}
"""The mistakes in the paper's code."""

WIDTH_MISTAKES = {
    "past-31-bits": Mistake(
        "Values pass 2^31, where a signed 32-bit integer turns negative.",
        number=lambda x: (x + 2**31) % 2**32 - 2**31,
    ),
    "past-32-bits": Mistake(
        "Values pass 2^32, where a 32-bit integer wraps.", number=lambda x: x % 2**32
    ),
    "past-53-bits": MISTAKES["past-53-bits"],
    "past-63-bits": Mistake(
        "Values pass 2^63, where a signed 64-bit integer, or a signed print, turns negative.",
        number=lambda x: (x + 2**63) % 2**64 - 2**63,
    ),
    "past-64-bits": MISTAKES["past-64-bits"],
}
"""The integer types that are too narrow for a value."""

ALL_MISTAKES = MISTAKES | WIDTH_MISTAKES | NAMED_MISTAKES | ONE_COPY_MISTAKES


def could_change(name: str, request: Message, response: Message) -> bool:
    """False if the mistake surely leaves this answer as it is, and so need not be run."""
    if name in WIDTH_MISTAKES:
        return any(through_integers([name], side) != side for side in (request, response))
    if name in NAMED_MISTAKES:
        return family(request) in NAMED_MISTAKES[name].families
    return "name" not in request and ("header" in request) == (name in ONE_COPY_MISTAKES)


def through_integers(names: Sequence[str], message: Message) -> Message:
    """The request or reply, with its numbers as the integer type of such a port holds them."""
    for mistake in (WIDTH_MISTAKES[name] for name in names if name in WIDTH_MISTAKES):
        for key in ("value", "index"):
            text = message.get(key, "")
            if text.isdecimal() and (kept := mistake.number(int(text))) != int(text):
                message = message | {key: str(kept)}
    return message


def searching_encoder() -> AbstractContextManager[None]:
    """Find a value's block by Algorithm 1, as most ports do. Its errata then spoil encoding too."""

    def block_of(code: Code, value: int) -> int:
        if code.k <= LISTED_K:
            return bisect_right(range(2**code.k), value, key=lambda i: spec.compute_r(code, i)) - 1
        block: int = spec.greedy_block_of(code, value)
        return block

    return substitute(
        ordered_codeword=lambda code, i: spec.base_encode(code, spec.reflected_code(i, code.k)),
        block_start=lambda code, index: spec.compute_r(code, index),
        block_of=block_of,
        unary_decode=spec.one_pass_unary_decode,
    )


def mistaken_answers(
    names: Sequence[str], requests: Sequence[Message], searching: bool
) -> list[Message | None]:
    """What a port with these mistakes answers; None where it has no defined answer.

    `searching` says that it finds blocks by Algorithm 1 even where it could list them all.
    """
    stand_ins = {k: f for name in names for k, f in ALL_MISTAKES[name].reading.items()}

    def answer(request: Message) -> Message | None:
        try:
            return through_integers(names, reply(through_integers(names, request)))
        except Exception:
            return None

    answers: dict[int, Message | None] = {}
    for large in {not is_listed(request) for request in requests}:
        with (  # each of these copies the spec, which costs more than a few answers do
            remembering(*CONSTRUCTION),
            searching_encoder() if searching or large else nullcontext(),
            as_flagged(*names) if FLAGS.keys() & names else nullcontext(),
            substitute(**stand_ins) if stand_ins else nullcontext(),
        ):
            for place, request in enumerate(requests):
                if is_listed(request) != large:
                    answers[place] = answer(request)
    return [answers[place] for place in range(len(requests))]
