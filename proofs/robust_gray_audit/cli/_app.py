"""The list of subcommands, and how the process starts and ends."""

import functools
import io
import signal
import sys

import typer

from robust_gray import _internals

from ..run import collect_garbage_seldom
from . import _audit, _porting, _show
from ._options import PROGRAM

app = typer.Typer(
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)

_guarded = functools.partial(_internals.guarded, PROGRAM)
app.callback(invoke_without_command=True)(_guarded(_audit.audit))
app.command()(_guarded(_show.show))
app.command()(_guarded(_porting.vectors))
app.command(context_settings={"allow_interspersed_args": False})(_guarded(_porting.conform))


def main() -> None:
    # Leave through the `finally` blocks, so that no worker or port is left running. A signal that
    # arrives ignored, as under nohup, stays so.
    for name in ("SIGTERM", "SIGHUP"):
        if (number := getattr(signal, name, None)) and signal.getsignal(number) == signal.SIG_DFL:
            signal.signal(number, lambda number, frame: sys.exit(128 + number))
    if not __debug__:
        message = "Python's -O or PYTHONOPTIMIZE turns contracts off; run without it"
        sys.exit(_internals.complain(PROGRAM, message, 2))
    if isinstance(sys.stdout, io.TextIOWrapper):  # a user's text may not fit its encoding
        sys.stdout.reconfigure(errors="backslashreplace")
    collect_garbage_seldom()
    _internals.run_app(PROGRAM, app)
