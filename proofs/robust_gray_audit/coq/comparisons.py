"""Has Coq evaluate terms, and compares its answers with Python's."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from .programs import CoqFailure, ask


class Question(NamedTuple):
    label: str
    term: str  # Coq text of type `list Z`
    expected: tuple[int, ...]  # what the spec gives


class Comparison(NamedTuple):
    subject: str  # a plural, as in "Coq and Python agree on 12 probabilities"
    preamble: str
    questions: Sequence[Question]


def check_comparison(directory: Path, comparison: Comparison) -> int:
    """Raise unless Coq and Python agree on every answer, and return how many there were."""
    subject, preamble, questions = comparison
    script = f"{preamble}\nSet Printing Depth 1000000.\n" + "".join(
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
