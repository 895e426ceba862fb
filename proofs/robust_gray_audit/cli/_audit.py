"""The command without a subcommand: the whole audit, and the files that it writes."""

import json
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer
from typer import Option

from robust_gray import _internals

from ..findings import Audit
from ..planning import CHECKERS
from ..questions.one_code import fit_for_audit
from ..report import page, terminal
from ..report.junit import render as render_junit
from ..run import run_audit
from . import _options as shared

Checker = StrEnum("Checker", CHECKERS)  # type: ignore[misc]


@_internals.takes_code
def audit(
    context: typer.Context,
    as_json: shared.Json = False,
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
    deep: shared.Deep = False,
    quick: shared.Quick = False,
    prove: shared.Coq = False,
    checker: Annotated[
        list[Checker] | None,
        Option(
            metavar="KIND",
            help=f"Run only this kind of check: {', '.join(Checker)}. May be repeated.",
        ),
    ] = None,
    *,
    chosen: _internals.CodeOptions,
    as_printed: shared.AsPrinted = None,
    reading: shared.Reading = None,
    workers: shared.Workers = None,
    scheduler: shared.Scheduler = None,
) -> int:
    """Audit Fathollahi and Wootters' "Improved Construction of Robust Gray Codes".

    Without a command, this checks all the paper's statements, which takes a minute or two on two
    cores. With --code, --generator or --parity-check, it checks them on that one code.

    The exit status is 0 if every check passed, 1 if one failed or could not run, and 2 for bad
    usage, input or output.
    """
    if command := context.invoked_subcommand:
        if any(context.params.values()):
            raise ValueError(f"options go after the command, as in: {command} --help")
        return 0
    depth, checkers = shared.chosen_depth(deep, quick), tuple(dict.fromkeys(checker or ()))
    if quick and checkers == ("crosshair",):
        raise ValueError("--quick leaves CrossHair out, so there would be nothing to run")
    files = [(path, form) for path, form in ((html, page.render), (junit, render_junit)) if path]
    saved = Path(chosen.code) if chosen.code else None
    inputs = (chosen.generator, chosen.parity_check, saved, *(reading or ()))
    check_outputs([path for path, _ in files], inputs, force)
    question = shared.chosen_question(as_printed, reading)
    if chosen.given:
        if checkers:
            raise ValueError("--checker is for the whole audit, and cannot be used with a code")
        question = replace(question, code=fit_for_audit(chosen.build(), question.changes_reading))

    with shared.progress_bar() as advance:
        result = run_audit(depth, (), checkers, question, prove, workers, scheduler, advance)
    with ExitStack() as outputs:  # it runs them last to first, and goes on if one fails
        outputs.callback(print_result, result, as_json)
        for path, form in reversed(files):
            outputs.callback(write, path, form, result, force)
    return not result.passed


def check_outputs(outputs: list[Path], inputs: Iterable[Path | None], force: bool) -> None:
    taken = {path.resolve() for path in inputs if path}
    for path in outputs:
        if path.resolve() in taken:
            raise ValueError(f"{path} is named twice; give each output a file of its own")
        taken.add(path.resolve())
        _internals.check_writable(path, overwrite=force)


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
        terminal.print_audit(result, shared.console())
