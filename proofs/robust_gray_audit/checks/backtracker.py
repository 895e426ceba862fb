"""Run a decoder in every way that the paper allows, by making each of its choices each way."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any, TypeVar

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
        self._asked: list[tuple[str, Sequence[Any]]] = []  # each choice of this run so far
        self.varied: set[str] = set()  # the kinds of choice at which a later option was taken
        messages = tuple(all_words(code.k))
        self.choices = Choices(
            base_decoder=partial(self.pick, BASE, messages),
            majority_ties=tuple(partial(self.pick, kind, (0, 1)) for kind in MARKERS),
            unary_tie=partial(self.pick, UNARY),
            estimate_tie=partial(self.pick, GUESSES),
        )

    def pick(self, kind: str, options: Sequence[T], chunk: object = None) -> T:
        """The options are the same whatever the chunk holds."""
        step = len(self._asked)
        self._asked.append((kind, options))
        if step == len(self._script):
            self._script.append(0)
        return options[self._script[step]]

    @property
    def answers(self) -> tuple[object, ...]:
        steps = zip(self._asked, self._script, strict=False)
        return tuple(options[option] for (_, options), option in steps)

    def again(self) -> Choices:
        """The present sequence of choices, from its start."""
        self._asked.clear()
        return self.choices

    def __iter__(self) -> Iterator[Choices]:
        script, asked = self._script, self._asked
        script.clear()
        while True:
            yield self.again()
            del script[len(asked) :]  # a run that broke off asked for fewer
            # As on an odometer: drop the choices that are at their last option, and advance one.
            while script:
                kind, options = asked[len(script) - 1]
                if script[-1] + 1 < len(options):
                    script[-1] += 1
                    self.varied.add(kind)
                    break
                script.pop()
            else:
                return
