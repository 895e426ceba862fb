"""Compare codes that store the base codeword four times, twice and once, for docs/one-copy.md.

It finds the shortest of each kind whose error bound meets a budget. It then measures how often
each errs by more than t, beside plain binary, the reflected Gray code and the unary code.

python benchmarks/comparison.py [--trials N] [--most-bits B] [--out FOLDER]
"""

import argparse
import math
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from four_copy import Bits, FourCopyCode, Integers, four_copy_bound, unary_decode
from matplotlib.figure import Figure
from tables import Table

from robust_gray import OneCopyCode, RobustGrayCode, bounds, codes, design, simulation
from robust_gray._two_copies._design import least_failure
from robust_gray.codes._bch import shortened_chains

P, TOLERANCE, BUDGET = 0.02, 20, 1e-6  # what the rates are certified for
RANGES = sorted(bits << power for bits in (8, 12) for power in range(10) if bits << power <= 4096)
RATE_CODES = ("rm:1,3", "rm:3,7", "rm:6,13", "polar:64,32", "polar:1024,512", "polar:16384,8192")

VALUES = 100_000
FLIP_PROBABILITIES = (0.02, 0.05)
TOLERANCES = (0, 1, 2, 3, 4, 5, 7, 10, 14, 20, 50, 100, 300, 1_000, 3_000, 10_000, 30_000)
PRINTED_TOLERANCES = (0, 5, 20, 1_000)
# Unary decoding strays past this with probability under 2 beta^(REACH + 1): 1e-36 at p = 0.05.
REACH = 100
BATCH = 20_000

BLUE, SKY, GREEN, ORANGE, GREY = "#0072b2", "#56b4e9", "#009e73", "#d55e00", "#666666"
PINK = "#cc79a7"

Channel = Callable[[Bits], Bits]


class Scheme(NamedTuple):
    """A curve of the plot. `send` encodes values, passes them through a channel and decodes."""

    name: str
    length: int
    send: Callable[[Integers, Channel], Integers]
    color: str
    style: str = "-"


def four_copy_length(size: int) -> int:
    """The length of the shortest four-copy BCH code whose error bound meets the budget."""
    lengths = []
    # A block holds fewer than 2^17 values, so the dimension must supply the other bits.
    for chain in shortened_chains(max(1, size.bit_length() - 17)):
        for shape in chain:
            n, k, distance = shape.length, shape.dimension, 2 * (shape.radius or 0) + 1
            if (2**k - 1) * 2 * (n + distance) >= size:
                failure = bounds.Failure(P, least_failure(shape, P), "exact")
                if four_copy_bound(n, distance, failure, TOLERANCE) <= BUDGET:
                    lengths.append(4 * n + 2 * distance)
                break
    return min(lengths)


def certified_lengths(bits: int) -> tuple[int, ...]:
    """The shortest words for 2^bits values, with four copies, two and one."""
    found = [
        design.shortest_code(2**bits, P, TOLERANCE, BUDGET, families=(family,))
        for family in ("shortened-bch", "one-copy")
    ]
    return four_copy_length(2**bits), *(each.code.length for each in found)


def coded(name: str, code: Any, color: str, **options: str) -> Scheme:
    def send(values: Integers, channel: Channel) -> Any:
        return code.decode(channel(code.encode(values)), **options)

    return Scheme(name, code.length, send, color)


def send_binary(values: Integers, channel: Channel, *, reflected: bool) -> Integers:
    places = np.arange((VALUES - 1).bit_length())[::-1]
    sent = values ^ (values >> 1) if reflected else values
    received = channel(((sent[:, None] >> places) & 1).astype(np.uint8))
    digits = np.bitwise_xor.accumulate(received, axis=1) if reflected else received
    estimates: Integers = digits @ (2**places)
    return estimates


def send_unary(values: Integers, channel: Channel) -> Integers:
    """Only the bits within REACH of the value are simulated."""
    first = (values - REACH).clip(0, VALUES - 1 - 2 * REACH)
    window = (first[:, None] + np.arange(2 * REACH) < values[:, None]).astype(np.uint8)
    estimates: Integers = first + unary_decode(channel(window))[0]
    return estimates


def schemes() -> list[Scheme]:
    golay, bits = codes.golay(), (VALUES - 1).bit_length()
    return [
        Scheme("binary", bits, partial(send_binary, reflected=False), GREY),
        Scheme("reflected", bits, partial(send_binary, reflected=True), GREY, "--"),
        coded("two-copy, Golay", RobustGrayCode(golay), BLUE),
        coded("two-copy, Golay, nearest", RobustGrayCode(golay), SKY, method="nearest"),
        coded("two-copy, BCH (31,11)", RobustGrayCode(codes.bch(31, 11)), PINK),
        coded("one-copy, Golay", OneCopyCode(golay, golay), GREEN),
        coded("four-copy, Golay", FourCopyCode(golay), ORANGE),
        Scheme("unary", VALUES - 1, send_unary, "black", ":"),
    ]


def error_counts(scheme: Scheme, p: float, trials: int) -> dict[int, int]:
    """For each tolerance, the number of trials whose error is above it."""
    random = np.random.default_rng(0)
    counts = np.zeros(len(TOLERANCES), np.int64)
    for start in range(0, trials, BATCH):
        values = random.integers(0, VALUES, min(BATCH, trials - start))
        estimates = scheme.send(values, lambda words: words ^ (random.random(words.shape) < p))
        counts += (np.abs(estimates - values)[:, None] > TOLERANCES).sum(axis=0)
    return dict(zip(TOLERANCES, counts.tolist(), strict=True))


def report_certified(path: Path, ranges: list[int]) -> None:
    rows, rates = [], []
    for bits in ranges:
        lengths = certified_lengths(bits)
        rates.append([bits / length for length in lengths])
        cells = (cell for length in lengths for cell in (f"{length:,}", f"{bits / length:.3f}"))
        rows.append([f"2^{bits}", *cells])
    header = ["range", "four copies", "rate", "two copies", "rate", "one copy", "rate"]
    Table("Bits in the shortest certified word", header, rows).print()
    figure = Figure(figsize=(8, 4.8), layout="constrained")
    axes = figure.add_subplot()
    capacity = 1 + P * math.log2(P) + (1 - P) * math.log2(1 - P)
    axes.axhline(capacity, color="black", linestyle="--", label="capacity, 1 - H(p)")
    four, two, one = zip(*rates, strict=True)
    axes.plot(ranges, one, "^-", color=GREEN, label="one copy (this project)")
    axes.plot(ranges, two, "o-", color=BLUE, label="two copies (the paper)")
    axes.plot(ranges, four, "s-", color=ORANGE, label="four copies (baseline)")
    axes.set_xscale("log", base=2)
    axes.set_xticks(ranges[::2], [f"{bits:,}" for bits in ranges[::2]])
    axes.set(
        xlabel="bits of range",
        ylabel="certified rate: bits of range / bits of word",
        ylim=(0, 0.9),
        title=f"Shortened BCH codes at p = {P}, with Pr[error > {TOLERANCE}] at most {BUDGET:g}",
    )
    axes.grid(alpha=0.3)
    axes.legend(loc="upper left", bbox_to_anchor=(0, 0.92))
    figure.savefig(path, dpi=110)


def report_rates() -> None:
    rows = []
    for name in RATE_CODES:
        two = RobustGrayCode(codes.from_name(name))
        four = FourCopyCode(two.base)
        cells = (cell for code in (two, four) for cell in (f"{code.length:,}", f"{code.rate:.3f}"))
        rows.append([name, *cells, f"{two.rate / four.rate:.2f}"])
    header = ["base code", "two-copy length", "rate", "four-copy length", "rate", "ratio"]
    Table("Rates over the same base code", header, rows).print()


def report_tails(path: Path, trials: int) -> None:
    figure = Figure(figsize=(10, 5), layout="constrained")
    panels = figure.subplots(1, len(FLIP_PROBABILITIES), sharey=True)
    for axes, p in zip(panels, FLIP_PROBABILITIES, strict=True):
        rows = []
        for scheme in schemes():
            counts = error_counts(scheme, p, trials)
            cells = [f"{counts[t]:,}" for t in PRINTED_TOLERANCES]
            rows.append([scheme.name, f"{scheme.length:,}", *cells])
            seen = {t: count for t, count in counts.items() if count}
            intervals = [simulation.interval(count, trials) for count in seen.values()]
            low, high = np.reshape(intervals, (-1, 2)).T
            label = f"{scheme.name} ({scheme.length:,} bits)"
            shares = [count / trials for count in seen.values()]
            axes.plot(list(seen), shares, scheme.style, color=scheme.color, label=label)
            axes.fill_between(list(seen), low, high, color=scheme.color, alpha=0.15, linewidth=0)
        header = ["code", "bits", *(f"> {t}" for t in PRINTED_TOLERANCES)]
        Table(f"Errors in {trials:,} trials, at p = {p}", header, rows).print()
        axes.set_xscale("symlog", linthresh=1, linscale=0.3)
        axes.set(yscale="log", ylim=(0.5 / trials, 1), xlim=(0, TOLERANCES[-1]))
        axes.set(xlabel="tolerance t", title=f"p = {p}")
        axes.grid(alpha=0.3)
    panels[0].set_ylabel("Pr[|value - estimate| > t]")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=3)
    figure.savefig(path, dpi=110)


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description="Compare rates and error tails.")
    parser.add_argument("--trials", type=int, default=1_000_000, help="for each code and each p")
    parser.add_argument("--out", type=Path, default=Path("build"), help="folder for the two plots")
    parser.add_argument("--most-bits", type=int, default=RANGES[-1], help="of the largest range")
    options = parser.parse_args(arguments)
    if options.most_bits < RANGES[0]:
        parser.error(f"--most-bits must be at least {RANGES[0]}")
    if options.trials < 1:
        parser.error("--trials must be at least 1")
    options.out.mkdir(parents=True, exist_ok=True)
    ranges = [bits for bits in RANGES if bits <= options.most_bits]
    report_certified(options.out / "comparison-rates.png", ranges)
    report_rates()
    report_tails(options.out / "comparison-tails.png", options.trials)
    print(f"\nThe plots are in {options.out}.")


if __name__ == "__main__":
    main()
