"""`simulate`: how often decoding errs, measured and beside the bounds."""

from pathlib import Path
from typing import Annotated, Any

import typer

from robust_gray import simulation
from robust_gray._support import _disk, _text
from robust_gray.cli import _options, _output, _plot, _summary
from robust_gray.cli._code_options import CodeOptions, takes_code


@takes_code
def simulate(
    p: Annotated[float, typer.Option(*_options.P_FLAGS, metavar="P", help=_options.P_HELP)],
    *,
    chosen: CodeOptions,
    trials: Annotated[
        str, typer.Option("--trials", metavar="N", help="Words to send, such as 1e7.")
    ] = "100000",
    tolerance: _options.Tolerances = None,
    value: Annotated[
        str | None,
        typer.Option("--value", metavar="J", help="Always send this value. [default: random ones]"),
    ] = None,
    method: _options.MethodOption = _options.Method.paper,
    effort: _options.Effort = None,
    confidence: _options.Confidence = 0.95,
    seed: _options.Seed = 0,
    workers: _options.Workers = None,
    scheduler: Annotated[
        str | None,
        typer.Option(
            "--scheduler", metavar="ADDRESS", help="Run on this Dask scheduler's workers."
        ),
    ] = None,
    as_json: _options.Json = False,
    plot: Annotated[
        Path | None, typer.Option("--plot", metavar="FILE", help="Also draw a .png, .svg or .pdf.")
    ] = None,
    force: _options.Force = False,
    progress: _options.ShowProgress = None,
) -> None:
    """Measure how often decoding errs by more than T, and compare with the bounds."""
    if workers is not None and scheduler is not None:
        raise ValueError("give --workers or --scheduler, not both")
    if plot is not None:
        _plot.check(plot)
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
    rows = [
        {
            **_summary.bounds_json(code, failures, tail.tolerance),
            "errors": tail.errors,
            "rate": tail.rate,
            "interval": [tail.low, tail.high],
        }
        for tail in tails
    ]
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
        _output.print_fields(
            [
                *_summary.code_fields(code),
                ("p", f"{p:g}"),
                *_summary.failure_fields(code, failures),
                ("trials", f"{total:,} of {values}, seed {seed}, method {method.value}"),
            ]
        )
        print()
        _summary.print_bounds(code, rows, _measured(rows, confidence))
        if not document["bounds_apply"]:
            proved = code._BOUND.decoder
            print(f"\nThe bounds are {proved}'s. This method's errors are measured, not proved.")
    if plot is not None:
        _disk.write(plot, _plot.draw(code, document, plot), overwrite=force)


def _measured(rows: list[dict[str, Any]], confidence: float) -> dict[str, list[str]]:
    interval = f"{_summary.percent(confidence)} interval"
    return {
        "errors > t": [f"{row['errors']:,}" for row in rows],
        "rate": [f"{row['rate']:.3g}" for row in rows],
        interval: ["{:.3g} to {:.3g}".format(*row["interval"]) for row in rows],
    }
