"""`simulate`: how often decoding errs, measured and beside the bounds."""

import importlib.util
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from robust_gray import simulation
from robust_gray._support import _disk, _text
from robust_gray.cli import _options, _output, _plot, _summary
from robust_gray.cli._options import CodeOptions, takes_code


@takes_code
def simulate(
    p: _options.P,
    *,
    chosen: CodeOptions,
    trials: Annotated[str, Option(metavar="N", help="Words to send, such as 1e7.")] = "100000",
    tolerance: _options.Tolerances = None,
    value: Annotated[
        str | None, Option(metavar="J", help="Always send this value. [default: random ones]")
    ] = None,
    method: _options.MethodOption = _options.Method.paper,
    effort: _options.Effort = None,
    confidence: _options.Confidence = 0.95,
    seed: _options.Seed = 0,
    workers: _options.Workers = None,
    scheduler: Annotated[
        str | None, Option(metavar="ADDRESS", help="Run on this Dask scheduler's workers.")
    ] = None,
    as_json: _options.Json = False,
    plot: Annotated[
        Path | None, Option(metavar="FILE", help="Also draw a .png, .svg or .pdf.")
    ] = None,
    force: _options.Force = False,
    progress: _options.ShowProgress = None,
) -> None:
    """Measure how often decoding errs by more than T, and compare with the bounds."""
    if workers is not None and scheduler is not None:
        raise ValueError("give --workers or --scheduler, not both")
    if plot is not None:  # refuse before the simulation what would fail after it
        if plot.suffix.lower() not in (".png", ".svg", ".pdf"):
            raise ValueError(f"the plot's name must end in .png, .svg or .pdf, not {plot.name!r}")
        if importlib.util.find_spec("matplotlib") is None:
            raise ValueError("--plot needs Matplotlib: pip install matplotlib")
        _disk.check_writable(plot, overwrite=force)
    total = _options.count("--trials", trials)
    sent = None if value is None else _options.count("--value", value)
    tolerances = _options.tolerances(tolerance, simulation.TOLERANCES)
    code = chosen.build()
    run: dict[str, Any] = {"trials": total, "confidence": confidence, "seed": seed}
    where: dict[str, Any] = {"workers": workers, "scheduler": scheduler}
    decoder: dict[str, Any] = {"method": method.value, "effort": effort}
    with _output.progress("trials", total, progress) as report:
        tails = simulation.simulate(
            code, p, tolerances=tolerances, value=sent, progress=report, **run, **where, **decoder
        )
    failures = _summary.find_failures(code, p, progress, **run, **where)
    rows = [_summary.bounds_json(code, failures, tail.tolerance) for tail in tails]
    for row, tail in zip(rows, tails, strict=True):
        row.update(errors=tail.errors, rate=tail.rate, interval=[tail.low, tail.high])
    document = {
        "code": _summary.code_json(code),
        "p": p,
        **run,
        **decoder,
        "value": None if sent is None else _text.format_integer(sent),
        **_summary.failures_json(code, failures),
        "bounds_apply": method is _options.Method.paper,
        "tails": rows,
    }
    if as_json:
        _output.print_json(document)
    else:
        values = "uniform values" if sent is None else f"the value {_text.describe_integer(sent)}"
        fields = _summary.code_fields(code)
        fields |= {"p": f"{p:g}", **_summary.failure_fields(code, failures)}
        fields["trials"] = f"{total:,} of {values}, seed {seed}, method {method.value}"
        _output.print_fields(fields)
        print()
        interval = f"{_summary.percent(confidence)} interval"
        measured = {
            "errors > t": [f"{tail.errors:,}" for tail in tails],
            "rate": [f"{tail.rate:.3g}" for tail in tails],
            interval: [f"{tail.low:.3g} to {tail.high:.3g}" for tail in tails],
        }
        _summary.print_bounds(code, rows, measured)
        if not document["bounds_apply"]:
            proved = code._BOUND.decoder
            print(f"\nThe bounds are {proved}'s. This method's errors are measured, not proved.")
    if plot is not None:
        _disk.write(plot, _plot.draw(code, document, tails, plot), overwrite=force)
