"""The one place where both commands turn errors into messages and exit statuses."""

import logging
import os
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import wraps
from typing import ParamSpec, TextIO

from ._text import printable
from ._workers import WorkerError

P = ParamSpec("P")


def complain(program: str, message: str, status: int) -> int:
    if sys.stderr is not None:  # or `print` would fall back on standard output
        with suppress(OSError):  # the status still tells
            print(f"{program}: {printable(message)}", file=sys.stderr)
    return status


def guarded(program: str, command: Callable[P, int | None]) -> Callable[P, None]:
    """A command that ends without a traceback. It may return its exit status."""

    @wraps(command)
    def run(*arguments: P.args, **options: P.kwargs) -> None:
        try:
            if sys.stdout is None:
                raise ValueError("standard output is closed")
            with _plain_warnings(program):
                status = command(*arguments, **options)
            sys.stdout.flush()
        except BrokenPipeError:
            status = 141  # as if killed by SIGPIPE, like other filters
        except KeyboardInterrupt:
            status = 130
        except FileExistsError as error:
            status = complain(program, f"{error.filename} exists; pass --force to replace it", 2)
        except OSError as error:
            where = f"{error.filename}: " if error.filename else ""
            status = complain(program, f"{where}{error.strerror or error}", 2)
        except (ValueError, Warning) as error:  # a warning is raised under -W error
            status = complain(program, str(error), 2)
        except MemoryError:
            status = complain(program, "out of memory", 1)
        except WorkerError as error:
            status = complain(program, str(error), 1)
        for stream in (sys.stdout, sys.stderr):
            _drain(stream)
        if status:
            sys.exit(int(status))

    return run


def run_app(program: str, app: Callable[..., object]) -> None:
    """Run a Typer application. It prints `--help` and `--version` itself, outside any command."""
    # Dask's client logs a traceback for a lost connection, which we report in one line.
    logging.getLogger("distributed.client").addFilter(lambda record: not record.exc_info)

    def start() -> int:
        try:
            app(prog_name=program)
        except SystemExit as end:
            return int(end.code or 0)
        return 0

    guarded(program, start)()


@contextmanager
def _plain_warnings(program: str) -> Iterator[None]:
    """Show each warning once, as one line with no source code."""
    shown: set[str] = set()

    def show(message: Warning | str, *details: object, **more: object) -> None:
        text = " ".join(str(message).split())
        if text not in shown:
            shown.add(text)
            complain(program, f"warning: {text}", 0)

    with warnings.catch_warnings():
        warnings.showwarning = show
        yield


def _drain(stream: TextIO | None) -> None:
    """Python flushes its streams on exit, and would complain again if that is what broke."""
    if stream is not None:
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
