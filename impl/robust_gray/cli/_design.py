"""`design`: the shortest code that meets a user's demands."""

import itertools
import math
from pathlib import Path
from typing import Annotated

from typer import Exit, Option

from robust_gray import files
from robust_gray._support import _disk
from robust_gray.cli import _options, _output, _summary
from robust_gray.design import (
    ALL_FAMILIES,
    FAMILIES,
    NoDesignError,
    _length_with_all,
    shortest_code,
)

_FAMILY_HELP = (
    f"Search these codes: {', '.join(ALL_FAMILIES)}, or all. May be repeated. "
    f"[default: {', '.join(FAMILIES)}]"
)


def design(
    values: Annotated[
        str, Option(metavar="N", help="The code must hold 0 to N - 1. Write 1000, 1e9 or 2^64.")
    ],
    p: _options.P,
    tolerance: Annotated[
        int, Option("--tolerance", "-t", metavar="T", help="An error above T is a failure.")
    ],
    budget: Annotated[
        float, Option(metavar="B", help="The greatest chance of a failure to accept.")
    ],
    save: Annotated[
        Path | None, Option(metavar="FILE", help="Save the code, for --code FILE.")
    ] = None,
    family: Annotated[list[str] | None, Option(metavar="NAME", help=_FAMILY_HELP)] = None,
    trials: Annotated[
        str, Option(metavar="N", help="The most trials in one simulation.")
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
        raise Exit(_output.complain(f"no code is certified: {error}{hint}", 1)) from None
    code, failures = found.code, _summary.by_part(found.failure, found.header_failure)
    other = None if families else _length_with_all(size, p, tolerance, budget, code.length)
    simulated = found.failure.kind == "simulated"
    if as_json:
        document = {
            "found": True,
            "code": _summary.code_json(code),
            "p": p,
            "tolerance": tolerance,
            "budget": budget,
            "bound": found.bound,
            **_summary.failures_json(code, failures),
            "confidence": confidence if simulated else None,
            "unsettled": found.unsettled,
            "length_with_all": other,
        }
        _output.print_json(document)
    else:
        level, bound = _summary.percent(confidence), _output.chance(found.bound)
        basis = f"{level} confidence over the search" if simulated else "proved"
        flags = [f"--{key} {part.name}" for key, part in code._parts.items()]
        fields = _summary.code_fields(code) | _summary.failure_fields(code, failures)
        fields["bound"] = f"Pr[error > {tolerance}] <= {bound} at p = {p:g} ({basis})"
        fields["use"] = " ".join(flags).replace("--base", "--code") + f" --marker {code.marker}"
        if found.unsettled:
            names = " ".join(found.unsettled[:4]) + " ..." * (len(found.unsettled) > 4)
            fields["unsettled"] = f"more --trials might certify a shorter code: {names}"
        if other:
            fields["shorter"] = f"--family all certifies a code of {other} bits"
        _output.print_fields(fields)
    if save is not None:
        files.save(code, save, overwrite=force)
