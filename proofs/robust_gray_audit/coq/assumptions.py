"""Checks that each theorem exists, has its example and its pin, and uses no forbidden axiom.

An example shows that a theorem's hypotheses can be met. A pin states the theorem a second time, so
that a weakened theorem no longer compiles.
"""

import re
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path

from .parts import PARTS, USING_REALS, Part
from .programs import CoqFailure, ask, located, needs

REAL_AXIOMS = frozenset(
    f"{library}.{axiom}"
    for library in ("Coq", "Stdlib")  # Rocq 9 renamed the standard library
    for axiom in (
        "Reals.ClassicalDedekindReals.sig_forall_dec",
        "Reals.ClassicalDedekindReals.sig_not_dec",
        "Logic.FunctionalExtensionality.functional_extensionality_dep",
        "Logic.Classical_Prop.classic",
    )
)
"""The axioms of the standard library's real numbers, with exp and ln. No others are allowed."""


def _assumptions(directory: Path, constants: Collection[str]) -> set[str]:
    """The full names of all that these constants assume.

    One term that mentions them all has the union of their assumptions, and takes one pass.
    """
    modules = " ".join(sorted({name.split(".")[0] for name in constants}))
    header = f"From RobustGray Require {modules}.\n"
    mentions = "".join(f"let _ := @{name} in\n" for name in sorted(constants))
    script = f"{header}Definition results := {mentions} tt.\nPrint Assumptions results.\n"
    output = ask(directory, script, "Looking up the theorems")
    if output.strip() == "Closed under the global context":
        return set()
    short = [name for name in re.findall(r"^\S+", output, re.MULTILINE) if name != "Axioms:"]
    # Coq prints short names, which an axiom of ours could share with one of the library's.
    script = header + "".join(f"About {name}.\n" for name in short)
    output = ask(directory, script, f"Looking up the assumptions {', '.join(short)}")
    full = set(re.findall(r"Expands to:\s+\w+\s+(\S+)", output))
    if not short or len(full) != len(short):
        raise CoqFailure(
            f"Coq did not give the full names of these assumptions: {', '.join(short)}"
        )
    return full


def _pins(directory: Path, part: Part) -> Iterator[str]:
    """Each theorem's pin, and every `Example` among the examples, the pins and what pins load."""
    paths = [located(directory, part.examples)]
    if part.pins:
        yield from (f"{part.pins}.pin_{name}" for name in part.names)
        own = located(directory, part.pins)
        paths += [own, *(directory / file for file in needs(own))]
    for path in paths:
        names = re.findall(r"^\s*Example (\w+)", path.read_text(), re.MULTILINE)
        yield from (f"{path.stem}.{name}" for name in names)


def check_assumptions(directory: Path, parts: Sequence[Part] = PARTS) -> None:
    exact = [f"{p.statements}.{name}" for p in parts for name in p.names - USING_REALS]
    real = [f"{p.statements}.{name}" for p in parts for name in p.names & USING_REALS]
    real += [f"{p.examples}.example_{name}" for p in parts for name in p.names]
    real += [pin for p in parts for pin in _pins(directory, p)]
    for constants, allowed in ((exact, frozenset[str]()), (real, REAL_AXIOMS)):
        if extra := _assumptions(directory, constants) - allowed:
            raise CoqFailure(f"Assumed without proof: {', '.join(sorted(extra))}")
