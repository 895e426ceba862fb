"""The statements and the errata, in words. No verdict is written here: a run computes those."""

import difflib
import tomllib
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from importlib.resources import files
from typing import Any

PAPER = "Fathollahi and Wootters, Improved Construction of Robust Gray Codes (arXiv 2401.15291)"
PAPER_SHA256 = "cca4492af56e7ea9ef25e35dbaa89a69da05d13f6017e5342eee38a669481aa0"


@dataclass(frozen=True)
class Statement:
    id: str
    title: str
    says: str
    part: str = "paper"  # or "notation", "unnumbered" or "ours"
    lines: Sequence[int] = ()  # of the paper's source
    proof_lines: Sequence[int] = ()
    formula: Sequence[str] = ()
    functions: Sequence[str] = ()
    checks: Sequence[str] = ()
    uses: Sequence[str] = ()
    remarks: Sequence[str] = ()
    asymptotic: bool = False

    @property
    def name(self) -> str:
        return self.id.replace("-", " ").capitalize()

    @property
    def kind(self) -> str:
        """A definition or an algorithm can be ill made. Only a claim can be false."""
        first = "definition" if self.part == "notation" else self.id.split("-")[0]
        return first if first in ("definition", "algorithm") else "claim"


@dataclass(frozen=True)
class Erratum:
    id: str
    title: str
    statements: Sequence[str]
    lines: Sequence[int]
    kind: str
    printed: str
    repair: str
    formulas: Sequence[Sequence[str]] = ()
    in_proof: bool = False
    changes_results: bool = False
    formerly: Sequence[str] = ()

    @property
    def label(self) -> str:
        return "misprint in a proof" if self.in_proof and self.kind == "misprint" else self.kind


def read(path: str) -> dict[str, Any]:
    return tomllib.loads(files("robust_gray_audit").joinpath(path).read_text(encoding="utf-8"))


def _numbered(fields: dict[str, Any]) -> dict[str, Any]:
    """Turn the lines "3-5, 9" into (3, 4, 5, 9)."""
    for key in fields.keys() & {"lines", "proof_lines"}:
        spans = [span.split("-") for span in fields[key].split(",")]
        fields[key] = tuple(n for span in spans for n in range(int(span[0]), int(span[-1]) + 1))
    return fields


STATEMENTS = {
    key: Statement(key, **_numbered(fields))
    for key, fields in read("paper/statements.toml").items()
}
_ENTRIES = [
    Erratum(key, **_numbered(fields)) for key, fields in read("errata/entries.toml").items()
]
ERRATA = {entry.id: entry for entry in _ENTRIES if entry.kind != "withdrawn"}
WITHDRAWN = {entry.id: entry for entry in _ENTRIES if entry.kind == "withdrawn"}
MERGED = {old: entry.id for entry in _ENTRIES for old in entry.formerly}
SUBJECT = {
    check: statement.id
    for statement in STATEMENTS.values()
    for check in (*statement.functions, *statement.checks)
}
"""The statement for which each check counts."""


def spelled(name: str) -> str:
    """An id as it is written here, however it was typed."""
    return "-".join(name.lower().replace("_", " ").split())


def resolve(name: str, *, statements: bool = True) -> str:
    """Today's id for any id that an erratum, or a statement, has or had.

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
        "Ranges and notation": [e for e in rest if not e.changes_results and not e.in_proof],
    }
    return {heading: group for heading, group in groups.items() if group}
