"""`vectors` and `conform`."""

import secrets
import shutil
import sys
from typing import Annotated

from typer import Argument, Option

from robust_gray import _internals


def vectors(
    schema: Annotated[bool, Option("--schema", help="Print their JSON Schema instead.")] = False,
    part: Annotated[
        int,
        Option(
            min=1,
            max=2,
            metavar="1|2",
            help="Part 2 has widths and carries, the named codes and the one-copy code.",
        ),
    ] = 1,
) -> None:
    """Print the conformance vectors, as JSON."""
    from ..porting import vectors as frozen

    sys.stdout.write(frozen.schema(part) if schema else frozen.text(part))


def conform(
    command: Annotated[
        list[str], Argument(metavar="-- COMMAND...", help="The port, with its arguments.")
    ],
    seed: Annotated[
        int | None,
        Option(min=0, metavar="N", help="For the fresh cases. Default: a new one, printed."),
    ] = None,
    cases: Annotated[
        int, Option(min=0, max=100_000, metavar="N", help="How many fresh cases.")
    ] = 300,
    timeout: Annotated[
        float,
        Option(metavar="SECONDS", help="For one reply, and again for each 64 KiB of its request."),
    ] = 10,
    max_bits: Annotated[
        int | None,
        Option(metavar="B", help="Only codes with N below 2^B, and no number past B bits."),
    ] = None,
    max_length: Annotated[
        int | None, Option(metavar="D", help="Only codes whose words have at most D bits.")
    ] = None,
) -> int:
    """Test a port on the vectors and on fresh random cases."""
    from ..porting import conform as runner
    from ..porting.limits import Limits
    from ..porting.verdict import report

    limits = Limits(max_bits, max_length)
    if not 0 < timeout <= 86_400:
        raise ValueError("--timeout must be above 0 and at most a day")
    if shutil.which(command[0]) is None:
        raise ValueError(f"cannot run {command[0]!r}: it is not found, or not executable")
    outcome = runner.conform(
        command, secrets.randbelow(10**6) if seed is None else seed, cases, timeout, limits
    )
    for line in report(outcome):
        # A port's output reaches the terminal as text, never as control codes.
        print("\n".join(map(_internals.printable, line.split("\n"))))
    return not outcome.passed
