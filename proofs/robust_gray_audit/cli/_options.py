"""What the subcommands share: options, the console and the progress bar."""

import errno
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Annotated

from rich.console import Console
from rich.progress import Progress
from typer import Option

from ..catalog import ERRATA, resolve, spelled
from ..checks.depth import DEEP, DEFAULT, QUICK, Depth
from ..questions.question import Question
from ..questions.reading_file import ReadingFile

PROGRAM = "robust-gray-audit"

Json = Annotated[bool, Option("--json", help="Print JSON instead of text.")]
Deep = Annotated[bool, Option("--deep", help="Try many more inputs. It takes much longer.")]
Quick = Annotated[bool, Option("--quick", help="Try fewer inputs, and leave CrossHair out.")]
Coq = Annotated[bool, Option("--coq", help="Also build and check the Coq proofs.")]
AsPrinted = Annotated[
    list[str] | None,
    Option(metavar="ERRATUM,...", help="Leave these errata unrepaired, or 'all' of them."),
]
Reading = Annotated[
    list[Path] | None,
    Option(
        metavar="FILE.py",
        help="Try your own repair: the file's functions replace those of the specification that "
        "have the same names. The file is run as Python code.",
    ),
]
Workers = Annotated[
    int | None, Option(min=1, metavar="N", help="Use N processes. Default: one for each core.")
]
Scheduler = Annotated[
    str | None, Option(metavar="ADDRESS", help="Run on this Dask scheduler's workers.")
]


def chosen_depth(deep: bool, quick: bool) -> Depth:
    if deep and quick:
        raise ValueError("choose --deep or --quick, not both")
    return DEEP if deep else QUICK if quick else DEFAULT


def chosen_question(as_printed: list[str] | None, reading: list[Path] | None) -> Question:
    names = [spelled(name) for text in as_printed or () for name in text.split(",")]
    for name in set(names) - {"all"}:
        resolve(name, statements=False)  # raises if there is no such erratum
    errata = dict.fromkeys(key for name in names for key in (ERRATA if name == "all" else [name]))
    if reading and len(reading) > 1:
        raise ValueError("give --reading once, with all of the functions in one file")
    return Question(tuple(errata), ReadingFile.open(reading[0]) if reading else None)


class _Console(Console):
    def on_broken_pipe(self) -> None:
        """Rich would exit with 1, which says that a check failed."""
        raise BrokenPipeError(errno.EPIPE, os.strerror(errno.EPIPE))


def console() -> Console:
    return _Console(markup=False, highlight=False, emoji=False)


@contextmanager
def progress_bar() -> Iterator[Callable[[float], None]]:
    """A bar on a terminal, and elsewhere a line for each tenth. Both go to standard error."""
    errors = _Console(stderr=True)
    if errors.is_terminal:
        with Progress(console=errors, transient=True, redirect_stdout=sys.stdout.isatty()) as bar:
            task = bar.add_task("Auditing", total=1)
            yield lambda share: bar.update(task, completed=share)
        return
    tenths = 0

    def advance(share: float) -> None:
        nonlocal tenths
        if sys.stderr is not None and int(10 * share) > tenths:
            tenths = int(10 * share)
            with suppress(OSError):  # losing the progress must not lose the results
                print(f"auditing: {10 * tenths}%", file=sys.stderr, flush=True)

    yield advance
