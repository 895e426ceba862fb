"""Which text is under audit, and how to quote from a user's copy. This project holds none."""

import hashlib
from collections.abc import Iterable
from pathlib import Path

PAPER = "Fathollahi and Wootters, Improved Construction of Robust Gray Codes (arXiv 2401.15291)"
PAPER_SHA256 = "cca4492af56e7ea9ef25e35dbaa89a69da05d13f6017e5342eee38a669481aa0"

MOST_BYTES = 1 << 20  # the paper has 70,719
PACKED = {
    b"%PDF": "is a PDF; the line numbers are those of the LaTeX source",
    b"\x1f\x8b": "is compressed; unpack it, and give the .tex file",
    b"PK\x03\x04": "is a zip archive; unpack it, and give the .tex file",
}


def read_paper(path: Path) -> list[str]:
    """Its lines, if it is the text under audit. A checkout may have changed their endings."""
    with path.open("rb") as file:
        data = file.read(MOST_BYTES + 1)
    text = data.removeprefix(b"\xef\xbb\xbf").replace(b"\r\n", b"\n")
    if hashlib.sha256(text).hexdigest() == PAPER_SHA256:
        return text.decode().split("\n")
    for start, trouble in PACKED.items():
        if data.startswith(start):
            raise ValueError(f"{path} {trouble}")
    found = "it is far too large"
    if len(data) <= MOST_BYTES:
        found = f"its SHA-256 is {hashlib.sha256(data).hexdigest()}"
    raise ValueError(
        f"{path} is not the text under audit, so its lines may differ: {found}, "
        f"and the paper's hash is {PAPER_SHA256}"
    )


def quote(paper: list[str], numbers: Iterable[int]) -> list[tuple[int, str]]:
    """These lines, counted from 1, but for blank ones."""
    return [(number, text) for number in numbers if (text := paper[number - 1].strip())]
