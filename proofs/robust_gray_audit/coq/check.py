"""The whole check of the Coq proofs.

Every run builds the sources afresh in a temporary directory, so nothing cached counts as checked.
"""

from __future__ import annotations

import argparse
import re
import sys
from collections import Counter
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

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
from .vectors import Script
from .words import Inexpressible

if TYPE_CHECKING:
    from ..porting.vectors import Vector


@dataclass(frozen=True)
class Report:
    theorems: frozenset[str]
    agreed: int  # vectors on which the model gave the spec's answer
    unevaluated: Counter[str]  # the other vectors, by reason
    compared: Mapping[str, int]  # further answers that were the spec's, by subject

    def summary(self) -> str:
        total = self.agreed + self.unevaluated.total()
        return "\n".join(
            [
                f"Coq checked {len(self.theorems)} theorems.",
                f"The model agrees with the spec on {self.agreed} of {total} vectors.",
                *(f"Not evaluated: {count} ({why})." for why, count in self.unevaluated.items()),
                *(f"It agrees on all {count} {what}." for what, count in self.compared.items()),
            ]
        )


def check_kernel(directory: Path) -> None:
    """Coq's separate checker, on the compiled proofs and every library that they use."""
    modules = [full_name(directory, module) for part in PARTS for module in part.modules]
    run(directory, "coqchk", "-silent", *modules, doing="coqchk")


def check_vectors(directory: Path, vectors: Sequence[Vector]) -> tuple[int, Counter[str]]:
    """How many vectors the model agreed on, and why it could not be asked the others."""
    from ..porting.protocol import agrees

    script, asked, unevaluated = Script(), [], Counter[str]()
    for vector in vectors:
        try:
            script.add(vector.request)
        except Inexpressible as reason:
            unevaluated[str(reason)] += 1
        else:
            asked.append(vector)
    if not asked:
        raise CoqFailure("No vector could be put to the model.")
    output = ask(directory, script.text(), "Evaluating the vectors")
    try:
        replies = script.replies(output)
    except ValueError:
        raise CoqFailure("Coq did not print one reply for each vector.") from None
    wrong = [
        f"{vector.id}: the spec gives {vector.response} and the model {reply}"
        for vector, reply in zip(asked, replies, strict=True)
        if not agrees(vector.response, dict(reply))
    ]
    if wrong:
        raise CoqFailure(
            f"The model differs from the spec on {len(wrong)} of {len(asked)} vectors, first on "
            f"{wrong[0]}"
        )
    return len(asked), unevaluated


def check_comparison(directory: Path, comparison: Comparison) -> int:
    """How many answers were compared. All of them were the spec's."""
    subject, questions = comparison.subject, comparison.questions
    script = f"{comparison.preamble}\nSet Printing Depth 1000000.\n" + "".join(
        f"Eval vm_compute in (({question.term}) : list N).\n" for question in questions
    )
    output = ask(directory, script, f"Evaluating the {subject}")
    printed = re.findall(r"^\s+= (.*?): list N$", output, re.MULTILINE | re.DOTALL)
    if not questions or len(printed) != len(questions):
        raise CoqFailure(f"Coq printed {len(printed)} answers for {len(questions)} {subject}.")
    answers = (tuple(map(int, re.findall(r"\d+", text))) for text in printed)
    wrong = [
        f"{question.label}: the spec gives {question.expected} and the model {answer}"
        for question, answer in zip(questions, answers, strict=True)
        if answer != question.expected
    ]
    if wrong:
        raise CoqFailure(
            f"The model differs from the spec on {len(wrong)} of {len(questions)} {subject}, "
            f"first on {wrong[0]}"
        )
    return len(questions)


def check(*, kernel: bool = False) -> Report:
    """Build the proofs, check what they assume, and compare the model with the spec."""
    from ..porting.vectors import load

    require("coqc", *["coqchk"] * kernel)
    with TemporaryDirectory(prefix="robust-gray-coq-") as name:
        directory = prepare(Path(name))
        build(directory, source_files(directory))
        with ThreadPoolExecutor(WORKERS) as pool:
            # The longest goes first. The spec is read in this thread alone.
            passes = [pool.submit(check_kernel, directory)] if kernel else []
            passes.append(pool.submit(check_assumptions, directory))
            vectors = pool.submit(check_vectors, directory, load())
            comparisons = (compare() for part in PARTS for compare in part.comparisons)
            counts = {c.subject: pool.submit(check_comparison, directory, c) for c in comparisons}
            for outcome in passes:
                outcome.result()
            compared = {subject: count.result() for subject, count in counts.items()}
            return Report(NAMES, *vectors.result(), compared)


def check_proofs(*, kernel: bool = False) -> frozenset[str]:
    """The names of the theorems that Coq checked in this run. `kernel` adds coqchk."""
    return check(kernel=kernel).theorems


def main(arguments: Sequence[str] | None = None) -> int:
    argparse.ArgumentParser(
        prog="python -m robust_gray_audit.coq",
        description="Build the Coq proofs and their pins, check their assumptions, compare the "
        "model with the spec, and run coqchk. This takes a few minutes.",
    ).parse_args(arguments)
    try:
        print(check(kernel=True).summary())
    except (CoqMissing, CoqFailure) as error:
        print(error, file=sys.stderr)
        return 2 if isinstance(error, CoqMissing) else 1
    print("coqchk accepts the proofs.")
    return 0
