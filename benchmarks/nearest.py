"""How much less often the method "nearest" errs than Algorithm 2, and how much longer it takes.

It prints the tables of docs/bounds.md. An error counts if the value is off by more than 20.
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
EFFORTS = (0, 2, 4, 8, None, 64)


def measure(name: str) -> None:
    p, count = CASES[name]
    code = RobustGrayCode(codes.from_name(name))
    values, words = timing.sample(code, count, p)
    jobs: Jobs = {"paper": partial(code.decode, words[: count // 4])}
    for effort in EFFORTS:
        jobs[str(effort)] = partial(code.decode, words[: count // 4], "nearest", effort)
    times = best_times(jobs, rounds=5)

    baseline = timing.gross_errors(values, code.decode(words))
    rows = [["Algorithm 2", f"{baseline:,}", f"{baseline / count:.1e}", "1", "1"]]
    for effort in EFFORTS:
        errors = timing.gross_errors(values, code.decode(words, "nearest", effort))
        cost = times[str(effort)] / times["paper"]
        fewer, slower = f"{baseline / errors:.0f}" if errors else "all", f"{cost:.1f}"
        label = "default effort" if effort is None else f"effort {effort}"
        rows.append([label, f"{errors:,}", f"{errors / count:.1e}", fewer, slower])
    header = ["decoder", f"errors above {timing.TOLERANCE}", "share", "times fewer"]
    Table(f"{name} at p = {p}, {count:,} words", [*header, "times the time"], rows).print()


if __name__ == "__main__":
    print(timing.platform_line())
    for name in CASES:
        measure(name)
