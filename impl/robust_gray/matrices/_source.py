"""A text file as a stream of lines or tokens, with comments removed and wrapped lines joined.

Only one block of the file is held at a time. Lines keep the numbers that they have in the file.
"""

import re
from collections import deque
from collections.abc import Iterator
from itertools import islice, pairwise
from typing import IO

from robust_gray._support import _comments, _text
from robust_gray.matrices._rows import Line, fault

_MAX_TEXT_LINES, _MAX_LINE = 100_000, 2**28
# The tokenizer. It finds the marks that give code its structure; all else is text between marks.
MARK = re.compile(
    r"[\[\]{}();:=<]"  # a bracket, a semicolon, or the start of an assignment
    r"(?:(?<=[:=])[:=>]|(?<=<)-"  # the rest of :=, ::, ==, => or <-
    r"|(?<=\[)[\w,. ]{0,20}+\]"  # or the rest of a size in a type, [] or [2,5],
    r"(?=(?:\[[\w.]*\])*[\w.> ]{0,20}\{))?"  # which a brace soon follows: `int[] {` or `[][]int{`
)
_LINE = re.compile(r".+")  # a line that is not empty
_BARS = str.maketrans(dict.fromkeys("│┃║⎡⎢⎣⎤⎥⎦⎛⎜⎝⎞⎟⎠", "|"))
# Spellings that are made plain: a text that shows the need, a pattern, and what replaces it.
_SPELLINGS = (
    ("*Z(2)", r"\b0\*Z\(2\)", "0"),  # GAP's 0
    ("Z(2)", r"\bZ\(2\)(?:\^0\b)?", "1"),  # and its 1
    ("np.", r"np\.(?:\w+\(([01](?:\.0)?)\)|(True|False)_)", r"\1\2"),  # np.int64(1), np.True_
    ("D+0", r"(?<=\d)D(?=\+0)", "E"),  # Fortran's 1.0D+00
    ("E+01", r"(?<![\w.])0?\.10*E\+01\b", "1"),  # and its 0.100E+01
    ("(* ", r"\(\* .*?\*\)", " "),  # Mathematica's comments
    ("... ", r"(?<=[;\[] \.\.\.) +[A-Za-z].*", ""),  # MATLAB's comments after its dots
    ("%", r"% ?2(?=\)[.,)\n])", ""),  # the % 2 of (np.array(G) % 2).T, which is no comment
)
_FORTRAN = re.compile(r" :: |\(/ ?[01&]|(?i:reshape)\(.*&\n")  # signs that a file is in Fortran
_FORTRAN_NOISE = re.compile(r"(?m)!.*|&(?= *(?:!|$))|^ *&|(?<=\()/|/(?=\))")  # !, &, (/ and /)
_LONG_COMMENT = re.compile(  # the start of a comment that has an end
    r"(?:[^#%/]|/(?![/*]))*+(?<![a-z.])(/\*)"  # C's /*, unless it is in a comment or in data/*.txt
    r"|\s*(%\{|#\{|#=)\s*$"  # a line %{, #{ or #= in MATLAB, Octave or Julia
)
_COMMENT_ENDS = {"/*": "*/", "%{": "%}", "#{": "#}", "#=": "=#"}
_NO_COMMENT = re.compile(  # what only looks like a comment
    r"[\w)\]]\s*%(?:[*>ox/]|<>)%"  # R's G %>% t
    r"|\]\s*\)\s*(?://\s*\d+|%\s*1)\s*$"  # Python's ]) // 2
    r"|\}\s*\}\s*//\s*(?!\w*Form|Grid)[A-Z]\w+\s*;?\s*$"  # Mathematica's }} // Transpose
    r"|^[#%][,;]|[,;]#+[,;]|&\s*#|[^\s#]\s*#+[\])}]"  # a cell: `#,a`, `1,##,0`, `& #` or `1 #]`
    r"|^[^#%\d]*#+(?:(?<=###)|\s*[,;\"|&])[\s,;\"|&#]*[01.][\W01e]*$"  # a first cell: `### 1 0`
)
_WRAPPED = re.compile(
    r"(?P<dots>.*\S)\s*\.\.\.\s*"  # `1 0 ...`
    r"|(?!.*\w  +\\)"  # pandas' `b  \` only says that more columns follow further down,
    r"(?P<backslash>[^\\]*+)\\\s*"  # but any other line is wrapped if it ends in its only backslash
)
_UNFINISHED = re.compile(r"(?:[=(]|[=\]].*[-+*~,])$")  # `G =`, `f(`, `G = 1 -` or `f([...],`


def whole_lines(file: IO[str], size: int) -> Iterator[Line]:
    """Blocks of about this size that end where a line does, each with its first line's number."""
    number = 1
    while block := file.read(size):
        if "\x00" in block or "\x00" in (block := block + file.readline(_MAX_LINE)):
            raise ValueError("the file is binary, and in no format that is known here")
        if len(block) >= size + _MAX_LINE:
            raise ValueError(f"a line is longer than the limit of {_MAX_LINE >> 20} MiB")
        yield number, block if block[-1] == "\n" else block + "\n"
        number += block.count("\n")


def _holds(text: str, *marks: str) -> bool:
    # Python finds one character much faster than several, so the first is tried alone.
    return any(mark[0] in text and mark in text for mark in marks)


def with_blank_lines(lines: list[Line]) -> str:
    """These lines as one text, with the blank lines between them."""
    gaps = [min(below - above, 2000) for (above, _), (below, _) in pairwise(lines)]
    return "".join(line + "\n" * gap for (_, line), gap in zip(lines, [*gaps, 0], strict=True))


def keep(lines: list[Line], line: Line) -> None:
    if len(lines) == _MAX_TEXT_LINES:
        raise ValueError(f"the file has more than the limit of {_MAX_TEXT_LINES} lines of text")
    lines.append(line)


class Source(Iterator[Line]):
    """A cursor over a text. As an iterator, it gives the lines that are not blank."""

    def __init__(self, blocks: Iterator[Line], notes: list[str]) -> None:
        self.notes = notes  # warnings for the user
        self.comments: list[Line] = []  # the comments so far, except those at the ends of rows
        self._blocks, self._unread = _joined(map(self._cleaned, blocks)), deque[Line]()
        self.number, self._block, self._at = 1, "", 0
        self._comment_end, self._fortran = "", False

    def __next__(self) -> Line:
        while found := self.until(_LINE):
            if found[2] and not found[2].isspace():
                return self.number, found[2]
        raise StopIteration

    def until(self, marks: re.Pattern[str] | None = None) -> tuple[int, str, str] | None:
        """Move past the next match of `marks`, or else to the end of the block.

        Returns the number of the line that the cursor was on, the text that it passed, and the
        match or "". At the end of the file, it returns None.
        """
        while self._at == len(self._block):
            if not (block := self._unread.popleft() if self._unread else next(self._blocks, None)):
                if self._comment_end:
                    raise ValueError(f"a comment is never closed by {self._comment_end}")
                return None
            (self.number, self._block), self._at = block, 0
        mark = marks and marks.search(self._block, self._at)
        start, end = mark.span() if mark else (len(self._block),) * 2
        number, text, self._at = self.number, self._block[self._at : start], end
        self.number += text.count("\n") if "\n" in text else 0
        return number, text, mark[0] if mark else ""

    def unread(self, lines: list[Line]) -> None:
        """Put lines back. What is left of the line at the cursor becomes a line of its own."""
        self._unread.appendleft((self.number, self._block[self._at :]))
        self._unread.extendleft((number, line + "\n") for number, line in reversed(lines))
        self._block, self._at = "", 0

    def peek(self, count: int) -> list[Line]:
        number, lines = self.number, list(islice(self, count))
        self.unread(lines)
        self.number = number
        return lines

    def _cleaned(self, numbered: Line) -> Line:
        first, block = numbered[0], _text.plain(numbered[1])
        block = block if block.isascii() else block.translate(_BARS)
        for sign, pattern, plain in _SPELLINGS:
            block = re.sub(pattern, plain, block) if _holds(block, sign) else block
        self._fortran |= first == 1 and bool(_FORTRAN.search(block, 0, 2000))
        block = _FORTRAN_NOISE.sub("", block) if self._fortran else block
        if self._comment_end or _holds(block, *"#%/`"):
            lines = enumerate(block.split("\n"), first)
            block = "\n".join(line and self._uncommented(number, line) for number, line in lines)
        return first, block

    def _uncommented(self, number: int, line: str) -> str:
        """A line without its comments. Each round moves a piece of `line` to `code` or drops it."""
        code = ""
        while self._comment_end or "#" in line or "%" in line or "/" in line or "`" in line:
            if self._comment_end:
                comment, end, line = line.partition(self._comment_end)
                self._comment_end = "" if end else self._comment_end
            elif ("*" in line or len(line) < 80) and (start := _LONG_COMMENT.match(line)):
                opener, comment = start[1] or start[2], ""
                code, line = code + start[0].rpartition(opener)[0] + " ", line[start.end() :]
                self._comment_end = _COMMENT_ENDS[opener]
            else:
                try:
                    kept, comment = _comments.split(line)
                except ValueError as error:
                    raise fault(number, error) from None
                if _NO_COMMENT.search(kept[-20:] + comment[:2000]):
                    return code + line
                code, line = code + kept, ""
            if comment and not re.search(r"\d[^;]*$", code[-50:]):  # it does not follow a row
                keep(self.comments, (number, comment.rstrip()))
            if not line:
                break
        return code + line


def _joined(blocks: Iterator[Line]) -> Iterator[Line]:
    """Join each wrapped line to the next. Blank lines take the places of those that moved up."""
    held, depth = list[str](), 0  # `depth` counts the open square brackets
    for first, block in blocks:
        if not (held or _holds(block, "...", "\\")):
            depth += block.rfind("[") > block.rfind("]")
            yield first, block
            continue
        start, lines = first - len(held), []
        for line in block.split("\n")[:-1]:
            depth += line.count("[") - line.count("]")
            wrap = line.rstrip().endswith(("...", "\\")) and _WRAPPED.fullmatch(line)
            if wrap and wrap["backslash"] is not None:
                held.append(wrap["backslash"])
            elif wrap and (depth > 0 or _UNFINISHED.search(wrap["dots"][-200:])):
                held.append(wrap["dots"] + " ")
            else:
                lines += [*held, line, "\n" * (len(held) + 1)]
                held = []
        yield start, "".join(lines)
    if held:
        raise ValueError("the last line is wrapped, but nothing follows; the file may be cut off")
