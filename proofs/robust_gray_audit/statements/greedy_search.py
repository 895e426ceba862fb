"""Our shortcuts, which let the spec run at any k. Together they are called the closed form."""

from collections.abc import Iterator
from functools import partial

from ..checks import counts
from ..checks.small_codes import make
from ..engine.closed_form import closed_form
from ..engine.readings import CONSTRUCTION, remembering, spec, substitute
from ..library import searches
from ..pins import Pin, pinned, pinned_on_codes, ranges
from ..pins.examples import REFLECTED, bits, hamming
from . import Code, Depth, Sheet, Statement, Task
from .definition_4 import codewords
from .definition_7 import block_of

GREEDY_SEARCH = Statement(
    id="greedy-search",
    part="ours",
    title="Greedy block search",
    says="r_i is a sum of one constant for each set bit of i, so one greedy pass finds the block "
    "of j. With this search and three other shortcuts, the spec runs at any k and gives the same "
    "answers. The library's block arithmetic for single values is checked against this search.",
    formula=[r"r_i = \sum_{b \in \mathrm{bits}(i)} r_{2^b}"],
    uses=["lemma-6"],
    functions=[
        "greedy_block_of",
        "direct_reflected_code",
        "direct_codeword",
        "one_pass_unary_decode",
    ],
    checks=["closed_form", "impl_block_start", "impl_find_block"],
    coq={"Statements": ["greedy_search_finds_block"]},
    searches=searches.OF_BLOCKS,
    # Their contracts compare them with the definitions.
    lists={"greedy_block_of": "milestones", "direct_codeword": "milestones"},
)

SHORTCUTS = (*GREEDY_SEARCH.functions, "lemma_6")
"""The checks on which the closed form rests."""


def check_closed_form(name: str, codes: int, sheet: Sheet) -> None:
    """All the shortcuts together give the definitions' answers. Large test vectors rely on it."""

    def answers(code: Code) -> list[object]:
        found: list[object] = []
        for value in range(spec.size(code)):
            word = spec.encode(code, value)
            noisy = tuple(bit ^ ((place + 1) * value % 7 == 1) for place, bit in enumerate(word))
            found.append((word, spec.decode(code, noisy)))
        return found

    code = make(name)
    sheet.coverage.expect("codes", codes)
    sheet.coverage.saw("codes", name)
    sheet.coverage.due(sheet.rows, counts.values(code))
    with remembering(*CONSTRUCTION):
        expected = answers(code)
    with closed_form(*CONSTRUCTION):
        actual = answers(code)
    for value, pair in enumerate(zip(expected, actual, strict=True)):
        sheet.compare("closed_form", *pair, code=code, value=value)


@GREEDY_SEARCH.checked_by("exhaustive")
def tasks(depth: Depth) -> Iterator[Task]:
    names = depth.named[:5]
    scope = "every value, and one noisy word for each, of " + ", ".join(names)
    for name in names:
        drive = partial(check_closed_form, name, len(names))
        yield Task(("closed_form",), "sampled", scope, drive, 0.3)


ranges.every_reflected_index("direct_reflected_code")
ranges.every_index("direct_codeword")
ranges.every_value("greedy_block_of")
ranges.every_word("one_pass_unary_decode", empty_too=True)
pinned_on_codes("direct_codeword")(codewords)
pinned_on_codes("greedy_block_of")(block_of)


@pinned("direct_reflected_code")
def direct_reflected_code(pin: Pin) -> None:
    for index, word in REFLECTED:
        pin.only("R_k(i)", index, len(word), result=word)


@pinned("one_pass_unary_decode")
def one_pass_unary_decode(pin: Pin) -> None:
    # 1010 is one bit from the codes of 1 and of 3, and farther from the others.
    for word, tie, value in (
        ("1010", min, 1),
        ("1010", max, 3),
        ("0", min, 0),
        ("1" * 30, max, 30),
    ):
        pin.only("what Definition 2 decodes", bits(word), tie, result=value)
    pin.rejects("a value one bit farther", (1,) * 70, min, result=69)
    pin.allows("what Definition 2 decodes from a long word", (1,) * 260, min, result=260)


@pinned("direct_reflected_code", "direct_codeword", "greedy_block_of", "one_pass_unary_decode")
def a_shortcut_is_not_its_definition(pin: Pin) -> None:
    """A shortcut must not just call its definition, or their agreement would show nothing."""
    code = hamming()
    definition, arguments, result = {
        "direct_reflected_code": ("reflected_code", (5, 3), bits("111")),
        "direct_codeword": ("ordered_codeword", (code, 2), bits("0011100")),
        "greedy_block_of": ("block_of", (code, 100), 6),
        "one_pass_unary_decode": ("unary_decode", (bits("1010"), max), 3),
    }[pin.name]
    with substitute(**{definition: lambda *given: None}):
        pin.gives(f"its answer without {definition}", *arguments, result=result)
