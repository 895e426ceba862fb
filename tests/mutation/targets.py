"""What is mutated, and which tests judge it. The files are found in their folders."""

import re
import tomllib
from functools import cache
from pathlib import Path
from typing import NamedTuple

from robust_gray_audit.coq import parts, programs, translation

SPEC, LIBRARY = translation.PACKAGES["Spec"], translation.PACKAGES["Library"]
EXPLANATIONS = Path(__file__).with_name("equivalent")
PINS = "pins"  # the one judge that is not a file of tests
OF_THE_SPEC = ("spec", "spec-codes", "contracts")  # the other parts are of the library

_FOLDERS = ("_bits", "_core", "_two_copies", "_one_copy", "codes")
_LEFT_OUT = ("_design", "_planning", "_trace", "_in_c")  # for `design`, `explain` and `export`


class Part(NamedTuple):
    first: tuple[str, ...]  # the judges that every mutant meets, in this order
    larger: tuple[str, ...] = ()  # those that meet only what the first leave alive


def _tests(folder, *names):
    return tuple(f"tests/{folder}/test_{name}.py" for name in names)


_AUDIT = "tests/mutation/by_the_audit.py"
_LARGER = (*_tests("impl", "construction", "inputs", "packed", "pickles", "matrix_codes"), _AUDIT)
_CONSTRUCTION = Part(_tests("impl", "fixed_cases", "fixed_parts"), _LARGER)
# A family's file also says which of its codes `design` tries.
_FAMILIES = (*_tests("impl", "base_codes"), *_tests("tools", "design"))
PARTS = {
    "batch": _CONSTRUCTION,
    "one-copy": _CONSTRUCTION,
    "nearest": Part(_tests("impl", "nearest"), (_AUDIT,)),
    "base-codes": Part(_tests("impl", "fixed_code_parts"), (*_FAMILIES, *_LARGER)),
    "bounds": Part(_tests("impl", "fixed_bounds"), _tests("tools", "bounds")),
    "spec": Part(_tests("spec", "fixed_values")),
    "spec-codes": Part(_tests("spec", "fixed_named_codes")),
    "contracts": Part((PINS,)),  # a weakened contract fails no other check
}


def _part_of(path):
    if SPEC in path.parents:
        return "spec-codes" if "named_codes" in path.relative_to(SPEC).parts else "spec"
    if path.stem in ("bounds", "_bound", "_failure"):
        return "bounds"
    if path.stem == "_nearest":
        return "nearest"
    return {"_one_copy": "one-copy", "codes": "base-codes"}.get(path.parent.name, "batch")


def files(part):
    if part in OF_THE_SPEC:
        found = sorted(SPEC.rglob("[a-z]*.py"))
        return [path for path in found if part in ("contracts", _part_of(path))]
    found = [path for folder in _FOLDERS for path in sorted((LIBRARY / folder).rglob("*.py"))]
    found = [path for path in found if path.stem not in ("__init__", *_LEFT_OUT)]
    return [path for path in (*found, LIBRARY / "bounds.py") if _part_of(path) == part]


def label(path):
    """A file's path within its package, as the explanations name it."""
    return Path(path).relative_to(SPEC if SPEC in Path(path).parents else LIBRARY).as_posix()


def explained(part):
    """The labels of a part's mutants that may survive. Its file gives the reason for each.

    A label is the mutant's file, and then the changed line as it reads afterwards, or what was
    done to a contract.
    """
    path = EXPLANATIONS / f"{part}.toml"
    groups = tomllib.loads(path.read_text())["survivors"] if path.exists() else []
    return {label for group in groups for label in group["mutants"]}


@cache
def proved():
    """(file, name) of each definition that Coq proves as written.

    These are what the translator reads, starting from the names in the theorems' statements.
    """
    stating = {part.statements for part in parts.PARTS}
    texts = [p.read_text("utf-8") for p in programs.sources().glob("*/*.v") if p.stem in stating]
    mentions = re.sub(r"\(\*.*?\*\)", "", "\n".join(texts), flags=re.DOTALL)  # without comments
    found = set()
    for unit, folder in translation.PACKAGES.items():
        homes = translation._homes(unit, folder)
        text = translation.translate(unit, folder, mentions)
        for coq_name in re.findall(r"^Definition (\w+) ", text, re.MULTILINE):
            for dotted, name in homes.get(coq_name, ()):
                found.add((folder.parent / f"{dotted.replace('.', '/')}.py", name))
    return found
