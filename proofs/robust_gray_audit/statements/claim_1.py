"""Claim 1: what follows when Case 3 guesses the wrong side of a milestone."""

from robust_gray_spec.five_chunks import C1

from ..checks.probes import ANY_NOISE, LEAST_CODES, Given, Probe
from ..pins import Pin, examples, pinned_on_codes, runs
from ..pins.examples import inner_block, size, start, values
from ..pins.runs import allows, rejects, run_of, wrong_guess
from . import Code, OneCode, Phrase, Statement, spec, substitute


def beside_a_milestone(given: Given) -> list[int]:
    """The values within D of w_1 or w_2, on either side."""
    code = given["code"]
    starts = (spec.block_start(code, index) for index in (1, 2))
    return [j for first in starts for j in range(first - code.marker, first + code.marker)]


def cannot_guess_wrong(code: OneCode) -> str | None:
    if code.k == 1 or code.marker == 1:
        return "Case 3 cannot guess wrong with one block, or with markers of one bit"
    return None


CLAIM_1 = Statement(
    id="claim-1",
    title="The wrong guess",
    at="583-590",
    proof_at="591-608",
    says="Suppose that j is in block i, and that Case 3 finds w_i but wrongly takes the word to "
    "lie before it. Then the estimate is among the last D values of block i - 1, and j is among "
    "the first D values of block i.",
    formula=[r"r_{i-1} < r_i - D \le \hat{j} < r_i \le j < r_i + D"],
    uses=["algorithm-2"],
    slips=[
        "Part C, at line 588, ends in r - D, where r has lost its subscript i.",
        "Line 593 has w_i for c_i.",
    ],
    functions={
        "guessed_wrong": None,
        "last_marker_start": None,
        "claim_1": Phrase(
            "the wrong guess",
            "that must be among the last D values of block i - 1, and j among the first D of "
            "block i",
            gives="Case 3 takes the word to lie before w_i and returns {result}",
            noise_free=True,
        ),
    },
    coq={"Statements": ["claim_1"]},
    probes=[
        Probe("claim_1"),
        Probe("claim_1", ANY_NOISE, LEAST_CODES),
        Probe("claim_1", {"value": beside_a_milestone, **ANY_NOISE}, ["011 101"]),
    ],
    not_for=cannot_guess_wrong,
)

pinned_on_codes("claim_1")(runs.the_result_is_the_estimate)


@pinned_on_codes("guessed_wrong")
def guessed_wrong(pin: Pin, code: Code) -> None:
    for value in values(code):
        what = "whether Case 3 took w_i and guessed backwards"
        pin.gives(what, code, value.j, run_of(value, value.j), result=False)
        for index in (value.block - 1, value.block, value.block + 1) if value.block else ():
            messages = (examples.message(code, index), value.reading.messages[1])
            run = wrong_guess(value, value.j - 1)
            run = run._replace(reading=run.reading._replace(messages=messages))
            pin.gives(what, code, value.j, run, result=index == value.block)


@pinned_on_codes("claim_1")
def the_hypotheses_of_claim_1(pin: Pin, code: Code) -> None:
    for value in values(code):
        if value.block == 0:  # no block lies before it, so there is no such guess
            continue
        j, first = value.j, start(code, value.block)
        run = wrong_guess(value, first - 1)
        if value.offset > code.marker:
            pin.refuses("a j more than L past r_i", code, j, run)
            continue
        # j = r_i + L meets the hypotheses too. Only the conclusion, in Part B, rules it out.
        for estimate in (first - 1, 0, size(code) - 1):
            pin.accepts(
                "a backward guess for a j up to r_i + L", code, j, wrong_guess(value, estimate)
            )
        equal = run._replace(word=value.word, backward=first - 1)
        pin.accepts("a backward guess with no noise", code, j, equal)
        for backward in (None, first - 2, first):
            pin.refuses(
                "an estimate that is not that guess", code, j, run._replace(backward=backward)
            )
        for chunk in range(5):
            misread = run._replace(reading=value.misread(chunk))
            if chunk in value.full_chunks():
                pin.refuses("a full chunk that was misread", code, j, misread)
            else:
                pin.accepts("a broken marker that was misread", code, j, misread)


@pinned_on_codes("claim_1")
def claim_1(pin: Pin, code: Code) -> None:
    for value in values(code):
        first = start(code, value.block)
        if value.block and value.offset < code.marker:
            allows(pin, "the last L values before r_i", code, value, first - code.marker, first - 1)
            rejects(pin, "the estimate r_i (Part A)", code, value, first)
            rejects(pin, "the estimate r_i - L - 1 (Part C)", code, value, first - code.marker - 1)
        elif value.block:
            rejects(pin, "a j of r_i + L or more (Part B)", code, value, first - 1)


@pinned_on_codes("claim_1", every=False)
def the_identity_in_part_c(pin: Pin, code: Code) -> None:
    """r_(i-1) + 2 Delta(c_i, c_(i-1)) + 2L = r_i - L always holds, so miscount to make it fail."""
    block = inner_block(code)
    rows = {i: len(examples.flips(code, i)[C1]) + off for i, off in ((block - 1, -1), (block, 1))}
    with substitute(row_flips=lambda code, i: rows[i]):
        for value in (examples.value(code, i + 1, 0) for i in rows):
            rejects(pin, "two sides of Part C that differ", code, value, value.j - 1)
