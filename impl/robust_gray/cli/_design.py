"""`design`: the shortest code that meets a user's demands."""

import itertools
import math
from pathlib import Path
from typing import Annotated, Any

import typer

from robust_gray import files
from robust_gray._support import _disk
from robust_gray.cli import _options, _output, _summary
from robust_gray.design import (
    ALL_FAMILIES,
    FAMILIES,
    Design,
    NoDesignError,
    _length_with_all,
    shortest_code,
)


def design(
    values: Annotated[
        str,
        typer.Option(
            "--values", metavar="N", help="The code must hold 0 to N - 1. Write 1000, 1e9 or 2^64."
        ),
    ],
    p: Annotated[float, typer.Option(*_options.P_FLAGS, metavar="P", help=_options.P_HELP)],
    tolerance: Annotated[
        int, typer.Option("--tolerance", "-t", metavar="T", help="An error above T is a failure.")
    ],
    budget: Annotated[
        float,
        typer.Option("--budget", metavar="B", help="The greatest chance of a failure to accept."),
    ],
    save: Annotated[
        Path | None, typer.Option("--save", metavar="FILE", help="Save the code, for --code FILE.")
    ] = None,
    family: Annotated[
        list[str] | None,
        typer.Option(
            "--family",
            metavar="NAME",
            help=f"Search these codes: {', '.join(ALL_FAMILIES)}, or all. May be repeated. "
            f"[default: {', '.join(FAMILIES)}]",
        ),
    ] = None,
    trials: Annotated[
        str, typer.Option("--trials", metavar="N", help="The most trials in one simulation.")
    ] = "1000000",
    confidence: _options.Confidence = 0.99,
    seed: _options.Seed = 0,
    workers: _options.Workers = None,
    as_json: _options.Json = False,
    force: _options.Force = False,
    progress: _options.ShowProgress = None,
) -> None:
    """Find the shortest code whose error bound meets your demands."""
    if save is not None:
        _disk.check_writable(save, overwrite=force)
    families = tuple(name.strip().lower() for text in family or () for name in text.split(","))
    size = _options.count("--values", values)
    tried = itertools.count(1)
    try:
        with _output.progress("base codes tried;", None, progress) as report:
            found = shortest_code(
                size,
                p,
                tolerance,
                budget,
                families=families or FAMILIES,
                trials=_options.count("--trials", trials),
                confidence=confidence,
                seed=seed,
                workers=workers,
                progress=lambda name: report(next(tried), f"now {name}"),
            )
    except NoDesignError as error:
        other = None if families else _length_with_all(size, p, tolerance, budget, math.inf)
        if as_json:
            _output.print_json({"found": False, "reason": str(error), "length_with_all": other})
        hint = f". --family all certifies a code of {other} bits" if other else ""
        raise typer.Exit(_output.complain(f"no code is certified: {error}{hint}", 1)) from None
    other = None if families else _length_with_all(size, p, tolerance, budget, found.code.length)
    failures = _summary.by_part(found.failure, found.header_failure)
    simulated = found.failure.kind == "simulated"
    if as_json:
        document: dict[str, Any] = {
            "found": True,
            "code": _summary.code_json(found.code),
            "p": p,
            "tolerance": tolerance,
            "budget": budget,
            "bound": found.bound,
            **_summary.failures_json(found.code, failures),
            "confidence": confidence if simulated else None,
            "unsettled": found.unsettled,
            "length_with_all": other,
        }
        _output.print_json(document)
    else:
        basis = (
            f"{_summary.percent(confidence)} confidence over the search" if simulated else "proved"
        )
        bound = _output.chance(found.bound)
        fields = [
            *_summary.code_fields(found.code),
            *_summary.failure_fields(found.code, failures),
            ("bound", f"Pr[error > {tolerance}] <= {bound} at p = {p:g} ({basis})"),
            ("use", _flags(found)),
        ]
        if found.unsettled:
            names = " ".join(found.unsettled[:4]) + " ..." * (len(found.unsettled) > 4)
            fields.append(("unsettled", f"more --trials might certify a shorter code: {names}"))
        if other:
            fields.append(("shorter", f"--family all certifies a code of {other} bits"))
        _output.print_fields(fields)
    if save is not None:
        files.save(found.code, save, overwrite=force)


def _flags(found: Design) -> str:
    code = found.code
    others = [f" --{name} {part.name}" for name, part in code._parts.items() if name != "base"]
    return f"--code {code.base.name}{''.join(others)} --marker {code.marker}"
