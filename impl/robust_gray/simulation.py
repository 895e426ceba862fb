"""Error rates on the binary symmetric channel, by seeded simulation with exact intervals.

Trials are cut into batches whose size depends on the code alone, and each batch has its own
stream of noise. So a result depends on the seed, but not on where the batches run.
"""

import functools
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from robust_gray import OneCopyCode, RobustGrayCode, bounds
from robust_gray._support import _binomial
from robust_gray._support._text import describe_integer
from robust_gray._support._workers import run_tasks
from robust_gray._validate import _parameters
from robust_gray.codes import BaseCode

__all__ = ["TOLERANCES", "Tail", "base_failure", "code_failures", "interval", "simulate"]

TOLERANCES = (0, 1, 2, 3, 5, 10, 15, 20, 30, 50, 100)

# Changing the size of a batch changes what a seed gives; the size of a task does not.
_BATCH_BITS = 1 << 21
_BATCH_WORDS = 4096
_TASK_SECONDS = 0.5
_TAILS, _BASE = 0, 1  # separate streams of noise

_Counter = Callable[[np.random.Generator, int], list[int]]
_Progress = Callable[[int], None]


class _Outcome(NamedTuple):
    counts: list[int]
    trials: int
    seconds: float


@dataclass(frozen=True)
class Tail:
    """How often |value - estimate| exceeded `tolerance`, with a two-sided confidence interval."""

    tolerance: int
    errors: int
    trials: int
    low: float
    high: float

    @property
    def rate(self) -> float:
        return self.errors / self.trials


def interval(events: int, trials: int, confidence: float = 0.95) -> tuple[float, float]:
    """The exact (Clopper-Pearson) two-sided interval for a probability.

    With X binomial and risk = (1 - confidence) / 2, the lower limit solves Pr[X >= events] = risk,
    and the upper one Pr[X <= events] = risk.

    >>> "%.4g to %.4g" % interval(1000, 10**9)
    '9.39e-07 to 1.064e-06'
    """
    trials = _parameters.trials(trials)
    events = _parameters.integer(events, "events", 0)
    if events > trials:
        raise ValueError(f"{_parameters.show(events)} events cannot happen in {trials} trials")
    risk = (1 - _parameters.fraction("confidence", confidence)) / 2
    return _binomial.lower_limit(events, trials, risk), _binomial.upper_limit(events, trials, risk)


def simulate(
    code: RobustGrayCode | OneCopyCode,
    p: float,
    *,
    trials: int = 100_000,
    tolerances: Iterable[int] = TOLERANCES,
    value: int | None = None,
    method: str = "paper",
    effort: int | None = None,
    confidence: float = 0.95,
    seed: int = 0,
    workers: int | None = 1,
    scheduler: str | None = None,
    progress: _Progress | None = None,
) -> list[Tail]:
    """Encode, flip each bit with probability `p`, decode, and count errors above each tolerance.

    Values are uniform over the code's range unless `value` fixes one. `workers=None` uses every
    core, and `scheduler` a Dask cluster. `progress` is told the number of trials done so far.

    >>> from robust_gray import codes
    >>> (tail,) = simulate(RobustGrayCode(codes.golay()), 0.05, trials=10_000, tolerances=[20])
    >>> tail.low < 0.0258 < tail.high  # the Golay code's P_fail
    True
    """
    p = _parameters.flip_probability(p)
    trials = _parameters.trials(trials)
    _parameters.fraction("confidence", confidence)
    limits = sorted({_parameters.integer(t, "a tolerance", 0) for t in tolerances})
    if not limits:
        raise ValueError("give at least one tolerance")
    if value is not None and _parameters.integer(value, "value", 0) >= code.size:
        raise ValueError(f"value must be below the code's size, {describe_integer(code.size)}")
    options: dict[str, Any] = {"method": method, "effort": effort}
    code.decode(np.zeros((0, code.length), np.uint8), **options)  # refuse bad options here
    counter = functools.partial(_count_tails, code, p, limits, value, options)
    totals = _run(counter, code.length, trials, (seed, _TAILS), workers, scheduler, progress)
    return [
        Tail(tolerance, errors, trials, *interval(errors, trials, confidence))
        for tolerance, errors in zip(limits, totals, strict=True)
    ]


def base_failure(
    base: BaseCode,
    p: float,
    *,
    trials: int = 100_000,
    confidence: float = 0.95,
    seed: int = 0,
    workers: int | None = 1,
    scheduler: str | None = None,
    progress: _Progress | None = None,
) -> bounds.Failure:
    """P_fail: exact where it can be, and otherwise a one-sided limit from simulation.

    The decoder's guarantee takes the place of that limit where it is lower.

    >>> from robust_gray import codes
    >>> base_failure(codes.golay(), 0.02).kind
    'exact'
    >>> base_failure(codes.polar(64, 32), 0.02, trials=1000).kind
    'simulated'
    """
    trials = _parameters.trials(trials)
    confidence = _parameters.fraction("confidence", confidence)
    _parameters.integer(seed, "seed", 0)
    if exact := bounds.exact_failure(base, p):
        return exact
    guaranteed = bounds.guaranteed_failure(base, p)
    if guaranteed and guaranteed.value <= _binomial.one_sided_limit(0, trials, confidence):
        return guaranteed  # no outcome of the trials could improve on it
    counter = functools.partial(_count_failures, base, float(p))
    (failures,) = _run(counter, base.length, trials, (seed, _BASE), workers, scheduler, progress)
    limit = _binomial.one_sided_limit(failures, trials, confidence)
    if guaranteed and guaranteed.value <= limit:
        return guaranteed
    return bounds.Failure(float(p), limit, "simulated", confidence, failures, trials)


def code_failures(
    code: RobustGrayCode | OneCopyCode, p: float, *, confidence: float = 0.95, **options: Any
) -> tuple[bounds.Failure, bounds.Failure | None]:
    """P_fail of the base code, and of the header or None, which together hold with `confidence`.

    If neither is exact, each takes half of the risk. The options are those of `base_failure`.

    >>> from robust_gray import codes
    >>> code = OneCopyCode(codes.polar(64, 32), codes.polar(32, 10))
    >>> [failure.confidence for failure in code_failures(code, 0.02, trials=1000)]
    [0.975, 0.975]
    """
    parts = code._parts
    if len(parts) > 1 and not any(bounds.exact_failure(part, p) for part in parts.values()):
        halved = (1 + _parameters.fraction("confidence", confidence)) / 2
        if halved == 1:
            raise ValueError(f"confidence {confidence} is too near 1 to be shared by two codes")
        confidence = halved
    found = {
        name: base_failure(part, p, confidence=confidence, **options)
        for name, part in parts.items()
    }
    return found["base"], found.get("header")


def _run(
    counter: _Counter,
    length: int,
    trials: int,
    stream: tuple[int, int],
    workers: int | None,
    scheduler: str | None,
    progress: _Progress | None,
) -> list[int]:
    _parameters.integer(stream[0], "seed", 0)
    if workers is not None:
        _parameters.integer(workers, "workers", 1)
    if scheduler is not None and workers == 1:
        workers = None
    batch = max(1, min(_BATCH_WORDS, _BATCH_BITS // length))
    work = functools.partial(_run_batches, counter, stream)
    totals: Any = 0
    done, seconds = 0, 0.0

    def record(outcome: _Outcome) -> None:
        nonlocal totals, done, seconds
        totals = totals + np.array(outcome.counts, dtype=object)
        done, seconds = done + outcome.trials, seconds + outcome.seconds
        if progress:
            progress(done)

    def tasks(start: int) -> Iterator[range]:
        while start < trials:
            pace = done / seconds if seconds else 0
            stop = min(trials, start + batch * max(1, int(pace * _TASK_SECONDS / batch)))
            yield range(start, stop, batch)
            start = stop

    if scheduler is None:
        record(work(range(0, min(batch, trials), batch)))
        if trials * seconds / done < 4 * _TASK_SECONDS:
            workers = 1  # the run would be over before new processes were ready
    with closing(run_tasks(work, tasks(done), workers=workers, scheduler=scheduler)) as results:
        for _, outcome in results:
            record(outcome)
    return [int(total) for total in totals]


def _run_batches(counter: _Counter, stream: tuple[int, int], starts: range) -> _Outcome:
    began, counts = time.perf_counter(), []
    for start in starts:
        seed = np.random.SeedSequence(stream[0], spawn_key=(stream[1], start // starts.step))
        random = np.random.Generator(np.random.PCG64(seed))
        counts.append(counter(random, min(starts.step, starts.stop - start)))
    totals = [sum(column) for column in zip(*counts, strict=True)]
    return _Outcome(totals, starts.stop - starts.start, time.perf_counter() - began)


def _count_tails(
    code: RobustGrayCode | OneCopyCode,
    p: float,
    tolerances: list[int],
    value: int | None,
    options: dict[str, Any],
    random: np.random.Generator,
    count: int,
) -> list[int]:
    if value is None:
        values = _uniform(random, code.size, count)
    else:
        values = np.full(count, int(value), np.int64 if code.size < 2**63 else object)
    words = code.encode(values)
    estimates = code.decode(words ^ (random.random(words.shape) < p), **options)
    errors = np.abs(values - estimates)
    return [int(np.count_nonzero(errors > min(t, code.size))) for t in tolerances]


def _count_failures(base: BaseCode, p: float, random: np.random.Generator, count: int) -> list[int]:
    messages = random.integers(0, 2, (count, base.dimension), dtype=np.uint8)
    words = base.encode(messages)
    decoded = base.decode(words ^ (random.random(words.shape) < p))
    return [int(np.count_nonzero((decoded != messages).any(axis=1)))]


def _uniform(random: np.random.Generator, size: int, count: int) -> NDArray[Any]:
    if size < 2**63:
        return random.integers(0, size, count)
    bits = (size - 1).bit_length()
    width = (bits + 7) // 8
    values: list[int] = []
    while len(values) < count:
        data = random.bytes(width * count)
        for at in range(0, len(data), width):
            drawn = int.from_bytes(data[at : at + width], "big") >> (8 * width - bits)
            if drawn < size:
                values.append(drawn)
    return np.array(values[:count], dtype=object)
