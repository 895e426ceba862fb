import hashlib
import json
import re
import runpy
from pathlib import Path

import jsonschema
import pytest

from robust_gray_audit.catalog import ERRATA
from robust_gray_audit.engine.readings import CONSTRUCTION, remembering
from robust_gray_audit.porting import library_port, part_3, protocol, vectors
from robust_gray_audit.porting.limits import shape
from robust_gray_audit.porting.mistakes import MISTAKES

FROZEN = vectors.load()
PART_2, PART_3 = vectors.load(2), vectors.load(3)
EVERY = FROZEN + PART_2 + PART_3
situations = runpy.run_path(str(Path(__file__).with_name("situations.py")))["situations"]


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
def test_part_3_is_what_the_spec_answers_to_its_requests():
    made = vectors.make_part(3, part_3.requests(), part_3.MISTAKES)
    assert made.splitlines() == vectors.text(3).splitlines()


@pytest.mark.vectors
@pytest.mark.parametrize(("part", "searches"), [(1, (False, True)), (2, (True,))])
def test_a_vector_s_flags_are_the_mistakes_that_fail_it(part, searches):
    frozen = vectors.load(part)
    for name in vectors.document(part)["flags"]:
        failed = set().union(*(vectors.failed_by(name, frozen, search) for search in searches))
        assert failed == {vector.id for vector in frozen if name in vector.flags}, name


@pytest.mark.parametrize("part", [1, pytest.param(2, marks=pytest.mark.slow)])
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


def test_part_2_keeps_to_the_released_protocol():
    fields = {(v.request["op"], frozenset(v.request)) for v in FROZEN}
    ops = {op for op, _ in fields}
    assert {
        (v.request["op"], frozenset(v.request)) for v in PART_2 if v.request["op"] in ops
    } <= fields
    assert max(protocol.dimension(vector.request) for vector in PART_2) == 130


def test_part_3_keeps_within_the_limits_that_the_page_states():
    assert {(v.layer, *v.request) for v in PART_3} <= {(v.layer, *v.request) for v in PART_2}
    shapes = [shape(vector.request) for vector in PART_3 if "name" not in vector.request]
    for key, most in {"k": 130, "n": 100_000, "m": 600, "L": 349_611, "d": 1_048_857}.items():
        assert max(found[key] for found in shapes) <= most
    assert max(vector.line for vector in PART_3) < 400_000
    assert max(len(json.dumps(vector.response)) for vector in PART_3) < 200_000
    assert max(len(v.request["word"]) for v in PART_3 if "name" in v.request) == 16_384
    assert max(int(v.response.get("value", 0)).bit_length() for v in PART_3) <= 150


def test_every_layer_has_vectors_and_ids_are_unique():
    assert {vector.layer for vector in PART_2} == set(protocol.LAYERS)
    assert len({vector.id for vector in EVERY}) == len(EVERY)


def test_the_required_ops_alone_catch_every_mistake():
    caught = {flag for v in FROZEN if v.request["op"] in protocol.REQUIRED for flag in v.flags}
    assert set(MISTAKES) - caught == {"minimum-distance"}  # the protocol states the marker
    assert any("minimum-distance" in vector.flags for vector in FROZEN)
    computed = {key for key, erratum in ERRATA.items() if erratum.changes_results}
    assert computed - set(MISTAKES) == {
        *("full-chunk", "alpha-sign"),
        *("rate-limit", "block-error", "linear-encoder"),  # unstated hypotheses
    }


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
    assert max(int(v.response["value"]) for v in FROZEN if v.layer == "locate") > 2**128


def test_the_porting_page_s_exchange_is_right():
    page = (Path(__file__).parents[2] / "docs/porting.md").read_text("utf-8")
    request, response = map(json.loads, re.findall(r"^\{.*\}$", page, re.MULTILINE))
    assert protocol.right_answers([request]) == [response]
