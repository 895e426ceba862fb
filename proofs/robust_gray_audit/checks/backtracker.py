"""Run a decoder in every way that the paper allows, by making each of its choices each way."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import TypeVar

from robust_gray_spec import Code
from robust_gray_spec.bits import all_words
from robust_gray_spec.decoder import Choices

T = TypeVar("T")

BASE = "the base decoder's answer"
MARKERS = tuple(f"a tie in the {place} marker" for place in ("first", "second", "third"))
UNARY = "a tie in the unary code"
GUESSES = "a tie between the two guesses of Case 3"


def open_choices(code: Code) -> list[str]:
    """The kinds of choice that some word of this code leaves open."""
    kinds = [BASE, UNARY]
    if code.marker % 2 == 0:
        kinds += MARKERS
    if code.k > 1 and code.marker > 1:  # otherwise there is one guess, or the two are neighbours
        kinds.append(GUESSES)
    return kinds


class Backtracker:
    """Makes a decoder's choices. Iterating repeats until every sequence of them has been made."""

    def __init__(self, code: Code) -> None:
        self._script: list[int] = []  # which option to take at each choice of a run
        self._counts: list[int] = []  # how many options each choice of this run has had
        self.answers: list[object] = []
        self.varied: set[str] = set()  # the kinds of choice at which a later option was taken
        messages = tuple(all_words(code.k))
        self.choices = Choices(
            base_decoder=partial(self.answer, BASE, messages),
            majority_ties=tuple(partial(self.answer, kind, (0, 1)) for kind in MARKERS),
            unary_tie=partial(self.pick, UNARY),
            estimate_tie=partial(self.pick, GUESSES),
        )

    def pick(self, kind: str, options: Sequence[T]) -> T:
        step = len(self._counts)
        self._counts.append(len(options))
        if step == len(self._script):
            self._script.append(0)
        option = self._script[step]
        if option:
            self.varied.add(kind)
        self.answers.append(options[option])
        return options[option]

    def answer(self, kind: str, options: Sequence[T], question: object) -> T:
        """A choice whose options do not depend on what is asked."""
        return self.pick(kind, options)

    def again(self) -> Choices:
        """The present sequence of choices, from its start."""
        self._counts, self.answers = [], []
        return self.choices

    def __iter__(self) -> Iterator[Choices]:
        self._script = []
        while True:
            yield self.again()
            del self._script[len(self._counts) :]  # a run that broke off asked for fewer
            # As on an odometer: drop the choices that are at their last option, and advance one.
            while self._script and self._script[-1] + 1 == self._counts[len(self._script) - 1]:
                self._script.pop()
            if not self._script:
                return
            self._script[-1] += 1
