"""What a reader sees: sentences, formulas, the paper's lines, and any terminal."""

import hashlib
import json
import re
from dataclasses import replace

import pytest
from screens import printed, printed_on, shown

from robust_gray_audit import paper_source as source
from robust_gray_audit.catalog import ERRATA, MERGED, STATEMENTS, WITHDRAWN, resolve
from robust_gray_audit.cli import _show
from robust_gray_audit.engine.evidence import Evidence, Failure
from robust_gray_audit.findings import Finding
from robust_gray_audit.porting.flags import FLAGS
from robust_gray_audit.replay.witness import Replay, as_printed, has_reading
from robust_gray_audit.report import manual, table, wording
from robust_gray_audit.report.formula import as_text
from robust_gray_audit.report.page import render
from robust_gray_audit.report.showing import Showing

RELEASED = [
    *FLAGS,
    *("rate-inverted", "gray-range", "unary-length", "crossover-at-start", "full-chunk"),
    *("output-range", "generator-rows", "monomial-index", "noise-length", "wrong-guess-error"),
    *("offset-for-crossover", "alpha-sign", "uncovered-value", "conditional-step"),
]
PYTHON = re.compile(
    r"==|result\.|\(code|\w=\w|with marker |lambda|spec\.|[a-z]{2}_[a-z]{2,}\(|[{}]"
)


def test_a_witness_reads_as_a_mathematician_would_write_it():
    text = printed_on(lambda console: Showing(console).erratum(Replay("case-2-block").run()))
    assert "Algorithm 2, line 434: Case 2 reads the previous block's flips." in text
    assert "Take the generator with rows 01 and 10, so D = 1. Send j = 7 with no noise." in text
    outcomes = r"as printed +the decoder returns 6.*\(here 7\)\n +repaired +the decoder returns 7"
    assert re.search(outcomes, text)
    assert re.search(r"H' = .*-1\).* \| H' = ", text)
    assert "Take the Hamming code" in text


def test_no_witness_has_python_in_it(quick_audit):
    own = [w for replay in quick_audit.errata for w in replay.witnesses]
    inherited = [w for finding in quick_audit.findings for w in finding.needs_repairs.values()]
    assert len(own) > len(ERRATA) < len(inherited)
    for found in own + inherited:
        assert not PYTHON.search(f"{found.setting} {found.as_printed} {found.repaired}"), found
        assert found.as_printed != found.repaired


def test_every_erratum_has_lines_two_formulas_and_a_witness_on_a_real_code(quick_audit):
    without = []
    for replay in quick_audit.errata:
        erratum = ERRATA[replay.erratum]
        assert erratum.lines
        assert all(as_text(wrong) != as_text(right) for wrong, right in erratum.formulas)
        assert erratum.formulas
        settings = " ".join(found.setting for found in replay.witnesses)
        if "Take the generator" in settings and "Hamming" not in settings:
            without.append(erratum.id)
    assert without == ["conditional-step"]  # whose entry says why there is none


@pytest.mark.parametrize(
    ("latex", "text", "plain"),
    [
        (r"\frac{i + 2^z}{2^{z+1}}", "(i + 2^z)/2^(z+1)", None),
        (r"\frac{k}{2n}", "k/(2n)", None),
        (r"-\frac{1}{a + b} x", "-(1/(a + b))x", None),
        (r"2^k d", "2^k d", None),
        (r"\hat{j} \le \| \eta \|", "ĵ ≤ ‖η‖", "hat(j) <= ||eta||"),
    ],
)
def test_a_formula_keeps_its_meaning_as_text(latex, text, plain):
    assert (as_text(latex), as_text(latex, plain=True)) == (text, plain or text)


def test_every_formula_can_be_written_in_ascii():
    formulas = [line for statement in STATEMENTS.values() for line in statement.formula]
    formulas += [line for erratum in ERRATA.values() for pair in erratum.formulas for line in pair]
    for text in (as_text(line, plain=True) for line in formulas):
        assert text.isascii()
        assert not re.search(r"\\|\[[a-z]+ [a-z ]+\]", text), text


@pytest.mark.parametrize("width", [20, 40, 60, 79])
def test_a_narrow_ascii_terminal_loses_nothing(quick_audit, width):
    text = printed(quick_audit, width=width, encoding="ascii")
    assert max(map(len, text.splitlines())) <= width
    for finding in quick_audit.findings:
        parts = (finding.statement.id, finding.verdict, table.evidence(finding)["enumeration"])
        assert re.search(".*?".join(map(re.escape, parts)), text.replace("\n", ""))
    text = shown(quick_audit, "lemma-6", width=width, encoding="ascii")
    assert max(map(len, text.splitlines())) <= width
    assert "hat(r)_i = r_i" in text


FAILURES = [
    (
        "lemma_9",
        {
            "code": "rows 10 01 with marker 3",
            "value": "14",
            "run": "(word 0000000, reading (messages (00, 01), markers 000), estimate 0)",
        },
        ("block_of(code, result) == block_of(code, value)", "result = 0"),
        "Take the generator with rows 10 and 01, and markers of length L = 3. Send j = 14, and "
        "receive x = 0000000. The base chunks decode to 00 and 01, and the markers to 000.",
        "the estimate is 0, but it must lie in the block of j",
    ),
    (
        "encode",
        {"code": "rows 11 with marker 2", "value": "3"},
        ("a result", "its word is undefined"),
        "Take the generator with the single row 11, so D = 2. Let j = 3.",
        "its word is undefined",
    ),
    (
        "greedy_block_of",
        {"code": "golay with marker 7", "value": "3"},
        ("result == block_of(code, value)", "result = 1"),
        "Take the base code golay, with markers of length L = 7. Let j = 3.",
        "the result is 1, which breaks it",
    ),
]


@pytest.mark.parametrize(("check", "given", "outcome", "setting", "then"), FAILURES)
def test_a_failure_reads_alike_in_terminal_and_page(
    quick_audit, check, given, outcome, setting, then
):
    row = Evidence(check, "exhaustive", "s", 1, 1, Failure(given, *outcome))
    assert not PYTHON.search(str(wording.failure(row).lines))
    audit = replace(quick_audit, findings=[Finding(STATEMENTS["lemma-9"], [row])])
    for text in (printed(audit), render(audit)):
        assert setting in " ".join(text.split())
        assert then in " ".join(text.split())


def test_every_released_id_still_resolves(capsys):
    assert len(RELEASED) == 31
    page = "\n".join(manual.errata_page())
    for key in RELEASED:
        assert f"\n### {key}\n" in page
        with as_printed(key):
            assert resolve(key) in (*ERRATA, *WITHDRAWN)
    assert (has_reading("case-3-whole-marker"), has_reading("monomial-index")) == (True, False)
    for key in (*MERGED, *WITHDRAWN):
        assert _show.show(key) == 0
        assert key in capsys.readouterr().out
        assert _show.show(key, as_json=True) == 0
        assert json.loads(capsys.readouterr().out)["id"] == resolve(key)
    with pytest.raises(ValueError, match="no erratum is called 'lemma-6'"):
        as_printed("lemma-6")


@pytest.fixture
def paper(tmp_path, monkeypatch):
    """The project holds no copy of the paper, so a text of numbered lines stands for it."""
    text = "".join(f"  text of line {number}\n" for number in range(1, 883)).encode()
    monkeypatch.setattr(source, "PAPER_SHA256", hashlib.sha256(text).hexdigest())
    (tmp_path / "paper.tex").write_bytes(text)
    return tmp_path / "paper.tex"


@pytest.mark.parametrize("saved", [bytes, lambda t: b"\xef\xbb\xbf" + t.replace(b"\n", b"\r\n")])
def test_the_users_own_lines_are_quoted(paper, saved, capsys, quick_audit):
    paper.write_bytes(saved(paper.read_bytes()))
    assert _show.show("flip-count", paper) == 0
    quoted = re.findall(r"(\d+) \| text of line (\d+)\n", capsys.readouterr().out)
    assert quoted == [("359", "359"), ("373", "373")]
    assert _show.show("lemma-13", paper, as_json=True, quick=True, workers=1) == 0
    assert json.loads(capsys.readouterr().out)["quoted"]["667"] == "text of line 667"
    text = shown(quick_audit, "lemma-6", source.read_paper(paper))
    assert re.findall(r"text of line (\d+)", text) == ["366", "367", "368", *["359", "373"] * 2]


@pytest.mark.parametrize(
    ("saved", "cause"),
    [
        (lambda text: b"\n" + text, "is not the text under audit"),
        (lambda text: b"", "is not the text under audit"),
        (lambda text: text * 100, "far too large"),
        (lambda text: b"%PDF-1.5" + text, "is a PDF"),
        (lambda text: b"\x1f\x8b" + text, "unpack it"),
    ],
)
def test_another_text_is_refused_before_anything_is_printed(paper, saved, cause, capsys):
    paper.write_bytes(saved(paper.read_bytes()))
    with pytest.raises(ValueError, match=cause):
        _show.show("lemma-6", paper)
    assert capsys.readouterr().out == ""
