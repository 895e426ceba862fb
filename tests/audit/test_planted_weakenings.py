"""The pins notice a statement that has been weakened, and let a harmless edit pass."""

import re
from dataclasses import replace
from fractions import Fraction
from itertools import permutations
from operator import attrgetter, le, ne
from pathlib import Path
from unittest import mock

import pytest
from icontract import ensure
from plant_bugs import first_failure

from robust_gray_audit import planning
from robust_gray_audit.catalog import SUBJECT
from robust_gray_audit.engine.claims import Condition
from robust_gray_audit.engine.readings import CLAIMS, reading, spec, written
from robust_gray_audit.engine.signatures import roles
from robust_gray_audit.pins import Pin

ONE_COPY = [name for name in SUBJECT if name in CLAIMS and SUBJECT[name].startswith("one-copy-")]


def pin_failure(name):
    return first_failure(name, planning.pin_tasks([SUBJECT[name]]))


def weakenings(claim):
    """Each conclusion dropped; each hypothesis dropped; and a hypothesis that nothing meets."""
    for field in ("conclusions", "hypotheses"):
        conditions = getattr(claim, field)
        for place in range(len(conditions)):
            yield replace(claim, **{field: conditions[:place] + conditions[place + 1 :]})
    yield replace(claim, hypotheses=(Condition(lambda: False, ()),))


@pytest.mark.parametrize("name", [*ONE_COPY, "bounded_error"])
def test_the_pins_notice_a_weakened_statement(name):
    for weakened in weakenings(CLAIMS[name]):
        with mock.patch("robust_gray_audit.pins.pin.CLAIMS", {**CLAIMS, name: weakened}):
            assert pin_failure(name), weakened


WEAKER = {
    "base_encoder": lambda names, result: not result or all(v == x for v, x in names.items()),
    "failure_floor": lambda code, decoder, p, result: result <= 1,
    "rate_limit": lambda n, k, p, result: k * (1 - result) <= n * spec.capacity(p) + 2,
    "bit_error": lambda code, decoder, p, result: (
        result <= spec.failure_probability(code, decoder, p)
    ),
    "sublinear_distance": lambda variables, result: result**2 <= 4 * 2**variables,
    "overhead": lambda code, result: 0 < result <= 5 * code.d,
}


@pytest.mark.parametrize("check", WEAKER)
def test_the_pins_notice_a_looser_claim_of_the_introduction(check):
    with reading(**{check: ensure(WEAKER[check])(CLAIMS[check].body)}):
        assert "loosened" in pin_failure(check).actual


@pytest.mark.parametrize(
    "term", ["walk_bound", "majority_failure", "failure_probability", "one_copy_try_failure"]
)
def test_the_pins_notice_a_larger_term_in_the_bound(term):
    def larger(*given):
        found, more = getattr(written, term)(*given), Fraction(1001, 1000)
        return tuple(end * more for end in found) if term == "walk_bound" else found * more

    with reading(**{term: larger}):
        assert pin_failure("one_copy_bound")


SIZES = ("base.k", "base.n", "header.k", "header.n", "marker")
ALWAYS = {("base.k", "base.n", le), ("header.k", "header.n", le)}


@pytest.mark.parametrize("name", [name for name in ONE_COPY if roles(name)[0] == "one-copy code"])
def test_a_one_copy_hypothesis_that_compares_two_sizes_fails_a_pin(monkeypatch, name):
    asked = []
    monkeypatch.setattr(Pin, "accepts", lambda pin, what, code, *rest: asked.append(code))
    assert not pin_failure(name)
    # Each such hypothesis is false of some code that the pins ask the statement to accept.
    for pair in permutations(SIZES, 2):
        for holds in (le, ne):
            if (*pair, holds) not in ALWAYS:
                assert not all(holds(*attrgetter(*pair)(code)) for code in asked), (pair, holds)


def test_the_narrowed_noise_free_statement_is_red(planted):
    right = "lambda code, decoders: one_copy_decodes"
    wrong = "lambda code, decoders: code.header.k <= code.base.n and one_copy_decodes"
    path = "spec/robust_gray_spec/beyond/one_copy/decoder.py"
    done = planted(path, right, wrong, "show", "one-copy-decoder", "--quick", "--workers", "1")
    assert done.returncode == 1
    assert "a hypothesis was narrowed" in " ".join(done.stdout.split())


def test_a_loosened_lemma_turns_the_audit_red_and_is_not_called_refuted(planted):
    path = "spec/robust_gray_spec/analysis.py"
    done = planted(path, "<= 2 * code.marker", "<= 3 * code.marker", "show", "lemma-10", "--quick")
    text = " ".join(done.stdout.split())
    assert done.returncode == 1
    assert "Lemma 10: unchecked" in text
    assert "it rejects an estimate 2L + 1 away in a neighbouring block" in text
    assert "a conclusion was loosened" in text


def test_renaming_a_lemmas_parameters_is_harmless(planted):
    path = "spec/robust_gray_spec/analysis.py"
    text = (Path(__file__).parents[2] / path).read_text()
    renamed = re.sub(r"\b(value|run)\b", r"the_\1", text)
    done = planted(path, text, renamed, "show", "lemma-9", "--quick", "--workers", "1")
    assert done.returncode == 0
