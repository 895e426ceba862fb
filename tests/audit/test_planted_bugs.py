"""Every check can fail: each is shown a bug, and must find it."""

import json
import re
import runpy
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from unittest import mock

import pytest

from robust_gray import RobustGrayCode, _internals
from robust_gray._two_copies import _one_word
from robust_gray.codes import BaseCode
from robust_gray_audit import planning
from robust_gray_audit.catalog import STATEMENTS
from robust_gray_audit.checks.depth import DEFAULT, QUICK
from robust_gray_audit.engine.readings import reading, spec, written
from robust_gray_audit.errata import (
    case_3_window,
    end_blocks,
    flip_count,
    full_chunk,
    marker_term,
    minimum_distance,
    missing_milestone,
    rate_inverted,
    reflection_overline,
    row_order,
    uncovered_value,
)


def instead(name, wrong):
    return lambda: reading(**{name: wrong})


def after(name, change):
    """A bug that alters the result of a spec function."""
    return instead(name, lambda *given: change(getattr(written, name)(*given), *given))


def patched(owner, name, wrong):
    return lambda: mock.patch.object(owner, name, wrong)


def in_library(owner, name, change):
    right = getattr(owner, name)
    return patched(owner, name, lambda *given, **how: change(right(*given, **how), *given, **how))


def skip_a_bit(word, code, value):
    return spec.milestone(code, 0) if value == 1 else word


def spoil_two_chunks(word, code, value):
    return (1 - word[0], *word[1:-1], 1 - word[-1])


def quadratic(word, tie=min):
    return written.unary_decode(word, tie)


def slow_search(block, code, value):
    for index in range(code.k * code.k):
        spec.compute_r(code, index)
    return block


def one_block_early(found, code, *_):
    return found and max(found - code.d, 0)


BUGS = {
    "reflected_code": after("reflected_code", lambda word, *_: word[1:]),
    "reflected_step": instead("reflected_code", reflection_overline.reflected_complemented),
    "reflected_index": after("reflected_index", lambda index, _: index // 2),
    "direct_reflected_code": after("direct_reflected_code", lambda word, *_: word[::-1]),
    "unary_encode": after("unary_encode", lambda word, *_: word[::-1]),
    "unary_decode": instead("unary_decode", lambda word, tie=min: sum(word)),
    "one_pass_unary_decode": instead("one_pass_unary_decode", lambda word, tie=min: sum(word)),
    "majority": instead("majority", lambda marker, tie=None: marker[0]),
    "minimum_distance": instead("minimum_distance", minimum_distance.greatest_distance),
    "rate": instead("rate", rate_inverted.inverted_rate),
    "failure_probability": after("failure_probability", lambda chance, *_: chance / 2),
    "ordered_codeword": after("flipped_row", lambda row, index, width: width - 1 - row),
    "direct_codeword": after("direct_reflected_code", lambda word, *_: word[::-1]),
    "lemma_1": instead("flipped_row", lambda index, width: 0),
    "milestone": after("milestone", lambda word, *_: (0, *word[1:])),
    "intermediate_code": instead("intermediate_code", missing_milestone.milestones_from_one),
    "flips": after("flips", lambda flips, *_: flips[1:]),
    "covered_values": after("size", lambda size, _: size - 1),
    "encode": after("encode", skip_a_bit),
    "block_of": instead("block_of", lambda code, value: 0),
    "greedy_block_of": after("bit_constants", lambda table, _: tuple(c + 1 for c in table)),
    "closed_form": after("one_pass_unary_decode", lambda seen, *_: max(seen - 1, 0)),
    "offset": after("offset", lambda offset, *_: offset + 1),
    "observation_1": after("encode", skip_a_bit),
    "observation_2": after("size", lambda size, code: size * code.d),
    "observation_3": after("encode", skip_a_bit),
    "lemma_2": after("encode", skip_a_bit),
    "lemma_3": instead("is_full", full_chunk.full_against_one_milestone),
    "lemma_4": after("encode", spoil_two_chunks),
    "lemma_5": after("case_of", lambda case, _: {1: 2, 2: 1, 3: 3}[case]),
    "counted_flips": instead("flip_count", flip_count.flip_count_one_short),
    "flip_count_step": instead("flip_count", flip_count.flip_count_one_short),
    "compute_r": instead("marker_flips", marker_term.markers_once_for_each_row),
    "lemma_6": instead("row_weights", row_order.weights_first_row_first),
    "run_decoder": instead("clamp_block", end_blocks.unclamped),
    "noise_free_decoding": instead("last_window", case_3_window.marker_without_first_bit),
    "lemma_7": instead("one_pass_unary_decode", quadratic),
    "lemma_7_encoder": after("greedy_block_of", slow_search),
    "lemma_7_lookup": instead("row_weights", row_order.weights_first_row_first),
    "remark_1": instead("remark_1", lambda order, variables, row: 1 << variables - order),
    "lemma_8": after("case_2", one_block_early),
    "lemma_9": after("case_1", one_block_early),
    "lemma_10": after("case_2", one_block_early),
    "claim_1": after(
        "case_3_backward", lambda guess, code, *_: guess and min(guess + 1, spec.size(code) - 1)
    ),
    "lemma_11": after("majority_failure", lambda chance, *_: chance * Fraction(101, 100)),
    "lemma_12": instead("majority", lambda marker, tie=None: marker[0]),
    "lemma_13": after("alpha", lambda alpha, p: 8 * alpha),
    "lemma_14": instead("closest", lambda code, word, guesses, tie: min(guesses)),
    "theorem_1": instead("case_1", lambda *_: 0),
    "theorem_1_cases": instead("near_edge", uncovered_value.half_open_edges),
    "sharper_bound": instead("majority_failure", lambda length, p: 0),
    "never_farther": in_library(
        RobustGrayCode, "decode", lambda found, *_, **how: 0 if how else found
    ),
    "impl_size": patched(RobustGrayCode, "size", property(lambda code: 2**code.base.dimension)),
    "impl_encode": in_library(RobustGrayCode, "encode", lambda words, *_, **how: words[..., ::-1]),
    "impl_base_decode": in_library(BaseCode, "decode", lambda found, *_: found[..., ::-1]),
    "impl_decode": in_library(RobustGrayCode, "decode", lambda found, *_, **how: found // 2 * 2),
    "impl_gray": in_library(RobustGrayCode, "encode", lambda words, *_, **how: words[[0, 0]]),
    "impl_round_trip": in_library(RobustGrayCode, "decode", lambda found, *_, **how: found % 2**64),
    "impl_one_flip": in_library(RobustGrayCode, "decode", lambda found, *_, **how: found + 5),
    "impl_block_start": in_library(_internals, "block_start", lambda r, _, i: r + (i == 5)),
    "impl_encode_word": in_library(_one_word, "encode", lambda word, _, j: word ^ (j == 17)),
    "impl_decode_word": in_library(_one_word, "decode", lambda j, _, word: j + (word == 22)),
    "nearest_message": after("nearest_message", lambda message, *_: message[::-1]),
    "impl_find_block": in_library(
        _internals, "find_block", lambda r, _, j: (0, 0) if j == 7777 else r
    ),
}
SYMBOLIC_BUGS = BUGS | {
    "run_decoder": after("locate", lambda run, code, *_: run._replace(estimate=spec.size(code)))
}
SEARCHED = sorted({search.check for each in STATEMENTS.values() for search in each.searches})
ONLY_SEARCHED = {"impl_block_start", "impl_find_block", "impl_encode_word", "impl_decode_word"}


@pytest.fixture(scope="module")
def tasks():
    return list(planning.tasks(QUICK))


def first_failure(check, tasks):
    for task in tasks:
        if check in task.checks:
            (row,) = replace(task, checks=(check,)).run()
            if row.failure:
                return row.failure
    return None


def planted_elsewhere():
    """The keys of `BUGS` in each tests/**/test_planted_*.py. Each file runs its own."""
    for path in sorted(Path(__file__).parents[1].rglob("test_planted_*.py")):
        if path != Path(__file__):
            yield from runpy.run_path(str(path)).get("BUGS", ())


def test_each_check_has_a_bug_here():
    planned = {check for task in planning.tasks(DEFAULT) for check in task.checks}
    assert planned - {*BUGS, *planted_elsewhere()} == set()
    assert set(BUGS) <= planned


@pytest.mark.parametrize("check", sorted(set(BUGS) - ONLY_SEARCHED))
def test_a_check_finds_its_bug(check, tasks):
    with BUGS[check]():
        failure = first_failure(check, tasks)
    assert failure is not None
    assert "scope" not in failure.input, "the enumeration stopped; the check itself saw nothing"


@pytest.mark.parametrize("check", SEARCHED)
def test_crosshair_finds_the_bug_too(check):
    searches = planning.tasks(DEFAULT, checkers=["crosshair"])
    with SYMBOLIC_BUGS[check]():
        failure = first_failure(check, searches)
    assert failure is not None
    assert "scope" not in failure.input


def test_a_bug_in_a_definition_turns_the_audit_red(planted):
    path = "spec/robust_gray_spec/construction.py"
    done = planted(
        path, "cut = crossover(code, value) + 1", "cut = crossover(code, value)", "--quick"
    )
    assert done.returncode == 1
    assert "FAILED observation-1" in done.stdout
    assert "the single row 1, so D = 1. Let j = 0." in done.stdout
    assert "Traceback" not in done.stderr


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


def test_a_bug_in_the_decoder_turns_the_audit_red(planted):
    path = "spec/robust_gray_spec/decoder.py"
    done = planted(path, "found == min(", "found == max(", "show", "lemma-14", "--quick", "--json")
    assert done.returncode == 1
    finding = json.loads(done.stdout)
    assert finding["verdict"] == "refuted"
    assert finding["evidence"][0]["failure"]["input"]["code"] == "rows 10 01 with marker 1"


@pytest.mark.slow
def test_a_bug_in_the_library_turns_the_audit_red_and_spares_the_paper(planted):
    path = "impl/robust_gray/_two_copies/_decoder.py"
    done = planted(
        path, "| (behind == ahead)", "& (behind != ahead)", "--checker", "hypothesis", "--json"
    )
    assert done.returncode == 1
    report = json.loads(done.stdout)
    assert {f["id"]: f["verdict"] for f in report["own_results"]}["implementation"] == "refuted"
    assert report["statements"] == []
