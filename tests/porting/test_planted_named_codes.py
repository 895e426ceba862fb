"""Each check of the named codes finds its bugs, in the spec's rules and in the library."""

from dataclasses import replace
from unittest import mock

import pytest

from robust_gray import codes
from robust_gray_audit.checks.depth import DEFAULT, QUICK
from robust_gray_audit.engine.evidence import Evidence, Sheet
from robust_gray_audit.engine.readings import CLAIMS, current, reading, spec, written
from robust_gray_audit.library import named_codes
from robust_gray_audit.pins.registry import check as run_pins
from robust_gray_audit.porting.rules import NAMED_MISTAKES
from robust_gray_spec.beyond.named_codes import FIELD_POLYNOMIALS
from robust_gray_spec.bits import add, all_words


def rule(name):
    return reading(**NAMED_MISTAKES[name])


def library_errs_on(name):
    """One wrong bit, on a code of a size that users have."""

    def from_name(given, build=codes.from_name):
        code = build(given)
        wrong = mock.Mock(wraps=code, length=code.length, dimension=code.dimension)
        wrong.distance, wrong.decode = code.distance, lambda words: code.decode(words) ^ 1
        return wrong if given == name else code

    return mock.patch.object(codes, "from_name", from_name)


def one_error_short(parent, word):
    return written.bch_decode(parent._replace(t=parent.t - 1), word)


BUGS = {
    "named_corrects": [reading(bch_decode=one_error_short)],
    "named_by_error_alone": [rule("coset-shift")],
    "named_gives_up": [rule("bch-failure"), rule("bch-dropped-root")],
    "impl_named_generator": [
        rule("golay-polynomial"),
        rule("hamming-order"),
        rule("polar-weights"),
        mock.patch.dict(FIELD_POLYNOMIALS, {8: 0x12B}),
    ],
    "impl_named_decode": [
        *map(rule, ("hadamard-tie", "zero-belief", "full-subtree", "repetition-tie")),
        library_errs_on("polar:256,128"),
    ],
}


@pytest.mark.parametrize(("check", "bug"), [(c, bug) for c in BUGS for bug in BUGS[c]])
@pytest.mark.slow
def test_a_check_finds_its_bug(check, bug):
    with bug, reading():
        rows = (replace(task, checks=(check,)).run()[0] for task in named_codes.tasks(DEFAULT))
        failure = next((row.failure for row in rows if row.failure), None)
    assert failure is not None
    assert "scope" not in failure.input


def test_the_checks_pass_and_each_meets_a_case():
    for task in named_codes.tasks(QUICK):
        assert [row for row in task.run() if row.failure or row.fault or row.vacuous] == []


@pytest.mark.parametrize("name", named_codes.LEMMAS)
@pytest.mark.parametrize("part", ["hypotheses", "conclusions", None])
def test_a_weakened_claim_fails_its_pins(name, part, monkeypatch):
    with reading():
        if part:
            current.copy.claims[name] = replace(CLAIMS[name], **{part: ()})
        sheet = Sheet([Evidence(name, "pinned", "")])
        monkeypatch.setattr("robust_gray_audit.pins.registry.remembering", mock.MagicMock())
        run_pins(sheet)
    assert bool(sheet.rows[name].failure) == bool(part)


@pytest.mark.parametrize("name", ["hamming:3", "repetition:4", "repetition:5"])
def test_the_small_families_have_the_minimum_distance_decoder(name):
    named = spec.named_code(name)
    code = spec.paper_code(spec.named_generator(named))
    assert code.marker == named.distance
    for word in all_words(named.n):
        assert named.decode(word) == spec.nearest_message(code, word)


def test_a_shortened_code_is_its_parent_without_the_first_rows_and_columns():
    short, parent = (spec.named_generator(spec.named_code(n)) for n in ("bch:12,4", "bch:15,7"))
    assert short == tuple(row[3:] for row in parent[3:])
    # Two errors at dropped positions explain this word for the parent, and not for the short code.
    word = add(parent[0], parent[1])[3:]
    assert spec.named_code("bch:12,4").decode(add(word, short[0])) == (0,) * 4
