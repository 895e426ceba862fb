"""The one-copy code by simulation: against its bound, and against two copies of the same length.

python benchmarks/one_copy.py [--trials N]
"""

import argparse
from collections.abc import Iterator

from robust_gray import OneCopyCode, RobustGrayCode, bounds, codes, design, simulation
from robust_gray._two_copies._design import least_failure
from robust_gray.codes._bch import shortened_chains

TOLERANCE = 20
# Base code, header, marker and p. In turn F, the header and the markers make most of the bound.
CASES = (
    ("golay", "golay", 7, 0.02),
    ("bch:127,64", "bch:63,16", 11, 0.03),
    ("bch:63,16", "bch:20,10", 9, 0.02),
    ("bch:63,16", "bch:63,10", 3, 0.02),
)
RANGES = (16, 32, 48, 64, 128)  # in bits
P, BUDGET = 0.02, 1e-2  # loose enough that failures can be seen


def against_the_bound(trials: int) -> Iterator[list[str]]:
    for base, header, marker, p in CASES:
        code = OneCopyCode(codes.from_name(base), codes.from_name(header), marker)
        bound = bounds.one_copy_bound(code, simulation.base_failure(code.base, p), TOLERANCE)
        (tail,) = simulation.simulate(code, p, trials=trials, tolerances=[TOLERANCE])
        figures = [f"{tail.rate:.5f}", f"{tail.low:.5f} to {tail.high:.5f}", f"{bound:.5f}"]
        yield [base, header, str(marker), f"{p:g}", *figures]


def rival(code: RobustGrayCode | OneCopyCode, size: int) -> RobustGrayCode:
    """The two-copy BCH code, with the same markers and no more bits, that fails least often."""
    most = (code.length - 3 * code.marker) // 2
    shapes = []
    for chain in shortened_chains(max(1, size.bit_length() - 17)):
        shapes += [s for s in chain if s.length <= most and s.dimension <= size.bit_length()]
    for shape in sorted(shapes, key=lambda shape: least_failure(shape, P)):
        if (3 * code.marker + 2 * shape.length) << shape.dimension >= size:
            two = RobustGrayCode(codes.from_name(shape.name), code.marker)
            if two.size >= size:
                return two
    raise LookupError("two copies do not fit")


def against_two_copies(trials: int, ranges: tuple[int, ...] = RANGES) -> Iterator[list[str]]:
    def errors(code: RobustGrayCode | OneCopyCode, method: str = "paper") -> str:
        (tail,) = simulation.simulate(code, P, trials=trials, tolerances=[TOLERANCE], method=method)
        return f"{tail.errors:,}"

    for bits in ranges:
        one = design.shortest_code(2**bits, P, TOLERANCE, BUDGET, families=("one-copy",)).code
        names = ", ".join(str(part.name) for part in one._parts.values())
        row = [f"2^{bits}", names, str(one.length), errors(one)]
        row.append(errors(one, "nearest"))
        try:
            two = rival(one, 2**bits)
        except LookupError:
            yield [*row, "none fits", "", "", ""]
        else:
            yield [*row, str(two.base.name), str(two.length), errors(two), errors(two, "nearest")]


def print_table(titles: str, rows: Iterator[list[str]]) -> None:
    print(f"\n| {titles} |\n|" + " --- |" * len(titles.split("|")))
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description="Simulate the one-copy code.")
    parser.add_argument("--trials", type=int, default=200_000, help="for each figure")
    trials = parser.parse_args(arguments).trials
    if trials < 1:
        parser.error("--trials must be at least 1")
    print(f"Errors above {TOLERANCE}, in {trials:,} trials.")
    titles = "base code | header | L | p | measured | 95% interval | bound"
    print_table(titles, against_the_bound(trials))
    one, two = "one copy | bits | default", "two copies | bits | Algorithm 2"
    print_table(f"range | {one} | `nearest` | {two} | `nearest`", against_two_copies(trials))


if __name__ == "__main__":
    main()
