"""Mutation testing: `nox -s mutation`. docs/development.md describes it.

Each mutant is made in a forked process, so the checkout is never changed.
"""

import argparse
import os
import sys
from collections import Counter
from pathlib import Path

# Before NumPy and the tests are loaded. A process with threads must not fork.
os.environ["OPENBLAS_NUM_THREADS"] = "1"
os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
os.environ["ROBUST_GRAY_NO_SHRINKING"] = "1"

import judges
import mutants
import targets
import trials
import weakenings

ROOT = Path(__file__).parents[2]
MEMORY = ROOT / "build/mutation"


def parse_options():
    parser = argparse.ArgumentParser(
        description="Mutation testing. A run that was stopped goes on where it stopped. "
        "To start afresh, delete build/mutation."
    )
    parser.add_argument("files", nargs="*", help="only files whose paths contain one of these")
    parser.add_argument("--part", choices=targets.PARTS, action="append", help="default: all")
    parser.add_argument("--workers", type=int, default=os.cpu_count(), help="mutants at a time")
    parser.add_argument(
        "--larger",
        choices=["unexplained", "all", "none"],
        default="unexplained",
        help="which survivors of the first tests meet the larger ones (default: unexplained)",
    )
    return parser.parse_args()


def summary(counts, seconds):
    return (
        f"{counts.total()} mutants, {counts[trials.KILLED]} killed by a test, "
        f"{counts[trials.TIMED_OUT]} by the time limit, {counts[trials.SURVIVED]} survive "
        f"({seconds:.0f} s)"
    )


def run_part(part, paths, options):
    """Returns how many survivors and explanations lack each other."""
    explained = targets.explained(part)
    helpers = weakenings.predicates()
    make = mutants.of_contracts if part == "contracts" else mutants.of_bodies
    first, larger = (
        [judges.named(name, part, max(options.workers, 1)) for name in names]
        for names in targets.PARTS[part]
    )
    counts, seconds, faults = Counter(), 0, 0
    for path in paths:
        label = targets.label(path)
        result = trials.run(
            make(path, helpers),
            first,
            [] if options.larger == "none" else larger,
            {each for each in explained if each.startswith(f"{label}: ")},
            MEMORY / part / label,
            doubt=options.larger == "all",
        )
        if result.counts or result.faults:
            heading = f"{part}, {label}: {summary(result.counts, result.seconds)}"
            print(heading, *result.faults, sep="\n  ", flush=True)
        counts += result.counts
        seconds += result.seconds
        faults += len(result.faults)
    print(f"{part}, in all: {summary(counts, seconds)}", flush=True)
    return faults


def main():
    options = parse_options()
    os.chdir(ROOT)
    work = {
        part: [
            path
            for path in targets.files(part)
            if any(text in str(path.relative_to(ROOT)) for text in options.files or [""])
        ]
        for part in options.part or targets.PARTS
    }
    if not any(work.values()):
        return "No file matches."
    faults = sum(run_part(part, paths, options) for part, paths in work.items() if paths)
    return f"{faults} of the lines above need an answer." if faults else 0


if __name__ == "__main__":
    sys.exit(main())
