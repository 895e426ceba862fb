"""Mutation testing resumes where it stopped, and trusts nothing that has gone stale."""

import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path

import judges
import pytest
import targets
import trials
from trials import KILLED, SURVIVED, Mutant

MUTANTS = [Mutant(Path("a.py"), f"x = {n}", f"a.py: x = {n}") for n in range(5)]
EXPLAINED = {"a.py: x = 4"}


@dataclass(eq=False)
class Judge:
    """Kills the mutants that set x to one of `kills`, and notes which it was asked about."""

    name: str = "first"
    kills: str = "0123"
    patience: int = 99
    asked: list = field(default_factory=list)

    @property
    def digest(self):
        return self.kills

    def judge(self, mutants, record):
        for mutant in mutants:
            if len(self.asked) == self.patience:
                raise KeyboardInterrupt
            self.asked.append(int(mutant.source[-1]))
            record(mutant, KILLED if mutant.source[-1] in self.kills else SURVIVED, 0.5)


def test_a_finished_file_is_not_judged_again(tmp_path):
    result = trials.run(MUTANTS, [Judge()], [], EXPLAINED, tmp_path)
    assert result == ({KILLED: 4, SURVIVED: 1}, 2.5, [])
    assert trials.run(MUTANTS, [Judge(patience=0)], [], EXPLAINED, tmp_path) == result


def test_an_interrupted_file_goes_on_where_it_stopped(tmp_path):
    with pytest.raises(KeyboardInterrupt):
        trials.run(MUTANTS, [Judge(patience=3)], [], EXPLAINED, tmp_path)
    (record,) = tmp_path.iterdir()
    record.write_text(record.read_text()[:-9])  # the third line was cut short
    assert trials.run(MUTANTS, [judge := Judge()], [], EXPLAINED, tmp_path).faults == []
    assert judge.asked == [2, 3, 4]
    assert trials.run(MUTANTS, [Judge(patience=0)], [], EXPLAINED, tmp_path).faults == []


def test_a_kill_by_a_judge_that_has_changed_is_stale(tmp_path):
    trials.run(MUTANTS, [Judge()], [], EXPLAINED, tmp_path)
    result = trials.run(MUTANTS, [Judge(kills="012")], [], EXPLAINED, tmp_path)
    assert result.faults == ["survived: a.py: x = 3"]


def test_a_kill_in_a_source_that_has_changed_is_stale(tmp_path):
    trials.run(MUTANTS, [Judge()], [], EXPLAINED, tmp_path)
    edited = [mutant._replace(source=f"y = 0; {mutant.source}") for mutant in MUTANTS]
    trials.run(edited, [judge := Judge()], [], EXPLAINED, tmp_path)
    assert judge.asked == [0, 1, 2, 3, 4]


def test_a_finished_file_is_held_against_the_present_explanations(tmp_path):
    trials.run(MUTANTS, [Judge()], [], EXPLAINED, tmp_path)
    result = trials.run(MUTANTS, [Judge(patience=0)], [], {"a.py: x = 0"}, tmp_path)
    assert result.faults == ["survived: a.py: x = 4", "explained, but no survivor: a.py: x = 0"]


def test_the_larger_judge_meets_explained_survivors_only_on_request(tmp_path):
    judges = [Judge(kills="012")], [larger := Judge("larger", kills="34")]
    assert trials.run(MUTANTS, *judges, EXPLAINED, tmp_path).faults == []
    assert larger.asked == [3]
    result = trials.run(MUTANTS, *judges, EXPLAINED, tmp_path, doubt=True)
    assert result.faults == ["explained, but no survivor: a.py: x = 4"]


def test_a_judge_is_known_by_its_text(tmp_path):
    tests, digests = tmp_path / "test_a.py", set()
    for text in ("assert 1", "assert 2", "assert 1"):
        tests.write_text(text)
        digests.add(judges.named(str(tests), "batch", 1).digest)
    assert len(digests) == 2


BROKEN_PLANTING = """
import judges, trials
from robust_gray import _thresholds
judge = judges.LibraryTests("some tests", workers=1)
judge.usual_seconds, judge.graft = 10, lambda old, new: 1 / 0
judge._fork([trials.Mutant(_thresholds.__file__, "BATCH = 1", "a new size")], record=print)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="mutation testing needs Linux")
def test_a_mutant_that_cannot_be_planted_stops_the_run_and_gets_no_outcome():
    command = [sys.executable, "-c", BROKEN_PLANTING]
    done = subprocess.run(command, cwd=Path(__file__).parent, capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (1, "")
    assert "This mutant could not be planted: a new size" in done.stderr


def test_a_new_file_is_covered(tmp_path, monkeypatch):
    (tmp_path / "codes").mkdir()
    (tmp_path / "codes/_new.py").touch()
    monkeypatch.setattr(targets, "LIBRARY", tmp_path)
    assert targets.files("base-codes") == [tmp_path / "codes/_new.py"]


def test_every_judge_and_every_explained_file_exists():
    here = Path(__file__).parent
    named = {name for part in targets.PARTS.values() for name in part.first + part.larger}
    assert [x for x in named - {targets.PINS} if not (here.parents[1] / x).is_file()] == []
    for path in targets.EXPLANATIONS.iterdir():
        part = path.stem
        explained = {label.split(": ")[0] for label in targets.explained(part)}
        assert explained <= set(map(targets.label, targets.files(part)))


def test_only_what_coq_proves_leaves_the_list():
    integers = targets.LIBRARY / "_bits/_ints.py"
    assert (integers, "unary_decode") in targets.proved()
    assert (integers, "product") not in targets.proved()
    assert (targets.LIBRARY / "_two_copies/_decoder.py", "decode") not in targets.proved()
