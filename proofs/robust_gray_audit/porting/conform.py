"""Send the stored vectors and some new random cases to a port, and keep its answers."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from .diagnosis import Answered
from .fresh import fresh
from .limits import LIBRARY_LIMITS, NO_LIMITS, Limits, shape
from .process import Crashed, Misbehaved, OutOfStep, Port
from .protocol import INVALID, REQUIRED, right_answers
from .vectors import PARTS, Vector, is_right, load

MOST_CRASHES = 60


@dataclass
class Outcome:
    cases: list[Vector]
    answered: list[Answered] = field(default_factory=list)
    skipped: list[Vector] = field(default_factory=list)
    trouble: dict[str, str] = field(default_factory=dict)  # by id: why a case got no answer
    fatal: str | None = None  # why the run stopped short
    in_step: bool = True  # False if an extra line may have been taken for a reply
    shared_limits: list[str] = field(default_factory=list)  # the LIBRARY_LIMITS that it has too

    @property
    def failures(self) -> list[Answered]:
        return [pair for pair in self.answered if not is_right(*pair)]

    @property
    def passed(self) -> bool:
        return not self.failures and self.fatal is None


def all_cases(seed: int, count: int, limits: Limits = NO_LIMITS) -> list[Vector]:
    requests = fresh(seed, count, limits)
    exchanges = zip(requests, right_answers(requests), strict=True)
    random_cases = [
        Vector(f"fresh-{number}", f"A random case from seed {seed}.", [], *exchange)
        for number, exchange in enumerate(exchanges, 1)
    ]
    frozen = [vector for part in PARTS for vector in load(part) if limits.admits(vector.request)]
    return sorted(frozen + random_cases, key=lambda vector: vector.rank)


def conform(command: Sequence[str], cases: list[Vector], timeout: float) -> Outcome:
    """Put each case to the port, and record its answer. A port that crashes is started again."""
    outcome, port = Outcome(cases), Port(command, timeout)
    try:
        for vector in cases:
            try:
                answer = port.ask(vector.request)
            except Misbehaved as error:
                port.kill()
                said = f"\nits standard error ends:\n{port.errors}" if port.errors else ""
                outcome.answered.append((vector, None))
                outcome.trouble[vector.id] = f"{error}{said}"
                if not isinstance(error, Crashed):
                    raise
                if len(outcome.trouble) >= MOST_CRASHES:
                    raise Misbehaved(f"it crashed {MOST_CRASHES} times") from None
                port = Port(command, timeout)
                continue
            if answer.get("skip") is True and vector.request["op"] not in REQUIRED:
                outcome.skipped.append(vector)
            else:
                outcome.answered.append((vector, answer))
        port.finish()
    except Misbehaved as error:
        outcome.fatal, outcome.in_step = str(error), not isinstance(error, OutOfStep)
    finally:
        port.kill()
    for key in LIBRARY_LIMITS:
        excuse_refusals(outcome, key)
    return outcome


def excuse_refusals(outcome: Outcome, key: str) -> None:
    """If the port refuses every code past one of the library's limits, count those as skipped.

    Some vectors lie just past the limit, so a port that overflows a little later is not excused.
    """
    beyond = {
        vector.id: (vector, answer)
        for vector, answer in outcome.answered
        if vector.layer != INVALID
        and "generator" in vector.request
        and shape(vector.request)[key] > LIBRARY_LIMITS[key]
    }
    if beyond and all(answer is not None and "error" in answer for _, answer in beyond.values()):
        outcome.shared_limits.append(key)
        outcome.skipped += [vector for vector, _ in beyond.values()]
        outcome.answered = [pair for pair in outcome.answered if pair[0].id not in beyond]
