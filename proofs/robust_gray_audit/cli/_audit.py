"""The audit itself, and the questions that it takes."""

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

from ..catalog import ERRATA, resolve, spelled
from ..findings import Audit
from ..questions.one_code import fit_for_audit
from ..questions.question import Question
from ..questions.reading_file import ReadingFile
from ..report import terminal
from ..report.junit import render as render_junit
from ._options import (
    Coq,
    Deep,
    Json,
    Quick,
    Scheduler,
    Workers,
    chosen_depth,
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
        Path | None, Option(metavar="FILE", help="Also write a self-contained report.")
    ] = None,
    junit: Annotated[
        Path | None,
        Option(metavar="FILE", help="Also write JUnit XML, a test case for each check."),
    ] = None,
    force: Annotated[bool, Option("--force", help="Replace these files if they exist.")] = False,
    deep: Deep = False,
    quick: Quick = False,
    prove: Coq = False,
    checker: Annotated[
        list[Checker] | None, Option(help="Run only this kind of check. May be repeated.")
    ] = None,
    *,
    chosen: _internals.CodeOptions,
    as_printed: Annotated[
        list[str] | None,
        Option(metavar="ERRATUM,...", help="Leave these errata unrepaired, or all of them: all."),
    ] = None,
    reading: Annotated[
        list[Path] | None,
        Option(
            metavar="FILE.py",
            help="Replace functions of the spec by this file's. The file is run as Python code.",
        ),
    ] = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
) -> int:
    """Audit Fathollahi and Wootters' "Improved Construction of Robust Gray Codes".

    With no command, checks all the paper's statements, which takes a minute or two on two cores.
    Exit status: 0 fine, 1 a check failed or could not run, 2 bad usage, input or output.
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
    question = Question(named_errata(as_printed or []), reading_file(reading or []))
    if chosen.given:
        if checkers:
            raise ValueError("--checker narrows the whole audit; one code gets checks of its own")
        question = replace(question, code=fit_for_audit(chosen.build(), question.changes_reading))

    from ..run import run_audit  # the checkers are slow to load, and `show` speaks without them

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
            raise ValueError(f"{path} is named twice, and writing to it would lose its content")
        taken.add(path.resolve())
        _internals.check_writable(path, overwrite=force)


def named_errata(given: list[str]) -> tuple[str, ...]:
    names = [spelled(name) for text in given for name in text.split(",")]
    for name in set(names) - {"all"}:
        resolve(name, statements=False)
    chosen = (key for name in names for key in (ERRATA if name == "all" else [name]))
    return tuple(dict.fromkeys(chosen))


def reading_file(paths: list[Path]) -> ReadingFile | None:
    if len(paths) > 1:
        raise ValueError("give --reading once, with all of the functions in one file")
    return ReadingFile.open(paths[0]) if paths else None


def page(result: Audit) -> str:
    from ..report.page import render  # Jinja and its filters are slow to load

    return render(result)


def write(path: Path, form: Callable[[Audit], str], result: Audit, force: bool) -> None:
    try:
        _internals.write(path, form(result).encode(errors="backslashreplace"), overwrite=force)
    except OSError as error:
        error.filename = str(path)  # not that of the draft, and never none
        raise


def print_result(result: Audit, as_json: bool) -> None:
    if as_json:
        print(json.dumps(result.to_json(), indent=2))
    elif result.question:
        terminal.print_answer(result, console())
    else:
        terminal.print_audit(result, console())


def deliver(outputs: list[Callable[[], None]]) -> None:
    """An output that fails does not cost the others their results."""
    with ExitStack() as stack:
        for output in reversed(outputs):
            stack.callback(output)
