"""Known mistakes in porting the paper's code, each as a changed spec that can be run.

Running one shows which vectors it fails, and whether it gives the same wrong answers as a port.
The advice on how to put each one right is part of the frozen vectors: see `vectors.flags`.
"""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits, add, all_words, differences, distance
from robust_gray_spec.decoder import Choices
from robust_gray_spec.five_chunks import Reading
from robust_gray_spec.preliminaries import Tie

from ..engine.readings import CONSTRUCTION, reading, remembering, spec, substitute, written
from ..errata import Definitions
from .flags import FLAGS
from .protocol import LISTED_K, Message, family, is_listed, reply
from .requests import ones_at
from .rules import BY_FAMILY, NAMED_MISTAKES, ONE_COPY_MISTAKES
from .vectors import Vector, is_right


def flipped_from_the_right(code: Code, value: int) -> Bits:
    block = spec.block_of(code, value)
    before = spec.milestone(code, block)
    flipped = differences(before, spec.milestone(code, block + 1))[::-1][: spec.offset(code, value)]
    return add(before, ones_at(code.d, flipped))


def least_nearest_message(code: Code, word: Bits) -> Bits:
    return min(all_words(code.k), key=lambda v: distance(word, spec.base_encode(code, v)))


def case_3_change(change: Callable[[Reading], Reading]) -> Definitions:
    def locate(code: Code, word: Bits, read: Reading, choices: Choices) -> object:
        changed = change(read) if spec.case_of(read.markers) == 3 else read
        return written.locate(code, word, changed, choices)

    return {"locate": locate}


def second_chunk(read: Reading) -> Reading:
    return read._replace(messages=read.messages[::-1])


def decoded_parity(read: Reading) -> Reading:
    return read._replace(markers=(spec.reflected_index(read.messages[0]) % 2,) * 3)


def largest_guess(code: Code, word: Bits, guesses: Sequence[int], tie: Tie) -> object:
    return written.closest(code, word, guesses, max)


NARROW_INTEGERS: dict[str, Callable[[int], int]] = {
    "past-31-bits": lambda x: (x + 2**31) % 2**32 - 2**31,
    "past-32-bits": lambda x: x % 2**32,
    "past-53-bits": lambda x: int(float(min(x, 2**1023))),
    "past-63-bits": lambda x: (x + 2**63) % 2**64 - 2**63,
    "past-64-bits": lambda x: x % 2**64,
}
"""What becomes of a value in a type that is too narrow for it: signed, unsigned, or a double."""

MISTAKES: dict[str, Definitions] = {
    **FLAGS,
    "bit-order": {"reflected_code": lambda i, k: written.direct_reflected_code(i, k)[::-1]},
    "flip-direction": {"encode": flipped_from_the_right},
    "last-value": {"is_value": lambda code, value: 0 <= value <= spec.size(code)},
    "majority-tie-zero": {"majority": lambda bits, tie=None: written.majority(bits, lambda _: 0)},
    "majority-tie-one": {"majority": lambda bits, tie=None: written.majority(bits, lambda _: 1)},
    "unary-tie": {"unary_decode": lambda word, tie=None: written.one_pass_unary_decode(word, max)},
    "estimate-tie": {"closest": largest_guess},
    "base-tie": {"nearest_message": least_nearest_message},
    "case-3-chunk": case_3_change(second_chunk),
    "case-3-parity": case_3_change(decoded_parity),
    "past-53-bits": {},  # these two change only the integers
    "past-64-bits": {},
}
"""The mistakes in the paper's code, which part 1 of the vectors names."""

ALL_MISTAKES = MISTAKES | NAMED_MISTAKES | ONE_COPY_MISTAKES


def mistakes_for(request: Message) -> list[str]:
    """The mistakes that could spoil this kind of request."""
    if "name" in request:
        return list(BY_FAMILY.get(family(request), ()))
    return [*(ONE_COPY_MISTAKES if "header" in request else MISTAKES), *NARROW_INTEGERS]


def could_change(name: str, vector: Vector) -> bool:
    """False if the mistake surely leaves this answer as it is, and so need not be run."""
    if name in NARROW_INTEGERS:
        return any(through_integers([name], m) != m for m in (vector.request, vector.response))
    return name in mistakes_for(vector.request)


def through_integers(names: Sequence[str], message: Message) -> Message:
    """The request or reply, with its numbers as the integer type of such a port holds them."""
    for narrowed in (NARROW_INTEGERS[name] for name in names if name in NARROW_INTEGERS):
        for key in ("value", "index"):
            text = message.get(key, "")
            if text.isdecimal() and (kept := narrowed(int(text))) != int(text):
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
    names: Sequence[str], vectors: Sequence[Vector], searching: bool
) -> list[Message | None]:
    """What a port with these mistakes answers; None where it has no defined answer.

    `searching` says that it finds blocks by Algorithm 1 even where it could list them all.
    """
    printed = {k: f for name in names for k, f in FLAGS.get(name, {}).items()}
    stand_ins = {k: f for n in names if n not in FLAGS for k, f in ALL_MISTAKES.get(n, {}).items()}

    def answer(request: Message) -> Message | None:
        try:
            return through_integers(names, reply(through_integers(names, request)))
        except Exception:
            return None

    answers: dict[int, Message | None] = {}
    for large in {not is_listed(vector.request) for vector in vectors}:
        with (  # each of these copies the spec, which costs more than a few answers do
            remembering(*CONSTRUCTION),
            searching_encoder() if searching or large else nullcontext(),
            reading(**printed) if printed else nullcontext(),
            substitute(**stand_ins) if stand_ins else nullcontext(),
        ):
            for place, vector in enumerate(vectors):
                if is_listed(vector.request) != large:
                    answers[place] = answer(vector.request)
    return [answers[place] for place in range(len(vectors))]


def failed_by(name: str, vectors: Sequence[Vector], searching: bool = True) -> set[str]:
    """The ids of the vectors that a port with this mistake fails. They carry it as a flag."""
    tried = [vector for vector in vectors if could_change(name, vector)]
    answered = zip(tried, mistaken_answers([name], tried, searching), strict=True)
    return {vector.id for vector, answer in answered if not is_right(vector, answer)}
