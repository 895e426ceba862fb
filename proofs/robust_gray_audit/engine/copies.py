"""Private copies of the spec, each with some of its functions changed.

A copy has the spec's own code and classes, and namespaces of its own. So a changed function reaches
every caller within the copy, and the `robust_gray_spec` that anyone imported is never touched.
"""

import importlib
import inspect
import pkgutil
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from types import FunctionType
from typing import Any

import robust_gray_spec

from .claims import Claim, Condition, Function
from .shortcuts import quickened

MODULES = [robust_gray_spec] + [
    importlib.import_module(module.name)
    for module in pkgutil.walk_packages(robust_gray_spec.__path__, "robust_gray_spec.")
]

FUNCTIONS: dict[str, Function] = {
    name: member
    for module in MODULES
    for name, member in vars(module).items()
    if getattr(member, "__module__", None) == module.__name__
    and inspect.isfunction(inspect.unwrap(member))
}
"""Every function of the spec as users import it. Names are unique across its modules."""

_NAMES = {id(function): name for name, function in FUNCTIONS.items()}
_CLAIMS = {name: Claim.of(function) for name, function in FUNCTIONS.items()}
# Where each module refers to a function of the spec: by a global name, or in a dict of functions.
_USES = [
    (module.__name__, alias, _NAMES[id(member)])
    for module in MODULES
    for alias, member in vars(module).items()
    if id(member) in _NAMES
]
_TABLES = [
    (module.__name__, alias, {key: _NAMES[id(function)] for key, function in member.items()})
    for module in MODULES
    for alias, member in vars(module).items()
    if isinstance(member, dict) and member and all(id(f) in _NAMES for f in member.values())
]


def name_of(member: object) -> str | None:
    """The name of a function of the imported spec; None for anything else."""
    return _NAMES.get(id(member))


@dataclass(frozen=True)
class Changes:
    """How a copy differs from the spec. Each mapping has the names of functions as its keys."""

    definitions: Mapping[str, Function] = field(default_factory=dict)  # claims speak of these
    stand_ins: Mapping[str, Function | str] = field(default_factory=dict)  # only callers see these
    wrappers: Mapping[str, Callable[[Function], Function]] = field(default_factory=dict)
    guards: bool = True  # whether inner calls check their preconditions
    shortcuts: bool = False  # whether inner calls take those of `shortcuts.py`


class Copy:
    """One copy. Calls inside it skip their postconditions, which the audit checks separately."""

    def __init__(self, changes: Changes) -> None:
        self.changes = changes
        self.claims: dict[str, Claim] = {}
        self.written: dict[str, Function] = {}
        self.functions: dict[str, Function] = {}
        self._spaces = {module.__name__: dict(vars(module)) for module in MODULES}
        for name, original in _CLAIMS.items():
            self._define(name, original)
        defined = dict(self.functions)
        for name, stand_in in changes.stand_ins.items():
            self.functions[name] = defined[stand_in] if isinstance(stand_in, str) else stand_in
        if changes.shortcuts:
            self.functions = {name: quickened(name, f) for name, f in self.functions.items()}
        for name, wrapper in changes.wrappers.items():
            self.functions[name] = wrapper(self.functions[name])
        for module, alias, name in _USES:
            self._spaces[module][alias] = self.functions[name]
        for module, alias, table in _TABLES:
            self._spaces[module][alias] = {key: self.functions[name] for key, name in table.items()}

    def _define(self, name: str, original: Claim) -> None:
        body = self.written[name] = self._moved(original.body)
        hypotheses, conclusions = (
            tuple(Condition(self._moved(test), places) for test, places in conditions)
            for conditions in (original.hypotheses, original.conclusions)
        )
        claim = Claim(name, original.parameters, body, hypotheses, conclusions)
        if name in self.changes.definitions:
            claim = claim.read_as(self.changes.definitions[name])
        self.claims[name] = claim
        defaults = inspect.unwrap(body).__defaults__
        self.functions[name] = claim.guarded(defaults) if self.changes.guards else claim.body

    def _moved(self, function: Any) -> Function:
        """The same function, looking its names up in this copy."""
        if hasattr(function, "cache_parameters"):
            size: int = function.cache_parameters()["maxsize"]
            return lru_cache(size)(self._moved(function.__wrapped__))
        space = self._spaces[function.__globals__["__name__"]]
        defaults = function.__defaults__ and tuple(map(self._late, function.__defaults__))
        moved = FunctionType(function.__code__, space, None, defaults, function.__closure__)
        moved.__kwdefaults__ = function.__kwdefaults__
        return moved

    def _late(self, default: object) -> object:
        """A default argument that is a changed function must be looked up when it is called."""
        name = name_of(default) or ""
        if name not in self.changes.definitions and name not in self.changes.stand_ins:
            return default
        return lambda *arguments: self.functions[name](*arguments)
