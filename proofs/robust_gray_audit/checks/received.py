"""Every received word of some small codes, against every value that may have been sent.

Each word is decoded in every way that the paper allows: with any answer of the base decoder for
either chunk, and with each tie broken each way. That covers all base decoders and all rules for
ties, random ones too.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import islice
from math import ceil
from typing import Any

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits, all_words
from robust_gray_spec.decoder import Run
from robust_gray_spec.five_chunks import Reading

from ..engine.describe import describe
from ..engine.evidence import Sheet, Task
from ..engine.faults import is_subjects_fault
from ..engine.readings import CLAIMS, CONSTRUCTION, SMALL_CACHE, enumerating, is_as_written, spec
from ..engine.shortcuts import Unseen
from ..engine.signatures import Roles, assumptions, roles
from . import counts
from .backtracker import Backtracker, open_choices
from .depth import Depth, SmallCode
from .noise_free import taking
from .small_codes import make, with_sizes

DECODER = "run_decoder"  # makes the runs, and is checked as it does so
OF_A_READING = [("code", "value", "reading")]
OF_A_RUN = [("code", "value", "run")]
WORDS_A_TASK = 4096


def fits(given: Roles) -> bool:
    return given in (roles(DECODER), *OF_A_READING, *OF_A_RUN)


class Unfinished(Run):
    """A run that read the chunks and then broke off. Only a lemma that needs its estimate fails."""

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


def next_run(code: Code, word: Bits, backtracker: Backtracker, sheet: Sheet) -> Run:
    """The run with the present choices. The lemmas get it even if the decoder's contract fails."""
    wanted = sheet.wants(DECODER)
    run: Run | None = sheet.check(DECODER, code, word, backtracker.choices)
    if run is not None:
        return run
    if wanted and (failure := sheet.rows[DECODER].failure):
        answers = describe(backtracker.answers)
        failure.input["choices"] = f"answers, in the order asked: {answers}"
    return finished(
        lambda: spec.run_decoder(code, word, backtracker.again()),
        word,
        lambda: spec.read_chunks(code, word, backtracker.again()),
    )


def check_run(name: str, code: Code, value: int, run: Run, sheet: Sheet) -> None:
    """A lemma whose hypotheses speak of the estimate says nothing of a run that has none."""
    if isinstance(run, Unfinished):
        try:
            CLAIMS[name].applies((code, value, run))
        except Exception as error:  # any other error is reported by the check below
            if error is run.error:
                sheet.recount(name, tried=1)
                return
    sheet.check(name, code, value, run)


def cases_for_any_word(name: str, code: Code, values: Iterable[int], run: Run) -> int | None:
    """How many values meet the hypotheses, if the lemma holds for all without reading the word.

    Most runs differ from an earlier one only in their word, so this saves checking them again.
    """
    claim, cases = CLAIMS[name], 0
    try:
        blind = run._replace(word=Unseen())  # type: ignore[arg-type]
        for given in ((code, value, blind) for value in values):
            if claim.applies(given):
                cases += 1
                if claim.broken(given, claim.body(*given)):
                    return None
    except Exception:  # whatever else it may be, the check of the true run reports it
        return None
    return cases


def check_words(code: Code, words: Iterable[Bits], sheet: Sheet) -> None:
    """These words, which are some of the code's. Other tasks of the scope take the rest."""
    size, backtracker = spec.size(code), Backtracker(code)
    of_a_reading, of_a_run = taking(OF_A_READING, sheet.rows), taking(OF_A_RUN, sheet.rows)
    words_unit, readings_unit, values_unit = expect_all_of(code, sheet)

    @cache
    def fitting(reading: Reading) -> list[int]:
        values = [j for j in range(size) if spec.full_chunks_correct(code, j, reading)]
        for value in values:
            sheet.coverage.saw(values_unit, value)
        return values

    # Most values fail this hypothesis, so it is settled once for each reading.
    lemmas = of_a_reading + of_a_run
    selective = {name for name in lemmas if "full_chunks_correct" in assumptions(CLAIMS[name])}

    def outcome_of(run: Run) -> Outcome:
        outcome = Outcome()
        for name in lemmas:
            values = fitting(run.reading) if name in selective else range(size)
            cases = None
            if name in of_a_run and not isinstance(run, Unfinished):
                cases = cases_for_any_word(name, code, values, run)
            if cases is not None:
                outcome.settled[name] = cases
            else:
                (outcome.for_each_word if name in of_a_run else outcome.once).append((name, values))
        return outcome

    outcomes: dict[tuple[Any, ...], Outcome] = {}
    for word in words:
        if not any(map(sheet.wants, sheet.rows)):
            break
        readings = set()
        for _ in backtracker:
            run = next_run(code, word, backtracker, sheet)
            readings.add(run.reading)
            if (outcome := outcomes.get(run[1:])) is None:
                outcome = outcomes[run[1:]] = outcome_of(run)
            outcome.runs += 1
            for name, values in outcome.for_each_word:
                for value in values:
                    check_run(name, code, value, run, sheet)
        sheet.coverage.saw(words_unit, bytes(word))
        sheet.coverage.saw(readings_unit, bytes(word), len(readings))

    for (reading, *_), outcome in outcomes.items():
        outcome.count(code, size, reading, sheet)
        sheet.coverage.due(lemmas, outcome.runs * counts.values(code))
    for kind in backtracker.varied:
        sheet.coverage.saw("kinds of choice", kind)


@dataclass
class Outcome:
    """The runs that differ only in their words, and what each lemma needs for them."""

    runs: int = 0
    settled: dict[str, int] = field(default_factory=dict)  # the cases that each run stands for
    once: list[tuple[str, Sequence[int]]] = field(default_factory=list)
    for_each_word: list[tuple[str, Sequence[int]]] = field(default_factory=list)

    def count(self, code: Code, size: int, reading: Reading, sheet: Sheet) -> None:
        for name, cases in self.settled.items():
            sheet.recount(name, tried=self.runs * size, cases=self.runs * cases)
        for name, values in self.once + self.for_each_word:
            sheet.recount(name, tried=self.runs * (size - len(values)))
        for name, values in self.once:
            for value in values:
                sheet.check_for_many(self.runs, name, code, value, reading)


def expect_all_of(code: Code, sheet: Sheet) -> tuple[str, str, str]:
    """Write down what the scope holds of this code, and return the three units of the count."""
    words, readings, values = (
        f"{unit} of the code with {describe(code)}" for unit in ("words", "readings", "values")
    )
    sheet.coverage.expect(words, 2**code.d)
    if is_as_written():
        # A base chunk may be read as any message, and a tied marker as either bit.
        of_a_chunk = 2**code.n * 2**code.k
        of_a_marker = 2**code.marker + counts.tied_markers(code.marker)
        sheet.coverage.expect(readings, of_a_chunk**2 * of_a_marker**3)
        sheet.coverage.expect(values, counts.values(code))
        sheet.coverage.expect_kinds("kinds of choice", open_choices(code))
    return words, readings, values


def check_part(small: SmallCode, part: int, parts: int, codes: int, sheet: Sheet) -> None:
    sheet.coverage.expect("codes", codes)
    sheet.coverage.saw("codes", small)
    with enumerating(*CONSTRUCTION, size=SMALL_CACHE):
        code = with_sizes(make(*small))
        # Under another reading, d may differ from the one planned for.
        start, stop = (2**code.d * edge // parts for edge in (part, part + 1))
        with sheet.needing(sheet.rows, code=code):
            check_words(code, islice(all_words(code.d), start, stop), sheet)


def label(small: SmallCode) -> str:
    rows, marker = small
    return f"[{rows}]" + (f" with L = {marker}" if marker else "")


def tasks(depth: Depth, names: Sequence[str]) -> Iterator[Task]:
    scope = "every word, value, base decoder and way of breaking ties, on "
    scope += ", ".join(map(label, depth.received))
    codes = [(make(*small), small) for small in depth.received]
    # The paper's own marker length first, so that a witness is of the paper's code if it can be.
    for code, small in sorted(codes, key=lambda pair: (bool(pair[1][1]), pair[0].d, pair[0].k)):
        parts = ceil(2**code.d / WORDS_A_TASK)
        for part in range(parts):
            seconds = min(2**code.d, WORDS_A_TASK) * 4**code.k / 8000
            drive = partial(check_part, small, part, parts, len(depth.received))
            yield Task(tuple(names), "exhaustive", scope, drive, seconds)
