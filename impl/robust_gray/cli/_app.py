"""The list of subcommands."""

import functools
import importlib.metadata
from typing import Annotated

import typer

from robust_gray._support._status import guarded, run_app
from robust_gray.cli import _convert, _design, _explain, _export, _info, _simulate

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)


def _show_version(wanted: bool) -> None:
    if wanted:
        print("robust-gray", importlib.metadata.version("robust-gray"))
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Robust Gray codes: neighbouring values get words one bit apart, and a noisy word decodes
    to a value near its own.

    Try: robust-gray encode --code golay 1000 | robust-gray decode --code golay
    """


_guarded = functools.partial(guarded, "robust-gray")

# So that `encode -5` is refused as a value out of range, not as an unknown option.
_ITEMS = {"ignore_unknown_options": True}
app.command(context_settings=_ITEMS)(_guarded(_convert.encode))
app.command(context_settings=_ITEMS)(_guarded(_convert.decode))
app.command()(_guarded(_explain.explain))
app.command()(_guarded(_info.info))
app.command()(_guarded(_info.save))
app.command()(_guarded(_simulate.simulate))
app.command()(_guarded(_design.design))
app.command()(_guarded(_export.export))


def main() -> None:
    run_app("robust-gray", app)
