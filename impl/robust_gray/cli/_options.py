"""Options that several subcommands share. An option takes its name from its parameter."""

import functools
import inspect
import os
import re
from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any, TypeVar

from typer import Option

from robust_gray import OneCopyCode, RobustGrayCode, codes, files
from robust_gray._support import _disk, _text
from robust_gray.matrices import _read_base_code

R = TypeVar("R")


class Method(StrEnum):
    paper = "paper"
    nearest = "nearest"


_METHOD_HELP = (
    "paper is the decoder that the bounds are proved for. "
    "nearest is slower, and makes fewer errors in simulations."
)
_CODE_HELP = (
    "A base code, such as golay, hamming:3, repetition:5, rm:2,6, polar:256,128 or bch:127,64; "
    "or a saved code file."
)
_HEADER_HELP = "Use the one-copy code, with this code for its header, such as bch:31,16."
_MARKER_HELP = (
    "The length of each marker. By default it is the base code's distance or, with --header, "
    "the header code's."
)
_TOLERANCE_HELP = "Count errors above T. Repeat it, or write 5,10,20."
_PROGRESS_HELP = "Report long work on standard error. [default: on a terminal]"
P_HELP = "Probability that each bit is flipped."

MethodOption = Annotated[Method, Option(help=_METHOD_HELP)]
Effort = Annotated[
    int | None, Option(metavar="N", help="With --method nearest: the most retries on a word.")
]
P = Annotated[float, Option("--p", "-p", metavar="P", help=P_HELP)]
Tolerances = Annotated[
    list[str] | None, Option("--tolerance", "-t", metavar="T", help=_TOLERANCE_HELP)
]
Confidence = Annotated[float, Option(metavar="C", help="Confidence level, such as 0.99.")]
Seed = Annotated[int, Option(metavar="N", help="Seed of the simulated noise.")]
Workers = Annotated[
    int | None, Option(metavar="N", min=1, help="Local processes. [default: every core]")
]
Json = Annotated[bool, Option("--json", help="Print JSON.")]
Force = Annotated[bool, Option("--force", help="Replace the output file if it exists.")]
ShowProgress = Annotated[bool | None, Option(help=_PROGRESS_HELP, show_default=False)]


@dataclass(frozen=True)
class CodeOptions:
    """The options that name a code. A command gets them all through `takes_code`."""

    code: Annotated[str | None, Option(metavar="NAME", help=_CODE_HELP)] = None
    generator: Annotated[
        Path | None, Option(metavar="FILE", help="The base code's generator matrix.")
    ] = None
    parity_check: Annotated[
        Path | None, Option(metavar="FILE", help="The base code's parity-check matrix.")
    ] = None
    transpose: Annotated[
        bool, Option("--transpose", help="Swap the matrix file's rows and columns.")
    ] = False
    header: Annotated[str | None, Option(metavar="NAME", help=_HEADER_HELP)] = None
    marker: Annotated[int | None, Option(metavar="L", help=_MARKER_HELP)] = None

    @property
    def given(self) -> bool:
        """Whether the user gave any of these options."""
        return self != CodeOptions()

    def build(self) -> RobustGrayCode | OneCopyCode:
        if sum(given is not None for given in (self.code, self.generator, self.parity_check)) != 1:
            raise ValueError(
                "give exactly one of --code NAME, --generator FILE and --parity-check FILE; "
                "for example, --code golay"
            )
        with _disk.naming("--header"):
            header = None if self.header is None else codes.from_name(self.header)
        if path := self.generator or self.parity_check:
            is_checks = self.generator is None
            base = _read_base_code(path, parity_check=is_checks, transpose=self.transpose)
        elif self.transpose:
            raise ValueError("--transpose applies only to --generator FILE and --parity-check FILE")
        else:
            # A name always means the built-in code, whatever files lie in the working directory.
            name = self.code or ""
            try:
                base = codes.from_name(name)
            except ValueError:
                if not os.path.exists(name) and not re.search(r"[/\\]|\.[A-Za-z]+$", name):
                    raise
                return self._saved(name, header)
        if header is None:
            return RobustGrayCode(base, self.marker)
        return OneCopyCode(base, header, self.marker)

    def _saved(self, name: str, header: codes.BaseCode | None) -> RobustGrayCode | OneCopyCode:
        """The code in a file. Other options may repeat what the file says, but not change it."""
        code = files.load(name)
        saved = code._parts.get("header")
        if header is not None and (saved is None or saved.name != header.name):
            how = "no header" if saved is None else f"the header {saved.name or 'of a matrix'}"
            raise ValueError(
                f"{name} was saved with {how}, and --header {header.name} would give different "
                "words; leave the option out"
            )
        if self.marker not in (None, code.marker):
            raise ValueError(
                f"{name} was saved with a marker of length {code.marker}, and --marker "
                f"{self.marker} would give different words; leave the option out"
            )
        return code


def takes_code(command: Callable[..., R]) -> Callable[..., R]:
    """Show Typer the six options in place of the keyword-only parameter `chosen: CodeOptions`."""
    options = inspect.signature(CodeOptions).parameters
    signature = inspect.signature(command, eval_str=True)
    parameters = list(signature.parameters.values())
    at = list(signature.parameters).index("chosen")
    parameters[at : at + 1] = [each.replace(kind=each.KEYWORD_ONLY) for each in options.values()]

    @functools.wraps(command)
    def run(**given: Any) -> R:
        chosen = CodeOptions(**{name: given.pop(name) for name in options})
        return command(chosen=chosen, **given)

    run.__signature__ = signature.replace(parameters=parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run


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
