"""A user's Python file whose functions replace those of the spec that have the same names."""

import builtins
import difflib
import inspect
import linecache
import sys
import traceback
from collections.abc import Callable, Mapping
from contextlib import redirect_stdout
from dataclasses import dataclass
from functools import cache, wraps
from importlib.util import decode_source
from pathlib import Path
from types import ModuleType
from typing import Any

from ..engine.claims import Function
from ..engine.copies import FUNCTIONS, MODULES, name_of
from ..engine.describe import describe_error
from ..engine.readings import spec, written
from .time_limit import calls

MAX_BYTES = 2**20
_MODULE = "robust_gray_reading"


@dataclass(frozen=True)
class ReadingFile:
    """It holds the file's text, which is sent with each task, so workers need no copy of it."""

    path: str
    source: bytes

    @classmethod
    def open(cls, path: Path) -> "ReadingFile":
        with path.open("rb") as file:
            found = cls(str(path), file.read(MAX_BYTES + 1))
        if len(found.source) > MAX_BYTES:
            raise ValueError(f"{path}: the file is over 1 MiB, which is too large for a reading")
        found.functions()
        return found

    def functions(self) -> Mapping[str, Function]:
        return _load(self)


@cache
def _load(file: ReadingFile) -> dict[str, Function]:
    replaced: dict[str, Function] = {}
    lent: dict[str, Function] = {}

    def lend(name: str) -> Function:
        """What the file gets when it imports this function. Its calls reach the file's own."""

        @wraps(FUNCTIONS[name], updated=())
        def call(*arguments: object, **named: object) -> object:
            return getattr(written if name in replaced else spec, name)(*arguments, **named)

        return lent.setdefault(name, call)

    module = sys.modules[_MODULE] = ModuleType(_MODULE)  # where dataclasses look it up
    vars(module).update(
        __file__=file.path, __builtins__=vars(builtins) | {"__import__": _importer(lend)}
    )
    _run(file, vars(module))
    for name, member in vars(module).items():
        is_own = inspect.isroutine(member) and member.__module__ == _MODULE
        if name.startswith("_") or member is lent.get(name):
            continue
        if name in FUNCTIONS:
            replaced[name] = _checked(file, name, member)
        elif is_own:
            close = difflib.get_close_matches(name, FUNCTIONS, n=1)
            raise ValueError(
                f"{file.path}: the spec has no function {name}"
                + (f"; did you mean {close[0]}?" if close else ".")
                + " If it is a helper of yours, start its name with _"
            )
        elif name.isupper() and any(vars(ours).get(name, member) != member for ours in MODULES):
            raise ValueError(f"{file.path}: {name} is a constant; only functions can be replaced")
    if not replaced:
        raise ValueError(f"{file.path}: it defines no function of the spec, so it changes nothing")
    return replaced


def _importer(lend: Callable[[str], Function]) -> Function:
    """An `__import__` that gives copies of the spec's modules, with the functions of `lend`."""

    @cache
    def front(module: ModuleType) -> ModuleType:
        copy = ModuleType(module.__name__)
        for key, member in vars(module).items():
            if name := name_of(member):
                member = lend(name)
            elif inspect.ismodule(member) and member in MODULES:
                member = front(member)
            setattr(copy, key, member)
        return copy

    def load(*arguments: Any, **named: Any) -> ModuleType:
        module = builtins.__import__(*arguments, **named)
        return front(module) if module in MODULES else module

    return load


def _run(file: ReadingFile, names: dict[str, Any]) -> None:
    try:
        code = compile(file.source, file.path, "exec", dont_inherit=True)
    except SyntaxError as error:
        line = f" line {error.lineno}:" if error.lineno else ""
        raise ValueError(f"{file.path}:{line} syntax error: {error.msg}") from None
    except ValueError as error:
        raise ValueError(f"{file.path}: this is not Python source: {error}") from None
    # Counting steps for Lemma 7 needs the source text, and a worker has no copy of the file.
    lines = decode_source(file.source).splitlines(keepends=True)
    linecache.cache[file.path] = len(file.source), None, lines, file.path
    try:
        with redirect_stdout(sys.stderr):  # standard output may be JSON
            exec(code, names)
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        number = [frame.lineno for frame in frames if frame.filename == file.path][-1]
        raise ValueError(f"{file.path}: line {number}: {describe_error(error)}") from None


def _checked(file: ReadingFile, name: str, member: Any) -> Function:
    """Check the user's function's signature, and wrap it so that its contracts are ignored."""
    wanted = inspect.signature(FUNCTIONS[name]).parameters
    expected = f"{name}({', '.join(wanted)})"
    try:
        given = inspect.signature(member)
    except (TypeError, ValueError):
        raise ValueError(f"{file.path}: {name} must be a function, as in {expected}") from None
    # The spec passes arguments by position. Parameters in another order would get the wrong ones.
    swapped = any(own in wanted and own != its for own, its in zip(given.parameters, wanted))  # noqa: B905
    try:
        given.bind(*wanted)
    except TypeError:
        swapped = True
    if swapped:
        shown = f"{name}({', '.join(given.parameters)})"
        raise ValueError(f"{file.path}: wrong signature {shown}; the spec has {expected}")

    def call(*arguments: object, **named: object) -> object:
        outer = calls.name
        if outer is None:
            calls.name, calls.seconds = name, 0
        try:
            return member(*arguments, **named)
        except SystemExit as error:  # or the user's function could set the audit's exit status
            raise RuntimeError(f"{name} called exit({error.code})") from None
        finally:
            calls.name = outer

    call.__name__ = name
    return call
