"""Translates the Python functions that the proofs mention, into python/Spec.v and python/Library.v.

`Spec.encode` is the spec's function `encode`. The library has a folder for each construction, with
the same names in both, so there the folder comes first: `Library.two_copies_encode`.
"""

import re
import shutil
from collections.abc import Mapping
from pathlib import Path

import robust_gray
import robust_gray_spec

from .programs import GENERATED, CoqFailure, source_files, sources
from .translator import NotTranslatable, Package, Translation
from .translator.names import Global, Unsupported

PACKAGES = {"Spec": Path(*robust_gray_spec.__path__), "Library": Path(*robust_gray.__path__)}

# Of the library, only the one-word path is translated. The batch path uses some of the same names.
FILES = {"Spec": r".*", "Library": r"_one_word|_ints|_blocks|_frame|_guesses|_tables"}


def _coq_name(unit: str, dotted: str, name: str) -> str:
    folder = dotted.split(".")[1:2] if unit == "Library" else []
    return "_".join([*(part.strip("_") for part in folder), name])


def _homes(unit: str, folder: Path) -> dict[str, list[tuple[str, str]]]:
    """For each Coq name, the modules that seem to define it, and its Python name."""
    homes: dict[str, list[tuple[str, str]]] = {}
    for path in sorted(p for p in folder.rglob("*.py") if re.fullmatch(FILES[unit], p.stem)):
        dotted = ".".join(path.relative_to(folder.parent).with_suffix("").parts)
        dotted = dotted.removesuffix(".__init__")
        defined = re.findall(r"^(?:def|class) (\w+)|^(\w[\w, ]*) = ", path.read_text("utf-8"), re.M)
        for name in {name for pair in defined for name in re.findall(r"\w+", " ".join(pair))}:
            homes.setdefault(_coq_name(unit, dotted, name), []).append((dotted, name))
    return homes


def _check_export(package: Package, found: Global) -> None:
    """What users import from the top of the package must be the function that is proved."""
    if (package.folder / "__init__.py").exists():
        exported = package.module(package.name).resolve(found.name)
        if exported not in (found, f"builtins.{found.name}"):
            raise Unsupported(f"{package.name} exports something else as `{found.name}`")


def translate(unit: str, folder: Path, mentions: str) -> str:
    """The Coq file with all that the text `mentions` names as `unit.name`, and all that it uses."""
    package, homes = Package(folder), _homes(unit, folder)
    translation = Translation(lambda found: _coq_name(unit, found.module.dotted, found.name))
    for name, member in sorted(set(re.findall(rf"\b{unit}\.(?!v\b)(\w+)(?:'(\w+))?", mentions))):
        if len(homes.get(name, [])) != 1:
            count = len(homes.get(name, []))
            raise CoqFailure(f"The proofs need one {unit}.{name}, and {folder} defines {count}.")
        ((dotted, python_name),) = homes[name]
        try:
            found = package.module(dotted).resolve(python_name)
            if not isinstance(found, Global):
                raise Unsupported(f"it comes from {found}")
            if unit == "Spec":
                _check_export(package, found)
            value = translation.define(found)
            record = value.type.item.record if value.term == f"{name}'new" else None
            if record and member not in ("", "make", "new", "__post_init__", *record.fields):
                record.property(member)
        except (NotTranslatable, Unsupported, RecursionError) as error:
            raise CoqFailure(f"Cannot translate {dotted}.{python_name}: {error}") from None
    return translation.text()


def write(directory: Path, packages: Mapping[str, Path] = PACKAGES) -> None:
    """Add the translations to a copy of the proofs."""
    generated = {directory / file for file in GENERATED}
    mentions = "\n".join(p.read_text("utf-8") for p in set(directory.glob("*/*.v")) - generated)
    mentions = re.sub(r"\(\*.*?\*\)", "", mentions, flags=re.DOTALL)  # comments
    for unit, folder in packages.items():
        (directory / f"python/{unit}.v").write_text(translate(unit, folder, mentions), "utf-8")


def prepare(directory: Path) -> Path:
    """Fill a directory with all that is to be compiled: the proofs, and the translations."""
    for file in ("_CoqProject", *source_files(sources())):
        (directory / file).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(sources() / file, directory / file)
    write(directory)
    return directory
