"""How much less often the method "nearest" errs than Algorithm 2, and how much longer it takes.

It prints the table of docs/bounds.md. An error counts if the value is off by more than 20.
"""

import timing  # isort: skip

from functools import partial

from tables import Table
from timing import Jobs, best_times

from robust_gray import RobustGrayCode, codes

# Each code's flip probability and number of words.
# The last two probabilities are those at which Algorithm 2 fails about once in 100.
CASES = {
    "golay": (0.05, 1_000_000),
    "rm:2,6": (0.07, 400_000),
    "bch:127,64": (0.0385, 400_000),
}
DECODERS: dict[str, tuple[str, int | None]] = {  # the method and the effort
    "Algorithm 2": ("paper", None),
    **{f"effort {effort}": ("nearest", effort) for effort in (0, 2, 4, 8)},
    "default effort": ("nearest", None),
    "effort 64": ("nearest", 64),
}


def column(name: str, p: float, count: int) -> list[str]:
    """For each decoder its errors, and in brackets its time as a multiple of Algorithm 2's."""
    code = RobustGrayCode(codes.from_name(name))
    values, words = timing.sample(code, count, p)
    timed = words[: count // 4]
    jobs: Jobs = {label: partial(code.decode, timed, *how) for label, how in DECODERS.items()}
    times = best_times(jobs, rounds=5)
    cells = [str(p), f"{count:,}"]
    for label, how in DECODERS.items():
        errors = timing.gross_errors(values, code.decode(words, *how))
        cells.append(f"{errors:,} ({times[label] / times['Algorithm 2']:.1f})")
    return cells


if __name__ == "__main__":
    print(timing.platform_line())
    columns = [column(name, p, count) for name, (p, count) in CASES.items()]
    rows = list(zip(["p", "words", *DECODERS], *columns, strict=True))
    Table(f"Errors above {timing.TOLERANCE} (time)", ["decoder", *CASES], rows).print()
