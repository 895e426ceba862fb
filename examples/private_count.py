"""Release a count with epsilon-differential privacy, and compare with the geometric mechanism.

    python examples/private_count.py [--count N] [--epsilon E]

Counts that differ by one have words that differ in one bit. Flipping each bit with probability
1 / (1 + e^epsilon) therefore changes the chance of any output by a factor of at most e^epsilon.
"""

import argparse
import math
import os
from collections.abc import Callable
from decimal import Decimal, localcontext

import numpy as np
from numpy.typing import NDArray

from robust_gray import OneCopyCode, RobustGrayCode, bounds, design

MAX_COUNT = 100_000  # public, and fixed before anyone sees the data
BUDGET = 1e-3  # the chance of an error above the tolerance

RandomBytes = Callable[[int], bytes]


def flip_threshold(epsilon: float) -> int:
    """A bit flips if 64 random bits fall below this. Rounding up only adds privacy."""
    if not 0 < epsilon <= 40:
        raise ValueError(f"epsilon must be above 0 and at most 40, not {epsilon}")
    with localcontext(prec=60):
        return min(2**63, int(2**64 / (1 + Decimal(epsilon).exp())) + 1)


def choose_code(epsilon: float) -> tuple[RobustGrayCode | OneCopyCode, int]:
    """A code and its certified tolerance. The choice depends on public numbers alone."""
    p = flip_threshold(epsilon) / 2**64
    tolerance = next((t for t in range(10_000) if bounds.walk_tail(p, t) <= BUDGET / 4), 10_000)
    found = design.shortest_code(
        MAX_COUNT + 1, p, tolerance, BUDGET, trials=100_000, confidence=0.99
    )
    return found.code, tolerance


def release(
    code: RobustGrayCode | OneCopyCode,
    count: int,
    epsilon: float,
    random_bytes: RandomBytes = os.urandom,
) -> NDArray[np.uint8]:
    """The noisy word, which is safe to publish. Each release spends epsilon anew."""
    # Refusing a count out of range would reveal it. Clamping keeps neighbours neighbours.
    word = code.encode(min(max(count, 0), MAX_COUNT))
    draws = np.frombuffer(random_bytes(8 * code.length), "<u8")
    noisy: NDArray[np.uint8] = word ^ (draws < np.uint64(flip_threshold(epsilon)))
    return noisy


def estimate(code: RobustGrayCode | OneCopyCode, words: NDArray[np.uint8]) -> NDArray[np.int64]:
    """Anyone may decode: what is computed from a release costs no further privacy."""
    counts: NDArray[np.int64] = np.minimum(code.decode(words), MAX_COUNT)
    return counts


def geometric_tail(epsilon: float, tolerance: int) -> float:
    """Pr[|Z| > tolerance], exactly, where Pr[Z = z] is proportional to e^(-epsilon |z|)."""
    return 2 * math.exp(-epsilon * (tolerance + 1)) / (1 + math.exp(-epsilon))


def compare(
    code: RobustGrayCode | OneCopyCode,
    epsilon: float,
    tolerances: list[int],
    trials: int,
    random_bytes: RandomBytes = os.urandom,
) -> dict[str, tuple[float, float]]:
    """Errors on made-up counts: this mechanism's measured, the geometric mechanism's exact."""
    counts = np.linspace(0, MAX_COUNT, trials).astype(np.int64)
    words = np.array([release(code, int(count), epsilon, random_bytes) for count in counts])
    errors = np.abs(estimate(code, words) - counts)
    rows = {
        f"Pr[error > {t}]": (float((errors > t).mean()), geometric_tail(epsilon, t))
        for t in tolerances
    }
    return {**rows, "mean error": (float(errors.mean()), 1 / math.sinh(epsilon))}


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description="Release a count with differential privacy.")
    parser.add_argument("--count", type=int, default=31_415, help=f"clamped to 0 .. {MAX_COUNT}")
    parser.add_argument("--epsilon", type=float, default=2.0)
    parser.add_argument("--trials", type=int, default=20_000, help="for the comparison")
    options = parser.parse_args(arguments)
    if options.trials < 1:
        parser.error("--trials must be at least 1")
    try:
        code, tolerance = choose_code(options.epsilon)
    except ValueError as error:
        parser.error(str(error))

    word = release(code, options.count, options.epsilon)
    print(f"code:     {code.base.name}, marker {code.marker}, {code.length} bits")
    print(f"release:  {''.join(map(str, word))}")
    print(f"estimate: {estimate(code, word)}")
    print(f"bound:    Pr[error > {tolerance}] <= {BUDGET}, with 99% confidence")

    rows = compare(code, options.epsilon, sorted({0, 2, 5, tolerance}), options.trials)
    print(f"\n{f'{options.trials:,} made-up counts':<24}{'robust Gray':>12}{'geometric':>12}")
    for name, (ours, geometric) in rows.items():
        print(f"{name:<24}{ours:>12.3g}{geometric:>12.3g}")


if __name__ == "__main__":
    main()
