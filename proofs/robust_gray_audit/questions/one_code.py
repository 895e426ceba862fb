"""The plan for `--code`: which checks to enumerate on the user's code, and which to sample."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import cast

from robust_gray import OneCopyCode, RobustGrayCode

from ..catalog import STATEMENTS, SUBJECT
from ..checks import noise_free, probability
from ..checks.noise_free import OF_A_CODE, OF_A_VALUE, OF_AN_INDEX, taking
from ..checks.probability import OF_A_DECODER, OF_A_TAIL
from ..engine.evidence import Task
from ..engine.signatures import Roles, roles
from ..library.users_code import Check, OneCode, can_list
from ..statements import Statement
from . import one_code_chances as chances
from . import one_code_words as words

MAX_CELLS = 2**23  # in a generator; the spec keeps each entry as a Python object, and is slow
MAX_WORD = 2**15

# Why a statement is not checked on a code.
NO_CODE = "it does not depend on the code"
LONG = "it is a definition, and this code has too many patterns of noise to list"
NO_SIMULATION = "this code has too many patterns of noise to list, and it has no simulation"
NO_SAMPLE = "this code has too many values to list, and it has no check on a sample"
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
    if changes_reading and not can_list(code):
        raise ValueError(
            "--as-printed and --reading need a code whose milestones can be listed: k <= 12, and "
            "less if the words are long. On a larger code the audit uses shortcuts, which would "
            "bypass the definitions that you changed"
        )
    return code


@dataclass(frozen=True)
class Plan(OneCode):
    """The tasks for one code, and why they leave a statement out."""

    changes_reading: bool = False

    @property
    def every_noise(self) -> bool:
        """Whether there is time to add each pattern of noise to each base codeword."""
        n = self.fast.base.length
        a_sum = 4 * n
        return self.affords(2**self.k * 2**n * a_sum * len(self.depth.rates))

    @property
    def every_tail(self) -> bool:
        """Whether there is time to decode each word, and to sum the tail for each j and t."""
        a_word = 100 + 3 * self.fast.size  # it is decoded once, and compared with each g_j
        all_tails = 1500 * self.fast.size**2
        return self.every_noise and self.affords(2**self.fast.length * a_word + all_tails)

    @cached_property
    def _planned(self) -> set[str]:
        return {SUBJECT[check] for task in self.tasks() for check in task.checks}

    def why_not(self, statement: Statement) -> str | None:
        """Why the statement gets no check on this code, or None if there is nothing to say."""
        if reason := statement.not_for(self):
            return reason
        of_tails = statement.by_signature(OF_A_TAIL.__contains__, self.depth)
        if of_tails and self.changes_reading and not self.every_tail:
            return NOT_SIMULATED
        if statement.id in self._planned:
            return None
        if statement.by_signature(probability.fits, self.depth):
            return LONG if statement.kind == "definition" else NO_SIMULATION
        if statement.by_signature(noise_free.fits, self.depth):
            return NO_SAMPLE
        if statement.part != "paper":
            return None  # it has inputs of its own, so only the whole audit checks it
        return TOO_LARGE if any("code" in roles(name) for name in statement.claims) else NO_CODE

    def tasks(self) -> Iterator[Task]:
        yield from self._noise_free()
        yield self._received()
        yield from self._chances()
        for planner in dict.fromkeys(s.on_code for s in STATEMENTS.values() if s.on_code):
            yield from planner(self)

    def _taking(self, signatures: Sequence[Roles]) -> list[str]:
        """The claims with one of these signatures, except those that have inputs of their own."""
        fits = signatures.__contains__
        return [name for s in STATEMENTS.values() for name in s.by_signature(fits, self.depth)]

    def _listing(self, what: str | None) -> list[str]:
        """The claims that take only a code and list this much of it: see `Statement.lists`."""
        return [name for name in self._taking(OF_A_CODE) if words.LISTS.get(name) == what]

    def _task(self, checks: Iterable[str], method: str, scope: str, check: Check) -> Task:
        if not can_list(self.fast):
            most = 2**12 + 8 * self.blocks  # choosing the sample takes a few for each block
            check = partial(words.without_listing, check, most)
        return self.task(checks, method, scope, check)

    def _noise_free(self) -> Iterator[Task]:
        def enumerated(checks: list[str], scope: str) -> Task:
            return self._task(checks, "exhaustive", scope, words.check_every_input)

        yield enumerated(self._listing("nothing"), "this code")
        of_indices = [*self._taking(OF_AN_INDEX), *self._listing("milestones")]
        of_values = self._taking(OF_A_VALUE)
        if self.every_value:
            checks = [*of_indices, *of_values, *self._listing(None)]
            yield enumerated(checks, "every value and milestone")
            return
        if not can_list(self.fast):
            of_values = list(filter(words.runs_on_large_codes, of_values))
        checks = [*of_values, *taking(OF_A_CODE, words.SAMPLED)]
        check = partial(words.check_edge_values, self.blocks)
        yield self._task(checks, "sampled", self.edges, check)
        if can_list(self.fast):
            yield enumerated(of_indices, "every milestone")
            return
        scope = f"the step from c_i to c_(i+1), in up to {self.blocks} blocks and at powers of 2"
        checks = list(filter(words.runs_on_large_codes, self._taking(OF_AN_INDEX)))
        yield self._task(checks, "sampled", scope, partial(words.check_some_indices, self.blocks))

    def _received(self) -> Task:
        checks = self._taking(words.OF_THE_DECODER)
        if self.affords(2**self.fast.length * 4**self.k * (30 + self.fast.size)):
            scope = "every word, value, base decoder and way of breaking ties"
            return self._task(checks, "exhaustive", scope, words.check_every_run)
        scope = f"{self.edges}; aimed noise; its base decoder, and a faultless one"
        return self._task(checks, "sampled", scope, partial(words.check_edge_runs, self.blocks))

    def _chances(self) -> Iterator[Task]:
        rates = self.depth.rates
        at = f"the code's base decoder; {probability.noise_rates(self.depth)}"
        trials = chances.trials(self)
        risk = f"simulated; a failure needs a confidence of 1 - {chances.RISK:g}"
        if self.fast.base.distance_kind == "designed" and not can_list(self.fast):
            risk += "; the designed distance stands for D"
        if self.every_noise:
            scope, check = f"every message and noise; {at}", partial(chances.check_base, rates)
            yield self.task(self._taking(OF_A_DECODER), "exhaustive", scope, check)
        else:
            scope = f"{trials} words at each of several p, where P_fail is not exact; {risk}"
            check = partial(chances.simulate_base, self)
            yield self.task(taking(OF_A_DECODER, chances.SIMULATED), "sampled", scope, check)
        if self.every_tail:
            scope = f"exact tails for every j and t; {at}"
            check = partial(chances.check_tails, rates)
            yield self.task(self._taking(OF_A_TAIL), "exhaustive", scope, check)
        else:
            scope = f"{trials} noisy words for each of 3 values at block edges and 3 p; {risk}"
            check = partial(chances.simulate_tails, self)
            yield self.task(taking(OF_A_TAIL, chances.SIMULATED), "sampled", scope, check)
