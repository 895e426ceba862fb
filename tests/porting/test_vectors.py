import hashlib
import json
import re
from pathlib import Path

import jsonschema
import pytest

from robust_gray_audit.catalog import ERRATA
from robust_gray_audit.engine.readings import CONSTRUCTION, remembering
from robust_gray_audit.porting import library_port, protocol, vectors
from robust_gray_audit.porting.mistakes import LATER_MISTAKES, MISTAKES, PORT_ERRATA
from robust_gray_audit.porting.situations import situations

FROZEN = vectors.load()
PART_2 = vectors.load(2)


def test_the_library_passes_the_vectors():
    checked = 0
    for vector in FROZEN:
        answer = library_port.reply(vector.request)
        if answer != {"skip": True}:
            assert protocol.agrees(vector.response, answer), vector.id
            checked += 1
    assert checked > 350


def test_format_1_is_frozen():
    """People hold copies of this file. To change it, add format 2 beside it."""
    text = vectors.VECTORS.read_text("utf-8")
    assert (
        hashlib.sha256(text.encode()).hexdigest()
        == "a897f51825c936b18d4fe0af4946fdc2ac5fadc75d8e083170fdc3f165c17342"
    )


def test_part_2_is_frozen():
    assert (
        hashlib.sha256(vectors.text(2).encode()).hexdigest()
        == "9bc209fa79d4f4844675b031768a5dc1bb7b6f89d4f4e89d44477257d685e037"
    )


@pytest.mark.vectors
def test_part_2_is_what_the_spec_generates():
    assert vectors.generate_part_2() == vectors.PART_2.read_text("utf-8")


@pytest.mark.slow
def test_the_spec_gives_the_answers_of_part_2():
    answers = protocol.right_answers([vector.request for vector in PART_2])
    assert [v.id for v, answer in zip(PART_2, answers, strict=True) if answer != v.response] == []


def test_the_library_passes_the_named_and_one_copy_vectors():
    cases = [v for v in PART_2 if v.layer.startswith(("named_", "one_copy_"))]
    assert len(cases) > 400
    assert [v.id for v in cases if library_port.reply(v.request) != v.response] == []


def test_part_2_is_printed_in_full_and_its_schema_accepts_it():
    document, schema = json.loads(vectors.text(2)), json.loads(vectors.schema(2))
    assert [vectors.Vector(**entry) for entry in document["vectors"]] == PART_2
    some = [entry for entry, v in zip(document["vectors"], PART_2, strict=True) if v.bulk < 300]
    some += {entry["request"]["op"]: entry for entry in document["vectors"][::-1]}.values()
    jsonschema.validate(document | {"vectors": some}, schema)
    named = next(entry for entry in some if entry["request"]["op"] == "named_decode")
    damaged = named | {"request": {"op": "named_decode", "name": "golay"}}
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(document | {"vectors": [damaged]}, schema)


def test_part_2_keeps_to_the_released_protocol():
    fields = {(v.request["op"], frozenset(v.request)) for v in FROZEN}
    ops = {op for op, _ in fields}
    assert {
        (v.request["op"], frozenset(v.request)) for v in PART_2 if v.request["op"] in ops
    } <= fields
    assert max(protocol.dimension(vector.request) for vector in PART_2) == 130
    assert {flag for vector in PART_2 for flag in vector.flags} == set(LATER_MISTAKES)


@pytest.mark.vectors
def test_the_file_is_what_the_spec_generates():
    assert (
        json.loads(vectors.generate())["vectors"]
        == json.loads(vectors.VECTORS.read_text())["vectors"]
    )


def test_the_schema_accepts_the_file_and_not_a_damaged_one():
    schema = json.loads(vectors.SCHEMA.read_text())
    document = json.loads(vectors.VECTORS.read_text())
    jsonschema.validate(document, schema)
    good = next(vector for vector in document["vectors"] if vector["id"] == "encode-1")
    for damage in ({"response": {"word": "012"}}, {"request": good["request"] | {"value": 7}}):
        with pytest.raises(jsonschema.ValidationError):
            jsonschema.validate(document | {"vectors": [good | damage]}, schema)


def test_every_layer_has_vectors_and_ids_are_unique():
    assert {vector.layer for vector in PART_2} == set(protocol.LAYERS)
    assert len({vector.id for vector in FROZEN + PART_2}) == len(FROZEN + PART_2)


def test_the_required_ops_alone_catch_every_mistake():
    caught = {flag for v in FROZEN if v.request["op"] in protocol.REQUIRED for flag in v.flags}
    assert set(MISTAKES) - caught == {"minimum-distance"}  # the protocol states the marker
    assert any("minimum-distance" in vector.flags for vector in FROZEN)
    computed = {key for key, erratum in ERRATA.items() if erratum.changes_results}
    assert computed - set(PORT_ERRATA) == {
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
    listing = [vector for vector in FROZEN + PART_2 if vector.request["op"] in ops]
    assert max(len(vector.request.get("header", ())) for vector in PART_2) <= 12
    assert max(protocol.dimension(vector.request) for vector in listing) == 12
    assert max(int(v.response["value"]) for v in FROZEN if v.layer == "locate") > 2**128


def test_the_porting_page_s_exchange_is_right():
    page = (Path(__file__).parents[2] / "docs/porting.md").read_text("utf-8")
    request, response = map(json.loads, re.findall(r"^\{.*\}$", page, re.MULTILINE))
    assert protocol.right_answers([request]) == [response]
