"""Check the statements about probabilities on a user's code: exactly, or else by simulation."""

from fractions import Fraction
from random import Random

from robust_gray import RobustGrayCode
from robust_gray_spec.bits import all_words
from robust_gray_spec.decoder import Choices

from ..checks import probability
from ..checks.depth import Depth
from ..checks.probability import Rates
from ..checks.small_codes import TableDecoder
from ..engine.evidence import Failure, Sheet
from ..engine.readings import remembering, spec
from ..library import edges
from ..library.two_copies import TwoCopyPair
from .one_code_words import distance

RISK = 1e-9
"""The chance that a confidence limit is wrong. A simulation can refute a bound, not prove it."""

TOLERANCES = (0, 2, 5, 10, 20, 50)

# The checks that the two simulations below are written for.
SIMULATED_BASE = ("lemma_11", "lemma_12")
SIMULATED_TAILS = ("theorem_1", "sharper_bound")


def trials(code: RobustGrayCode, depth: Depth) -> int:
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


def _most_failure(pair: TwoCopyPair, p: Fraction, count: int) -> float:
    from robust_gray import simulation  # SciPy is slow to load

    return simulation.base_failure(
        pair.fast.base, float(p), trials=count, confidence=1 - RISK
    ).value


def _at_most(name: str, least: float, bound: float, sheet: Sheet, **inputs: object) -> None:
    if sheet.wants(name):
        sheet.recount(name, tried=1, cases=1)
        if least > bound * (1 + 1e-9):  # Lemma 11 can be an equality, and these are floats
            shown = {key: str(value) for key, value in inputs.items()}
            sheet.rows[name].failure = Failure(
                shown, f"at most {bound:.4g}", f"at least {least:.4g}"
            )


def simulate_base(pair: TwoCopyPair, count: int, sheet: Sheet) -> None:
    from robust_gray import bounds, simulation

    length, source = distance(pair.fast) or 1, Random(0)
    markers = min(count, 10**6 // length)
    for p in (Fraction(1, 100), Fraction(1, 20), Fraction(1, 5), Fraction(2, 5)):
        most = _most_failure(pair, p, count)
        _at_most("lemma_11", bounds.majority_failure(length, float(p)), most, sheet, code=pair, p=p)
        misread = sum(
            spec.majority(edges.coin_flips(length, float(p), source)) for _ in range(markers)
        )
        least, _ = simulation.interval(misread, markers, 1 - RISK)
        _at_most("lemma_12", least, most, sheet, code=pair, p=p)


def simulate_tails(pair: TwoCopyPair, count: int, sheet: Sheet) -> None:
    from robust_gray import bounds, simulation

    code = pair.code
    start = spec.block_start(code, 2 ** (code.k - 1) - 1)
    for row in sheet.rows.values():
        row.informative, row.tightest = 0, 0.0
    # At the first p the base code seldom fails, so that the bounds are below 1 on any code.
    for p in (Fraction(1, 100 * code.n), Fraction(1, 50), Fraction(1, 20)):
        p_fail = Fraction(_most_failure(pair, p, count))
        floor = float(p_fail) + 3 * bounds.majority_failure(code.marker, float(p))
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
                limits = {
                    "theorem_1": float(spec.theorem_1_bound(p, t + 1, p_fail).high),
                    "sharper_bound": float(spec.walk_bound(p, t).high) + floor,
                }
                for name, bound in limits.items():
                    _at_most(name, tail.low, bound, sheet, code=pair, value=value, p=p, t=t)
                    if bound < 1 and sheet.wants(name):
                        sheet.rows[name].reached(tail.rate / bound)
