"""Check the statements about probabilities on a user's code: exactly, or else by simulation."""

from fractions import Fraction
from functools import partial

from robust_gray_spec.bits import all_words
from robust_gray_spec.decoder import Choices

from ..catalog import STATEMENTS
from ..checks import probability
from ..checks.probability import Rates
from ..checks.small_codes import TableDecoder
from ..engine.evidence import Failure, Sheet
from ..engine.readings import remembering, spec
from ..library.two_copies import TwoCopyPair
from ..library.users_code import OneCode
from ..statements import Simulation

RISK = 1e-9
"""The chance that a confidence limit is wrong. A simulation can refute a bound, not prove it."""

TOLERANCES = (0, 2, 5, 10, 20, 50)
SIMULATED = {name: how for s in STATEMENTS.values() for name, how in s.simulated.items()}


def trials(given: OneCode) -> int:
    """How many noisy words each simulation draws. Long words and slow decoders get fewer."""
    slow = given.fast.base.decoder_name in ("bp-osd", "custom")
    a_second = min(10 if slow else 200, 100_000 // given.fast.length)
    return max(200, given.depth.code_seconds * a_second)


def _table(pair: TwoCopyPair) -> TableDecoder:
    words = list(all_words(pair.code.n))
    messages = map(tuple, pair.fast.base.decode(words).tolist())
    return TableDecoder("the code's own", dict(zip(words, messages, strict=True)))


def check_base(rates: Rates, pair: TwoCopyPair, sheet: Sheet) -> None:
    with remembering(*probability.REMEMBERED):
        probability.expect_decoders(1, rates, sheet)
        probability.check_base(pair.code, _table(pair), rates, sheet)


def check_tails(rates: Rates, pair: TwoCopyPair, sheet: Sheet) -> None:
    with remembering(*probability.REMEMBERED):
        choices = Choices(_table(pair), (spec.first_bit,) * 3)
        probability.check_bounds(pair.code, choices, rates, sheet)


def _simulated(given: OneCode, pair: TwoCopyPair, p: Fraction) -> Simulation:
    from robust_gray import simulation  # SciPy is slow to load

    count = trials(given)
    p_fail = simulation.base_failure(pair.fast.base, float(p), trials=count, confidence=1 - RISK)
    return Simulation(pair.code, given.distance or 1, p, p_fail.value, count, 1 - RISK)


def _at_most(name: str, least: float, bound: float, sheet: Sheet, **inputs: object) -> None:
    """Count a case. It fails if even the lower confidence limit, `least`, is above the bound."""
    sheet.recount(name, tried=1, cases=1)
    if sheet.wants(name) and least > bound * (1 + 1e-9):  # equal chances may round apart
        shown = {key: str(value) for key, value in inputs.items()}
        sheet.rows[name].failure = Failure(shown, f"at most {bound:.4g}", f"at least {least:.4g}")


def simulate_base(given: OneCode, pair: TwoCopyPair, sheet: Sheet) -> None:
    for p in (Fraction(1, 100), Fraction(1, 20), Fraction(1, 5), Fraction(2, 5)):
        known = _simulated(given, pair, p)
        for name in sheet.rows:
            _at_most(name, SIMULATED[name](known), known.p_fail, sheet, code=pair, p=p)


def simulate_tails(given: OneCode, pair: TwoCopyPair, sheet: Sheet) -> None:
    from robust_gray import simulation

    simulate = partial(simulation.simulate, pair.fast, tolerances=TOLERANCES, confidence=1 - RISK)
    code = pair.code
    start = spec.block_start(code, 2 ** (code.k - 1) - 1)
    for row in sheet.rows.values():
        row.informative, row.tightest = 0, 0.0
    # At the first p the base code seldom fails, so that the bounds are below 1 on any code.
    for p in (Fraction(1, 100 * code.n), Fraction(1, 50), Fraction(1, 20)):
        known = _simulated(given, pair, p)
        for value in (start, start + code.marker + 1, spec.size(code) - 1):
            for tail in simulate(float(p), trials=known.trials, value=value):
                t = tail.tolerance
                for name in sheet.rows:
                    bound = SIMULATED[name](known._replace(t=t))
                    _at_most(name, tail.low, bound, sheet, code=pair, value=value, p=p, t=t)
                    if bound < 1 and sheet.wants(name):
                        sheet.rows[name].reached(tail.rate / bound)
