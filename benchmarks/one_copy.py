"""Simulate the one-copy code, beside its error bound and beside a two-copy code of its length.

python benchmarks/one_copy.py [--trials N]
"""

import argparse
from collections.abc import Iterator
from itertools import takewhile

from tables import Table

from robust_gray import OneCopyCode, RobustGrayCode, bounds, codes, design, simulation
from robust_gray._two_copies._design import least_failure
from robust_gray.codes._bch import shortened_chains
from robust_gray.codes._family import Shape

TOLERANCE = 20
# Base code, header code, marker length and p. The bound's largest term is the base code's in the
# first two cases, the header's in the third, and the markers' in the last.
CASES = (
    ("golay", "golay", 7, 0.02),
    ("bch:127,64", "bch:63,16", 11, 0.03),
    ("bch:63,16", "bch:20,10", 9, 0.02),
    ("bch:63,16", "bch:63,10", 3, 0.02),
)
RANGES = (16, 32, 48, 64, 128)  # a range of b bits is 2^b values
P, BUDGET = 0.02, 1e-2  # the budget is large, so that a simulation sees some failures


def against_the_bound(trials: int) -> Iterator[list[str]]:
    for base, header, marker, p in CASES:
        code = OneCopyCode(codes.from_name(base), codes.from_name(header), marker)
        bound = bounds.one_copy_bound(code, simulation.base_failure(code.base, p), TOLERANCE)
        (tail,) = simulation.simulate(code, p, trials=trials, tolerances=[TOLERANCE])
        figures = [f"{tail.rate:.5f}", f"{tail.low:.5f} to {tail.high:.5f}", f"{bound:.5f}"]
        yield [base, header, str(marker), f"{p:g}", *figures]


def rival(code: RobustGrayCode | OneCopyCode, size: int) -> RobustGrayCode | None:
    """The two-copy BCH code, with the same markers and no more bits, that fails least often."""
    most = (code.length - 3 * code.marker) // 2
    shapes: list[Shape] = []
    # A block holds fewer than 2^17 values here, so the dimension must supply the other bits.
    for chain in shortened_chains(max(1, size.bit_length() - 17)):
        # Length and dimension both grow along a chain, which has thousands of codes.
        shapes += takewhile(lambda s: s.length <= most and s.dimension <= size.bit_length(), chain)
    for shape in sorted(shapes, key=lambda shape: least_failure(shape, P)):
        longest_block = 3 * code.marker + 2 * shape.length
        if longest_block * 2**shape.dimension >= size:  # or else it is not worth building
            two = RobustGrayCode(codes.from_name(shape.name), code.marker)
            if two.size >= size:
                return two
    return None


def against_two_copies(trials: int, ranges: tuple[int, ...] = RANGES) -> Iterator[list[str]]:
    def errors(code: RobustGrayCode | OneCopyCode, method: str = "paper") -> str:
        (tail,) = simulation.simulate(code, P, trials=trials, tolerances=[TOLERANCE], method=method)
        return f"{tail.errors:,}"

    for bits in ranges:
        one = design.shortest_code(2**bits, P, TOLERANCE, BUDGET, families=("one-copy",)).code
        names = ", ".join(str(part.name) for part in one._parts.values())
        row = [f"2^{bits}", names, str(one.length), errors(one), errors(one, "nearest")]
        if (two := rival(one, 2**bits)) is not None:
            yield [*row, str(two.base.name), str(two.length), errors(two), errors(two, "nearest")]
        else:
            yield [*row, "none fits", "", "", ""]


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description="Simulate the one-copy code.")
    parser.add_argument("--trials", type=int, default=200_000, help="for each figure")
    trials = parser.parse_args(arguments).trials
    if trials < 1:
        parser.error("--trials must be at least 1")
    counted = f"errors above {TOLERANCE}, in {trials:,} trials"
    header = ["base code", "header", "L", "p", "measured", "95% interval", "bound"]
    Table(f"The rate of {counted}", header, [*against_the_bound(trials)]).print()
    one = ["one copy", "bits", "default", "`nearest`"]
    two = ["two copies", "bits", "Algorithm 2", "`nearest`"]
    Table(f"The number of {counted}", ["range", *one, *two], [*against_two_copies(trials)]).print()


if __name__ == "__main__":
    main()
