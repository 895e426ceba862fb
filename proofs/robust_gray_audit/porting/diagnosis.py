"""Name the mistakes that would explain a port's wrong answers."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from .mistakes import MISTAKES, mistaken_answers
from .protocol import Message, agrees
from .vectors import Vector

Answered = tuple[Vector, Message | None]
"""None stands for a crash."""

# A port that follows the printed paper makes several of these at once.
TOGETHER = (
    ("flip-count", "marker-term", "row-order"),
    ("case-2-block", "case-3-window", "missing-patterns", "end-blocks", "min-for-argmin"),
    ("case-2-block", "case-3-whole-marker", "missing-patterns", "end-blocks", "min-for-argmin"),
)


class Diagnosis(NamedTuple):
    mistakes: tuple[str, ...]
    explained: int  # of the answers at the failing layer, right and wrong
    answers: int


def suspects() -> Iterator[tuple[str, ...]]:
    yield from ((name,) for name in MISTAKES)
    yield from dict.fromkeys(
        names for group in TOGETHER for size in range(2, 6) for names in combinations(group, size)
    )


def is_right(vector: Vector, answer: Message | None) -> bool:
    return answer is not None and agrees(vector.response, answer)


def fit(answered: Answered, predicted: Message | None) -> int:
    """2 for the same answer, 1 for a wrong one where the mistake leaves it undefined, else 0."""
    vector, answer = answered
    if predicted is not None:
        return 2 * (answer is not None and agrees(predicted, answer))
    if answer is None or "error" in answer:
        return 1 if is_right(vector, answer) else 2
    return int(not is_right(vector, answer))


def diagnose(layer: Sequence[Answered]) -> list[Diagnosis]:
    """The best explanations of a layer's answers, among those that explain its first failure."""
    first = next(pair for pair in layer if not is_right(*pair))
    requests = [vector.request for vector, _ in layer]
    scores: dict[Diagnosis, tuple[int, int, int]] = {}
    for names in suspects():
        for searching in (False, True):
            if fit(first, mistaken_answers(names, [first[0].request], searching)[0]):
                fits = list(map(fit, layer, mistaken_answers(names, requests, searching)))
                found = Diagnosis(names, sum(map(bool, fits)), len(layer))
                score = (found.explained, sum(fits), -len(names))
                scores[found] = max(score, scores.get(found, score))
    best = max(scores.values(), default=(0, 0, 0))
    # An explanation must beat "the port is right", and explain most of what it answered.
    enough = max(sum(is_right(*pair) for pair in layer), len(layer) // 2)
    return [found for found, score in scores.items() if score == best and found.explained > enough]
