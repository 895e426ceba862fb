"""Check the statements about words on one code, on all their inputs or on a sample."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, lru_cache, partial
from itertools import islice
from random import Random

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits, add, all_words
from robust_gray_spec.decoder import Choices, Run
from robust_gray_spec.five_chunks import C1, C2, Reading

from ..catalog import STATEMENTS
from ..checks import noise_free, received
from ..checks.noise_free import taking
from ..engine.claims import Function, Undefined
from ..engine.evidence import Sheet
from ..engine.readings import CLAIMS, spec, wrapping
from ..engine.signatures import roles
from ..library import edges
from ..library.two_copies import TwoCopyPair
from ..library.users_code import Check
from .time_limit import short_words_only

OF_THE_DECODER = [roles(received.DECODER), *received.OF_A_READING, *received.OF_A_RUN]
# What the statements say of their functions. The fields of `Statement` explain both.
LISTS = {name: what for s in STATEMENTS.values() for name, what in s.lists.items()}
SAMPLED = {name: check for s in STATEMENTS.values() for name, check in s.sampled.items()}
UNDECLARED = (
    "it lists the milestones, and this code has too many; say so in the `lists` of its statement"
)


def runs_on_large_codes(name: str) -> bool:
    return name in SAMPLED or LISTS.get(name) != "milestones"


def without_listing(check: Check, most: int, pair: TwoCopyPair, sheet: Sheet) -> None:
    """Run the check, but stop a function that needs over `most` new milestones for one input."""
    calls = Counter[int]()  # for each input, by its number

    def limited(function: Function) -> Function:
        def call(*arguments: object) -> object:
            number = sum(row.tried for row in sheet.rows.values())
            calls[number] += 1
            if calls[number] > most:
                calls.clear()  # the next input has yet to be made
                raise Undefined(UNDECLARED)  # which ends this function's row, and no other
            return function(*arguments)

        return lru_cache(most)(call)

    with (
        wrapping(limited, "reflected_code", "base_encode", "block_start"),
        wrapping(short_words_only, "all_words"),
        sheet.needing(sheet.rows, code=pair),
    ):
        check(pair, sheet)
    for row in sheet.rows.values():
        if row.failure and row.failure.actual == UNDECLARED:  # that is no counterexample
            row.failure, row.fault = None, UNDECLARED


def check_every_input(pair: TwoCopyPair, sheet: Sheet) -> None:
    """The sheet's functions of a code, an index or a value, each on all of its inputs."""
    noise_free.check_code(pair.code, sheet)


def _check_sample(name: str, pair: TwoCopyPair, sample: Sequence[object], sheet: Sheet) -> None:
    """Check the function's contract on the sample, or run the check that its statement prefers."""
    if instead := SAMPLED.get(name):
        instead(pair.code, sample, partial(sheet.compare, name, code=pair))
        return
    # A shortcut that stands in for a definition must meet that definition's contract.
    claim = replace(CLAIMS[name], body=getattr(spec, name))
    for given in sample:
        for chunk in [(C1,), (C2,)] if "chunk" in roles(name) else [()]:
            sheet.drive(claim, (pair.code, given, *chunk))


def check_some_indices(count: int, pair: TwoCopyPair, sheet: Sheet) -> None:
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
    for name in taking(noise_free.OF_AN_INDEX, sheet.rows):
        _check_sample(name, pair, samples[roles(name)[1]], sheet)


def check_edge_values(count: int, pair: TwoCopyPair, sheet: Sheet) -> None:
    values = edges.values(pair.code, count, Random(0))
    for name in taking([*noise_free.OF_A_VALUE, *noise_free.OF_A_CODE], sheet.rows):
        _check_sample(name, pair, values, sheet)


def check_every_run(pair: TwoCopyPair, sheet: Sheet) -> None:
    received.check_words(pair.code, all_words(pair.code.d), sheet)


def _noises(code: Code, source: Random) -> list[Bits]:
    # To mislead Case 3, flip as many bits of an outer marker as leave its vote unchanged.
    most, rest = (1,) * (code.marker // 2), (0,) * (code.d - code.marker // 2)
    rate = source.choice((0.02, 0.1, 0.2))
    return [rest + most, most + rest, edges.coin_flips(code.d, rate, source)]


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


def check_edge_runs(count: int, pair: TwoCopyPair, sheet: Sheet) -> None:
    code, source = pair.code, Random(0)
    choices = Choices(cache(pair.base_decoder), (spec.first_bit,) * 3)
    for value in edges.values(code, count, source):
        for noise in _noises(code, source):
            word = add(spec.encode(code, value), noise)
            own = spec.read_chunks(code, word, choices)
            sheet.check(received.DECODER, code, word, choices)
            for reading in dict.fromkeys((own, _faultless(code, value, own))):
                for name in taking(received.OF_A_READING, sheet.rows):
                    sheet.check(name, code, value, reading)
                run = _located(code, word, reading, choices)
                for name in taking(received.OF_A_RUN, sheet.rows):
                    received.check_run(name, code, value, run, sheet)
