"""Try a user's reading on large inputs, where floats round and integers of a fixed width overflow.

Enumeration stops at small sizes, so it passes a function that is wrong only past 2^53. Here each
statement is checked as it stands, on long words, long markers and a code with many milestones. A
reading that only rewords a statement passes. One that makes it false gets a counterexample.
"""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from functools import cache, partial
from itertools import product
from random import Random

from robust_gray import RobustGrayCode, codes
from robust_gray_spec import Code
from robust_gray_spec.bits import Bits, distance

from ..catalog import STATEMENTS, SUBJECT
from ..checks import strings
from ..checks.noise_free import OF_A_CODE, OF_A_VALUE, OF_AN_INDEX, taking
from ..engine.claims import Function
from ..engine.describe import bit_string
from ..engine.evidence import Evidence, Sheet, Task, undefined
from ..engine.readings import CLAIMS, CONSTRUCTION, remembering, spec, substitute, wrapping, written
from ..engine.signatures import roles
from ..library.edges import coin_flips
from ..library.two_copies import TwoCopyPair
from ..pins.examples import hamming
from . import one_code_words as words
from .time_limit import short_words_only

SCOPE = "large inputs: "
NOT_AT_SIZE = "the reading could not run on some large inputs: "
WIDTHS = (9, 17, 25, 33, 54, 65, 129, 257)  # each is one bit more than a number type holds
BLOCKS = 8  # how many to sample on each code

# A correct function raises one of these if it lists, or recurses through, all 2^k of something.
_TOO_LARGE = ("TimeoutError", "MemoryError", "RecursionError")
_TOO_LONG = ("ssize_t", "index-sized")  # in the OverflowError for a list of such a length


def why_untried(row: Evidence) -> str | None:
    """The row's error, if it says only that the input was too large for this reading."""
    error = row.fault or (row.failure.actual if row.failure else "")
    return error if _is_about_size(error) else None


def _is_about_size(error: str) -> bool:
    return any(sign in error for sign in (*_TOO_LARGE, *_TOO_LONG))


def tasks(replaced: Collection[str]) -> Iterator[Task]:
    """`replaced` names the functions that the user's file defines."""
    claims = [name for statement in STATEMENTS.values() for name in statement.claims]
    scope = f"{SCOPE}words and numbers of up to {max(WIDTHS)} bits"
    checks = tuple(name for name in claims if strings.fits(roles(name)))
    yield Task(checks, "sampled", scope, partial(_in_order, check_words, WIDTHS))
    drive = partial(_in_order, check_bit_positions, range(8, max(WIDTHS)))
    yield Task(tuple(taking([("index", "bit")], claims)), "sampled", scope, drive)
    checks = (
        *filter(words.runs_on_large_codes, taking(OF_AN_INDEX, claims)),
        *taking([*OF_A_VALUE, *words.OF_THE_DECODER], claims),
        *taking(OF_A_CODE, words.SAMPLED),
    )
    many_rows = RobustGrayCode(codes.bch(127, 92))
    long_rows = RobustGrayCode(codes.from_generator(["1" * 258 + "00", "00" + "1" * 258]), 258)
    for code in (many_rows, long_rows):
        base = code.base
        scope = (
            f"{SCOPE}the edges of blocks, with and without noise, on {base.name or 'a code'} "
            f"with k = {base.dimension}, n = {base.length} and L = {code.marker}"
        )
        yield Task(checks, "sampled", scope, partial(check_code, code, tuple(replaced)), 3)


def _in_order(check: Callable[[int, Sheet], None], sizes: Sequence[int], sheet: Sheet) -> None:
    """Check the sizes from the smallest up, so that the smallest counterexample is found.

    The largest size gets a trial run first. A slow reading then meets the time limit at once,
    where it would otherwise spend almost that long on each of many inputs.
    """
    check(sizes[-1], Sheet(Evidence(row.check, row.method, "") for row in sheet.rows.values()))
    for size in sizes:
        check(size, sheet)


def check_words(width: int, sheet: Sheet) -> None:
    source, half = Random(width), width // 2
    edges = [(1,) * width, (1,) * half + (0,) * (width - half), (0,) * (width - 1) + (1,)]
    drawn = [coin_flips(width, p, source) for p in (0.3, 0.5, 0.7)]
    for word, name, tie in product(edges + drawn, sheet.rows, strings.TIES):
        inputs = {"word": word, "marker": word, "tie": tie, "width": width, "length": width}
        inputs |= {"index": int(bit_string(word), 2), "value": sum(word)}
        if "tie" in roles(name) or tie is strings.TIES[0]:
            sheet.check(name, *(inputs[role] for role in roles(name)))


def check_bit_positions(power: int, sheet: Sheet) -> None:
    for bit, after, name in product((0, 1, power // 2, power - 1, power), (0, 1), sheet.rows):
        sheet.check(name, 2**power + 2**bit + after, bit)


def check_index(code: Code, index: int, sheet: Sheet) -> None:
    for name in taking([("code", "index")], sheet.rows):
        if name not in words.LISTS:
            sheet.check(name, code, index)


def check_code(fast: RobustGrayCode, replaced: Collection[str], sheet: Sheet) -> None:
    pair = TwoCopyPair.of_library(fast)
    code, source = pair.code, Random(0)
    powers = {2**power + step for power in range(code.k) for step in (-1, 0, 1)}
    indices = sorted(powers | {source.getrandbits(code.k) for _ in range(BLOCKS)})
    with _without_lists(pair, replaced, sheet):
        _in_order(partial(check_index, code), indices, sheet)
        # These jump straight from the first blocks to large ones, so they need no trial run.
        words.check_edge_values(BLOCKS, pair, sheet)
        words.check_edge_runs(BLOCKS, pair, sheet)
        words.check_some_indices(BLOCKS, pair, sheet)


# Three of the spec's definitions list all 2^k milestones, so the functions below stand in for them.
# The spec's own shortcuts would not do. They call Algorithm 1, so a reading that broke only that
# algorithm would seem to break every statement.


def _codeword(code: Code, index: int) -> Bits:
    return spec.base_encode(code, spec.reflected_code(index, code.k))


def _block_lengths(code: Code) -> list[int]:
    """For each bit of the reflected code, the length of the blocks in which it flips."""
    ends = (2**bit for bit in range(code.k))
    return [distance(spec.milestone(code, end - 1), spec.milestone(code, end)) for end in ends]


def _block_of(code: Code, value: int) -> int:
    block = 0
    for bit in reversed(range(code.k)):
        if spec.block_start(code, block + 2**bit) <= value:
            block += 2**bit
    return block


@contextmanager
def _without_lists(pair: TwoCopyPair, replaced: Collection[str], sheet: Sheet) -> Iterator[None]:
    """Use the stand-ins, except where the user's file has its own version that is fast enough."""
    lengths, small = cache(_block_lengths), hamming()

    def start(code: Code, index: int) -> int:
        return sum(written.flip_count(index, bit) * n for bit, n in enumerate(lengths(code)))

    stand_ins = {"ordered_codeword": _codeword, "block_start": start, "block_of": _block_of}
    for name, stand_in in stand_ins.items():
        if any(stand_in(small, i) != getattr(spec, name)(small, i) for i in range(2**small.k)):
            raise TimeoutError(f"it changes the results of {name}, so our fast form does not fit")
    own = {name: CLAIMS[name].body for name in stand_ins if name in replaced}
    with (
        remembering(*CONSTRUCTION),
        wrapping(short_words_only, "all_words"),
        substitute(
            nearest_message=lambda code, chunk: pair.base_decoder(chunk),
            unary_decode=written.one_pass_unary_decode,
        ),
    ):
        for name, function in own.items():
            with substitute(**stand_ins | {name: function}):
                error = _error_at_size(function, pair.code)
            if error is None:
                stand_ins[name] = function
            for row in sheet.rows.values():
                if error and SUBJECT[row.check] == SUBJECT[name]:
                    row.notes.append(f"{NOT_AT_SIZE}our {name} was used in its place ({error})")
        with substitute(**stand_ins):
            yield


def _error_at_size(function: Function, code: Code) -> str | None:
    try:
        function(code, 2**code.k - 2)
    except Exception as error:  # any other error is for the checks to report
        if _is_about_size(undefined(error)):
            return undefined(error)
    return None
