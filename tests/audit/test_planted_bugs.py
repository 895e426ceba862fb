"""Every check can fail: each is shown a bug, and must find it."""

import json
import runpy
from fractions import Fraction
from functools import cache
from pathlib import Path

import pytest
from plant_bugs import after, first_failure, instead, patched

from robust_gray import OneCopyCode, RobustGrayCode, _internals
from robust_gray._one_copy import _bound
from robust_gray._two_copies import _one_word
from robust_gray.codes import BaseCode
from robust_gray_audit import planning
from robust_gray_audit.catalog import READINGS, STATEMENTS
from robust_gray_audit.checks.depth import DEFAULT, QUICK
from robust_gray_audit.engine.readings import spec, written
from robust_gray_audit.library import differential, enumeration
from robust_gray_audit.statements.overhead import weights_without_table


def printed(name, erratum):
    """One function of the spec as the paper prints it."""
    return instead(name, READINGS[erratum][name])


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


def never_complemented(header, code, step):
    s1, copy, s2, _, s3 = spec.chunks(code.header, header)
    return s1 + copy + s2 + copy + s3


def base_chunk_late(word, code, value):
    return written.one_copy_encode(code, 0) if value == 1 else word


def nothing_undone(tries, code, word, *_):
    return [word[code.header.d :]] * len(tries)


def in_one_copy(name, change):
    return in_library(OneCopyCode, name, lambda result, *_: change(result))


BUGS = {
    "reflected_code": after("reflected_code", lambda word, *_: word[1:]),
    "reflected_step": printed("reflected_code", "reflection-overline"),
    "reflected_index": after("reflected_index", lambda index, _: index // 2),
    "direct_reflected_code": after("direct_reflected_code", lambda word, *_: word[::-1]),
    "unary_encode": after("unary_encode", lambda word, *_: word[::-1]),
    "unary_decode": instead("unary_decode", lambda word, tie=min: sum(word)),
    "one_pass_unary_decode": instead("one_pass_unary_decode", lambda word, tie=min: sum(word)),
    "majority": instead("majority", lambda marker, tie=None: marker[0]),
    "minimum_distance": printed("minimum_distance", "minimum-distance"),
    "rate": printed("rate", "rate-inverted"),
    "failure_probability": after("failure_probability", lambda chance, *_: chance / 2),
    "ordered_codeword": after("flipped_row", lambda row, index, width: width - 1 - row),
    "direct_codeword": after("direct_reflected_code", lambda word, *_: word[::-1]),
    "lemma_1": instead("flipped_row", lambda index, width: 0),
    "milestone": after("milestone", lambda word, *_: (0, *word[1:])),
    "intermediate_code": printed("intermediate_code", "missing-milestone"),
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
    "lemma_3": printed("is_full", "full-chunk"),
    "lemma_4": after("encode", spoil_two_chunks),
    "lemma_5": after("case_of", lambda case, _: {1: 2, 2: 1, 3: 3}[case]),
    "counted_flips": printed("flip_count", "flip-count"),
    "flip_count_step": printed("flip_count", "flip-count"),
    "compute_r": printed("marker_flips", "marker-term"),
    "lemma_6": printed("row_weights", "row-order"),
    "run_decoder": printed("clamp_block", "end-blocks"),
    "noise_free_decoding": printed("last_window", "case-3-window"),
    "lemma_7": instead("one_pass_unary_decode", quadratic),
    "lemma_7_encoder": after("greedy_block_of", slow_search),
    "lemma_7_lookup": printed("row_weights", "row-order"),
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
    "theorem_1_cases": printed("near_edge", "uncovered-value"),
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
    # The introduction
    "base_encoder": after("case_2", lambda estimate, *_: max(estimate - 1, 0)),
    "failure_floor": after("least_failure", lambda floor, *_: floor * Fraction(101, 100)),
    "rate_limit": after("least_failure", lambda floor, *_: floor / 1000),
    "bit_error": after("bit_error", lambda error, *_: error / 2),
    "sublinear_distance": after("sublinear_distance", lambda weight, *_: 2 * weight),
    "overhead": instead("row_weights", weights_without_table),
    "overhead_without_table": instead("compute_r", cache(lambda *given: written.compute_r(*given))),
    # The one-copy code
    "one_copy_closed_form": after("one_copy_steps_before", lambda steps, base, block: block),
    "one_copy_header_distance": after("one_copy_header", never_complemented),
    "one_copy_encode": after("one_copy_encode", lambda word, *_: word[1:]),
    "one_copy_gray": after("one_copy_encode", base_chunk_late),
    "one_copy_injective": after("one_copy_label_word", lambda word, *_: (0,) * len(word)),
    "one_copy_size_bounds": after("one_copy_size", lambda size, code: size - 1),
    "one_copy_rate": after("one_copy_rate", lambda rate, code: rate / 2),
    "one_copy_noise_free": after("one_copy_tries", lambda tries, *_: tries[:1]),
    "one_copy_run": after("one_copy_closest", lambda value, *_: value + 1),
    "one_copy_no_farther": after("one_copy_window", lambda window, *_: window[:-1] or window),
    "one_copy_straight": instead(
        "one_copy_window", lambda code, *_: range(spec.one_copy_size(code))
    ),
    "one_copy_try_failure": after("one_copy_try_failure", lambda chance, *_: chance / 2),
    "one_copy_radius": after("one_copy_radius", lambda chance, *_: chance * Fraction(99, 100)),
    "one_copy_bound": after("one_copy_tries", nothing_undone),
    "impl_one_copy_size": patched(OneCopyCode, "length", 5),
    "impl_one_copy_encode": in_one_copy("_encode_one", lambda word: word | 1),
    "impl_one_copy_decode": in_one_copy("_decode_one", lambda value: value | 1),
    "impl_one_copy_round_trip": in_one_copy("_decode_batch", lambda values: values | 1),
    "impl_one_copy_bound": patched(_bound, "try_failure", lambda _, plain: plain),
}
SYMBOLIC_BUGS = BUGS | {
    "run_decoder": after("locate", lambda run, code, *_: run._replace(estimate=spec.size(code)))
}
SEARCHED = sorted({search.check for each in STATEMENTS.values() for search in each.searches})
ONLY_SEARCHED = {"impl_block_start", "impl_find_block", "impl_encode_word", "impl_decode_word"}


@pytest.fixture(scope="module")
def tasks():
    return list(planning.tasks(QUICK))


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
    assert "0x" not in str(failure.input), "an input is shown by its address"


@pytest.mark.parametrize("checker", [enumeration, differential])
@pytest.mark.parametrize("action", ["encode", "decode"])
@pytest.mark.parametrize(("method", "path"), [("one", "one word"), ("batch", "batch")])
def test_both_paths_of_the_one_copy_code_are_compared(checker, action, method, path):
    with in_one_copy(f"_{action}_{method}", lambda result: result ^ 1)():
        assert first_failure(f"impl_one_copy_{action}", checker.tasks(QUICK)).input["path"] == path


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
