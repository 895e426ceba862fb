"""The audit's shortcuts give the spec's results and errors, and hide no change to the spec."""

from collections import Counter
from fractions import Fraction
from itertools import product
from random import Random

import pytest
from icontract import require

from robust_gray_audit.engine import copies
from robust_gray_audit.engine.claims import Claim, Undefined
from robust_gray_audit.engine.readings import enumerating, reading, spec, substitute, written
from robust_gray_audit.engine.shortcuts import BREAK_A_TIE, SHORTCUTS
from robust_gray_spec import bits

SOURCE = Random(0)
WORDS = [
    *(word for length in range(5) for word in bits.all_words(length)),
    *(tuple(SOURCE.choices((0, 1), k=length)) for length in (17, 17, 300, 300)),
    *((2, 1), (-1, 0), (255, 255), (0.5, 1), (True, False, True, True, False), (None, 1)),
]
POSITIONS = [(), (0,), (1, 0), [2, 2, -1], range(3), (0, 99), (0, None)]
COUNTS = [{}, {0: 1}, {0: 1, 2: 3, 3: 1}, {1: 0, 9: 2}, {-1: 1}]
RATES = [Fraction(0), Fraction(1, 100), Fraction(2, 5), Fraction(1), 0.25]
INPUTS = {
    "is_word": list(product(WORDS, (0, 2, 17))),
    "add": list(product(WORDS, WORDS)),
    "distance": list(product(WORDS, WORDS)),
    "restrict": list(product(WORDS, POSITIONS)),
    "weighted_chance": list(product(map(Counter, COUNTS), (3, 20), RATES)),
    **{name: [*zip(WORDS), *product(WORDS, (min, max))] for name in BREAK_A_TIE},
}


def outcomes(name):
    for arguments in INPUTS[name]:
        try:
            yield repr(getattr(spec, name)(*arguments))
        except Exception as error:
            yield repr(error)


@pytest.mark.parametrize("name", [*SHORTCUTS, *BREAK_A_TIE])
def test_a_shortcut_is_taken_and_equals_its_definition(name):
    expected = list(outcomes(name))
    with enumerating():
        assert getattr(spec, name).__module__.endswith("shortcuts"), "its definition is stale"
        assert list(outcomes(name)) == expected


@pytest.mark.parametrize("name", SHORTCUTS)
@pytest.mark.parametrize("change", [reading, substitute])
def test_a_changed_function_is_run_as_it_is(name, change):
    wrong = {name: lambda *arguments: "wrong"}
    with change(**wrong), enumerating():
        assert set(outcomes(name)) == {"'wrong'"}
    with enumerating(), change(**wrong):
        assert set(outcomes(name)) == {"'wrong'"}


def test_an_edit_of_the_specs_source_is_run_as_it_is(monkeypatch):
    space = {"__name__": bits.__name__}
    source = (
        "def add(left, right): return tuple((a + b) % 3 for a, b in zip(left, right, strict=True))"
    )
    exec(source, space)
    monkeypatch.setitem(copies._CLAIMS, "add", Claim.of(space["add"]))
    with enumerating():
        assert spec.add((1, 0), (1, 1)) == (2, 1)


def test_a_new_precondition_is_still_checked():
    guarded = require(lambda left: len(left) > 2)(written.add)
    with reading(add=guarded), enumerating(), pytest.raises(Undefined):
        spec.add((1, 0), (1, 1))


@pytest.mark.parametrize(
    "body",
    [
        lambda word, tie: tie(word),
        lambda word, tie: 1 - tie(word),
        lambda word, tie: 7 if tie(word) else 8,
        lambda word, tie: 7 if tie(word) == 1 else 8,
        lambda word, tie: (tie(word), tie(word))[1],
    ],
)
def test_the_rule_for_ties_is_asked_as_the_body_asks_it(body):
    def runs():
        answers = iter([0, 1, 1, 0, 1, 0])
        return [spec.majority((0, 1), lambda word: next(answers)) for _ in range(3)]

    with substitute(majority=body):
        expected = runs()
        with enumerating():
            assert runs() == expected
