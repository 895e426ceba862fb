"""Pins that many statements share: a function takes every input of its range, and no other."""

from robust_gray_spec import Code

from . import examples
from .examples import LONG, NO_RATES, RATES, SHORT_WORDS, last_index, no_words, size, values
from .pin import Pin
from .registry import pinned, pinned_on_codes


def every_code(*names: str) -> None:
    pinned_on_codes(*names)(lambda pin, code: pin.accepts("every code", code))


def every_index(*names: str, but_last: bool = False) -> None:
    @pinned_on_codes(*names)
    def pins(pin: Pin, code: Code) -> None:
        last = last_index(code) - but_last
        for index in examples.indices(code):
            pin.accepts("every i in its range", code, min(index, last))
        for index in (-2, -1, last + 1, last + 2):
            pin.refuses("an i just outside its range", code, index)


def every_value(*names: str, but_last: bool = False) -> None:
    @pinned_on_codes(*names)
    def pins(pin: Pin, code: Code) -> None:
        last = size(code) - 1 - but_last
        for value in values(code):
            pin.accepts("every j in its range", code, min(value.j, last))
        for j in (-2, -1, last + 1, last + 2):
            pin.refuses("a j just outside its range", code, j)


def every_reflected_index(*names: str, but_last: bool = False) -> None:
    @pinned(*names)
    def pins(pin: Pin) -> None:
        for width in (1, 2, 3, 8, 70, 4096):
            count = 2**width - but_last
            for index in {*range(min(count, 8)), count // 2, count - 1}:
                pin.accepts("every index of R_k", index, width)
            for index in (-2, -1, count, count + 1):
                pin.refuses("an index beyond either end", index, width)
        for width in (0, -1):
            pin.refuses("a width below 1", 0, width)


def every_word(name: str, *, takes_tie: bool = True, empty_too: bool = False) -> None:
    @pinned(name)
    def pins(pin: Pin) -> None:
        for tie in [(min,), (max,)] if takes_tie else [()]:
            for word in (*SHORT_WORDS, (0, 1) * (LONG // 2)):
                pin.accepts("every word", word, *tie)
            for word in (*no_words((1,)), *no_words((0, 1, 1))):
                pin.refuses("anything but a word of bits", word, *tie)
            verdict = pin.accepts if empty_too else pin.refuses
            verdict("the empty word", (), *tie)


def every_noise_rate(name: str) -> None:
    @pinned_on_codes(name)
    def pins(pin: Pin, code: Code) -> None:
        for p in RATES:
            pin.accepts("every p between 0 and 1/2", code, lambda word: (0,) * code.k, p)
        for p in NO_RATES:
            pin.refuses("a p that is not between 0 and 1/2", code, lambda word: (0,) * code.k, p)
