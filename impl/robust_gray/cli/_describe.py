"""Commands that describe a code: `info` to a reader, `save` in a file, and `export` in C."""

from contextlib import ExitStack
from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from robust_gray import files
from robust_gray._support import _disk, _text
from robust_gray._validate import _parameters
from robust_gray.cli import _options, _output, _summary
from robust_gray.cli._options import P_HELP, CodeOptions, takes_code
from robust_gray.export import to_c

_TOLERANCES = (0, 5, 10, 20, 50, 100)


class Language(StrEnum):
    c = "c"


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


@takes_code
def export(
    *,
    chosen: CodeOptions,
    to: Annotated[Language, Option(help="The language to write.")] = Language.c,
    name: Annotated[
        str,
        Option(
            "--name", metavar="NAME", help="A C identifier. It names the files and the functions."
        ),
    ] = "gray",
    out: Annotated[
        Path, Option(metavar="DIR", help="The folder to write in. It is made if need be.")
    ] = Path(),
    force: Annotated[bool, Option("--force", help="Replace the files if they exist.")] = False,
) -> None:
    """Write a code as freestanding C99: NAME.h and NAME.c."""
    sources = {out / file: text for file, text in to_c(chosen.build(), name).items()}
    if not out.is_dir():
        if out.exists() or out.is_symlink():
            raise ValueError(f"--out must be a folder, and {out} is not one")
        out.mkdir(parents=True)
    _write_all(sources, overwrite=force)
    for path in sources:
        print(_text.printable(str(path)))


def _write_all(sources: dict[Path, str], *, overwrite: bool) -> None:
    """Write every file or none, since a header is of no use with another code's source."""
    for path in sources:
        _disk.check_writable(path, overwrite=overwrite)
    with ExitStack() as undo:
        for path, text in sources.items():
            before = path.read_bytes() if path.exists() else None
            _disk.write(path, text.encode("ascii"), overwrite=overwrite)
            if before is None:
                undo.callback(path.resolve().unlink)
            else:
                undo.callback(_disk.write, path, before, overwrite=True)
        undo.pop_all()
