"""The spec as the audit reads it at this moment, in this thread.

Each `with` below builds a private copy of the spec that has its own changes on top of those of the
enclosing ones. Where two name the same function, the inner one wins.
"""

import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING

from .claims import Claim, Function
from .copies import FUNCTIONS, Changes, Copy

__all__ = [
    "CLAIMS",
    "CONSTRUCTION",
    "current",
    "reading",
    "remembering",
    "spec",
    "substitute",
    "unguarded",
    "wrapping",
    "written",
]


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
    """Define these functions otherwise. Their claims then speak of the new bodies.

    A definition with preconditions, or with postconditions, replaces the function's own.
    """
    return _changed(
        lambda outer: replace(
            outer,
            definitions={**outer.definitions, **definitions},
            stand_ins={k: f for k, f in outer.stand_ins.items() if k not in definitions},
        )
    )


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
    return wrapping(lru_cache(maxsize=1 << 14), *names)


def unguarded() -> AbstractContextManager[None]:
    """Check no precondition of an inner call: for measuring the work of the bodies alone."""
    return _changed(lambda outer: replace(outer, guards=False))


CONSTRUCTION = (
    *("reflected_code", "reflected_index", "base_encode", "minimum_distance", "is_index"),
    *("is_block", "is_value", "ordered_codeword", "milestone", "block_start", "size", "flips"),
    *("block_of", "offset", "crossover", "encode", "span", "chunks", "is_full", "crossover_zone"),
    *("compute_r", "row_flips", "window", "last_window", "clamp_block", "unary_encode"),
    *("nearest_message", "in_middle", "near_edge", "word_gap", "full_chunks_correct"),
    *("is_word", "add", "distance", "case_of", "promised_codewords"),
)
"""Pure functions with few distinct arguments on a small code: the ones worth caching."""
