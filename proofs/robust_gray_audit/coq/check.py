"""The whole check of the Coq proofs.

Every run builds the sources afresh in a temporary directory, so nothing cached counts as checked.
"""

import argparse
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

from ..porting.vectors import load
from . import probabilities
from .assumptions import check_assumptions
from .comparisons import check_comparison
from .parts import NAMES, PARTS
from .programs import WORKERS, CoqFailure, CoqMissing, build, located, require, run, source_files
from .translation import prepare
from .vectors import on_vectors


def check_kernel(directory: Path) -> None:
    """Run coqchk, Coq's separate checker, on the proofs and on every library that they use."""
    paths = [located(directory, module) for part in PARTS for module in part.modules]
    modules = [f"RobustGray.{path.parent.name}.{path.stem}" for path in paths]
    run(directory, "coqchk", "-silent", *modules, doing="coqchk")


def check(directory: Path, *, kernel: bool = False) -> list[str]:
    """Translate the Python, build the proofs, check what they assume, and run the comparisons.

    It raises at the first failure. Otherwise it returns sentences that say what was checked.
    """
    require("coqc", *["coqchk"] * kernel)
    build(directory, source_files(prepare(directory)))
    with ThreadPoolExecutor(WORKERS) as pool:
        # coqchk takes longest, so it starts first. Only this thread calls the spec.
        passes = [pool.submit(check_kernel, directory)] if kernel else []
        passes.append(pool.submit(check_assumptions, directory))
        vectors, not_run = on_vectors([*load(1), *load(2)])
        counts = {vectors.subject: pool.submit(check_comparison, directory, vectors)}
        for compute in (probabilities.of_two_copies, probabilities.of_one_copy):
            comparison = compute()
            counts[comparison.subject] = pool.submit(check_comparison, directory, comparison)
        for outcome in passes:
            outcome.result()
    return [
        f"Coq checked {len(NAMES)} theorems.",
        *(f"Coq and Python agree on {n.result()} {what}." for what, n in counts.items()),
        *(f"Not run in Coq: {n} vectors, where {why}." for why, n in not_run.items()),
    ]


def check_proofs(*, kernel: bool = False) -> frozenset[str]:
    """The names of the theorems that Coq checked in this run. `kernel` adds coqchk."""
    with TemporaryDirectory(prefix="robust-gray-coq-") as name:
        check(Path(name), kernel=kernel)
    return NAMES


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="python -m robust_gray_audit.coq",
        description="Translate the Python functions that the proofs are about, compile the proofs, "
        "check what they assume, compare Coq's answers with Python's, and run coqchk. This takes "
        "a few minutes.",
    )
    parser.add_argument(
        "--keep",
        type=Path,
        metavar="DIR",
        help="work in this new directory and leave it, to read the translations or mend a proof",
    )
    keep = parser.parse_args(arguments).keep
    if keep and keep.exists():
        parser.error(f"{keep} exists already, and --keep needs a new directory")
    try:
        with TemporaryDirectory(prefix="robust-gray-coq-") as name:
            print("\n".join(check(keep or Path(name), kernel=True)))
    except (CoqMissing, CoqFailure, OSError) as error:
        print(error, file=sys.stderr)
        return 1 if isinstance(error, CoqFailure) else 2
    print("coqchk accepts the proofs.")
    return 0
