"""Every statement and erratum, found in their folders, and how to look one up by its id."""

import difflib
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from importlib import import_module
from math import inf
from pkgutil import walk_packages
from types import ModuleType
from typing import TypeVar

from . import errata, statements
from .errata import Erratum
from .statements import Statement

Entry = TypeVar("Entry", Statement, Erratum)


def _modules(package: ModuleType) -> list[ModuleType]:
    found = walk_packages(package.__path__, f"{package.__name__}.")
    return [import_module(module.name) for module in found]


def _erratum(module: ModuleType) -> Erratum:
    name, title = module.__name__.rpartition(".")[2], (module.__doc__ or "").removesuffix(".")
    erratum: Erratum = module.ERRATUM
    return replace(erratum, id=name.replace("_", "-"), title=title)


def _by_id(entries: Iterable[Entry]) -> dict[str, Entry]:
    """The entries, in the order of their lines in the paper."""
    found: dict[str, Entry] = {}
    for entry in entries:
        if found.setdefault(entry.id, entry) is not entry:
            raise ValueError(f"two statements have the id {entry.id}")
    return {key: found[key] for key in sorted(found, key=lambda key: _place(key, found))}


def _place(key: str, entries: Mapping[str, Statement | Erratum]) -> tuple[object, ...]:
    entry = entries[key]
    if entry.after:
        return *_place(entry.after, entries), key
    return min(entry.lines, default=inf), key


_PARTS = ("paper", "notation", "unnumbered", "ours")
_DEFINED = [each for module in _modules(statements) for each in vars(module).values()]
_FOUND = _by_id(each for each in _DEFINED if isinstance(each, Statement))
STATEMENTS = dict(sorted(_FOUND.items(), key=lambda item: _PARTS.index(item[1].part)))
NUMBERED = [key for key, statement in STATEMENTS.items() if statement.part == "paper"]
SUBJECT = {
    check: statement.id
    for statement in STATEMENTS.values()
    for check in (*statement.functions, *statement.checks)
}
"""The statement for which each check counts."""

_ENTRIES = _by_id(_erratum(module) for module in _modules(errata) if "._" not in module.__name__)
ERRATA = {key: entry for key, entry in _ENTRIES.items() if entry.kind != "withdrawn"}
WITHDRAWN = {key: entry for key, entry in _ENTRIES.items() if entry.kind == "withdrawn"}
MERGED = {old: entry.id for entry in ERRATA.values() for old in entry.formerly}
READINGS = {key: entry.reading for key, entry in ERRATA.items() if entry.reading}
READINGS |= {old: ERRATA[key].formerly[old] for old, key in MERGED.items()}
"""For each erratum that changes a function of the spec, those functions as printed."""

STEPS = {
    probe.check: probe.claim
    for entry in ERRATA.values()
    for probe in entry.probes
    if callable(probe.claim)
}
"""The steps of proofs that the errata write out, by name."""

_WORDED = (n for s in STATEMENTS.values() for n in (s.functions, s.checks) if isinstance(n, dict))
PHRASES = {key: said for names in _WORDED for key, said in names.items() if said} | errata.PHRASES


def spelled(name: str) -> str:
    """An id as it is written here, however it was typed."""
    return "-".join(name.lower().replace("_", " ").split())


def resolve(name: str, *, statements: bool = True) -> str:
    """The id of an erratum or a statement, given that id or one that was merged into it.

    >>> resolve("Lemma 6"), resolve("block-range")
    ('lemma-6', 'code-size')
    """
    key = spelled(name)
    current = [*(STATEMENTS if statements else ()), *ERRATA]
    if key in (*current, *WITHDRAWN, *MERGED):
        return MERGED.get(key, key)
    close = difflib.get_close_matches(key, current, cutoff=0.5)
    what = "statement or erratum" if statements else "erratum"
    hints = ", ".join(close or (STATEMENTS if statements else ERRATA))
    raise ValueError(f"no {what} is called {name!r}; try {hints}")


def grouped(keys: Collection[str]) -> dict[str, list[Erratum]]:
    """These errata under their headings, those that matter most first."""
    chosen = [erratum for erratum in ERRATA.values() if erratum.id in keys]
    unstated = [erratum for erratum in chosen if erratum.kind == "unstated hypothesis"]
    rest = [erratum for erratum in chosen if erratum not in unstated]
    groups = {
        "Errata that change what is computed or claimed": [e for e in rest if e.changes_results],
        "Hypotheses that go unstated": unstated,
        "Faults in proofs whose statements hold": [e for e in rest if e.in_proof],
        "Slips in ranges and notation": [e for e in rest if e.is_slip],
    }
    return {heading: group for heading, group in groups.items() if group}
