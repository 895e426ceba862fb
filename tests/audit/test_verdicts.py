"""How evidence becomes a verdict, and what the default audit promises to cover."""

from dataclasses import replace
from itertools import product

import pytest
from icontract import ViolationError

from robust_gray_audit import coq, planning
from robust_gray_audit import run as auditing
from robust_gray_audit.catalog import ERRATA, READINGS, STATEMENTS
from robust_gray_audit.checks.depth import DEEP, DEFAULT, QUICK
from robust_gray_audit.checks.small_codes import NAMED, generators, make
from robust_gray_audit.engine.copies import FUNCTIONS
from robust_gray_audit.engine.evidence import Evidence
from robust_gray_audit.engine.readings import reading, remembering
from robust_gray_audit.findings import Finding
from robust_gray_audit.run import run_audit

COUNTS = {"definition": 7, "observation": 3, "lemma": 14, "claim": 1, "remark": 1}
IDS = {
    f"{kind}-{number}"
    for kind, count in (COUNTS | {"algorithm": 2, "theorem": 1}).items()
    for number in range(1, count + 1)
}


def test_all_the_papers_statements_get_a_verdict_from_cases_that_could_fail(quick_audit):
    statements = quick_audit.to_json()["statements"]
    assert quick_audit.passed
    assert {statement["id"] for statement in statements} == IDS
    for statement in statements:
        assert statement["verdict"] in ("holds", "repaired")
        assert statement["evidence"]
        assert all(row["cases"] > 0 and row["method"] != "proved" for row in statement["evidence"])


def test_each_one_copy_function_is_enumerated_and_pinned(quick_audit):
    for finding in quick_audit.findings:
        if finding.statement.id.startswith("one-copy-"):
            rows = {(row.check, row.method) for row in finding.evidence}
            assert rows >= set(product(finding.statement.functions, ("exhaustive", "pinned")))


def test_a_fault_in_a_proof_alone_leaves_the_statement_standing(quick_audit):
    verdicts = {f.statement.id: (f.verdict, len(f.errata)) for f in quick_audit.findings}
    assert verdicts["lemma-10"] == ("holds", 2)
    assert verdicts["lemma-6"] == ("repaired", 2)


def test_a_slip_changes_no_verdict_whether_or_not_an_input_can_show_it(quick_audit):
    verdicts = {f.statement.id: f.verdict for f in quick_audit.part("paper")}
    for key in ("claim-1", "definition-7", "observation-1", "lemma-7", "lemma-8"):
        own = [erratum for erratum in ERRATA.values() if key in erratum.statements]
        assert STATEMENTS[key].slips or any(erratum.is_slip for erratum in own)
        assert verdicts[key] == "holds"
    assert [key for key, verdict in verdicts.items() if verdict == "repaired"] == [
        *("definition-1", "definition-4", "definition-6", "algorithm-1", "lemma-6"),
        *("algorithm-2", "theorem-1"),
    ]


def test_asymptotic_statements_are_labelled_measured(quick_audit):
    measured = [f.statement.id for f in quick_audit.findings if f.methods[0] == "measured"]
    assert measured == ["observation-2", "lemma-7", "overhead", "limit-rate", "example-codes"]


@pytest.mark.parametrize(
    "evidence",
    [
        [],
        [Evidence("c", "exhaustive", "s", tried=9)],
        [Evidence("c", "exhaustive", "s", 9, informative=0)],
        [Evidence("c", "pinned", "s", 9, 9)],
        [Evidence("c", "exhaustive", "s", 9, 9, fault="MemoryError")],
    ],
)
def test_no_evidence_is_not_a_pass(evidence):
    finding = Finding(STATEMENTS["lemma-9"], evidence)
    assert finding.verdict == "unchecked"
    assert finding.problems


def test_the_count_belongs_to_the_method_beside_it():
    rows = [
        Evidence("c", "pinned", "s", 500),
        Evidence("c", "exhaustive", "s", 3216),
        Evidence("c", "symbolic", "s", 4),
        Evidence("c", "symbolic", "t", 2),
        Evidence("c", "proved", "s", 1, fault="no coqc"),
    ]
    finding = Finding(STATEMENTS["lemma-2"], rows)
    assert finding.methods == ["symbolic", "exhaustive"]
    assert [finding.to_json()[name] for name in ("method", "cases")] == ["symbolic", 6]
    assert finding.problems == ["c could not run: no coqc"]


def test_a_hypothesis_that_nothing_meets_is_red():
    with reading(in_middle=lambda code, value: False):
        result = run_audit(replace(QUICK, received=QUICK.received[:1]), ["lemma-9"], workers=1)
    assert not result.passed
    assert result.findings[0].verdict == "unchecked"


def test_an_erratum_that_does_not_reproduce_is_red(monkeypatch):
    monkeypatch.setitem(READINGS, "reflection-overline", {})
    result = run_audit(QUICK, ["definition-1"], workers=1)
    assert not result.passed
    assert "the printed reading holds" in result.findings[0].problems[0]


def test_proved_is_shown_only_for_what_coq_checked(monkeypatch):
    def lemma_13(**options):
        return run_audit(QUICK, ["lemma-13"], workers=1, **options).findings[0]

    assert lemma_13().unchecked_proofs == ("lemma_13",)
    monkeypatch.setattr(coq, "check_proofs", lambda: frozenset({"lemma_13"}))
    assert (lemma_13(prove=True).methods[0], lemma_13().methods[0]) == ("proved", "exhaustive")
    monkeypatch.setattr(coq, "check_proofs", frozenset)
    assert (lemma_13(prove=True).verdict, lemma_13(prove=True).proved) == ("unchecked", False)


@pytest.mark.coq
def test_the_audit_runs_coq():
    (finding,) = run_audit(QUICK, ["theorem-1"], prove=True, workers=1).findings
    assert (finding.verdict, finding.methods[0]) == ("repaired", "proved")


def test_an_unfinished_search_is_not_called_symbolic():
    tasks = {
        task.checks[0]: task
        for task in planning.tasks(replace(DEFAULT, search_paths=5), checkers=["crosshair"])
    }
    assert tasks["run_decoder"].run()[0].method == "searched"
    assert tasks["flip_count_step"].run()[0].method == "symbolic"
    with pytest.raises(ViolationError):  # CrossHair has left the spec's contracts on
        FUNCTIONS["unary_encode"](3, 2)


@pytest.mark.crosshair
def test_crosshair_finishes_every_search_that_it_is_meant_to():
    result = run_audit(DEFAULT, checkers=["crosshair"])
    rows = [row for finding in result.findings for row in finding.evidence]
    assert result.passed
    unfinished = [row.check for row in rows if row.method not in ("symbolic", "pinned")]
    assert unfinished == ["run_decoder"]


def test_the_default_scopes_are_as_promised():
    with remembering():
        assert sum(len(list(generators(k, n))) for k, n in DEFAULT.shapes) == 2972
        codes = [make(*small) for small in DEFAULT.received if small[1] is None]
        assert {code.marker for code in codes} == {code.k for code in codes} == {1, 2, 3}
        assert any(len(set(map(sum, code.generator))) > 1 for code in codes)
        assert max(make(name).k for name in DEFAULT.named) == 8
        assert [make(name).marker for name in NAMED] == [5, 3, 4, 8, 7, 5, 2, 6, 5, 3]
    for scope in ("shapes", "marker_shapes", "named", "received", "tails", "rates", "families"):
        assert set(getattr(DEFAULT, scope)) < set(getattr(DEEP, scope))


def test_the_catalog_names_only_what_exists():
    for statement in STATEMENTS.values():
        assert set(statement.functions) <= set(FUNCTIONS)
        assert set(statement.uses) <= set(STATEMENTS)
    assert not set(STATEMENTS) & set(ERRATA)
    assert set(auditing.PROOFS.values()) <= set(STATEMENTS)
