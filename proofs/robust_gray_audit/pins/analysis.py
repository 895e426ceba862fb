"""Section IV-B: Lemmas 8, 9, 10 and 14, and Claim 1.

A true run never breaks these, so each near miss is a run with an estimate put in by hand.
"""

from robust_gray_spec import Code
from robust_gray_spec.decoder import Run
from robust_gray_spec.five_chunks import C1, C2, S2

from ..engine.readings import substitute
from . import examples
from .examples import Value, flipped, inner_block, size, start, values
from .pin import Pin
from .registry import pinned_on_codes


def run_of(value: Value, estimate: int) -> Run:
    return Run(value.word, value.reading, estimate)


def wrong_guess(value: Value, estimate: int) -> Run:
    """Case 3's backward guess, on a word that the noise made all ones."""
    return Run((1,) * len(value.word), value.reading, estimate, forward=value.j, backward=estimate)


def runs(value: Value, estimate: int) -> tuple[Run, Run]:
    return run_of(value, estimate), wrong_guess(value, estimate)


def allows(pin: Pin, what: str, code: Code, value: Value, *estimates: int) -> None:
    for run in (run for estimate in estimates for run in runs(value, estimate)):
        pin.allows(what, code, value.j, run, result=run.estimate)


def rejects(pin: Pin, what: str, code: Code, value: Value, *estimates: int) -> None:
    for run in (run for estimate in estimates for run in runs(value, estimate)):
        pin.rejects(what, code, value.j, run, result=run.estimate)


def in_middle(value: Value) -> bool:
    return value.chunk in (C1, S2, C2)


def near_edge(code: Code, value: Value) -> bool:
    return min(value.offset, value.length - value.offset) <= code.marker


@pinned_on_codes("lemma_8", "lemma_9", "lemma_10", "lemma_14")
def hypotheses(pin: Pin, code: Code) -> None:
    noise = (1,) * code.d
    for value in values(code):
        j, run = value.j, run_of(value, value.j)
        if not {"lemma_9": in_middle(value), "lemma_10": near_edge(code, value)}.get(pin.name, 1):
            pin.refuses("a j in another part of the block", code, j, run)
            continue
        pin.accepts("each j in its part of a block", code, j, run)
        for far in (0, size(code) - 1):
            pin.accepts("any noise and any estimate", code, j, Run(noise, value.reading, far))
            pin.accepts("either guess of Case 3", code, j, wrong_guess(value, far))
        for chunk in range(5):
            misread = Run(noise, value.misread(chunk), j)
            if chunk in value.full_chunks():
                pin.refuses("a full chunk that was misread", code, j, misread)
            else:
                pin.accepts("a broken chunk that was misread", code, j, misread)


@pinned_on_codes("lemma_9", "lemma_10", "claim_1")
def the_result_is_the_estimate(pin: Pin, code: Code) -> None:
    for value in values(code):
        for far in (0, size(code) - 1):
            pin.gives("the run's estimate", code, value.j, run_of(value, far), result=far)


@pinned_on_codes("lemma_8")
def lemma_8(pin: Pin, code: Code) -> None:
    for value in values(code):
        for run in runs(value, value.j - 1 if value.j else 1):
            pin.only("no difference", code, value.j, run, result=0)
    if code.k > 1:
        block, marker = inner_block(code), code.marker
        row = len(examples.flips(code, block)[C1])
        before, after = start(code, block), start(code, block + 1)
        # With the estimate at the far end of the block, every flip outside the zone differs.
        for offset, estimate, outside in (
            (-marker, before, marker + row),  # Case 1
            (marker, after, row + marker),  # Case 2
            (0, after, row + marker + row),  # Case 3
        ):
            value = examples.value(code, block, offset)
            run = run_of(value, estimate)
            pin.gives("the differences outside the zone", code, value.j, run, result=outside)


@pinned_on_codes("lemma_9")
def lemma_9(pin: Pin, code: Code) -> None:
    for value in filter(in_middle, values(code)):
        first = start(code, value.block)
        last = first + value.length - 1
        allows(pin, "both ends of the block", code, value, first, last)
        rejects(pin, "an estimate one step outside the block", code, value, first - 1, last + 1)


@pinned_on_codes("lemma_10")
def lemma_10(pin: Pin, code: Code) -> None:
    for value in values(code):
        if near_edge(code, value):
            first = start(code, value.block)
            allows(pin, "both ends of the block", code, value, first, first + value.length - 1)
            if value.offset == 0 and first + value.length < size(code):
                rejects(pin, "the estimate r_(i+1) for j = r_i", code, value, first + value.length)
            way = -1 if value.offset <= code.marker else 1
            far = value.j + way * 2 * code.marker
            if 0 <= far + way < size(code):
                allows(pin, "an estimate 2L away in a neighbouring block", code, value, far)
                what = "an estimate 2L + 1 away in a neighbouring block"
                rejects(pin, what, code, value, far + way)


@pinned_on_codes("lemma_9", "lemma_10", every=False)
def one_flip_for_each_step(pin: Pin, code: Code) -> None:
    """The other clauses imply this one on the true G, so move some of G's words by a flip."""
    block, middle = inner_block(code), pin.name == "lemma_9"
    value = examples.value(code, block, code.marker + 1 if middle else 0)
    words = {value.j: value.word}
    for step, flips in ((1, 2), (2, 1), (-1, 2), (-2, 1)):
        words[value.j + step] = flipped(value.word, *range(flips))
    with substitute(encode=lambda code, j: words[j]):
        what = "an estimate whose word is a flip too far or too near"
        rejects(pin, what, code, value, *list(words)[1:])


@pinned_on_codes("lemma_10", every=False)
def only_a_neighbouring_block(pin: Pin, code: Code) -> None:
    """A true block is longer than 2L, so make each value a block of its own."""
    near = {value.j: value for value in (examples.value(code, 7, offset) for offset in range(5))}
    first, second, middle, fourth, last = near
    with substitute(
        block_of=lambda code, j: j - first,
        block_start=lambda code, index: first + index,
        size=lambda code: last + 1,
        encode=lambda code, j: near[j].word,
    ):
        allows(pin, "an estimate in a neighbouring block", code, near[middle], second, fourth)
        rejects(pin, "an estimate two blocks away", code, near[middle], first, last)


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
        # j = r_i + L meets the hypotheses too. It is Part B that rules it out.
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
    """r_(i-1) + 2 Delta(c_i, c_(i-1)) + 2L = r_i - L is true, so miscount the row to see it."""
    block = inner_block(code)
    rows = {i: len(examples.flips(code, i)[C1]) + off for i, off in ((block - 1, -1), (block, 1))}
    with substitute(row_flips=lambda code, i: rows[i]):
        for value in (examples.value(code, i + 1, 0) for i in rows):
            rejects(pin, "two sides of Part C that differ", code, value, value.j - 1)


@pinned_on_codes("lemma_14")
def lemma_14(pin: Pin, code: Code) -> None:
    for value in values(code):
        if code.d > 100 and value.offset not in (0, code.marker + 1, value.length - 1):
            continue
        plain, guess = runs(value, value.j - 1 if value.j else 1)
        for run, noise in (
            (plain, 0),
            (plain._replace(word=flipped(value.word, 0)), 1),
            (guess, value.word.count(0)),
        ):
            pin.allows("a word as far as g_j", code, value.j, run, result=noise)
            pin.allows("a nearer word", code, value.j, run, result=0)
            pin.rejects("a word one bit farther than g_j", code, value.j, run, result=noise + 1)
    # The word is g_2 with its last bit flipped, and the estimate is 0.
    value = examples.value(code, 0, 2)
    run = Run(flipped(value.word, -1), value.reading, 0)
    pin.gives("the distance to the estimate's word", code, value.j, run, result=3)
