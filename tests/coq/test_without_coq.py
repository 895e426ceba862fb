"""The parts of the Coq check that need no Coq."""

import re
import sys

import pytest

from robust_gray_audit.catalog import STATEMENTS
from robust_gray_audit.coq import assumptions, check, comparisons, programs, translation, vectors
from robust_gray_audit.coq.comparisons import Comparison, Question, check_comparison
from robust_gray_audit.coq.parts import NAMES, PAPER, PARTS, THEOREMS, USING_REALS
from robust_gray_audit.porting.vectors import load

FILES = programs.source_files(programs.sources())


@pytest.mark.parametrize("part", PARTS, ids=lambda part: part.statements)
def test_a_part_names_just_the_theorems_of_its_statements_file(part):
    text = programs.located(programs.sources(), part.statements).read_text()
    assert set(re.findall(r"^\s*Theorem (\w+)", text, re.MULTILINE)) == part.names


def test_no_two_parts_share_a_name():
    assert sum(len(part.names) for part in PARTS) == len(NAMES)
    assert USING_REALS <= NAMES


def test_each_of_the_papers_statements_has_a_theorem():
    numbered = {key for key in STATEMENTS if re.fullmatch(r"[a-z]+-\d+", key)}
    assert numbered
    assert all(PAPER.theorems(STATEMENTS[key]) for key in numbered)
    assert set(THEOREMS) <= set(STATEMENTS)


def test_every_source_is_reached_from_a_checked_module(tmp_path):
    directory = translation.prepare(tmp_path)
    checked = {f"{module}.v" for part in PARTS for module in part.modules}
    reached, waiting = set(), [file for file in FILES if file.split("/")[1] in checked]
    while waiting:
        reached.add(file := waiting.pop())
        waiting += programs.needs(directory / file) - reached
    assert reached >= set(FILES)


def test_the_shipped_folder_holds_the_listed_sources_and_nothing_else():
    held = {path for path in programs.sources().rglob("*") if path.is_file()}
    assert held == {programs.sources() / file for file in ("_CoqProject", *FILES)}


def test_without_coq_it_says_how_to_install_it(monkeypatch, tmp_path, capsys):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(programs.CoqMissing):
        check.check_proofs()
    assert check.main([]) == 2
    assert "apt-get install coq" in capsys.readouterr().err


@pytest.mark.parametrize(
    "change", [{"value": "1). Abort. ("}, {"value": ""}, {"generator": ["1]"]}, {"word": "0 1"}]
)
def test_only_numbers_reach_coq(change):
    with pytest.raises(vectors.NotRun, match="malformed"):
        vectors.term({"op": "encode", "generator": ["1"], "marker": 1, "value": "0"} | change)


@pytest.mark.parametrize("part", [1, 2])
def test_each_vector_is_run_or_counted(part):
    found = load(part)
    comparison, not_run = vectors.on_vectors(found)
    assert len(comparison.questions) + not_run.total() == len(found)
    assert len(comparison.questions) > 350
    assert max(len(question.term) for question in comparison.questions) < 150_000  # Coq's stack


def test_an_existing_directory_is_not_worked_in(tmp_path, capsys):
    with pytest.raises(SystemExit):
        check.main(["--keep", str(tmp_path)])
    assert "exists already" in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


# A stand-in for `rocq`, which answers queries with axioms of the library that $LIBRARY names.
FAKE_ROCQ = f"""#!{sys.executable}
import os, sys
assert sys.argv[1:5] in [[verb, "-Q", ".", "RobustGray"] for verb in ("compile", "check")]
script = open(sys.argv[-1]).read() if sys.argv[1] == "compile" else ""
if "About" in script:
    print("Expands to: Constant", os.environ["LIBRARY"] + ".Logic.Classical_Prop.classic")
elif "Examples" in script:
    print("Axioms:\\nClassical_Prop.classic : forall P : Prop, P or not P")
else:
    print("Closed under the global context")
"""


@pytest.mark.skipif(sys.platform == "win32", reason="the stand-in is a script")
def test_rocq_9s_program_and_axiom_names_are_accepted_and_no_others(monkeypatch, tmp_path):
    (tmp_path / "rocq").write_text(FAKE_ROCQ)
    (tmp_path / "rocq").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("LIBRARY", "Stdlib")
    assert programs.command("coqc") == ("rocq", "compile")
    assert programs.command("coqchk") == ("rocq", "check")
    assumptions.check_assumptions(programs.sources(), [PAPER])
    check.check_kernel(programs.sources())
    monkeypatch.setenv("LIBRARY", "RobustGray.Stdlib")
    with pytest.raises(programs.CoqFailure, match=r"without proof: RobustGray\.Stdlib"):
        assumptions.check_assumptions(programs.sources(), [PAPER])


@pytest.mark.parametrize(
    ("output", "complaint"),
    [
        ("     = [1;\n  -2]\n     : list Z\n", r"Python gives \(1, 2\) and Coq \(1, -2\)"),
        ("", "0 answers for 1 halves"),
    ],
)
def test_a_wrong_or_missing_answer_fails_a_comparison(monkeypatch, tmp_path, output, complaint):
    monkeypatch.setattr(comparisons, "ask", lambda *_: output)
    with pytest.raises(programs.CoqFailure, match=complaint):
        check_comparison(tmp_path, Comparison("halves", "", [Question("1/2", "", (1, 2))]))


def test_the_readme_and_the_manual_say_the_same_of_what_is_proved():
    root = programs.sources().parents[1]
    readme, manual = (
        re.findall(r"^\| (?:proved|tested|trusted) \|.*", (root / page).read_text("utf-8"), re.M)
        for page in ("README.md", "docs/coq.md")
    )
    assert readme == manual != []
