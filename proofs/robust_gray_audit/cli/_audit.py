"""The command without a subcommand: the whole audit, and the files that it writes."""

import json
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from dataclasses import replace
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Annotated

import typer
from typer import Option

from robust_gray import _internals

from ..findings import Audit
from ..questions.one_code import fit_for_audit
from ..report import terminal
from ..report.junit import render as render_junit
from ._options import (
    AsPrinted,
    Coq,
    Deep,
    Json,
    Quick,
    Reading,
    Scheduler,
    Workers,
    chosen_depth,
    chosen_question,
    console,
    progress_bar,
)


class Checker(StrEnum):
    exhaustive = "exhaustive"
    crosshair = "crosshair"
    hypothesis = "hypothesis"
    growth = "growth"


@_internals.takes_code
def audit(
    context: typer.Context,
    as_json: Json = False,
    html: Annotated[
        Path | None, Option(metavar="FILE", help="Also write the report as one web page.")
    ] = None,
    junit: Annotated[
        Path | None,
        Option(metavar="FILE", help="Also write JUnit XML, a test case for each check."),
    ] = None,
    force: Annotated[
        bool, Option("--force", help="Let --html and --junit replace a file.")
    ] = False,
    deep: Deep = False,
    quick: Quick = False,
    prove: Coq = False,
    checker: Annotated[
        list[Checker] | None,
        Option(
            metavar="KIND",
            help=f"Run only this kind of check: {', '.join(Checker)}. May be repeated.",
        ),
    ] = None,
    *,
    chosen: _internals.CodeOptions,
    as_printed: AsPrinted = None,
    reading: Reading = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
) -> int:
    """Audit Fathollahi and Wootters' "Improved Construction of Robust Gray Codes".

    Without a command, this checks all the paper's statements, which takes a minute or two on two
    cores. With --code, --generator or --parity-check, it checks them on that one code.

    The exit status is 0 if every check passed, 1 if one failed or could not run, and 2 for bad
    usage, input or output.
    """
    if context.invoked_subcommand:
        if any(context.params.values()):
            raise ValueError(
                f"options go after the command, as in: {context.invoked_subcommand} --help"
            )
        return 0
    depth, checkers = chosen_depth(deep, quick), tuple(dict.fromkeys(checker or ()))
    if quick and checkers == ("crosshair",):
        raise ValueError("--quick leaves CrossHair out, so there would be nothing to run")
    files = [(path, form) for path, form in ((html, page), (junit, render_junit)) if path]
    saved = Path(chosen.code) if chosen.code else None
    inputs = (chosen.generator, chosen.parity_check, saved, *(reading or ()))
    check_outputs([path for path, _ in files], inputs, force)
    question = chosen_question(as_printed, reading)
    if chosen.given:
        if checkers:
            raise ValueError("--checker is for the whole audit, and cannot be used with a code")
        question = replace(question, code=fit_for_audit(chosen.build(), question.changes_reading))

    from ..run import run_audit  # the checkers are slow to load, and --help needs none

    with progress_bar() as advance:
        result = run_audit(
            depth,
            (),
            checkers,
            question=question,
            prove=prove,
            workers=workers,
            scheduler=scheduler,
            progress=advance,
        )
    outputs = [partial(write, path, form, result, force) for path, form in files]
    deliver([*outputs, partial(print_result, result, as_json)])
    return not result.passed


def check_outputs(outputs: list[Path], inputs: Iterable[Path | None], force: bool) -> None:
    taken = {path.resolve() for path in inputs if path}
    for path in outputs:
        if path.resolve() in taken:
            raise ValueError(f"{path} is named twice; give each output a file of its own")
        taken.add(path.resolve())
        _internals.check_writable(path, overwrite=force)


def page(result: Audit) -> str:
    from ..report.page import render  # Jinja and its filters are slow to load

    return render(result)


def write(path: Path, form: Callable[[Audit], str], result: Audit, force: bool) -> None:
    try:
        _internals.write(path, form(result).encode(errors="backslashreplace"), overwrite=force)
    except OSError as error:
        error.filename = str(path)  # the error may name a temporary file, or none
        raise


def print_result(result: Audit, as_json: bool) -> None:
    if as_json:
        print(json.dumps(result.to_json(), indent=2))
    else:
        terminal.print_audit(result, console())


def deliver(outputs: list[Callable[[], None]]) -> None:
    """Write each output, even if an earlier one could not be written."""
    with ExitStack() as stack:
        for output in reversed(outputs):
            stack.callback(output)
