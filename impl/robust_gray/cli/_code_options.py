"""The options that name a code, declared once for every command that takes one."""

import functools
import inspect
import os
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, TypeVar

from typer import Option

from robust_gray import OneCopyCode, RobustGrayCode, codes, files
from robust_gray._support import _disk
from robust_gray.matrices._base_code import read_base_code

R = TypeVar("R")


@dataclass(frozen=True)
class CodeOptions:
    """Each field is an option. A command gets them all through `takes_code`."""

    code: Annotated[
        str | None,
        Option(
            "--code",
            metavar="NAME",
            help="A base code, such as golay, hamming:3, repetition:5, rm:2,6, polar:256,128 or "
            "bch:127,64; or a saved code file.",
        ),
    ] = None
    generator: Annotated[
        Path | None, Option("--generator", metavar="FILE", help="The base code's generator matrix.")
    ] = None
    parity_check: Annotated[
        Path | None,
        Option("--parity-check", metavar="FILE", help="The base code's parity-check matrix."),
    ] = None
    transpose: Annotated[
        bool, Option("--transpose", help="Swap the matrix file's rows and columns.")
    ] = False
    header: Annotated[
        str | None,
        Option(
            "--header",
            metavar="NAME",
            help="Use the one-copy code, with this code for its header, such as bch:31,16.",
        ),
    ] = None
    marker: Annotated[
        int | None,
        Option(
            "--marker",
            metavar="L",
            help="The length of each marker. By default it is the base code's distance or, "
            "with --header, the header code's.",
        ),
    ] = None

    @property
    def given(self) -> bool:
        """Whether the user gave any of these options."""
        return self != CodeOptions()

    def build(self) -> RobustGrayCode | OneCopyCode:
        if (
            sum(source is not None for source in (self.code, self.generator, self.parity_check))
            != 1
        ):
            raise ValueError(
                "give exactly one of --code NAME, --generator FILE and --parity-check FILE; "
                "for example, --code golay"
            )
        with _disk.naming("--header"):
            header = None if self.header is None else codes.from_name(self.header)
        if path := self.generator or self.parity_check:
            is_checks = self.generator is None
            base = read_base_code(path, parity_check=is_checks, transpose=self.transpose)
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
    parameters = []
    for parameter in signature.parameters.values():
        if parameter.name == "chosen":
            parameters += [option.replace(kind=parameter.kind) for option in options.values()]
        else:
            parameters.append(parameter)

    @functools.wraps(command)
    def run(**given: Any) -> R:
        chosen = CodeOptions(**{name: given.pop(name) for name in options})
        return command(chosen=chosen, **given)

    run.__signature__ = signature.replace(parameters=parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run
