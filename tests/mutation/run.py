"""Mutation testing: `nox -s mutation`. docs/development.md describes it.

Each mutant is made in a forked process, so the checkout is never changed.
"""

import argparse
import gc
import math
import os
import resource
import signal
import sys
import tomllib
from collections import Counter
from functools import partial
from pathlib import Path

# Before NumPy and the tests are loaded. A process with threads must not fork.
os.environ["OPENBLAS_NUM_THREADS"] = "1"
os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
os.environ["ROBUST_GRAY_NO_SHRINKING"] = "1"

import judges
import mutants
import planting
import weakenings

ROOT = Path(__file__).parents[2]
MEMORY_BYTES = 2 << 30

SPEC = sorted((ROOT / "spec/robust_gray_spec").rglob("[a-z]*.py"))
HELPERS = weakenings.predicates(path.read_text() for path in SPEC)
CONSTRUCTION = [f"tests/impl/test_{name}.py" for name in ("small_codes", "construction", "nearest")]
BOUNDS = [f"tests/tools/test_{name}.py" for name in ("bound_values", "bounds", "one_copy_bound")]
ONE_WORD = [f"tests/impl/test_{name}.py" for name in ("small_codes", "one_word")]
LIBRARY = {
    ROOT / f"impl/robust_gray/{name}.py": tests
    for names, tests in (
        (["_two_copies/_nearest"], ["tests/impl/test_nearest.py"]),
        (["bounds"], BOUNDS),
        (["_bits/_ints", "_core/_frame", "_core/_guesses", "_two_copies/_one_word"], ONE_WORD),
        (["_one_copy/_one_word"], ["tests/impl/test_one_copy.py"]),
        (["_two_copies/_words", "_core/_numbering", "_bits/_blocks", "_bits/_limbs"], CONSTRUCTION),
        (["_two_copies/_decoder", "_core/_unary"], CONSTRUCTION),
    )
    for name in names
}
PARTS = {"contracts": SPEC, "spec": SPEC, "library": list(LIBRARY)}


def outcomes(judge, jobs, seconds, workers=1):
    """Each mutant; whether it survived, was killed or ran out of time; and its processor time."""
    running = {}

    def collect():
        pid, status, usage = os.wait3(0)
        code = os.waitstatus_to_exitcode(status)
        timed_out = code in (-signal.SIGXCPU, -signal.SIGKILL)
        outcome = "survived" if code == 0 else "timed out" if timed_out else "killed"
        return running.pop(pid), outcome, usage.ru_utime + usage.ru_stime

    gc.freeze()  # or each child's collector would copy all of this process's memory
    for mutant in jobs:
        if len(running) == workers:
            yield collect()
        if (pid := os.fork()) == 0:
            status = 1
            try:
                confine(seconds)
                status = judge(mutant)
            finally:
                os._exit(status)
        running[pid] = mutant
    while running:
        yield collect()


def confine(seconds):
    resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    quiet = os.open(os.devnull, os.O_WRONLY)
    os.dup2(quiet, 1)
    os.dup2(quiet, 2)


def run_file(part, path, explained, workers, judge):
    """How its mutants fared, and how many survivors and explanations lack each other."""
    # Unchanged code must pass, and broken code must not, or the counts would mean nothing.
    controls = [mutants.Mutant(path, None, source) for source in (path.read_text, lambda: "1 / 0")]
    (_, unchanged, seconds), (_, broken, _) = outcomes(judge, controls, 300)
    if (unchanged, broken) != ("survived", "killed"):
        print(f"The control runs on {path.name} went wrong. Do its tests pass?")
        return Counter(), 1
    jobs = (mutants.of_contracts if part == "contracts" else mutants.of_bodies)(path, HELPERS)
    counts, unexplained = Counter(), 0
    stale = {label for label in explained if label.startswith(f"{weakenings.file_label(path)}: ")}
    for mutant, outcome, _ in outcomes(judge, jobs, math.ceil(3 * seconds), workers):
        counts[outcome] += 1
        if outcome == "survived":
            labels = mutant.labels()
            stale -= set(labels)
            if explained.isdisjoint(labels):
                unexplained += 1
                print(f"  survived: {labels[0]}", flush=True)
    for label in sorted(stale):
        print(f"  listed as equivalent, but no survivor: {label}")
    print(f"{part}, {path.relative_to(ROOT)}: {dict(counts)}", flush=True)
    return counts, unexplained + len(stale)


def main():
    parser = argparse.ArgumentParser(description="Mutation testing.")
    parser.add_argument("files", nargs="*", help="only files whose paths contain one of these")
    parser.add_argument("--part", choices=PARTS, action="append", help="default: all three")
    parser.add_argument("--workers", type=int, default=os.cpu_count())
    options = parser.parse_args()
    work = [
        (part, path)
        for part in options.part or PARTS
        for path in PARTS[part]
        if not options.files or any(text in str(path.relative_to(ROOT)) for text in options.files)
    ]
    if not work:
        return "No file matches."
    os.chdir(ROOT)
    if any(part != "library" for part, _ in work):
        planting.failed_pins()  # fills the caches of the pins' examples, once for all
    reasons = tomllib.loads(Path(__file__).with_name("equivalent.toml").read_text())
    totals, faults = {part: Counter() for part, _ in work}, 0
    for part, path in work:
        explained = {label for group in reasons.get(part, ()) for label in group["mutants"]}
        run = partial(run_file, part, path, explained, max(options.workers, 1))
        if part == "contracts":  # a weakened contract fails no other check
            counts, unmatched = run(judges.a_pin_fails)
        elif part == "spec":
            counts, unmatched = run(judges.a_pin_or_a_test_of_the_spec_fails)
        else:
            counts, unmatched = judges.with_tests(LIBRARY[path], run)
        totals[part] += counts
        faults += unmatched
    for part, total in totals.items():
        print(f"{part}: {total.total()} mutants, {dict(total)}")
    return f"{faults} of the lines above need an answer." if faults else 0


if __name__ == "__main__":
    sys.exit(main())
