"""The whole check of the Coq proofs.

Every run builds the sources afresh in a temporary directory, so nothing cached counts as checked.
"""

import argparse
import re
import sys
from collections import Counter
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory

from ..porting.vectors import load
from .assumptions import check_assumptions
from .part import Comparison
from .parts import NAMES, PARTS
from .programs import (
    WORKERS,
    CoqFailure,
    CoqMissing,
    ask,
    build,
    full_name,
    require,
    run,
    source_files,
)
from .translation import prepare
from .vectors import on_vectors


@dataclass(frozen=True)
class Report:
    theorems: frozenset[str]
    compared: Mapping[str, int]  # answers on which Coq and Python agreed, by subject
    not_run: Counter[str]  # the other vectors, by reason

    def summary(self) -> str:
        return "\n".join(
            [
                f"Coq checked {len(self.theorems)} theorems.",
                *(f"Coq and Python agree on {n} {what}." for what, n in self.compared.items()),
                *(f"Not run in Coq: {n} vectors, where {why}." for why, n in self.not_run.items()),
            ]
        )


def check_kernel(directory: Path) -> None:
    """Run coqchk, Coq's separate checker, on the proofs and on every library that they use."""
    modules = [full_name(directory, module) for part in PARTS for module in part.modules]
    run(directory, "coqchk", "-silent", *modules, doing="coqchk")


def check_comparison(directory: Path, comparison: Comparison) -> int:
    """Raise unless Coq and Python agree on every answer, and return how many there were."""
    subject, questions = comparison.subject, comparison.questions
    script = f"{comparison.preamble}\nSet Printing Depth 1000000.\n" + "".join(
        f"Eval vm_compute in (({question.term}) : list Z).\n" for question in questions
    )
    output = ask(directory, script, f"Evaluating the {subject}")
    printed = re.findall(r"^\s+= (.*?): list Z$", output, re.MULTILINE | re.DOTALL)
    if not questions or len(printed) != len(questions):
        raise CoqFailure(f"Coq printed {len(printed)} answers for {len(questions)} {subject}.")
    answers = (tuple(map(int, re.findall(r"-?\d+", text))) for text in printed)
    wrong = [
        f"{question.label}: Python gives {question.expected} and Coq {answer}"
        for question, answer in zip(questions, answers, strict=True)
        if answer != question.expected
    ]
    if wrong:
        raise CoqFailure(
            f"Coq and Python differ on {len(wrong)} of {len(questions)} {subject}, "
            f"first on {wrong[0]}"
        )
    return len(questions)


def check(directory: Path, *, kernel: bool = False) -> Report:
    """Translate the Python, build the proofs, check what they assume, and run the comparisons."""
    require("coqc", *["coqchk"] * kernel)
    build(directory, source_files(prepare(directory)))
    with ThreadPoolExecutor(WORKERS) as pool:
        # coqchk takes longest, so it starts first. Only this thread calls the spec.
        passes = [pool.submit(check_kernel, directory)] if kernel else []
        passes.append(pool.submit(check_assumptions, directory))
        vectors, not_run = on_vectors([*load(1), *load(2)])
        comparisons = chain([vectors], (compare() for p in PARTS for compare in p.comparisons))
        counts = {c.subject: pool.submit(check_comparison, directory, c) for c in comparisons}
        for outcome in passes:
            outcome.result()
        return Report(NAMES, {subject: n.result() for subject, n in counts.items()}, not_run)


def check_proofs(*, kernel: bool = False) -> frozenset[str]:
    """The names of the theorems that Coq checked in this run. `kernel` adds coqchk."""
    with TemporaryDirectory(prefix="robust-gray-coq-") as name:
        return check(Path(name), kernel=kernel).theorems


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="python -m robust_gray_audit.coq",
        description="Translate the Python functions that the proofs are about, compile the proofs, "
        "check what they assume, compare Coq's answers with Python's, and run coqchk. This takes "
        "a few minutes.",
    )
    parser.add_argument(
        "--keep",
        type=Path,
        metavar="DIR",
        help="work in this new directory and leave it, to read the translations or mend a proof",
    )
    keep = parser.parse_args(arguments).keep
    if keep and keep.exists():
        parser.error(f"{keep} exists already, and --keep needs a new directory")
    try:
        with TemporaryDirectory(prefix="robust-gray-coq-") as name:
            print(check(keep or Path(name), kernel=True).summary())
    except (CoqMissing, CoqFailure, OSError) as error:
        print(error, file=sys.stderr)
        return 1 if isinstance(error, CoqFailure) else 2
    print("coqchk accepts the proofs.")
    return 0
