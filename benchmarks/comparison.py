"""The paper's comparison: rates and error tails beside a four-copy code and plain codes.

python benchmarks/comparison.py [--trials N] [--out FOLDER]
"""

import argparse
import math
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from four_copy import Bits, FourCopyCode, Integers, unary_decode
from matplotlib.figure import Figure

from robust_gray import RobustGrayCode, codes, simulation

VALUES = 100_000
FLIP_PROBABILITIES = (0.02, 0.05)
TOLERANCES = (0, 1, 2, 3, 4, 5, 7, 10, 14, 20, 50, 100, 300, 1_000, 3_000, 10_000, 30_000)
PRINTED_TOLERANCES = (0, 5, 20, 1_000)
# Unary decoding strays past this with probability under 2 beta^(REACH + 1): 1e-36 at p = 0.05.
REACH = 100
BATCH = 20_000

BLUE, SKY, GREEN, ORANGE, GREY = "#0072b2", "#56b4e9", "#009e73", "#d55e00", "#666666"

Channel = Callable[[Bits], Bits]


class Scheme(NamedTuple):
    name: str
    length: int
    send: Callable[[Integers, Channel], Integers]
    color: str
    style: str = "-"


class Rates(NamedTuple):
    name: str
    length: int
    rate: float
    four_copy_length: int
    four_copy_rate: float


def rates(base: codes.BaseCode) -> Rates:
    ours, theirs = RobustGrayCode(base), FourCopyCode(base)
    rate = math.log2(theirs.size) / theirs.length
    return Rates(str(base.name), ours.length, ours.rate, theirs.length, rate)


def families() -> dict[str, list[Rates]]:
    """Two families of base codes whose rate R is exactly 1/2."""
    return {
        "Reed-Muller": [rates(codes.reed_muller(m // 2, m)) for m in range(3, 14, 2)],
        "polar": [rates(codes.polar(2**m, 2 ** (m - 1))) for m in range(3, 15)],
    }


def send_coded(code: Any, values: Integers, channel: Channel, **options: str) -> Integers:
    estimates: Integers = code.decode(channel(code.encode(values)), **options)
    return estimates


def send_binary(values: Integers, channel: Channel, *, reflected: bool) -> Integers:
    places = np.arange((VALUES - 1).bit_length())[::-1]
    sent = values ^ (values >> 1) if reflected else values
    bits = channel((sent[:, None] >> places & 1).astype(np.uint8))
    estimates: Integers = (np.bitwise_xor.accumulate(bits, axis=1) if reflected else bits) @ (
        1 << places
    )
    return estimates


def send_unary(values: Integers, channel: Channel) -> Integers:
    """Only the bits within REACH of the value are simulated."""
    first = (values - REACH).clip(0, VALUES - 1 - 2 * REACH)
    window = (first[:, None] + np.arange(2 * REACH) < values[:, None]).astype(np.uint8)
    estimates: Integers = first + unary_decode(channel(window))[0]
    return estimates


def schemes() -> list[Scheme]:
    golay, bch = RobustGrayCode(codes.golay()), RobustGrayCode(codes.bch(31, 11))
    four_copy, bits = FourCopyCode(codes.golay()), (VALUES - 1).bit_length()
    nearest = partial(send_coded, golay, method="nearest")
    return [
        Scheme("binary", bits, partial(send_binary, reflected=False), GREY),
        Scheme("reflected", bits, partial(send_binary, reflected=True), GREY, "--"),
        Scheme("two-copy, Golay", golay.length, partial(send_coded, golay), BLUE),
        Scheme("two-copy, Golay, nearest", golay.length, nearest, SKY),
        Scheme("two-copy, BCH (31,11)", bch.length, partial(send_coded, bch), GREEN),
        Scheme("four-copy, Golay", four_copy.length, partial(send_coded, four_copy), ORANGE),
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


def report_rates(path: Path) -> None:
    figure = Figure(figsize=(10, 4), layout="constrained")
    print("| base code | two-copy length | rate | four-copy length | rate | ratio |")
    print("| --- |" + " ---: |" * 5)
    panels = figure.subplots(1, 2, sharey=True)
    for axes, (family, rows) in zip(panels, families().items(), strict=True):
        _, lengths, ours, four_lengths, theirs = zip(*rows, strict=True)
        axes.plot(lengths, ours, "o-", color=BLUE, label="two-copy (the paper)")
        axes.plot(four_lengths, theirs, "s-", color=ORANGE, label="four-copy")
        axes.axhline(1 / 4, color=BLUE, linestyle=":", label="R/2")
        axes.axhline(1 / 8, color=ORANGE, linestyle=":", label="R/4")
        axes.set(xscale="log", xlabel="length d", ylim=(0, 0.32), title=f"{family}, R = 1/2")
        for row in rows:
            print(
                f"| {row.name} | {row.length:,} | {row.rate:.3f} | {row.four_copy_length:,} "
                f"| {row.four_copy_rate:.3f} | {row.rate / row.four_copy_rate:.2f} |"
            )
    panels[0].set_ylabel("rate, log2(N) / d")
    panels[0].legend(loc="lower right", ncols=2)
    figure.savefig(path, dpi=110)


def report_tails(path: Path, trials: int) -> None:
    figure = Figure(figsize=(10, 5), layout="constrained")
    panels = figure.subplots(1, len(FLIP_PROBABILITIES), sharey=True)
    for axes, p in zip(panels, FLIP_PROBABILITIES, strict=True):
        print(f"\n| p = {p} | bits | " + " | ".join(f"> {t}" for t in PRINTED_TOLERANCES) + " |")
        print("| --- |" + " ---: |" * (1 + len(PRINTED_TOLERANCES)))
        for scheme in schemes():
            counts = error_counts(scheme, p, trials)
            cells = [f"{counts[t]:,}" for t in PRINTED_TOLERANCES]
            print(f"| {scheme.name} | {scheme.length:,} | {' | '.join(cells)} |", flush=True)
            seen = {t: count for t, count in counts.items() if count}
            low, high = np.reshape(
                [simulation.interval(n, trials) for n in seen.values()], (-1, 2)
            ).T
            label = f"{scheme.name} ({scheme.length:,} bits)"
            shares = [count / trials for count in seen.values()]
            axes.plot(list(seen), shares, scheme.style, color=scheme.color, label=label)
            axes.fill_between(list(seen), low, high, color=scheme.color, alpha=0.15, linewidth=0)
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
    options = parser.parse_args(arguments)
    if options.trials < 1:
        parser.error("--trials must be at least 1")
    options.out.mkdir(parents=True, exist_ok=True)
    report_rates(options.out / "comparison-rates.png")
    report_tails(options.out / "comparison-tails.png", options.trials)
    print(f"\nErrors in {options.trials:,} trials. The plots are in {options.out}.")


if __name__ == "__main__":
    main()
