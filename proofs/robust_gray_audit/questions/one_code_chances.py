"""Check the statements about probabilities on a user's code: exactly, or else by simulation."""

from fractions import Fraction

from robust_gray import RobustGrayCode
from robust_gray_spec.bits import all_words
from robust_gray_spec.decoder import Choices

from ..checks import probability
from ..checks.depth import Depth
from ..checks.probability import Rates
from ..checks.small_codes import TableDecoder
from ..engine.evidence import Failure, Sheet
from ..engine.readings import remembering, spec
from ..library.two_copies import TwoCopyPair
from ..statements import Simulation
from .one_code_words import distance, statement_of

RISK = 1e-9
"""The chance that a confidence limit is wrong. A simulation can refute a bound, not prove it."""

TOLERANCES = (0, 2, 5, 10, 20, 50)


def trials(code: RobustGrayCode, depth: Depth) -> int:
    """How many noisy words each simulation draws. Long words and slow decoders get fewer."""
    slow = code.base.decoder_name in ("bp-osd", "custom")
    return max(200, depth.code_seconds * min(10 if slow else 200, 100_000 // code.length))


def _table(pair: TwoCopyPair) -> TableDecoder:
    words = list(all_words(pair.code.n))
    messages = map(tuple, pair.fast.base.decode(words).tolist())
    return TableDecoder("the code's own", dict(zip(words, messages, strict=True)))


def check_base(pair: TwoCopyPair, rates: Rates, sheet: Sheet) -> None:
    with remembering(*probability.REMEMBERED):
        probability.expect_decoders(1, rates, sheet)
        probability.check_base(pair.code, _table(pair), rates, sheet)


def check_tails(pair: TwoCopyPair, rates: Rates, sheet: Sheet) -> None:
    with remembering(*probability.REMEMBERED):
        probability.check_bounds(
            pair.code, Choices(_table(pair), (spec.first_bit,) * 3), rates, sheet
        )


def _simulated(pair: TwoCopyPair, p: Fraction, count: int) -> Simulation:
    from robust_gray import simulation  # SciPy is slow to load

    p_fail = simulation.base_failure(pair.fast.base, float(p), trials=count, confidence=1 - RISK)
    return Simulation(pair.code, distance(pair.fast) or 1, p, p_fail.value, count, 1 - RISK)


def _at_most(name: str, least: float, bound: float, sheet: Sheet, **inputs: object) -> None:
    """Count a case. It fails if even the lower confidence limit, `least`, is above the bound."""
    if sheet.wants(name):
        sheet.recount(name, tried=1, cases=1)
        if least > bound * (1 + 1e-9):  # Lemma 11 can be an equality, and these are floats
            shown = {key: str(value) for key, value in inputs.items()}
            sheet.rows[name].failure = Failure(
                shown, f"at most {bound:.4g}", f"at least {least:.4g}"
            )


def simulate_base(pair: TwoCopyPair, count: int, sheet: Sheet) -> None:
    for p in (Fraction(1, 100), Fraction(1, 20), Fraction(1, 5), Fraction(2, 5)):
        known = _simulated(pair, p, count)
        for name in sheet.rows:
            least = statement_of(name).simulated[name](known)
            _at_most(name, least, known.p_fail, sheet, code=pair, p=p)


def simulate_tails(pair: TwoCopyPair, count: int, sheet: Sheet) -> None:
    from robust_gray import simulation

    code = pair.code
    start = spec.block_start(code, 2 ** (code.k - 1) - 1)
    for row in sheet.rows.values():
        row.informative, row.tightest = 0, 0.0
    # At the first p the base code seldom fails, so that the bounds are below 1 on any code.
    for p in (Fraction(1, 100 * code.n), Fraction(1, 50), Fraction(1, 20)):
        known = _simulated(pair, p, count)
        for value in (start, start + code.marker + 1, spec.size(code) - 1):
            tails = simulation.simulate(
                pair.fast,
                float(p),
                trials=count,
                tolerances=TOLERANCES,
                value=value,
                confidence=1 - RISK,
            )
            for tail in tails:
                t = tail.tolerance
                for name in sheet.rows:
                    bound = statement_of(name).simulated[name](known._replace(t=t))
                    _at_most(name, tail.low, bound, sheet, code=pair, value=value, p=p, t=t)
                    if bound < 1 and sheet.wants(name):
                        sheet.rows[name].reached(tail.rate / bound)
