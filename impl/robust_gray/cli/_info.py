"""`info`, which describes a code, and `save`, which writes it to a file."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from robust_gray import files
from robust_gray._validate import _parameters
from robust_gray.cli import _options, _output, _summary
from robust_gray.cli._options import P_HELP, CodeOptions, takes_code

_TOLERANCES = (0, 5, 10, 20, 50, 100)


@takes_code
def info(
    *,
    chosen: CodeOptions,
    p: Annotated[
        float | None, Option("--p", "-p", metavar="P", help=f"{P_HELP} Adds the bounds.")
    ] = None,
    tolerance: _options.Tolerances = None,
    trials: Annotated[
        str, Option(metavar="N", help="Trials, if P_fail must be simulated.")
    ] = "100000",
    confidence: _options.Confidence = 0.95,
    seed: _options.Seed = 0,
    workers: _options.Workers = None,
    as_json: _options.Json = False,
    progress: _options.ShowProgress = None,
) -> None:
    """Describe a code. With --p, also give its error bounds."""
    if p is None and tolerance:
        raise ValueError("--tolerance needs --p, the probability that a bit is flipped")
    tolerances = _options.tolerances(tolerance, _TOLERANCES)
    total = _options.count("--trials", trials)
    code = chosen.build()
    document, fields = _summary.code_json(code), _summary.code_fields(code)
    document["tolerated_flips"] = code._tolerated_flips if code._tolerated_flips >= 0 else None
    fields["worst case"] = _summary.bounded_errors(code)
    if p is None:
        fields["bounds"] = "give a flip probability, as in --p 0.02"
    else:
        _parameters.flip_probability(p)
        failures = _summary.find_failures(
            code, p, progress, trials=total, confidence=confidence, seed=seed, workers=workers
        )
        rows = [_summary.bounds_json(code, failures, t) for t in tolerances]
        document |= {"p": p, **_summary.failures_json(code, failures), "bounds": rows}
        fields |= {"p": f"{p:g}", **_summary.failure_fields(code, failures)}
    if as_json:
        _output.print_json(document)
        return
    _output.print_fields(fields)
    if p is not None:
        decoder = code._BOUND.decoder
        print(f"\nPr[|value - estimate| > t] for {decoder}, at every value, is at most:\n")
        _summary.print_bounds(code, rows, {})


@takes_code
def save(
    file: Annotated[Path, Argument(help="Where to write the code.", readable=False)],
    *,
    chosen: CodeOptions,
    force: _options.Force = False,
) -> None:
    """Save a code to a file, for use with --code FILE."""
    code = chosen.build()
    if str(file) == "-":
        print(files.dumps(code), end="")
    else:
        files.save(code, file, overwrite=force)
