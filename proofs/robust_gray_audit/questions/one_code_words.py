"""Check the statements about words on a user's code, and compare the library with the spec."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import islice
from random import Random

import numpy as np

from robust_gray import RobustGrayCode, codes
from robust_gray_spec import Code
from robust_gray_spec.bits import Bits, add, all_words
from robust_gray_spec.decoder import Choices, Run
from robust_gray_spec.five_chunks import C1, C2, Reading

from ..catalog import STATEMENTS, SUBJECT
from ..checks import noise_free, received
from ..engine.closed_form import closed_form
from ..engine.describe import bit_string
from ..engine.evidence import Failure, Sheet
from ..engine.readings import CLAIMS, CONSTRUCTION, remembering, spec, substitute, written
from ..engine.signatures import roles
from ..library import edges
from ..library import enumeration as library
from ..library.differential import compare_at_edges
from ..library.two_copies import TwoCopyPair
from ..statements import Statement

OF_THE_DECODER = [roles(received.DECODER), *received.OF_A_READING, *received.OF_A_RUN]
_MIXED = 64  # how many random messages the base decoder gets, beside those that have a single one


def statement_of(check: str) -> Statement:
    return STATEMENTS[SUBJECT[check]]


def lists(name: str) -> str | None:
    """How much of a code this function lists, if its statement says: see `Statement.lists`."""
    return statement_of(name).lists.get(name)


def has_sampled_form(name: str) -> bool:
    return name in statement_of(name).sampled


def runs_on_large_codes(name: str) -> bool:
    return has_sampled_form(name) or lists(name) != "milestones"


def can_list(code: RobustGrayCode) -> bool:
    """Whether there is time to list all 2^k milestones, as the spec's definitions do."""
    k = code.base.dimension
    return k <= 12 and k * 2**k * code.length <= 3 * 10**7


def distance(code: RobustGrayCode) -> int | None:
    """The base code's D. A small BCH code's is computed, since it can exceed the designed one."""
    base = code.base
    if base.distance_kind == "designed" and can_list(code):
        return codes.from_generator(base.generator).distance
    return base.distance


def on_code(
    drive: Callable[..., None], fast: RobustGrayCode, more: tuple[object, ...], sheet: Sheet
) -> None:
    """Run a check with the code's own base decoder in the place of the spec's."""
    pair = TwoCopyPair.of_library(fast)
    # On a long code, the functions that take words would fill the memory with their caches.
    cached = [
        name
        for name in CONSTRUCTION
        if fast.length < 600 or name not in ("add", "distance", "is_word")
    ]
    with (
        remembering(*cached) if can_list(fast) else closed_form(*cached),
        substitute(nearest_message=lambda code, chunk: pair.base_decoder(chunk)),
        sheet.needing(sheet.rows, code=pair),
    ):
        drive(pair, *more, sheet)


def check_every_input(pair: TwoCopyPair, sheet: Sheet) -> None:
    """The sheet's functions of a code, an index or a value, each on all of its inputs."""
    noise_free.check_code(pair.code, sheet)


def _check_sample(name: str, pair: TwoCopyPair, sample: Sequence[object], sheet: Sheet) -> None:
    """Check the function's contract on the sample, or run the check that its statement prefers."""
    if instead := statement_of(name).sampled.get(name):
        instead(pair.code, sample, partial(sheet.compare, name, code=pair))
        return
    # A shortcut that stands in for a definition must meet that definition's contract.
    claim = replace(CLAIMS[name], body=getattr(spec, name))
    for given in sample:
        for chunk in [(C1,), (C2,)] if "chunk" in roles(name) else [()]:
            sheet.drive(claim, (pair.code, given, *chunk))


def check_some_indices(pair: TwoCopyPair, count: int, sheet: Sheet) -> None:
    """The functions of an index, a block, a row or a message, on a code too large to list."""
    code, source = pair.code, Random(0)
    # Each row's first flip too, and the step after it, for as many rows as there is time for.
    bits = range(code.k - 1, 0, -1 - code.k // (8 * count))
    first_flips = [2**bit - back for bit in bits for back in (0, 1)]
    blocks = sorted({*islice(edges.blocks(code, source), count), *first_flips})
    samples: dict[str, Sequence[object]] = {
        "index": blocks,
        "block": blocks,
        "row": range(code.k),
        "message": [edges.coin_flips(code.k, 0.5, source) for _ in blocks],
    }
    for name in noise_free.taking(noise_free.OF_AN_INDEX, sheet.rows):
        _check_sample(name, pair, samples[roles(name)[1]], sheet)


def check_edge_values(pair: TwoCopyPair, count: int, sheet: Sheet) -> None:
    values = edges.values(pair.code, count, Random(0))
    for name in noise_free.taking([*noise_free.OF_A_VALUE, *noise_free.OF_A_CODE], sheet.rows):
        _check_sample(name, pair, values, sheet)


def check_every_run(pair: TwoCopyPair, sheet: Sheet) -> None:
    received.check_words(pair.code, all_words(pair.code.d), sheet)


def _noises(code: Code, source: Random) -> Iterator[Bits]:
    # To mislead Case 3, flip as many bits of an outer marker as leave its vote unchanged.
    most, rest = (1,) * (code.marker // 2), (0,) * (code.d - code.marker // 2)
    yield from (
        rest + most,
        most + rest,
        edges.coin_flips(code.d, source.choice((0.02, 0.1, 0.2)), source),
    )


def _faultless(code: Code, value: int, reading: Reading) -> Reading:
    """The same reading of the chunks, with the message of each full chunk put right."""
    block, sent = spec.block_of(code, value), spec.chunks(code, spec.encode(code, value))
    known = {
        spec.ordered_codeword(code, i): spec.reflected_code(i, code.k) for i in (block, block + 1)
    }
    first, second = reading.messages
    return reading._replace(messages=(known.get(sent[C1], first), known.get(sent[C2], second)))


def _located(code: Code, word: Bits, reading: Reading, choices: Choices) -> Run:
    return received.finished(
        lambda: spec.locate(code, word, reading, choices), word, lambda: reading
    )


def check_edge_runs(pair: TwoCopyPair, count: int, sheet: Sheet) -> None:
    code, source = pair.code, Random(0)
    choices = Choices(cache(pair.base_decoder), (spec.first_bit,) * 3)
    for value in edges.values(code, count, source):
        for noise in _noises(code, source):
            word = add(spec.encode(code, value), noise)
            own = spec.read_chunks(code, word, choices)
            sheet.check(received.DECODER, code, word, choices)
            for reading in dict.fromkeys((own, _faultless(code, value, own))):
                for name in noise_free.taking(received.OF_A_READING, sheet.rows):
                    sheet.check(name, code, value, reading)
                run = _located(code, word, reading, choices)
                for name in noise_free.taking(received.OF_A_RUN, sheet.rows):
                    received.check_run(name, code, value, run, sheet)


def check_every_word(pair: TwoCopyPair, sheet: Sheet) -> None:
    pair.batch = 999
    for start in range(0, 2**pair.code.d, library.WORDS_A_TASK):
        library.check_every_word(pair, start, sheet)


def check_library(pair: TwoCopyPair, count: int, sheet: Sheet) -> None:
    pair.batch = 7

    def nearest(word: Bits) -> int:
        return int(pair.fast.decode(word, method="nearest"))

    stride = 1 + min(pair.code.k // 32, 2)  # the spec decodes long words slowly
    for word in compare_at_edges(pair, count, sheet, stride)[::5]:
        sheet.check("never_farther", pair.code, pair.base_decoder, nearest, word)


def check_base_decoder(pair: TwoCopyPair, sheet: Sheet) -> None:
    base, source = pair.fast.base, Random(0)
    row = sheet.rows["impl_base_decode"]
    row.failure = misread_codeword(base)
    sheet.recount(row.check, tried=base.dimension + _MIXED, cases=base.dimension + _MIXED)
    if base.decoder_name == "nearest" and can_list(pair.fast):
        for rate in (0.05, 0.2, 0.5) * 4:
            word = edges.coin_flips(base.length, rate, source)
            expected = written.nearest_message(pair.code, word)
            sheet.compare(row.check, expected, pair.base_decoder(word), code=pair, word=word)


def misread_codeword(base: codes.BaseCode) -> Failure | None:
    """Look for a codeword without noise that the base decoder gets wrong.

    Algorithm 2 needs Dec_C(vA) = v, where A is the generator that orders the codewords.
    """
    k, source = base.dimension, Random(0)
    mixed = np.array([edges.coin_flips(k, 0.5, source) for _ in range(_MIXED)], np.uint8)
    messages = np.vstack([np.eye(k, dtype=np.uint8), mixed])
    sent = base.encode(messages)
    found = base.decode(sent)
    if not len(wrong := np.flatnonzero((found != messages).any(axis=1))):
        return None
    answer = bit_string(found[wrong[0]])
    if _is_change_of_basis(found[:k], mixed, found[k:]):
        answer += (
            ". The decoder's messages belong to another generator: give the generator that it was "
            "written for, or convert its messages"
        )
    inputs = {"word": bit_string(sent[wrong[0]])}
    return Failure(
        inputs, f"the clean codeword's message, {bit_string(messages[wrong[0]])}", answer
    )


def _is_change_of_basis(images: object, messages: object, found: object) -> bool:
    """Whether the decoder acts as the invertible linear map whose rows are `images`."""
    try:
        return bool((codes.from_generator(images).encode(messages) == found).all())
    except ValueError:  # the images are dependent
        return False
