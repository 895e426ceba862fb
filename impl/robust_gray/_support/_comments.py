"""Find the comment on a line of input.

A spreadsheet writes a damaged cell as #N/A or ####. If that were taken for a comment, the cell
would vanish without a word, so it is refused.
"""

import re

from robust_gray._support._text import plain, quote

_START = re.compile(r"#|%|//")  # the marks that start a comment
_FENCE = re.compile(r"```+ ?(?:[A-Za-z][\w+-]*)?\s*")  # pasted from Markdown
_CELL = re.compile(r"#[^\s,;|\"']*")  # from a # to the end of its cell
# A spreadsheet names its errors in the user's language. These have no !, ?, / or _ to know them by.
_UNMARKED_ERROR = re.compile(
    r"#(?:NV|NA|ND|YOK|HI.NYZIK|NEDOSTUPN.|ERROR|Error|Deleted|(?:Name|Num|Type|Div/0|Value)[!?])"
    r"(?= *(?:$|[\t,;|&\\\"'.\d#\])}]))"
)
_MARKED_ERROR = re.compile(  # #WERT!, #N/A or #DIV/0
    r"#[\w\u00a1\u00bf\ufffd./ -]+[!?]|#N/A\b|#[\w\ufffd]+[/_][\w\ufffd]++(?! *[^\W\d])"
)
_NOT_FINITE = re.compile(r"#(?:INF|IND|[QS]NAN)")  # as Windows prints them, after "1."
_PERCENTAGE = re.compile(r"%[\s\"',;]*")  # a % with no words after it
_OPERAND = re.compile(r"(?:%|//)\s*\d+\s*|#\d.*")  # the end of 7 % 2, 7 // 2 or 7#3


def split(line: str) -> tuple[str, str]:
    """A line's content and its comment, without invisible marks."""
    line = plain(line)
    if line.startswith("```") and _FENCE.fullmatch(line):
        return "", ""
    if "#" not in line and "%" not in line and "//" not in line:
        return line, ""
    kept = _START.split(line, maxsplit=1)[0]
    comment = line[len(kept) :]
    if comment.startswith("#"):
        _refuse_cell_error(kept, comment)
    elif kept[-1:].isdigit() and _PERCENTAGE.fullmatch(comment):
        raise ValueError(f"{quote(line.strip())} ends in a percentage")
    return kept, comment


def _refuse_cell_error(kept: str, comment: str) -> None:
    cell = (_CELL.match(comment) or [""])[0]
    marked = _MARKED_ERROR.match(comment[:40])
    if marked and marked[0] == marked[0].upper() and cell != "#" and not cell[1].isdigit():
        raise ValueError(f"a cell holds the spreadsheet error {marked[0]}")
    if unmarked := _UNMARKED_ERROR.match(comment):
        raise ValueError(f"a cell holds the spreadsheet error {unmarked[0]}")
    if kept.endswith("1.") and _NOT_FINITE.match(cell):
        raise ValueError(f"a cell holds {quote('1.' + cell)}, which is not finite")
    # A delimiter or a quote touches the cell, or a tab and a further cell follow it.
    beside_cells = kept.endswith((",", ";", '"')) or re.match(
        r'[,;"]|\t[\d#]', comment[len(cell) :]
    )
    if is_hashes(cell) and beside_cells and re.fullmatch(r'[#\d\s.,;"]*', comment):
        raise ValueError(overflow(cell))


def is_hashes(comment: str) -> bool:
    """Whether this is only hashes: a drawn line, or a spreadsheet's sign for too wide a number."""
    return comment.startswith("###") and not comment.rstrip().strip("#")


def overflow(hashes: str) -> str:
    return (
        f"{quote(hashes.strip(), 15)} is how a spreadsheet shows a number too wide for its cell; "
        "if it is a comment, put a space after the first #"
    )


def split_item(line: str) -> tuple[str, str]:
    """Like `split`, for a line that holds one value or word at most."""
    kept, comment = split(line)
    item = kept.strip()
    if item[-1:].isdigit() and _PERCENTAGE.fullmatch(comment):
        raise ValueError(f"{quote(line.strip())} ends in a percentage")
    spaced_hash = comment.startswith("#") and kept[-1:].isspace()
    if item and not spaced_hash and _OPERAND.fullmatch(comment):
        advice = "if the rest is a comment, start it with ' # '"
        raise ValueError(f"{quote(line.strip())} is not one item; {advice}")
    return item, comment
