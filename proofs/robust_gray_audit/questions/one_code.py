"""The plan for `--code`: which checks to enumerate on the user's code, and which to sample."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import cast

from robust_gray import OneCopyCode, RobustGrayCode

from ..catalog import NUMBERED, STATEMENTS, SUBJECT
from ..checks import probability
from ..checks.depth import Depth
from ..checks.noise_free import OF_A_CODE, OF_A_VALUE, OF_AN_INDEX
from ..checks.probability import OF_A_DECODER, OF_A_TAIL
from ..engine.evidence import Sheet, Task
from ..engine.signatures import Roles, roles
from ..library import enumeration as library
from ..library.two_copies import AGREEMENT
from ..statements import OneCode
from . import one_code_chances as chances
from . import one_code_words as words

MAX_CELLS = 2**23
"""The most entries in a generator. The spec keeps each as a Python object, and is slow."""

MAX_WORD = 2**15

# Why a statement is not checked on a code.
NO_CODE = "it does not depend on the code"
LONG = "it is a definition, and this code has too many patterns of noise to list"
NOT_SIMULATED = "it would have to be simulated by the library, which ignores a changed reading"
TOO_LARGE = "none of its checks can run on this code"


def fit_for_audit(given: RobustGrayCode | OneCopyCode, changes_reading: bool) -> RobustGrayCode:
    """Return the code. Raise ValueError, with the reason, if the audit cannot check it."""
    if given.construction != "two-copy":
        raise ValueError(
            "the paper's statements are about codes with two copies of the base codeword, and "
            "this code has one"
        )
    code = cast(RobustGrayCode, given)
    k, n = code.base.dimension, code.base.length
    if k * n > MAX_CELLS or code.length > MAX_WORD:
        raise ValueError(
            f"this code, with k = {k}, n = {n} and d = {code.length}, would take hours to audit; "
            f"the limits are k * n <= {MAX_CELLS} and d <= {MAX_WORD}"
        )
    if changes_reading and not words.can_list(code):
        raise ValueError(
            "--as-printed and --reading need a code whose milestones can be listed: k <= 12, and "
            "less if the words are long. On a larger code the audit uses shortcuts, which would "
            "bypass the definitions that you changed"
        )
    return code


def facts(code: RobustGrayCode) -> OneCode:
    return OneCode(code.base.dimension, code.marker, words.distance(code))


@dataclass(frozen=True)
class Plan:
    """The tasks for one code. A check is enumerated if there is time, and otherwise sampled.

    Its time is estimated by a formula, and never measured, so all machines run the same checks.
    """

    code: RobustGrayCode
    depth: Depth
    changes_reading: bool = False

    def affords(self, microseconds: int) -> bool:
        return microseconds <= 10**6 * self.depth.code_seconds

    @property
    def every_value(self) -> bool:
        """Whether there is time to check each value, and to find D from all pairs of codewords."""
        codewords = 2**self.code.base.dimension
        a_value = 300 + 3 * self.code.length + codewords // 5  # the last term finds its block
        all_pairs = codewords**2 * self.code.base.length // 10
        return words.can_list(self.code) and self.affords(self.code.size * a_value + all_pairs)

    @property
    def every_noise(self) -> bool:
        """Whether there is time to add each pattern of noise to each base codeword."""
        k, n = self.code.base.dimension, self.code.base.length
        a_sum = 4 * n
        return self.affords(2**k * 2**n * a_sum * len(self.depth.rates))

    @property
    def every_tail(self) -> bool:
        """Whether there is time to decode each word, and to sum the tail for each j and t."""
        a_word = 100 + 3 * self.code.size  # it is decoded once, and compared with each g_j
        all_tails = 1500 * self.code.size**2
        return self.every_noise and self.affords(2**self.code.length * a_word + all_tails)

    def left_out(self) -> dict[str, str]:
        """The statements that get no check on this code, each with the reason."""
        planned = {SUBJECT[check] for task in self.tasks() for check in task.checks}
        reasons = {key: self._why_unplanned(key) for key in NUMBERED if key not in planned}
        if self.changes_reading and not self.every_tail:
            reasons |= {SUBJECT[name]: NOT_SIMULATED for name in self._taking(OF_A_TAIL)}
        known = facts(self.code)
        for key, statement in STATEMENTS.items():
            if reason := statement.not_for(known):
                reasons[key] = reason
        return reasons

    def _why_unplanned(self, key: str) -> str:
        statement = STATEMENTS[key]
        if all("code" not in roles(name) for name in statement.claims):
            return NO_CODE
        of_noise = statement.by_signature(probability.fits, self.depth)
        return LONG if of_noise and statement.kind == "definition" else TOO_LARGE

    def tasks(self) -> Iterator[Task]:
        yield from self._noise_free()
        yield from self._received()
        yield from self._chances()

    def _taking(self, signatures: Sequence[Roles]) -> list[str]:
        """The claims with one of these signatures, except those that have inputs of their own."""
        fits = signatures.__contains__
        return [name for s in STATEMENTS.values() for name in s.by_signature(fits, self.depth)]

    def _listing(self, what: str | None) -> list[str]:
        """The claims that take only a code and list this much of it: see `Statement.lists`."""
        return [name for name in self._taking(OF_A_CODE) if words.lists(name) == what]

    def _simulated(self, signatures: Sequence[Roles]) -> list[str]:
        """Those of these claims whose statements say how to simulate them."""
        names = self._taking(signatures)
        return [name for name in names if name in words.statement_of(name).simulated]

    def _task(
        self,
        checks: Iterable[str],
        exhaustive: bool,
        scope: str,
        drive: Callable[..., None],
        *more: object,
    ) -> Task:
        run: Callable[[Sheet], None] = partial(words.on_code, drive, self.code, more)
        return Task(tuple(checks), "exhaustive" if exhaustive else "sampled", scope, run)

    @property
    def _blocks(self) -> int:
        """How many blocks to sample: four for each second allowed, or fewer on a large code."""
        seconds, base = self.depth.code_seconds, self.code.base
        a_block = base.dimension * base.length + 30 * self.code.length
        return max(2, min(4 * seconds, 100_000 * seconds // a_block))

    @property
    def _edges(self) -> str:
        blocks = min(self._blocks, 2**self.code.base.dimension - 1)
        form = "" if words.can_list(self.code) else "; the spec in closed form"
        return f"the values at the edges of up to {blocks} blocks and of their chunks{form}"

    def _noise_free(self) -> Iterator[Task]:
        yield self._task(self._listing("nothing"), True, "this code", words.check_every_input)
        of_indices = [*self._taking(OF_AN_INDEX), *self._listing("milestones")]
        of_values = self._taking(OF_A_VALUE)
        if self.every_value:
            checks = [*of_indices, *of_values, *self._listing(None)]
            yield self._task(checks, True, "every value and milestone", words.check_every_input)
            drive = library.check_every_value
            yield self._task(library.VALUE_CHECKS, True, "every value; both paths", drive)
            return
        if not words.can_list(self.code):
            of_values = list(filter(words.runs_on_large_codes, of_values))
        checks = [*of_values, *filter(words.has_sampled_form, self._taking(OF_A_CODE))]
        yield self._task(checks, False, self._edges, words.check_edge_values, self._blocks)
        if words.can_list(self.code):
            yield self._task(of_indices, True, "every milestone", words.check_every_input)
        else:
            scope = (
                f"the step from c_i to c_(i+1), in up to {self._blocks} blocks and at powers of 2"
            )
            checks = list(filter(words.runs_on_large_codes, self._taking(OF_AN_INDEX)))
            yield self._task(checks, False, scope, words.check_some_indices, self._blocks)

    def _received(self) -> Iterator[Task]:
        k, d, size = self.code.base.dimension, self.code.length, self.code.size
        of_runs = self._taking(words.OF_THE_DECODER)
        if self.affords(2**d * 4**k * (30 + size)):
            scope = "every word, value, base decoder and way of breaking ties"
            yield self._task(of_runs, True, scope, words.check_every_run)
        else:
            scope = f"{self._edges}; aimed noise; its base decoder, and a faultless one"
            yield self._task(of_runs, False, scope, words.check_edge_runs, self._blocks)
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
            yield self._task(self._taking(OF_A_DECODER), True, scope, chances.check_base, rates)
        else:
            scope = f"{trials} words at each of several p, where P_fail is not exact; {risk}"
            checks = self._simulated(OF_A_DECODER)
            yield self._task(checks, False, scope, chances.simulate_base, trials)
        if self.every_tail:
            scope = f"exact tails for every j and t; {at}"
            yield self._task(self._taking(OF_A_TAIL), True, scope, chances.check_tails, rates)
        else:
            scope = f"{trials} noisy words for each of 3 values at block edges and 3 p; {risk}"
            checks = self._simulated(OF_A_TAIL)
            yield self._task(checks, False, scope, chances.simulate_tails, trials)
