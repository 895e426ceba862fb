"""Messages, results and progress. Users' text is printed as plain text, never as markup."""

import json
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from decimal import ROUND_CEILING, Context
from typing import Any

from robust_gray._support import _status
from robust_gray._support._text import printable

QUIET_SECONDS = 1.0  # short work shows no progress
LOG_SECONDS = 5.0


def complain(message: str, status: int) -> int:
    return _status.complain("robust-gray", message, status)


def print_json(document: object) -> None:
    print(json.dumps(document, indent=2, allow_nan=False))


def print_fields(fields: dict[str, str]) -> None:
    width = max(map(len, fields))
    for name, text in fields.items():
        print(f"{name:<{width}}  {printable(text)}")


def chance(probability: float | None) -> str:
    """An upper bound, rounded up to three digits."""
    if probability is None:
        return "-"
    rounded = Context(prec=3, rounding=ROUND_CEILING).create_decimal(repr(probability))
    return "> 1" if probability > 1 else f"{float(rounded):.3g}"


@contextmanager
def progress(unit: str, total: int | None, wanted: bool | None) -> Iterator[Callable[..., None]]:
    """A bar on a terminal; elsewhere nothing, or a line now and then if progress was asked for."""
    on_terminal = sys.stderr is not None and sys.stderr.isatty()
    due = time.monotonic() + QUIET_SECONDS
    bar: Any = None

    def report(done: int, note: str = "") -> None:
        nonlocal bar, due
        if not (on_terminal if wanted is None else wanted) or time.monotonic() < due:
            return
        text = f"{done:,}{f' of {total:,}' if total else ''} {unit} {note}".rstrip()
        if on_terminal:
            bar = bar or _start_bar(total)
            bar.update(bar.task_ids[0], completed=done, description=text)
        else:
            print(text, file=sys.stderr, flush=True)
            due = time.monotonic() + LOG_SECONDS

    try:
        yield report
    finally:
        if bar:
            bar.stop()


def _start_bar(total: int | None) -> Any:
    from rich import console, progress

    bar = progress.Progress(
        progress.BarColumn(),
        progress.TextColumn("{task.description}", markup=False),
        progress.TimeRemainingColumn() if total else progress.TimeElapsedColumn(),
        console=console.Console(stderr=True),
        transient=True,
        redirect_stdout=False,
    )
    bar.add_task("", total=total)
    bar.start()
    return bar
