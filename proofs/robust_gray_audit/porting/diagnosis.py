"""Name the mistakes that would explain a port's wrong answers."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations, product
from typing import NamedTuple

from .mistakes import MISTAKES, mistaken_answers
from .protocol import LISTED_K, Message, agrees, dimension
from .vectors import Vector

Answered = tuple[Vector, Message | None]
"""None stands for a crash."""

# A port that follows the printed paper makes several of these at once.
TOGETHER = (
    ("flip-count", "marker-term", "row-order"),
    ("case-2-block", "case-3-window", "missing-patterns", "end-blocks", "min-for-argmin"),
    ("case-2-block", "case-3-whole-marker", "missing-patterns", "end-blocks", "min-for-argmin"),
)


MOST_VECTORS = 150  # of the failures, and of the right answers


class Diagnosis(NamedTuple):
    mistakes: tuple[str, ...]
    matched: int
    failures: int


def suspects() -> Iterator[tuple[str, ...]]:
    yield from ((name,) for name in MISTAKES)
    yield from dict.fromkeys(
        names for group in TOGETHER for size in range(2, 6) for names in combinations(group, size)
    )


def is_right(vector: Vector, answer: Message | None) -> bool:
    return answer is not None and agrees(vector.response, answer)


def fit(answer: Message | None, vector: Vector, predicted: Message | None) -> int:
    """For a failure: 2 if the mistake gives just that, 1 if it leaves the answer undefined."""
    if predicted is None:
        return 2 if answer is None or "error" in answer else 1
    return 2 * (
        answer is not None and agrees(predicted, answer) and not is_right(vector, predicted)
    )


def diagnose(answered: Sequence[Answered]) -> list[Diagnosis]:
    """The best explanations of the failures at the lowest failing layer."""
    first = next(pair for pair in answered if not is_right(*pair))
    layer = first[0].layer
    # Listing the largest listed code again for each suspect would take most of the time.
    answered = [p for p in answered if p is first or dimension(p[0].request) != LISTED_K]
    start = next(place for place, pair in enumerate(answered) if pair[0].layer == layer)
    below = [vector for vector, _ in answered[:start]]
    here = [pair for pair in answered if pair[0].layer == layer]
    wrong = [pair for pair in here if not is_right(*pair)][:MOST_VECTORS]
    right = [pair[0] for pair in here if is_right(*pair)][:MOST_VECTORS]

    scores: dict[Diagnosis, tuple[int, int, int, int]] = {}
    for names, searching in product(suspects(), (False, True)):
        fits = partial(fits_of, names, searching)
        false_alarms = partial(false_alarms_of, names, searching)
        flagged = [vector for vector in below if set(vector.flags) & set(names)][:MOST_VECTORS]
        # It must explain the first failure, and must not have shown at a layer that passed.
        if any(fits(wrong[:1])) and not false_alarms(flagged):
            found = fits(wrong)
            diagnosis = Diagnosis(names, sum(map(bool, found)), len(wrong))
            score = (diagnosis.matched, -false_alarms(right), sum(found), -len(names))
            scores[diagnosis] = max(score, scores.get(diagnosis, score))
    best = max(scores.values(), default=None)
    return [d for d, score in scores.items() if score == best and 2 * d.matched > d.failures]


def fits_of(names: Sequence[str], searching: bool, wrong: Sequence[Answered]) -> list[int]:
    predicted = mistaken_answers(names, [vector.request for vector, _ in wrong], searching)
    return [
        fit(answer, vector, guess) for (vector, answer), guess in zip(wrong, predicted, strict=True)
    ]


def false_alarms_of(names: Sequence[str], searching: bool, passed: Sequence[Vector]) -> int:
    predicted = mistaken_answers(names, [vector.request for vector in passed], searching)
    return len(passed) - sum(map(is_right, passed, predicted))
