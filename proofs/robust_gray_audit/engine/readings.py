"""The spec as the audit reads it at this moment, in this thread.

A *reading* is a set of definitions for the spec's functions: ours, the paper's as printed, or a
user's. Each `with` below builds a private copy of the spec, with its own changes on top of those of
the enclosing ones. Where two name the same function, the inner one wins.
"""

import threading
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from dataclasses import replace
from functools import lru_cache
from inspect import signature
from typing import TYPE_CHECKING

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits
from robust_gray_spec.five_chunks import Reading

from .claims import Claim, Function
from .copies import FUNCTIONS, Changes, Copy
from .signatures import names_in

__all__ = ["spec", "written"]  # mypy must be told that these two imports are exported


class _Current(threading.local):
    def __init__(self) -> None:
        self.copy = Copy(Changes())


class _Names(threading.local):
    def __init__(self, part: str) -> None:
        vars(self).update(getattr(current.copy, part))


class _Claims(Mapping[str, Claim]):
    def __getitem__(self, name: str) -> Claim:
        return current.copy.claims[name]

    def __iter__(self) -> Iterator[str]:
        return iter(FUNCTIONS)

    def __len__(self) -> int:
        return len(FUNCTIONS)


_CACHE = 1 << 14
SMALL_CACHE = 1 << 11  # faster where old entries are seldom used again

current = _Current()

CLAIMS = _Claims()
"""Each function with its contracts, under the reading in force."""

# `spec.encode` is whatever stands for `encode`. `written.encode` is the spec's own body, for a
# replacement that builds on it; what that body calls follows the reading.
if TYPE_CHECKING:
    from . import names as spec
    from . import names as written
else:
    spec, written = _Names("functions"), _Names("written")


def _enter(copy: Copy) -> None:
    current.copy = copy
    vars(spec).update(copy.functions)
    vars(written).update(copy.written)


@contextmanager
def _changed(change: Callable[[Changes], Changes]) -> Iterator[None]:
    outer = current.copy
    changes = change(outer.changes)
    if unknown := {*changes.definitions, *changes.stand_ins, *changes.wrappers} - set(FUNCTIONS):
        raise LookupError(f"the spec has no function {min(unknown)}")
    _enter(Copy(changes))
    try:
        yield
    finally:
        _enter(outer)


def reading(**definitions: Function) -> AbstractContextManager[None]:
    """Replace these definitions. Their contracts are then checked on the new ones.

    A definition with preconditions, or with postconditions, replaces the function's own.
    """
    return _changed(
        lambda outer: replace(
            outer,
            definitions={**outer.definitions, **definitions},
            stand_ins={k: f for k, f in outer.stand_ins.items() if k not in definitions},
        )
    )


def is_as_written() -> bool:
    """Whether no reading has replaced a definition, so that formulas for the spec's sizes hold."""
    return not current.copy.changes.definitions


def substitute(**stand_ins: Function) -> AbstractContextManager[None]:
    """Give callers these functions, and leave the claims about the originals as they are."""
    # A function of the spec is kept by name, so that it follows further changes.
    copy = current.copy
    names = {id(f): key for key, f in copy.functions.items() if key not in copy.changes.stand_ins}
    named = {key: names.get(id(function), function) for key, function in stand_ins.items()}
    return _changed(lambda outer: replace(outer, stand_ins={**outer.stand_ins, **named}))


def wrapping(wrapper: Callable[[Function], Function], *names: str) -> AbstractContextManager[None]:
    """Put a wrapper that changes no result around whatever stands for these functions."""
    wrappers = dict.fromkeys(names, wrapper)
    return _changed(lambda outer: replace(outer, wrappers={**outer.wrappers, **wrappers}))


def remembering(*names: str) -> AbstractContextManager[None]:
    """Cache these pure functions. Each copy starts with empty caches."""
    return wrapping(lru_cache(maxsize=_CACHE), *names)


def enumerating(*names: str, size: int | None = _CACHE) -> AbstractContextManager[None]:
    """Cache these pure functions, and take the shortcuts that change no result."""
    caches = dict.fromkeys(names, lru_cache(maxsize=size))
    return _changed(
        lambda outer: replace(outer, wrappers={**outer.wrappers, **caches}, shortcuts=True)
    )


def forget(names: Iterable[str]) -> None:
    """Empty the caches that `enumerating` gave these functions."""
    for name in names:
        getattr(spec, name).cache_clear()


def unguarded() -> AbstractContextManager[None]:
    """Check no precondition of an inner call: for measuring the work of the bodies alone."""
    return _changed(lambda outer: replace(outer, guards=False))


def _is_worth_caching(name: str) -> bool:
    """A helper of the paper's code that takes a code, and then only numbers and words."""
    first, *rest = (p.annotation for p in signature(FUNCTIONS[name]).parameters.values())
    plain = first is Code and all(kind in (int, Bits, Reading) for kind in rest)
    has_cache = hasattr(FUNCTIONS[name], "cache_parameters")
    return (
        plain and not has_cache and name in _CALLED and ".beyond." not in FUNCTIONS[name].__module__
    )


_CALLED = {name for claim in CLAIMS.values() for part in claim.parts for name in names_in(part)}

CONSTRUCTION = (
    *filter(_is_worth_caching, FUNCTIONS),
    *("reflected_code", "reflected_index", "unary_encode", "case_of", "is_word", "add", "distance"),
)
"""Pure functions with few distinct arguments on a small code: the ones worth caching."""
