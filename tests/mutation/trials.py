"""Takes the mutants of one file past their judges, and remembers each outcome as it comes.

An outcome is stored under a hash of the mutated source, in a file that is named after a hash of the
judge. So it is used again only while both are unchanged. The explanations are not stored: every
run compares them afresh with the survivors.
"""

import hashlib
from collections import Counter
from pathlib import Path
from typing import NamedTuple

SURVIVED, KILLED, TIMED_OUT = "survived", "killed", "timed-out"


def digest(text):
    return hashlib.sha256(text.encode()).hexdigest()[:16]


class Mutant(NamedTuple):
    path: Path
    source: str
    label: str = ""  # its file, and then the changed line or what was done to a contract
    line: int | None = None
    function: str | None = None  # the one that it changes


class Record:
    """One judge's outcomes for the mutants of one file, a line for each."""

    def __init__(self, folder, judge):
        self.path = folder / f"{Path(judge.name).stem}.{judge.digest}"
        self.outcomes, self.seconds = {}, {}
        text = self.path.read_text() if self.path.exists() else ""
        whole_lines = text[: text.rfind("\n") + 1]  # an interrupted run may leave half a line
        if whole_lines != text:
            self.path.write_text(whole_lines)
        for key, outcome, seconds in map(str.split, whole_lines.splitlines()):
            self.outcomes[key], self.seconds[key] = outcome, float(seconds)

    def add(self, mutant, outcome, seconds):
        key = digest(mutant.source)
        self.outcomes[key], self.seconds[key] = outcome, seconds
        self.path.parent.mkdir(parents=True, exist_ok=True)
        with self.path.open("a") as file:
            file.write(f"{key} {outcome} {seconds:.4f}\n")


class Result(NamedTuple):
    counts: Counter
    seconds: float  # of processor time in the mutants' processes, in this run and in earlier ones
    faults: list[str]


def run(mutants, first, larger, explained, folder, doubt=False):
    """Judge what is not yet known. Only with `doubt` do explained mutants meet the larger judges.

    `explained` holds the labels of this file's explained survivors.
    """
    by_key = {digest(mutant.source): mutant for mutant in mutants}
    records = {judge: Record(folder, judge) for judge in (*first, *larger)}

    def fate(key):
        known = (record.outcomes.get(key, SURVIVED) for record in records.values())
        return next((outcome for outcome in known if outcome != SURVIVED), SURVIVED)

    for judge, record in records.items():
        waiting = [
            mutant
            for key, mutant in by_key.items()
            if key not in record.outcomes and fate(key) == SURVIVED
            if judge in first or doubt or mutant.label not in explained
        ]
        if waiting:
            judge.judge(waiting, record.add)

    alive = {mutant.label: None for key, mutant in by_key.items() if fate(key) == SURVIVED}
    faults = [f"survived: {label}" for label in alive if label not in explained]
    faults += [f"explained, but no survivor: {label}" for label in sorted(explained - alive.keys())]
    seconds = sum(record.seconds.get(key, 0) for record in records.values() for key in by_key)
    return Result(Counter(map(fate, by_key)), seconds, faults)
