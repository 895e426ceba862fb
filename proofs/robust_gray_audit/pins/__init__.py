"""Pins: what each statement must accept and reject, so that a weakened one turns the audit red.

pin.py has the kinds of pin, registry.py runs them, and examples.py has the codes. Every other
module holds the pins of one part of the spec.
"""

import importlib
import pkgutil
from collections.abc import Collection, Iterator

from ..catalog import SUBJECT
from ..engine.evidence import Task
from .registry import check, pinned_names

for _module in pkgutil.iter_modules(__path__):
    importlib.import_module(f"{__name__}.{_module.name}")

SCOPE = "near misses, edges of the hypotheses and worked values"


def tasks(statements: Collection[str]) -> Iterator[Task]:
    """The pins of these statements. They are the same at every depth."""
    names = pinned_names()
    if checks := tuple(name for name in SUBJECT if name in names and SUBJECT[name] in statements):
        yield Task(checks, "pinned", SCOPE, check, weight=0.7)
