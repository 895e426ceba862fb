"""Turns functions of a small, typed subset of Python into Coq definitions.

The promise is this: if the Coq definition gives `Ok value`, the Python function returns `value`.
An exception, a failed contract and a loop that does not end all give `Error`. What lies outside
the subset is refused, with its file and line. docs/coq.md states the subset, and
proofs/coq/python/Python.v says what each operation means.

Each module builds on those before it:

    names        what a global name stands for, read from the source files
    values       types, terms and conversions
    operators    arithmetic, comparisons, indexing and slices
    builtin      built-in functions and methods
    variables    which local variables are safe to treat as plain values
    annotations  the type that an annotation stands for
    expressions  one expression, with the variables that are in scope
    statements   a block of statements, loops included
    definitions  functions, their contracts, classes and constants
"""

from .definitions import Translation
from .names import NotTranslatable, Package

__all__ = ["NotTranslatable", "Package", "Translation"]
