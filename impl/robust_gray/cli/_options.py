"""Options that several subcommands share."""

import re
from enum import StrEnum
from typing import Annotated

import typer

from robust_gray._support import _disk, _text


class Method(StrEnum):
    paper = "paper"
    nearest = "nearest"


MethodOption = Annotated[
    Method,
    typer.Option(
        "--method",
        help="paper is the decoder that the bounds are proved for. "
        "nearest is slower, and makes fewer errors in simulations.",
    ),
]
Effort = Annotated[
    int | None,
    typer.Option(
        "--effort", metavar="N", help="With --method nearest: the most retries on a word."
    ),
]
Tolerances = Annotated[
    list[str] | None,
    typer.Option(
        "--tolerance", "-t", metavar="T", help="Count errors above T. Repeat it, or write 5,10,20."
    ),
]
Confidence = Annotated[
    float, typer.Option("--confidence", metavar="C", help="Confidence level, such as 0.99.")
]
Seed = Annotated[int, typer.Option("--seed", metavar="N", help="Seed of the simulated noise.")]
Workers = Annotated[
    int | None,
    typer.Option("--workers", metavar="N", min=1, help="Local processes. [default: every core]"),
]
Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Force = Annotated[bool, typer.Option("--force", help="Replace the output file if it exists.")]
ShowProgress = Annotated[
    bool | None,
    typer.Option(
        "--progress/--no-progress",
        help="Report long work on standard error. [default: on a terminal]",
        show_default=False,
    ),
]

P_FLAGS = ("--p", "-p")
P_HELP = "Probability that each bit is flipped."


def count(option: str, text: str) -> int:
    """A whole number, also as a power such as 2^64."""
    with _disk.naming(option):
        if power := re.fullmatch(r"\s*([0-9]{1,4})\s*(?:\^|\*\*)\s*([0-9]{1,9})\s*", text):
            base, exponent = int(power[1]), int(power[2])
            if (base.bit_length() - 1) * exponent > 3 * _text.MAX_DIGITS:
                raise ValueError(f"{_text.quote(text)} is too large")
            return int(base**exponent)
        return _text.parse_integer(text)


def tolerances(given: list[str] | None, default: tuple[int, ...]) -> list[int]:
    parts = [part for text in given or () for part in text.split(",")]
    found = sorted({count("--tolerance", part) for part in parts}) or list(default)
    if found[0] < 0:
        raise ValueError("--tolerance must be at least 0")
    if found[-1] >= 2**53:  # JSON readers would round it
        raise ValueError("--tolerance must be below 2^53")
    return found
