"""The vectors are frozen, are the spec's answers, and are what docs/porting.md says of them."""

import hashlib
import json
import re

import jsonschema
import pytest
from ports import PAGE

from robust_gray_audit.catalog import ERRATA
from robust_gray_audit.engine.readings import CONSTRUCTION, remembering, spec
from robust_gray_audit.porting import fresh, library_port, protocol, vectors
from robust_gray_audit.porting.limits import shape
from robust_gray_audit.porting.mistakes import ALL_MISTAKES, MISTAKES, NARROW_INTEGERS, failed_by
from robust_gray_spec.bits import all_words, distance, weight
from robust_gray_spec.decoder import Choices

FROZEN = vectors.load()
PART_2, PART_3 = vectors.load(2), vectors.load(3)
EVERY = FROZEN + PART_2 + PART_3


def test_the_library_passes_part_1_and_the_named_and_one_copy_vectors_of_part_2():
    cases = FROZEN + [v for v in PART_2 if v.layer.startswith(("named_", "one_copy_"))]
    replies = [(vector, library_port.reply(vector.request)) for vector in cases]
    wrong = {v.layer for v, reply in replies if not protocol.agrees(v.response, reply)}
    assert wrong == {"reflected", "unary", "majority", "block_start"}  # the ops that it skips
    assert all(reply == {"skip": True} for v, reply in replies if v.layer in wrong)


@pytest.mark.parametrize(
    ("part", "digest"),
    [
        (1, "a897f51825c936b18d4fe0af4946fdc2ac5fadc75d8e083170fdc3f165c17342"),
        (2, "9bc209fa79d4f4844675b031768a5dc1bb7b6f89d4f4e89d44477257d685e037"),
        (3, "1e591210a040b4f2852dae4c467b36dd56e014ec53c6d680ac902ab9248e2b2b"),
    ],
)
def test_each_part_is_frozen(part, digest):
    """People hold copies of these files. More vectors go in a new part."""
    assert hashlib.sha256(vectors.text(part).encode()).hexdigest() == digest


@pytest.mark.vectors
@pytest.mark.parametrize(("part", "searches"), [(1, (False, True)), (2, (True,)), (3, (True,))])
def test_a_vector_s_flags_are_the_mistakes_that_fail_it(part, searches):
    frozen = vectors.load(part)
    for name in vectors.flags(part):
        failed = set().union(*(failed_by(name, frozen, search) for search in searches))
        assert failed == {vector.id for vector in frozen if name in vector.flags}, name


@pytest.mark.parametrize(
    "part", [1, pytest.param(2, marks=pytest.mark.slow), pytest.param(3, marks=pytest.mark.vectors)]
)
def test_the_spec_gives_the_frozen_answers(part):
    frozen = vectors.load(part)
    answers = protocol.right_answers([vector.request for vector in frozen])
    assert [v.id for v, answer in zip(frozen, answers, strict=True) if answer != v.response] == []


@pytest.mark.parametrize("part", vectors.PARTS)
def test_a_part_is_printed_in_full_and_its_schema_accepts_it_until_it_is_damaged(part):
    document, schema = json.loads(vectors.text(part)), json.loads(vectors.schema(part))
    entries, frozen = document["vectors"], vectors.load(part)
    assert [vectors.Vector(**entry) for entry in entries] == frozen
    assert {flag for vector in frozen for flag in vector.flags} == set(document["flags"])
    first_of = {entry["request"]["op"]: entry for entry in entries[::-1]}
    short = [entry for entry, v in zip(entries, frozen, strict=True) if v.bulk < 300]
    some = entries if part == 1 else [*short[::5], *first_of.values()]
    jsonschema.validate(document | {"vectors": some}, schema)
    good = first_of["encode" if part == 1 else "one_copy_encode"]
    for damage in (
        {"response": {"word": "012"}},
        {"request": good["request"] | {"value": 7}},
        {"request": {"op": "named_decode", "name": "golay"}},
    ):
        with pytest.raises(jsonschema.ValidationError):
            jsonschema.validate(document | {"vectors": [good | damage]}, schema)


def test_an_op_has_the_same_fields_in_every_part():
    forms = {(vector.request["op"], *vector.request) for vector in EVERY}
    assert len(forms) == len({op for op, *_ in forms})


def test_the_page_states_the_largest_request():
    valid = [v.request for v in EVERY if v.layer != protocol.INVALID]
    shapes = [shape(request) for request in valid if "name" not in request]
    largest = {key: max(found.get(key, 0) for found in shapes) for key in "knmLd"}
    assert largest.pop("n") <= 100_000
    assert largest == {"k": 130, "m": 600, "L": 349_611, "d": 1_048_857}
    *lines, _, longest_line = sorted(vector.line for vector in EVERY)
    longest_reply = max(fresh.LONGEST, *(len(json.dumps(vector.response)) + 1 for vector in EVERY))
    digits = max(len(str(vector.request.get("value", ""))) for vector in EVERY)
    figures = (*largest.values(), longest_line, longest_reply, digits)
    assert [f"{figure:,}" for figure in figures if f"{figure:,}" not in PAGE] == []
    assert max(lines) < 400_000
    assert max(len(v.request.get("word", "")) for v in EVERY if "name" in v.request) == 16_384
    assert max(int(v.response.get("value", 0)).bit_length() for v in EVERY) <= 150


def test_every_mistake_has_its_advice():
    advised = {name for part in vectors.PARTS for name in vectors.flags(part)}
    assert advised == {*ALL_MISTAKES, *NARROW_INTEGERS}


def test_the_required_ops_alone_catch_every_mistake():
    caught = {flag for v in FROZEN if v.request["op"] in protocol.REQUIRED for flag in v.flags}
    assert set(MISTAKES) - caught == {"minimum-distance"}  # the protocol states the marker
    computed = {key for key, erratum in ERRATA.items() if erratum.changes_results}
    assert computed - set(MISTAKES) == {
        *("full-chunk", "alpha-sign"),
        *("rate-limit", "block-error", "linear-encoder"),  # unstated hypotheses
    }


def situations(code, word):
    """Each branch and tie that decoding this word meets, in words, with the decoder's case."""
    met = set()

    def tie(situation, options):
        if len(options) > 1:
            met.add(situation)
        return min(options)

    choices = Choices(
        lambda chunk: spec.nearest_message(code, chunk),
        unary_tie=lambda options: tie("a tied unary decoding", options),
        estimate_tie=lambda options: tie("equally near guesses", options),
    )
    run, chunks = spec.run_decoder(code, word, choices), spec.chunks(code, word)
    case = spec.case_of(run.reading.markers)
    met.add(f"markers that read {run.reading.markers}")
    for which, marker in enumerate(chunks[::2]):
        if 2 * weight(marker) == code.marker:
            met.add(f"a tied marker that starts with {marker[0]}, in place {which}")
    consulted = 1 if case == 2 else 0
    codewords = (spec.base_encode(code, message) for message in all_words(code.k))
    gaps = sorted(distance(chunks[1 + 2 * consulted], codeword) for codeword in codewords)
    if gaps[0] == gaps[1]:
        met.add("a base chunk equally near to two codewords")
    index = spec.reflected_index(run.reading.messages[consulted])
    if index in (0, 2**code.k - 1):
        met.add(f"a base chunk that names the {'last' if index else 'first'} milestone")
    if case == 3 and None not in (run.forward, run.backward):
        met.add(f"a win for the {'forward' if run.estimate == run.forward else 'backward'} guess")
    return {f"Case {case} with {situation}" for situation in met}


def test_every_branch_and_tie_is_met():
    met = set()
    with remembering(*CONSTRUCTION):
        for vector in FROZEN:
            if vector.layer == "decode" and protocol.dimension(vector.request) < 5:
                word = protocol.read_bits(vector.request["word"])
                met |= situations(protocol.code_of(vector.request), word)
    assert sum("markers that read" in situation for situation in met) == 8
    assert sum("marker that starts" in situation for situation in met) == 3 * 3 * 2
    for kind in ("tied unary", "equally near to two", "first milestone", "last milestone"):
        assert sum(kind in situation for situation in met) == 3, kind
    for kind in ("equally near guesses", "forward guess", "backward guess"):
        assert any(kind in situation for situation in met)


def test_a_brute_force_base_decoder_is_enough():
    ops = ("decode", "base_decode", "distance", "one_copy_decode")
    listing = [vector for vector in EVERY if vector.request["op"] in ops]
    assert max(len(vector.request.get("header", ())) for vector in EVERY) <= 12
    assert max(protocol.dimension(vector.request) for vector in listing) == 12


def test_the_porting_page_s_exchange_is_right():
    request, response = map(json.loads, re.findall(r"^\{.*\}$", PAGE, re.MULTILINE))
    assert protocol.right_answers([request]) == [response]
