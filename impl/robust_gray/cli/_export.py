"""`export`, which writes a code as C files."""

from contextlib import ExitStack
from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Option

from robust_gray._support import _disk, _text
from robust_gray.cli._options import CodeOptions, takes_code
from robust_gray.export import to_c


class Language(StrEnum):
    c = "c"


@takes_code
def export(
    *,
    chosen: CodeOptions,
    to: Annotated[Language, Option(help="The language to write.")] = Language.c,
    name: Annotated[
        str,
        Option(
            "--name", metavar="NAME", help="A C identifier. It names the files and the functions."
        ),
    ] = "gray",
    out: Annotated[
        Path, Option(metavar="DIR", help="The folder to write in. It is made if need be.")
    ] = Path(),
    force: Annotated[bool, Option("--force", help="Replace the files if they exist.")] = False,
) -> None:
    """Write a code as freestanding C99: NAME.h and NAME.c."""
    sources = {out / file: text for file, text in to_c(chosen.build(), name).items()}
    if not out.is_dir():
        if out.exists() or out.is_symlink():
            raise ValueError(f"--out must be a folder, and {out} is not one")
        out.mkdir(parents=True)
    _write_all(sources, overwrite=force)
    for path in sources:
        print(_text.printable(str(path)))


def _write_all(sources: dict[Path, str], *, overwrite: bool) -> None:
    """Write every file or none, since a header is of no use with another code's source."""
    for path in sources:
        _disk.check_writable(path, overwrite=overwrite)
    with ExitStack() as undo:
        for path, text in sources.items():
            before = path.read_bytes() if path.exists() else None
            _disk.write(path, text.encode("ascii"), overwrite=overwrite)
            if before is None:
                undo.callback(path.resolve().unlink)
            else:
                undo.callback(_disk.write, path, before, overwrite=True)
        undo.pop_all()
