"""Runs of the decoder, for the pins of the lemmas about its estimate.

A true run never breaks those lemmas, so each near miss is a run with an estimate put in by hand.
"""

from collections.abc import Callable

from robust_gray_spec import Code
from robust_gray_spec.decoder import Run
from robust_gray_spec.five_chunks import C1, C2, S2

from .examples import Value, size, values
from .pin import Pin
from .registry import pinned_on_codes


def run_of(value: Value, estimate: int) -> Run:
    return Run(value.word, value.reading, estimate)


def wrong_guess(value: Value, estimate: int) -> Run:
    """Case 3's backward guess, on a word that the noise made all ones."""
    return Run((1,) * len(value.word), value.reading, estimate, forward=value.j, backward=estimate)


def both_runs(value: Value, estimate: int) -> tuple[Run, Run]:
    return run_of(value, estimate), wrong_guess(value, estimate)


def allows(pin: Pin, what: str, code: Code, value: Value, *estimates: int) -> None:
    for run in (run for estimate in estimates for run in both_runs(value, estimate)):
        pin.allows(what, code, value.j, run, result=run.estimate)


def rejects(pin: Pin, what: str, code: Code, value: Value, *estimates: int) -> None:
    for run in (run for estimate in estimates for run in both_runs(value, estimate)):
        pin.rejects(what, code, value.j, run, result=run.estimate)


def in_middle(value: Value) -> bool:
    return value.chunk in (C1, S2, C2)


def near_edge(code: Code, value: Value) -> bool:
    return min(value.offset, value.length - value.offset) <= code.marker


def every_right_reading(
    name: str, takes: Callable[[Code, Value], bool] = lambda code, value: True
) -> None:
    """The lemma applies to the values that it `takes`, whenever all full chunks are read right."""

    @pinned_on_codes(name)
    def hypotheses(pin: Pin, code: Code) -> None:
        noise = (1,) * code.d
        for value in values(code):
            j, run = value.j, run_of(value, value.j)
            if not takes(code, value):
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


def the_result_is_the_estimate(pin: Pin, code: Code) -> None:
    for value in values(code):
        for far in (0, size(code) - 1):
            pin.gives("the run's estimate", code, value.j, run_of(value, far), result=far)
