"""Find the shortest built-in code that is certified: its proved error bound is within a budget."""

import bisect
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from . import bounds, codes, simulation
from ._core._code import MAX_MARKER
from ._core._planning import Plan, Request, Search
from ._one_copy import OneCopyCode
from ._one_copy import _design as one_copy
from ._support import _binomial
from ._support._text import describe_integer
from ._two_copies import RobustGrayCode
from ._validate import _parameters
from .codes import _family

__all__ = ["ALL_FAMILIES", "FAMILIES", "Design", "NoDesignError", "shortest_code"]

# Of two codes of the same length, the search meets the earlier family's first.
FAMILIES = ("golay", "hamming", "bch", "repetition", "rm", "polar")
"""What is searched by default."""
ALL_FAMILIES = tuple(dict.fromkeys([*FAMILIES, *_family.searches(), "one-copy"]))
"""What the family "all" stands for."""

_FIRST_TRIALS = 1_000


class NoDesignError(ValueError):
    """No built-in code is certified. The message says why."""


@dataclass(frozen=True)
class Design:
    """A certified code: Pr[|value - estimate| > tolerance] <= `bound` at every value.

    `failure` is the base code's P_fail, and `header_failure` that of a one-copy code's header. If
    `failure.kind` is "simulated", the bound holds with the confidence asked for, over the whole
    search. `unsettled` names the base codes that might give a shorter code, but that the trials
    could neither certify nor rule out.
    """

    code: RobustGrayCode | OneCopyCode
    bound: float
    failure: bounds.Failure
    unsettled: tuple[str, ...]
    header_failure: bounds.Failure | None = None


def shortest_code(
    size: int,
    p: float,
    tolerance: int,
    budget: float,
    *,
    families: tuple[str, ...] = FAMILIES,
    trials: int = 1_000_000,
    confidence: float = 0.99,
    seed: int = 0,
    workers: int | None = 1,
    progress: Callable[[str], None] | None = None,
) -> Design:
    """The shortest code for the values 0 .. size - 1 whose bound at `tolerance` is within `budget`.

    `families` names some of `ALL_FAMILIES`, or "all". Only "one-copy" gives a `OneCopyCode`.
    `trials` is the most that one simulation may use. `progress` is told each base code's name.
    If no code is certified, `NoDesignError` says why.

    >>> found = shortest_code(10**5, p=0.02, tolerance=10, budget=2e-3)
    >>> found.code.base.name, found.code.marker, found.code.length, round(found.bound, 5)
    ('golay', 5, 61, 0.00128)
    >>> code = shortest_code(2**64, p=0.02, tolerance=20, budget=1e-6, families=("all",)).code
    >>> code.base.name, code.header.name, code.length
    ('bch:176,52', 'bch:57,12', 323)
    """
    size = _parameters.integer(size, "the number of values", 1)
    trials = _parameters.trials(trials)
    _parameters.integer(seed, "seed", 0)
    if workers is not None:
        _parameters.integer(workers, "workers", 1)
    risk = 1 - _parameters.fraction("confidence", confidence)
    if confidence > 1 - 1e-9:  # a small share of it would be lost in rounding
        raise ValueError(f"confidence must be at most 1 - 1e-9, not {confidence}")
    if not families or not set(families) <= {*ALL_FAMILIES, "all"}:
        names = ", ".join(ALL_FAMILIES)
        raise ValueError(f"families must be among {names} and all, not {families!r}")
    families = ALL_FAMILIES if "all" in families else families
    budget = _parameters.fraction("the failure budget", budget)
    p = _parameters.flip_probability(p)
    limits = _Certifier(p, trials, risk, seed, workers).limits
    request = Request(size, p, tolerance, budget, limits, progress or (lambda name: None))
    if request.slack <= 0:
        raise NoDesignError(_tolerance_too_small(p, tolerance, budget))
    if request.marker > MAX_MARKER:
        raise NoDesignError(
            f"at p = {p:g}, even markers of the greatest length, {MAX_MARKER}, are misread too "
            f"often: at this tolerance, only {request.slack:.3g} of the budget is left for them"
        )
    # A plan is accepted only once its code is built, and the bound is computed from that code.
    for plan in reversed(list(_plans(request, families))):
        code = plan.build()
        exact = {name: bounds.exact_failure(part, p) for name, part in code._parts.items()}
        failure = plan.failure or exact["base"]
        assert failure is not None
        bound = bounds.sharper_bound(code, failure, tolerance)
        if bound <= budget and code.size >= size:
            shorter = (name for length, name in sorted(request.unsettled) if length < code.length)
            return Design(code, bound, failure, tuple(shorter), exact.get("header"))
    raise NoDesignError(_why_none(request, families, trials))


def _searches(families: tuple[str, ...]) -> Iterator[Search]:
    """The default families come last. Once another has given a short code, they need few trials."""
    from ._two_copies import _design as two_copies  # it loads SciPy, which `--help` need not await

    chains = _family.searches()
    chosen = [name for name in ALL_FAMILIES if name in families and name in chains]
    yield two_copies.search([chains[name] for name in chosen if name not in FAMILIES])
    if "one-copy" in families:
        yield one_copy.SEARCH
    yield two_copies.search([chains[name] for name in chosen if name in FAMILIES])


def _plans(request: Request, families: tuple[str, ...], below: float = math.inf) -> Iterator[Plan]:
    """Ever shorter certified codes, of fewer than `below` bits."""
    if request.slack <= 0 or request.marker > MAX_MARKER:
        return
    for search in _searches(families):
        for floor, shape in sorted(search.floors(request, below), key=lambda entry: entry[0]):
            if floor >= below:
                break
            if plan := search.complete(request, shape, below):
                below = plan.length
                yield plan


def _length_with_all(
    size: int, p: float, tolerance: int, budget: float, below: float
) -> int | None:
    """The length of the shortest certified code outside the default families, if under `below`."""
    request = Request(size, p, tolerance, budget, _Certifier(p, 1, 0.5, 0, 1).limits)
    others = tuple(name for name in ALL_FAMILIES if name not in FAMILIES)
    return min((plan.length for plan in _plans(request, others, below)), default=None)


class _Certifier:
    """Limits on P_fail that all hold together, with probability at least 1 - `risk`.

    The m-th simulation draws fresh noise and takes the share 1 / (m (m + 1)) of the risk. The
    shares add up to 1, however many codes are tried and however often.
    """

    def __init__(self, p: float, trials: int, risk: float, seed: int, workers: int | None) -> None:
        self.p, self.trials, self.risk, self.seed, self.workers = p, trials, risk, seed, workers
        self.runs = 0

    def limits(
        self, shape: _family.Shape, allowed: float
    ) -> Iterator[tuple[bounds.Failure, float]]:
        """Ever better upper limits on P_fail, each with a lower one that only guides the search."""
        if shape.radius is not None:
            value = _binomial.over(shape.radius, shape.length, self.p)
            yield bounds.Failure(self.p, value, "exact"), value
            return
        base = codes.from_name(shape.name)
        if exact := bounds.exact_failure(base, self.p):
            yield exact, exact.value
            return
        trials = min(_FIRST_TRIALS, self.trials)
        while True:
            self.runs += 1
            share = self.risk / (self.runs * (self.runs + 1))
            # Cantor's pairing gives each (seed, run) a stream of its own.
            seed = math.comb(self.seed + self.runs + 1, 2) + self.runs
            found = simulation.base_failure(
                base, self.p, trials=trials, confidence=1 - share, seed=seed, workers=self.workers
            )
            yield found, simulation.interval(found.failures or 0, trials, 1 - share)[0]
            # Even with no failure, n trials certify no less than about -log(share) / n.
            too_few = allowed <= 0 or self.trials < -math.log(share) / allowed
            if trials == self.trials or too_few:
                return
            trials = min(10 * trials, self.trials)


def _tolerance_too_small(p: float, tolerance: int, budget: float) -> str:
    least = bisect.bisect_left(range(2**62), True, key=lambda t: bounds.walk_tail(p, t) < budget)
    return (
        f"at p = {p:g}, the bound's term 2 beta^(t+1) is {bounds.walk_tail(p, tolerance):.3g} for "
        f"every code, and leaves nothing of the budget {budget:g}; it needs a tolerance of at "
        f"least {least}"
    )


def _why_none(request: Request, families: tuple[str, ...], trials: int) -> str:
    size, p, slack, unsettled = request.size, request.p, request.slack, request.unsettled
    without_noise = replace(request, p=0.0)
    if not any(any(search.floors(without_noise, math.inf)) for search in _searches(families)):
        return (
            f"no code of these families holds {describe_integer(size)} values at p = {p:g}, with a "
            f"base length of at most {codes.MAX_LENGTH} and a marker of at most {MAX_MARKER}"
        )
    reason = (
        f"no base code of these families that holds {describe_integer(size)} values is shown to "
        f"fail less often than {slack:.3g} at p = {p:g}"
    )
    if unsettled:
        return f"{reason}; {min(unsettled)[1]} might, but {trials} trials are too few to certify it"
    capacity = 1 + sum(chance * math.log2(chance) for chance in (p, 1 - p) if chance)
    return (
        f"{reason}; the longest has {codes.MAX_LENGTH} bits, which can carry about "
        f"{capacity * codes.MAX_LENGTH:.0f} at capacity, and the values take {size.bit_length()}"
    )
