"""The checks on one code of the user's: which can be enumerated, sampled or not run at all."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from robust_gray import RobustGrayCode

from ..checks import noise_free, probability, received
from ..checks.depth import Depth
from ..engine.evidence import Sheet, Task
from ..library import enumeration as library
from ..library.two_copies import AGREEMENT
from . import one_code_chances as chances
from . import one_code_words as words

MAX_CELLS = 2**23
"""Of the generator. The spec holds each as a Python object, and adds rows bit by bit."""

NO_CODE = "it speaks of no code"
FAMILY = "an O() bound speaks of a family of codes, not of one"
LONG = "it is a definition, and this code has too many patterns of noise to list"
NO_DISTANCE = "it needs the base code's distance D, which is not known"
NOT_SIMULATED = "only the library is fast enough to simulate it, and that has its own reading"
SHORT = "Case 3 cannot guess wrong with one block, or with markers of one bit"

_EACH_INDEX = (*noise_free.PER_INDEX, "lemma_1", "intermediate_code", "covered_values")
_EACH_VALUE = (*noise_free.PER_VALUE, "lemma_4", "lemma_2")


def fit_for_audit(code: object, changes_reading: bool) -> RobustGrayCode:
    if not isinstance(code, RobustGrayCode):
        raise ValueError("the paper's statements speak of its two copies, and this code has one")
    k, n = code.base.dimension, code.base.length
    if k * n > MAX_CELLS or code.length > 2**15:
        raise ValueError(
            f"the plain specification would take hours on k = {k}, n = {n} and d = {code.length}; "
            f"the limits are k n <= {MAX_CELLS} and d <= {2**15}"
        )
    if changes_reading and not words.can_list(code):
        raise ValueError(
            "another reading can be tried only on a code whose milestones can be listed, with "
            "k <= 12: past that, shortcuts would stand in for the very definitions that it changes"
        )
    return code


@dataclass(frozen=True)
class Plan:
    """Costs are rough seconds, by formulas, so that a code gets the same checks on any machine."""

    code: RobustGrayCode
    depth: Depth
    changes_reading: bool = False

    @property
    def sizes(self) -> tuple[int, int, int, int]:
        return self.code.base.dimension, self.code.base.length, self.code.length, self.code.size

    def affords(self, microseconds: int) -> bool:
        return microseconds <= 10**6 * self.depth.code_seconds

    @property
    def every_value(self) -> bool:
        k, n, d, size = self.sizes
        return words.can_list(self.code) and self.affords(
            size * (300 + 3 * d + 2**k // 5) + 4**k * n // 10
        )

    @property
    def every_noise(self) -> bool:
        k, n, _, _ = self.sizes
        return self.affords(2 ** (n + k) * n * 4 * len(self.depth.rates))

    @property
    def every_tail(self) -> bool:
        _, _, d, size = self.sizes
        return self.every_noise and self.affords(2**d * (100 + 3 * size) + 1500 * size**2)

    def left_out(self) -> dict[str, str]:
        """The statements that this code gives no check, each with the reason."""
        base = self.code.base
        reasons = dict.fromkeys(("definition-1", "definition-2", "remark-1", "lemma-13"), NO_CODE)
        reasons["lemma-7"] = FAMILY
        if base.dimension == 1 or self.code.marker == 1:
            reasons["claim-1"] = SHORT
        if self.changes_reading and not self.every_tail:
            reasons |= dict.fromkeys(("theorem-1", "sharper-bound"), NOT_SIMULATED)
        if not self.every_noise:
            reasons["definition-3"] = LONG
        if base.distance is None:
            reasons |= dict.fromkeys(("lemma-11", "lemma-12", "theorem-1"), NO_DISTANCE)
        elif self.code.marker != self._distance:
            reasons["theorem-1"] = f"it assumes markers of length D = {self._distance}"
        return reasons

    @property
    def _distance(self) -> int | None:
        return words.distance(self.code)

    def tasks(self) -> Iterator[Task]:
        yield from self._noise_free()
        yield from self._received()
        yield from self._chances()

    def _task(
        self,
        checks: tuple[str, ...],
        exhaustive: bool,
        scope: str,
        drive: Callable[..., None],
        *more: object,
    ) -> Task:
        run: Callable[[Sheet], None] = partial(words.on_code, drive, self.code, more)
        return Task(checks, "exhaustive" if exhaustive else "sampled", scope, run)

    @property
    def _blocks(self) -> int:
        k, n, d, _ = self.sizes
        return max(
            2,
            min(4 * self.depth.code_seconds, 100_000 * self.depth.code_seconds // (k * n + 30 * d)),
        )

    @property
    def _edges(self) -> str:
        blocks = min(self._blocks, 2**self.code.base.dimension - 1)
        form = "" if words.can_list(self.code) else "; the spec in closed form"
        return f"the values at the edges of up to {blocks} blocks and of their chunks{form}"

    def _noise_free(self) -> Iterator[Task]:
        yield self._task(("rate", "observation_2"), True, "this code", words.check_size)
        if self.every_value:
            checks: tuple[str, ...] = (*_EACH_INDEX, *_EACH_VALUE, "minimum_distance")
            yield self._task(checks, True, "every value and milestone", words.check_every_value)
            drive = library.check_every_value
            yield self._task(library.VALUE_CHECKS, True, "every value; both paths", drive)
            return
        checks = tuple(
            name for name in _EACH_VALUE if name != "greedy_block_of" or words.can_list(self.code)
        )
        yield self._task(checks, False, self._edges, words.check_edge_values, self._blocks)
        if words.can_list(self.code):
            yield self._task(_EACH_INDEX, True, "every milestone", words.check_every_index)
        else:
            scope = (
                f"the step from c_i to c_(i+1), in up to {self._blocks} blocks and at powers of 2"
            )
            yield self._task(words.STEP_CHECKS, False, scope, words.check_steps, self._blocks)

    def _received(self) -> Iterator[Task]:
        k, _, d, size = self.sizes
        if self.affords(2**d * 4**k * (30 + size)):
            scope = "every word, value, base decoder and way of breaking ties"
            yield self._task(received.CHECKS, True, scope, words.check_every_run)
        else:
            scope = f"{self._edges}; aimed noise; its base decoder, and a faultless one"
            yield self._task(received.CHECKS, False, scope, words.check_edge_runs, self._blocks)
        if self.affords(2**d * 400):
            scope = "every word; both paths, packed and not"
            yield self._task(("impl_decode",), True, scope, words.check_every_word)
        scope = f"{self._edges}; with noise; both paths"
        checks = (*AGREEMENT, "never_farther")
        yield self._task(checks, False, scope, words.check_library, self._blocks)
        scope = "clean codewords; for a minimum-distance decoder with k <= 12, noisy ones too"
        yield self._task(("impl_base_decode",), False, scope, words.check_base_decoder)

    def _chances(self) -> Iterator[Task]:
        rates = self.depth.rates
        at = f"the code's base decoder; p = {', '.join(map(str, rates))}"
        trials = chances.trials(self.code, self.depth)
        risk = f"simulated; a failure needs a confidence of 1 - {chances.RISK:g}"
        if self.code.base.distance_kind == "designed" and not words.can_list(self.code):
            risk += "; the designed distance stands for D"
        if self.every_noise:
            scope = f"every message and noise; {at}"
            yield self._task(probability.BASE_CHECKS, True, scope, chances.check_base, rates)
        else:
            scope = f"{trials} words at each of several p, where P_fail is not exact; {risk}"
            yield self._task(("lemma_11", "lemma_12"), False, scope, chances.simulate_base, trials)
        if self.every_tail:
            scope = f"exact tails for every j and t; {at}"
            yield self._task(probability.BOUNDS, True, scope, chances.check_tails, rates)
        else:
            scope = f"{trials} noisy words for each of 3 values at block edges and 3 p; {risk}"
            yield self._task(probability.BOUNDS, False, scope, chances.simulate_tails, trials)
