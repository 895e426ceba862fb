"""Make sure that a worker runs the same sources as the audit that sent it work, with contracts."""

import hashlib
from pathlib import Path

import robust_gray
import robust_gray_spec

_AUDIT = Path(__file__).parents[1]
_KINDS = (".py", ".toml", ".json", ".v")


class WorkerRefused(ValueError):
    """A worker would check other code than it was asked to."""


def _digest(*folders: Path) -> str:
    """A hash that is the same for a checkout and for its wheel, whatever the line endings."""
    paths = (path for folder in folders for path in folder.rglob("*") if path.suffix in _KINDS)
    files = sorted((path.name, path.read_bytes().replace(b"\r\n", b"\n")) for path in paths)
    digest = hashlib.sha256()
    for name, content in files:
        digest.update(f"{name} {len(content)} ".encode() + content)
    return digest.hexdigest()


# Taken on import: a worker goes on running what it loaded, whatever becomes of the files.
SOURCES = {
    "spec": _digest(*map(Path, robust_gray_spec.__path__)),
    "library": _digest(*map(Path, robust_gray.__path__)),
    "audit": _digest(
        _AUDIT, *([] if (_AUDIT / "coq_sources").is_dir() else [_AUDIT.parent / "coq"])
    ),
}


def vouch(clients: dict[str, str]) -> None:
    if not __debug__:
        raise WorkerRefused(
            "a worker is refused: Python's -O or PYTHONOPTIMIZE has turned its contracts off"
        )
    if other := [part for part, digest in SOURCES.items() if digest != clients.get(part)]:
        raise WorkerRefused(
            f"a worker is refused: its sources differ from these, in the {' and the '.join(other)}"
            "; install the same ones there, and restart it"
        )
