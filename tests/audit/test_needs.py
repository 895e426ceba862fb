"""Which errata belong to a statement, which repairs it needs, and the witnesses that show this."""

from dataclasses import replace
from itertools import combinations

import pytest

from robust_gray_audit.catalog import ERRATA, MERGED, READINGS, STATEMENTS
from robust_gray_audit.checks.depth import QUICK
from robust_gray_audit.checks.small_codes import make
from robust_gray_audit.engine.claims import Undefined
from robust_gray_audit.engine.describe import parse_bits
from robust_gray_audit.engine.readings import CLAIMS, spec
from robust_gray_audit.questions.question import Question
from robust_gray_audit.replay import known, search, witness
from robust_gray_audit.replay.witness import Replay, as_printed, stored
from robust_gray_audit.run import run_audit
from robust_gray_audit.witnesses import missed


@pytest.fixture(scope="module")
def findings(quick_audit):
    return {finding.statement.id: finding.to_json() for finding in quick_audit.findings}


def needing(findings, erratum):
    return [key for key, finding in findings.items() if erratum in finding["needs_repairs"]]


@pytest.mark.parametrize("erratum", ERRATA.values(), ids=ERRATA)
def test_an_erratum_is_charged_to_whatever_has_its_lines(erratum):
    having = {
        key
        for key, statement in STATEMENTS.items()
        if set(erratum.lines) & {*statement.lines, *statement.proof_lines}
        and (statement.part == "unnumbered") == (erratum.kind == "unstated hypothesis")
    }
    if erratum.kind == "unstated hypothesis":  # one line of the introduction makes two claims
        assert set(erratum.statements) <= having
    else:
        assert set(erratum.statements) == having
    proofs = {line for key in having for line in STATEMENTS[key].proof_lines}
    assert erratum.in_proof == (set(erratum.lines) <= proofs)


def test_statements_that_share_a_definition_share_its_fate(findings):
    assert needing(findings, "full-chunk") == [
        *(f"lemma-{n}" for n in (5, 8, 9, 10)),
        "claim-1",
        "lemma-14",
    ]
    assert needing(findings, "crossover-at-start") == [f"lemma-{n}" for n in (4, 5, 9)]
    assert {findings[f"lemma-{n}"]["verdict"] for n in (4, 5, 9, 10, 14)} == {"holds"}
    assert needing(findings, "rate-inverted") == ["observation-2"]
    assert {"algorithm-2", "theorem-1"} <= set(needing(findings, "linear-encoder"))
    assert findings["lemma-13"]["needs_repairs"] == []


def test_no_statement_needs_its_own_erratum(findings):
    for finding in findings.values():
        assert not {e["id"] for e in finding["errata"]} & set(finding["needs_repairs"])
        assert list(finding["needs_witnesses"]) == finding["needs_repairs"]


@pytest.mark.parametrize(
    ("check", "rows", "value", "word", "estimate"),
    [
        ("lemma_9", "10 01", 14, "0000000", 0),
        ("lemma_10", "10 01", 14, "0000000", 0),
        ("lemma_14", "1", 2, "01000", 4),
    ],
)
def test_the_printed_full_chunk_breaks_the_decoders_lemmas(check, rows, value, word, estimate):
    code, word = make(rows), parse_bits(word)
    given = {"code": code, "value": value, "word": word}
    assert spec.decode(code, word) == estimate
    assert witness.attempt(check, given, printed=False).holds
    with as_printed("full-chunk"):
        assert witness.attempt(check, given, printed=True).broken == check


def test_another_encoder_breaks_the_decoder():
    code = make("110 011")
    with as_printed("linear-encoder"):
        assert spec.decode(code, spec.encode(code, 8)) == 27


def with_stored(monkeypatch, change):
    entries = [change(entry) for entry in stored()]
    monkeypatch.setattr(witness, "stored", lambda: [entry for entry in entries if entry])


def test_a_need_that_no_longer_reproduces_is_red(monkeypatch):
    def spoiled(entry):
        mine = (entry.erratum, entry.statement) == ("crossover-at-start", "lemma-4")
        return entry._replace(input=entry.input | {"value": "2"}) if mine else entry

    with_stored(monkeypatch, spoiled)
    (finding,) = run_audit(QUICK, ["lemma-4"], workers=1).findings
    assert finding.verdict == "unchecked"
    assert "crossover-at-start" not in finding.needs_repairs
    assert "the printed reading holds" in finding.problems[0]


def test_an_erratum_with_no_stored_witness_is_red(monkeypatch):
    with_stored(monkeypatch, lambda entry: entry.erratum != "gray-range" and entry)
    assert Replay("gray-range").run().problem == "no witness is stored"


def test_readings_that_share_a_function_say_how_they_combine():
    for pair in combinations(READINGS, 2):
        first, second = (READINGS[key] for key in pair)
        shared = {name for name in first if second.get(name, first[name]) is not first[name]}
        joint = [
            name
            for one, other in (pair, pair[::-1])
            if one in ERRATA
            for name in ERRATA[one].together.get(other, ())
        ]
        assert shared == set(joint), pair


@pytest.mark.parametrize("order", [1, -1])
def test_both_faults_of_the_reflected_code_at_once(order):
    with as_printed(*("reflection-index", "reflection-overline")[::order]):
        assert spec.reflected_code(3, 2) == (1, 0)  # 1, then the complement of R_1(1)
        assert spec.reflected_code(7, 3) == (1, 1, 0)  # 1, then the complement of R_2(1)
        with pytest.raises(Undefined, match=r"R_1\(2\)"):
            spec.reflected_code(2, 2)


def test_a_reading_may_reword_a_statement():
    code = make("1")
    assert not CLAIMS["observation_1"].applies((code, 4))
    with as_printed(*ERRATA, *MERGED), as_printed("Gray range"):
        assert spec.last_window(code) == range(5, 5)
    with as_printed("gray-range"):
        assert CLAIMS["observation_1"].applies((code, 4))


@pytest.mark.slow
@pytest.mark.parametrize("erratum", ["full-chunk", "crossover-at-start", "reflection-overline"])
def test_the_stored_witnesses_are_those_that_the_search_finds(erratum):
    found = search.search(erratum)
    assert found == [entry for entry in stored() if entry.erratum == erratum]


@pytest.mark.slow
def test_the_audits_own_checks_notice_a_need_that_is_not_stored():
    found = [e for e in stored() if e.erratum == "full-chunk" and e.statement != "lemma-9"]
    assert missed("full-chunk", found, workers=1) == ["lemma-9"]


@pytest.mark.slow
def test_each_erratums_first_witness_is_the_smallest():
    for erratum in ERRATA:
        own = [entry for entry in stored() if entry.erratum == erratum and not entry.statement]
        assert list(search.own_witnesses(erratum)) == own


def test_as_printed_reports_what_needs_the_repair_even_where_its_scopes_are_too_small():
    depth = replace(QUICK, tails=QUICK.tails[:1])
    for key, erratum in (("theorem-1", "row-order"), ("overhead", "missing-patterns")):
        (finding,) = run_audit(depth, [key], question=Question((erratum,)), workers=1).findings
        assert [row.scope for row in finding.evidence if row.failure] == [known.SCOPE]
