"""Find the known mistakes that best explain a port's wrong answers."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations
from typing import NamedTuple, TypeVar

from .mistakes import MISTAKES, NARROW_INTEGERS, mistaken_answers, mistakes_for, through_integers
from .protocol import LISTED_K, Message, agrees, dimension, is_listed
from .vectors import Vector, is_right

T = TypeVar("T")

Answered = tuple[Vector, Message | None]
"""A vector and the port's answer to it, which is None if the port crashed."""

Model = Callable[[Sequence[Vector]], Sequence[Message | None]]
"""What a port with some mistakes would answer."""

# A port that follows the printed paper makes several of these at once.
TOGETHER = (
    ("flip-count", "marker-term", "row-order"),
    ("case-2-block", "case-3-window", "missing-patterns", "end-blocks", "min-for-argmin"),
    ("case-2-block", "case-3-whole-marker", "missing-patterns", "end-blocks", "min-for-argmin"),
    ("coset-shift", "full-subtree", "hadamard-tie"),
)

MOST_VECTORS = 60  # in each sample: of failures, of passes, and of passes that a suspect flags
MOST_BULK = 8000  # a larger case is too slow to answer again for each suspect
SMALL_K = 5


class Diagnosis(NamedTuple):
    mistakes: tuple[str, ...]
    matched: int
    failures: int


def spread(items: Sequence[T]) -> Sequence[T]:
    """At most MOST_VECTORS of the items, evenly spaced from the first."""
    return items[:: len(items) // MOST_VECTORS + 1]


def suspects(request: Message) -> Iterator[tuple[tuple[str, ...], Model]]:
    """Each set of mistakes that could spoil this kind of request, and what it would answer."""

    def printed(name: str, some: Sequence[Vector]) -> list[Message]:
        return [through_integers([name], vector.response) for vector in some]

    known = mistakes_for(request)
    groups = [[name for name in group if name in known] for group in TOGETHER]
    several = (names for group in groups for n in range(2, 6) for names in combinations(group, n))
    for names in dict.fromkeys([*zip(known, strict=True), *several]):
        yield names, partial(mistaken_answers, names, searching=False)
        if names[0] in NARROW_INTEGERS:
            yield names, partial(printed, names[0])
        elif names[0] in MISTAKES and names[0] not in (*TOGETHER[1], *TOGETHER[2]):
            # The port may find blocks by Algorithm 1.
            yield names, partial(mistaken_answers, names, searching=True)


def fit(vector: Vector, answer: Message | None, predicted: Message | None) -> int:
    """2 if the mistake gives this very answer, 1 if it only predicts some failure, and else 0."""
    if predicted is None:
        return 1
    if answer is None or is_right(vector, predicted) or not agrees(predicted, answer):
        return 0
    return 1 if "error" in answer else 2


def diagnose(answered: Sequence[Answered]) -> list[Diagnosis]:
    """The best explanations of the failures at the lowest failing layer."""
    first = next(pair for pair in answered if not is_right(*pair))
    if first[0].bulk > MOST_BULK:
        return []
    # Leave out the codes with k = LISTED_K. Listing their milestones for each suspect is slow.
    answered = [
        (vector, answer)
        for vector, answer in answered
        if vector is first[0]
        or (vector.bulk <= MOST_BULK and dimension(vector.request) != LISTED_K)
    ]
    last = max(place for place, pair in enumerate(answered) if pair[0].layer == first[0].layer)
    wrong = spread([pair for pair in answered[: last + 1] if not is_right(*pair)])
    passed = [pair[0] for pair in answered[: last + 1] if is_right(*pair)]
    right = spread([vector for vector in passed if vector.layer == first[0].layer])

    scores: dict[Diagnosis, tuple[int, ...]] = {}
    for names, model in suspects(first[0].request):
        flagged = spread([vector for vector in passed if set(vector.flags) & set(names)])
        if fit(*first, model([first[0]])[0]) and (
            score := likelihood(model, wrong, flagged, right)
        ):
            diagnosis = Diagnosis(names, score[0], len(wrong))
            score = (*score, -len(names))
            scores[diagnosis] = max(score, scores.get(diagnosis, score))
    return [found for found, score in scores.items() if score == max(scores.values())]


def likelihood(
    model: Model, wrong: Sequence[Answered], *passed: Sequence[Vector]
) -> tuple[int, ...] | None:
    """How well the mistake explains the port's answers, right and wrong. None if badly."""
    alarms = 0
    for some in passed:
        # An alarm is a case that the port passes, though the mistake should fail it. Where the
        # mistake leaves the answer undefined, a port can be right by luck, so that counts less.
        guesses = zip(some, model(some), strict=True)
        alarms += sum(1 if guess is None else 10 * (not is_right(v, guess)) for v, guess in guesses)
        if alarms > len(wrong):
            return None
    predicted = model([vector for vector, _ in wrong])
    fits = [fit(*pair, guess) for pair, guess in zip(wrong, predicted, strict=True)]
    matched = sum(map(bool, fits))
    # Any port with a size limit crashes on large codes or refuses them, so that alone shows little.
    # We ask for one of three things: a wrong answer that the mistake predicts exactly, a predicted
    # failure on a small code, or a mix of refusals and other failures, each rightly predicted.
    small = (is_listed(v.request) and dimension(v.request) <= SMALL_K for v, _ in wrong)
    refusals = ["error" in (answer or ()) for _, answer in wrong]
    telling = (
        2 in fits
        or any(a and b for a, b in zip(fits, small, strict=True))
        or (len(set(refusals)) == 2 and refusals == ["error" in (g or ()) for g in predicted])
    )
    return (matched, -alarms, sum(fits)) if telling and 2 * matched > len(wrong) else None
