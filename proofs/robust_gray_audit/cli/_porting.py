"""The commands for porters: `vectors` prints test cases, and `conform` sends them to a port."""

import secrets
import shutil
import sys
from typing import Annotated

from typer import Argument, Option

from robust_gray import _internals
from robust_gray._internals import CodeOptions, takes_code


@takes_code
def vectors(
    schema: Annotated[bool, Option("--schema", help="Print their JSON Schema instead.")] = False,
    part: Annotated[
        int | None,
        Option(
            min=1,
            max=3,
            metavar="1|2|3",
            help="Part 1, the default, has the paper's code. Part 2 has large numbers and long "
            "words, the named codes and the one-copy code. Part 3 has the hardest words for "
            "their decoders.",
        ),
    ] = None,
    *,
    chosen: CodeOptions,
) -> None:
    """Print test vectors for a port to another language.

    They are requests with their right answers, as JSON. With --code, they are for a port of that
    one code.
    """
    from ..porting import vectors as frozen
    from ..porting.one_code import OneCode

    if not chosen.given:
        sys.stdout.write(frozen.schema(part or 1) if schema else frozen.text(part or 1))
    elif part is not None or schema:
        option = "--schema" if schema else "--part"
        raise ValueError(f"{option} applies to the general vectors, not to those of one code")
    else:
        sys.stdout.write(OneCode(chosen.build()).vectors_text())


@takes_code
def conform(
    command: Annotated[
        list[str], Argument(metavar="-- COMMAND...", help="The port, with its arguments.")
    ],
    seed: Annotated[
        int | None,
        Option(min=0, metavar="N", help="Seed of the random cases. Default: a new seed."),
    ] = None,
    cases: Annotated[
        int, Option(min=0, max=100_000, metavar="N", help="How many random cases to add.")
    ] = 300,
    timeout: Annotated[
        float,
        Option(
            metavar="SECONDS",
            help="How long to wait for a reply. Each 64 KiB of a request adds as much again.",
        ),
    ] = 10,
    max_bits: Annotated[
        int | None,
        Option(metavar="B", help="Send only codes with N below 2^B, and numbers of up to B bits."),
    ] = None,
    max_length: Annotated[
        int | None, Option(metavar="D", help="Send only codes whose words have at most D bits.")
    ] = None,
    *,
    chosen: CodeOptions,
) -> int:
    """Test a port to another language.

    The port is a program that answers requests, one JSON object a line: see docs/porting.md. It is
    sent the test vectors and some fresh random cases. With --code, it is a port of that one code.
    """
    from ..porting import conform as runner
    from ..porting import verdict
    from ..porting.limits import NO_LIMITS, Limits
    from ..porting.one_code import OneCode

    limits = Limits(max_bits, max_length)
    if chosen.given and limits != NO_LIMITS:
        raise ValueError(
            "--max-bits and --max-length limit the codes sent, so they cannot go with one code"
        )
    if not 0 < timeout <= 86_400:
        raise ValueError("--timeout must be above 0 and at most a day")
    if shutil.which(command[0]) is None:
        raise ValueError(f"cannot run {command[0]!r}: it is not found, or not executable")
    seed = secrets.randbelow(10**6) if seed is None else seed
    if chosen.given:
        code = OneCode(chosen.build())
        outcome = runner.conform(command, code.all_cases(seed, cases), timeout)
        lines = verdict.one_code_report(outcome, seed, code)
    else:
        outcome = runner.conform(command, runner.all_cases(seed, cases, limits), timeout)
        lines = verdict.report(outcome, seed, limits)
    for line in lines:
        # A port's output reaches the terminal as text, never as control codes.
        print("\n".join(map(_internals.printable, line.split("\n"))))
    return not outcome.passed
