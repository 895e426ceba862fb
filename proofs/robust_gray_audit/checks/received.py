"""Enumeration of the decoder's statements: every received word against every value.

Each word is decoded in every way that the paper allows: with any answer of the base decoder for
either chunk, and with each tie broken each way. That covers all base decoders and all rules for
ties, random ones too.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from itertools import islice, product
from typing import TypeVar

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits, all_words
from robust_gray_spec.decoder import Choices, Run
from robust_gray_spec.five_chunks import Reading

from ..engine.describe import describe
from ..engine.evidence import Sheet, Task
from ..engine.faults import is_subjects_fault
from ..engine.readings import CONSTRUCTION, remembering, spec
from .depth import Depth, SmallCode
from .small_codes import make

T = TypeVar("T")

LEMMAS = ("lemma_8", "lemma_9", "lemma_10", "claim_1", "lemma_14")
CHECKS = ("run_decoder", "lemma_5", *LEMMAS)
WORDS_A_TASK = 4096


class Backtracker:
    """Makes a decoder's choices. Iterating repeats until every sequence of them has been made."""

    def __init__(self, code: Code) -> None:
        self._script: list[int] = []
        self._counts: list[int] = []
        self.answers: list[object] = []
        messages = tuple(all_words(code.k))
        self.choices = Choices(
            base_decoder=lambda chunk: self.pick(messages),
            majority_ties=(lambda marker: self.pick((0, 1)),) * 3,
            unary_tie=self.pick,
            estimate_tie=self.pick,
        )

    def pick(self, options: Sequence[T]) -> T:
        step = len(self._counts)
        self._counts.append(len(options))
        if step == len(self._script):
            self._script.append(0)
        self.answers.append(options[self._script[step]])
        return options[self._script[step]]

    def again(self) -> Choices:
        """The present sequence of choices, from its start."""
        self._counts, self.answers = [], []
        return self.choices

    def __iter__(self) -> Iterator[Choices]:
        self._script = []
        while True:
            yield self.again()
            del self._script[len(self._counts) :]  # a run that broke off asked for fewer
            while self._script and self._script[-1] + 1 == self._counts[len(self._script) - 1]:
                self._script.pop()
            if not self._script:
                return
            self._script[-1] += 1


class Unfinished(Run):
    """A run that read the chunks and then broke off. Only a lemma that needs its estimate falls."""

    error: Exception

    @property
    def estimate(self) -> int:
        raise self.error


def finished(decode: Callable[[], Run], word: Bits, read: Callable[[], Reading]) -> Run:
    try:
        return decode()
    except Exception as error:
        if not is_subjects_fault(error):
            raise
        run = Unfinished(word, read(), None)  # type: ignore[arg-type]
        run.error = error
        return run


def run_anyway(code: Code, word: Bits, backtracker: Backtracker) -> Run:
    return finished(
        lambda: spec.run_decoder(code, word, backtracker.again()),
        word,
        lambda: spec.read_chunks(code, word, backtracker.again()),
    )


def check_lemmas(code: Code, values: list[int], run: Run, sheet: Sheet) -> None:
    for value, name in product(values, LEMMAS):
        if name != "claim_1" or type(run) is Run:  # it speaks of a guess that was made
            sheet.check(name, code, value, run)


def check_words(code: Code, words: Iterable[Bits], sheet: Sheet) -> None:
    size = spec.size(code)
    backtracker = Backtracker(code)

    @cache
    def fitting(reading: Reading) -> list[int]:
        # The lemmas' common hypothesis sees only the reading, as does all of Lemma 5.
        values = [j for j in range(size) if spec.full_chunks_correct(code, j, reading)]
        for value in values:
            sheet.check("lemma_5", code, value, reading)
        sheet.recount("lemma_5", tried=-len(values), cases=-len(values))  # counted below
        return values

    runs = fits = 0
    for word in words:
        if not any(map(sheet.wants, CHECKS)):
            break
        for choices in backtracker:
            wanted = sheet.wants("run_decoder")
            run = sheet.check("run_decoder", code, word, choices)
            if run is None:
                if wanted and (failure := sheet.rows["run_decoder"].failure):
                    answers = describe(tuple(backtracker.answers))
                    failure.input["choices"] = f"answers, in the order asked: {answers}"
                run = run_anyway(code, word, backtracker)
            values = fitting(run.reading)
            runs, fits = runs + 1, fits + len(values)
            if values:
                check_lemmas(code, values, run, sheet)
    sheet.recount("lemma_5", tried=runs * size, cases=fits)
    for name in LEMMAS:
        sheet.recount(name, tried=runs * size - fits)


def check_part(small: SmallCode, part: int, parts: int, sheet: Sheet) -> None:
    with remembering(*CONSTRUCTION):
        code = make(*small)
        # Under another reading, d may differ from the one planned for.
        start, stop = (2**code.d * edge // parts for edge in (part, part + 1))
        with sheet.needing(CHECKS, code=code):
            check_words(code, islice(all_words(code.d), start, stop), sheet)


def label(small: SmallCode) -> str:
    rows, marker = small
    return f"[{rows}]" + (f" with L = {marker}" if marker else "")


def tasks(depth: Depth) -> Iterator[Task]:
    scope = "every word, value, base decoder and way of breaking ties, on "
    scope += ", ".join(map(label, depth.received))
    codes = [(make(*small), small) for small in depth.received]
    # The paper's own marker length first, so that a witness is of the paper's code if it can be.
    for code, small in sorted(codes, key=lambda pair: (bool(pair[1][1]), pair[0].d, pair[0].k)):
        parts = -(-(2**code.d) // WORDS_A_TASK)
        for part in range(parts):
            seconds = min(2**code.d, WORDS_A_TASK) * 4**code.k / 8000
            drive = partial(check_part, small, part, parts)
            yield Task(CHECKS, "exhaustive", scope, drive, seconds)
