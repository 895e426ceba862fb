"""A row a line: plain text, CSV, Markdown, LaTeX, and what MATLAB, R, GAP and pandas display.

A header, or a first column of labels, is left out only on good evidence.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, pairwise

import numpy as np

from robust_gray._support import _comments
from robust_gray._support._text import QUOTES, as_bits, quote, tokens, without_decimal_commas
from robust_gray.matrices import _around, _operations, _rows
from robust_gray.matrices._around import EMPTY, MISSING, RULE, SAMPLE
from robust_gray.matrices._rows import Line, Matrix, Row, about, check_shape, fault
from robust_gray.matrices._source import Source, keep, with_blank_lines

R_LABEL = re.compile(r"^\s*+(\[\d+,\])")  # [1,]
# The heading of a block of columns in MATLAB and Octave (Columns 1 through 13), or in R ([,1]).
_HEADING = re.compile(r"\s*(?:Columns? \d+(?: (?:through|and|to) \d+)?:?\s*|(?:\[,\d+\]\s*)+)")
_NO_CONTENT = re.compile(r'"?sep=.*|\\[\w\\{}]+\s*=|')  # Excel's `sep=;`, LaTeX's `\G =`, or none
_GRID = re.compile(
    r"(?=.*[|+\u2500-\u257f])"  # A line of a table's frame has a bar, a corner or a box character.
    r"(?:.*(?:--|==|[:\u2500-\u257f])|[|\s]*$)"  # It is drawn, as +---+ and |:-| are, or blank.
)
_DOT = re.compile(r"(?<!\S)[.\u22c5\u00b7](?!\S)")  # which GAP, R and Julia show for 0
_QUOTED_LIST = re.compile(r"""(["'])[\[(]([^\[\]()]*)[\])]\1\s*,?\s*""")  # "[1, 0, 1]",
# A row's first cell and the gap after it: a quoted label, one such as `row 1,`, or any other cell.
_FIRST = re.compile(r'("[^"]*"|[^\W\d][^,]{0,80}(?=,)|[^\s,]*)\s*,?\s*')
_DECIMAL_COMMAS = re.compile(r"(?i)[^,;\t]*(?:[;\t][01],0+(?:e\+0+)?){2,}")  # label;1,0;0,0
_SPACED_CELL = re.compile(r'"[^"]*"|[^\s|\\]+')  # a quoted name, or a word
_NUMBERED = re.compile(r"(\D*)(\d{1,9})(\D*)")  # 1, x1 or [1,]
# What programs and people call a column of row numbers.
_INDEX_NAME = re.compile(r"(?i)#|index|idx|id|row\w*|no\.?|nr\.?|unnamed: 0|level_0|\.\.\.1")
LATEX = re.compile(
    r"\\begin\{(?P<kind>\w*matrix\*?|array|tabular)\}(?:\[\w\])?"  # \begin{array}[t]
    r"(?:(?<!matrix\})\s*\{(?P<columns>(?:[^{}]|\{[^{}]*\})*)\})?"  # {cc|c}, except for a matrix
)
_LATEX_ROW_END = re.compile(r"\\\\(?:\[[^\]]*\])?|\\cr\b")  # \\, \\[2pt] or \cr
_TYPESETTING = re.compile(  # what only sets a formula
    r"\\(?:begin|end)\{(?:equation|align|gather|displaymath|math|center|table)\*?\}(?:\[\w+\])?"
    r"|\\(?:left|right)\s*\\?[\[\]().{}]|\\(?:label|cline)\{[^{}]*\}"  # \left( or \label{eq}
    r"|\\[\[\](),;! ]|\$|\{\}"  # \[, spaces such as \; and dollar signs
    r"|\\(?:displaystyle|centering|nonumber|h(?:dash)?line|(?:top|mid|bottom|v)rule|vline)"
    r"|\\(?:math\w+|bm|boldsymbol|text\w*)\s*\{([^{}]*)\}"  # \mathbf{G}, of which the G is kept
)


@dataclass
class _Block:
    """Rows under one heading. Programs display a wide matrix as several blocks of columns."""

    above: list[Line]
    sample: str = ""  # the first row's line
    firsts: list[str] = field(default_factory=list)  # each row's first cell, perhaps a label
    rests: list[Row] = field(default_factory=list)


def _plain_latex(text: str) -> str:
    return _TYPESETTING.sub(r"\1", text).replace("&", " ").strip().removesuffix("\\\\")


def text_above(source: Source) -> list[Line]:
    """Pass over the titles and headers above a matrix, and return them."""
    above: list[Line] = []
    for number, line in source:
        if EMPTY.fullmatch(line) or _NO_CONTENT.fullmatch(_plain_latex(line[:SAMPLE])):
            continue
        if not (_around.is_text(line) or _numbers_columns(line)):
            source.unread([(number, line)])
            break
        keep(above, (number, line))
    return above


def _counts_up(labels: list[str]) -> bool:
    """Whether these are 0, 1, 2... or 1, 2, 3..., perhaps within like text: x1, x2, x3."""
    if not (labels and (first := _NUMBERED.fullmatch(labels[0])) and int(first[2]) <= 1):
        return False
    numbers = enumerate(labels, int(first[2]))
    return all(label == f"{first[1]}{n:0{len(first[2])}}{first[3]}" for n, label in numbers)


def _numbers_columns(line: str) -> bool:
    """Whether a line is a header such as `0 1 2 3`, `x1,x2,x3` or `Columns 1 through 13`."""
    parts = tokens(line[:SAMPLE].rstrip("\\"))[:100]
    if set(line[:SAMPLE]) & set("[({=") or (len(parts) < 3 and line.lstrip('"')[:1] not in ",;"):
        return bool(_HEADING.fullmatch(line))
    if _counts_up(parts):
        return "2" in parts or not any(map(as_bits, parts))
    return len(parts) > 3 and "2" in parts and _counts_up(parts[1:]) and not parts[0].isdecimal()


def read(source: Source, above: list[Line], *, gaps: bool = True) -> Matrix:
    """The table from here to the end. With `gaps`, uneven spacing of its rows earns a warning."""
    leads = [_around.split_name(line) for _, line in above]
    name = ["", *(name for name, rest in leads if name and not rest.strip(QUOTES))][-1]
    blocks, names, rules = _blocks(source, above)
    # Rows may each have a name. Names on only some of them mark the starts of matrices.
    letters, top, notes = {name for _, name in names}, blocks[0].rests[0].line, source.notes
    if len(names) != len(blocks[0].rests) or ({"G", "H"} <= letters and "F" not in letters):
        for number, second in names:
            if number > top:
                raise _around.second_matrix(number, name, second)
            name = second
    below = _around.text_below(source, name, notes)
    if below and above and below[0][1] == above[-1][1] and RULE.fullmatch(below[0][1]):
        del above[-1], below[0]  # the same rule above and below, as `tabulate` draws them
    parts: list[Matrix] = []
    for block in blocks:
        parts.append(_block_bits(block, below, sum(part.shape[1] for part in parts), notes))
        labelled = len(parts) > 1 and "Column" not in block.above[0][1]
        if len(parts[-1]) != len(parts[0]) or (labelled and block.firsts != blocks[0].firsts):
            raise fault(block.above[0][0], "this block of columns has other rows than the first")
        numbers = sorted({row.line for row in block.rests})
        steps = [(high, high - low - (low + 1 in rules)) for low, high in pairwise(numbers)]
        _around.check_directives(source.comments, numbers[0], numbers[-1])
        _around.check_gaps(source, steps if gaps else [])
        if not block.rests[0].bits:
            _check_hashes(source.comments, above + below, numbers[0], numbers[-1])
    matrix = parts[0] if len(parts) == 1 else np.hstack(parts)
    check_shape(*matrix.shape)
    _around.note_use("its name", name, notes)
    _around.check_lines(above + below, matrix.shape, notes)
    return matrix


def _blocks(source: Source, above: list[Line]) -> tuple[list[_Block], list[Line], set[int]]:
    """Read the rows, up to the next text.

    Also returns the names in front of rows, as in `r1 = 1011`, and the numbers of the lines that
    only separate rows, such as `+---+`.
    """
    blocks, names, rules = [block := _Block(above)], list[Line](), list[Line]()
    dot, zero = 0, False  # the first line with a dot for 0, and whether any cell is written 0
    for number, line in source:
        found: list[tuple[str, Row]] = []
        row = _rows.even_row(number, line.strip())
        name, text = ("", line) if row else _around.split_name(line)
        if block.rests and (_HEADING.fullmatch(line) or _wraps(block, line, source)):
            check_shape(1, len(blocks))
            blocks.append(block := _Block([(number, line)]))
        elif row:  # a plain row, read by the shortcut
            cut = len(row.bits) if row.runs else 1
            found, zero = [(row.bits[:cut], Row(number, row.bits[cut:]))], zero or "0" in row.bits
        elif EMPTY.fullmatch(line) or (RULE.fullmatch(line) and _GRID.match(line)):
            keep(rules, (number, line))
            if EMPTY.fullmatch(line) and text not in (";", '"""'):
                source.notes.append(f"line {number}: a row of empty cells is left out")
        elif (name and text[:1] in "[{(") or (not as_bits(text) and _around.is_text(line)):
            source.unread([(number, line)])
            break
        else:  # a row that may have a name, a label, quotes or dots
            names += [(number, name)] if name else []
            if not set(R_LABEL.sub("", text)) & set(",;"):
                zero = zero or " 0" in " " + text.replace("\t", " ")
                text, dots = _DOT.subn("0", text)
                dot = dot or (number if dots else 0)
            found = list(_rows_on(number, text))
        for first, rest in found:
            block.sample = block.sample or line
            # To save memory, rows that are laid out like the first share its `runs`.
            same = rest.runs and block.rests and rest.runs == block.rests[0].runs
            block.rests.append(Row(number, rest.bits, block.rests[0].runs) if same else rest)
            block.firsts.append(first)
            if not rest.runs or len(block.rests) > 1:  # the runs of a lone line may be rows
                check_shape(len(block.rests), max(len(first), len(rest.bits), 1))
    if not block.rests:
        raise fault(source.number, "found no rows of 0 and 1 here")
    if dot and zero:
        raise fault(dot, "a dot stands for 0 only where no cell holds a 0")
    return blocks, names, {number for number, _ in rules}


def _wraps(block: _Block, line: str, source: Source) -> bool:
    """Whether a line heads further columns of a data frame that R or pandas has wrapped.

    Such a header is indented like the first, and the row below it has the first row's label.
    """
    if not (block.above and line[0] == block.above[-1][1][0] == " " != block.sample[0]):
        return False
    labels = [row.split()[0].strip(QUOTES) for _, row in source.peek(1)]
    wide = len(header := block.above[-1][1]) > 40 and any(map(str.isalpha, line))
    return labels == block.firsts[:1] and (wide or header.endswith("\\"))


def _delimiter_of(line: str) -> str:
    line = R_LABEL.sub("", line).strip()
    if line.startswith("|") and not re.search(r"[\d.]\s+[\d.]", line):  # |1|0|, and not |1 0|
        return "|"
    return next((mark for mark in ";\t," if mark in line.rstrip(";")), " ")


def _rows_on(number: int, text: str) -> Iterator[tuple[str, Row]]:
    """Each row on a line, as its first cell and the rest."""
    text = text.replace(",", ".") if _DECIMAL_COMMAS.fullmatch(text) else text
    text = without_decimal_commas(text)
    text = _rows.as_runs(cell[2] if (cell := _QUOTED_LIST.fullmatch(text)) else text)
    text = text[1:].replace("|", ",") if _delimiter_of(text) == "|" else text
    # A semicolon ends a row, as in MATLAB, unless it separates single cells.
    cells = text.split(";")[text[:1].isalpha() :] if ";" in text else []
    for piece in text.split(";") if any(len(tokens(c)) > 1 for c in set(cells)) else [text]:
        piece = piece.replace(";", ",").replace("|", " ").strip().rstrip(", \t")
        piece = piece if "," in piece else piece.replace("\t", ",")
        if piece and (start := R_LABEL.match(piece) or _FIRST.match(piece)):
            first, rest = start[1].strip().strip(QUOTES), piece[start.end() :].lstrip()
            if not (row := _rows.even_row(number, rest)):
                cells = [part for cell in rest.split(",") for part in cell.split() or [""]]
                row = _rows.row_of(number, cells if rest else [], len(as_bits(first) or ""))
            yield first, row


def _block_bits(block: _Block, below: list[Line], columns_before: int, notes: list[str]) -> Matrix:
    """A block's bits. Only with all its rows at hand can labels be told from damage."""
    pairs, top = list(zip(block.firsts, block.rests, strict=True)), block.rests[0].line
    # Measure by the fullest row, so that a row that is short is not blamed on the header.
    first, rest = max(pairs, key=lambda pair: bool(pair[0]) + len(pair[1].bits))
    cells = bool(first) + (sum(map(bool, rest.runs)) if rest.runs else len(rest.bits))
    text = [line for line in block.above if not _HEADING.fullmatch(line[1])]
    rows, bits = block.rests, len(as_bits(first) or "") + len(rest.bits)
    if columns_before and text:  # a wrapped data frame, whose labels are those of its first block
        text = []
    elif not _has_labels(block, text, cells, bits, notes):
        known = {first: _rows.row_of(rest.line, [first]) for first, rest in dict(pairs).items()}
        rows = [_rows.joined([known[first], rest], rest.line) for first, rest in pairs]
    runs, delimiter = rows[0].runs, _delimiter_of(block.sample)
    spaced_cell = delimiter == "," and re.search(r"\d +\d", block.sample)  # as in `1 0, 0 1`
    if len(rows) == 1 and delimiter != " " and (1 in runs or spaced_cell):
        raise fault(top, "a cell holds more than one bit, so the delimiters may part rows")
    matrix = _rows.stack(rows)
    height, width = matrix.shape
    for heading in (line for line in block.above if _HEADING.fullmatch(line[1])):
        numbers, due = re.findall(r"\d+", heading[1]), (columns_before + 1, columns_before + width)
        if (numbers[0], numbers[-1]) != tuple(map(str, due)):
            raise ValueError(about(heading, f"stands above the columns {due[0]} to {due[1]}"))
    _around.check_not_rows(text + below, width, cells, top, notes)
    if 0 in runs or re.search(r"([,;])[^,;\s]+\1\s*$", block.sample[-200:]):  # as in `1,0,`
        notes.append(f"line {top}: columns of empty cells are left out")
    even = len(runs) > 1 and {*runs} == {runs[0]} and width % runs[0] == 0
    if even and not matrix.reshape(height, -1, runs[0])[..., :-1].any():  # as in `01 00 01`
        notes.append(f"line {top}: each digit is read as a bit, but cells may be padded with zeros")
    return matrix


def _has_labels(block: _Block, text: list[Line], cells: int, width: int, notes: list[str]) -> bool:
    """Whether the first column holds labels, judging by that column and by any header in `text`.

    With its first cell, a row has `cells` cells, or `width` bits. A header that numbers the columns
    is taken out of `text`. A header that does not fit the rows is refused.
    """
    # What the column shows by itself. One odd cell may be a mistyped bit, so it takes two.
    firsts, delimiter = block.firsts, _delimiter_of(block.sample)
    non_bits = sum(as_bits(label) is None for label in firsts)
    distinct = len({*firsts} - {""}) == len(firsts) and not any(map(MISSING.fullmatch, firsts))
    counting = _counts_up(firsts)  # 0, 1, 2 or r1, r2, r3
    words = distinct and non_bits == len(firsts) and all(any(map(str.isalpha, f)) for f in firsts)
    evident = cells > 1 and (counting or words) and (non_bits > 1 or firsts == ["[1,]"])

    # The nearest line above that has the rows' delimiter may be a header.
    lines = [line for line in text[-4:] if delimiter in line[1] and not RULE.fullmatch(line[1])]
    number, line = lines[-1] if lines else (0, "")
    names, empty_corner = _header(line, block.sample, delimiter)  # as in `,a,b`
    if not names:
        return evident
    numbered = _counts_up(names) or (len(names) > 2 and _counts_up(names[1:]))  # `x1,x2`, `i,0,1`
    series = numbered or _is_series(names)  # also `a,b,c`
    names_index = len(names) > 1 and _INDEX_NAME.fullmatch(names[0]) and not _counts_up(names)
    one_short = len(names) == cells - 1
    text[:] = [other for other in text if not (numbered and other[0] == number)]

    # 1. It names every column but the first: `,a,b` or `a,b` above `r1,1,0`. The first holds labels
    # if it could and the corner is empty, or if it is likely to and the names form a series.
    if one_short and not names_index:
        could = distinct and (non_bits > 0 or counting)
        likely = distinct and (non_bits > 1 or (non_bits == 1 and (counting or words)))
        if evident or (could if empty_corner else likely and series):
            return True

    # 2. It names every column: `id,a,b` above `0,1,0`. The first holds labels if its name says so.
    first_is_unnamed = empty_corner and firsts[0] and delimiter != " "
    if len(names) in (cells, width) and not first_is_unnamed:
        if names == ["0", "1", "2"] and not empty_corner:
            raise fault(number, "this is a header (start it with #), or a row with a mistyped 2")
        if names_index or (numbered and names[1:2] == ["0"]):  # `id,a,b`, or `check,0,1`
            return cells > 1 and distinct and (counting or non_bits > 0)
        if counting and not non_bits and _is_series(names[1:]) and not _is_series(names):
            notes.append(f"line {number}: the column {quote(names[0])} is read as bits, not labels")
        return evident

    # 3. It does not fit the rows. That is an error if it is surely a header, and not a title.
    misfit = f"line {number} names {len(names)} columns, but the rows have {cells - empty_corner}"
    named = series or (delimiter != " " and len(names) > 2 and all(map(str.isidentifier, names)))
    may_have_labels = one_short and (names_index or (counting and named))
    names_empty_columns = len(names) == block.sample.count(delimiter) + 1  # with the empty ones
    is_header = series or (named and (names_index or names_empty_columns))
    too_many = is_header and len(names) > cells > 1
    names_two_blocks = len(names) == 2 and "".join(names).isupper()  # `I | P`
    if (numbered or empty_corner or may_have_labels or too_many) and not names_two_blocks:
        raise ValueError(f"{misfit}; if it is a title, start it with #")
    if series or (one_short and counting and line[0] == " "):
        notes.append(f"{misfit}; it is read as a title")
    return evident


def _is_series(names: list[str]) -> bool:
    """Whether these are different single letters, or names that count: a, b, c or x1, x2, x3."""
    letters = all(len(name) == 1 and name.isalpha() for name in names)
    return len(set(names)) == len(names) > 1 and (letters or _counts_up(names))


def _header(line: str, row: str, delimiter: str) -> tuple[list[str], bool]:
    """The names of columns on a line above `row`, and whether it leaves room for row labels."""
    if delimiter == " ":
        words, cells = (list(_SPACED_CELL.finditer(text)) for text in (line, row))
        names = [word[0].strip('"') for word in words]
        aligned = [word.end() for word in words] == [cell.end() for cell in cells[1:]]
        plain = len(names) > 1 and "=" not in line and (aligned or line[0] == '"')
        return names, plain or (_is_series(names) and line[0] == " " != row[0])
    indent = row[: len(row) - len(row.lstrip("\t"))]  # which the rows do not count as cells
    line = line.strip().strip("|") if delimiter == "|" else line.removeprefix(indent)
    cell = rf'[{delimiter}] *("[^"]*"|[^{delimiter}]*)'  # a delimiter and a name, perhaps quoted
    names = [n.strip(QUOTES + " ") for n in re.findall(cell, delimiter + line.rstrip(",;\t "))]
    grouped = "" in names[1:]  # names over groups of columns tell nothing
    return [] if grouped else list(filter(None, names)), not names[0]


def _check_hashes(comments: list[Line], text: list[Line], first: int, last: int) -> None:
    """Among rows that are each one run, a line of hashes may be a spreadsheet's cell."""
    hashes = {number: line for number, line in comments if _comments.is_hashes(line)}
    words = {number for number, line in chain(text, comments) if line.strip("# \t")}
    margin = 0 if hashes.keys() >= {first - 1, last + 1} else 1  # two such lines are a frame
    for number, line in hashes.items():
        if first - margin <= number <= last + margin and not words & {number - 1, number + 1}:
            raise fault(number, _comments.overflow(line))


def read_latex(source: Source, above: list[Line], begin: re.Match[str]) -> Matrix:
    """Write the rows of a LaTeX matrix as CSV, and read that as a table."""
    (top, line), kind, notes = next(source), begin["kind"], source.notes
    body, end, after = with_blank_lines([(top, line[begin.end() :]), *source]).partition(
        f"\\end{{{kind}}}"
    )
    if not end:
        raise fault(top, f"the {kind} is never closed; the file may be cut off")
    number, lines = top, list[Line]()
    for row in _LATEX_ROW_END.split(body):
        start = number + row.removesuffix(row.lstrip()).count("\n")
        number += row.count("\n")
        if cells := _TYPESETTING.sub(r"\1", row).replace("\n", " ").strip():
            closed = f"{'&' * bool(lines)}{cells}&".replace(" ", "")  # only the corner may be empty
            if "&&" in closed or any(sign in cells for sign in ",;#"):
                raise fault(start, "a cell of this row is empty, or is not 0 or 1")
            lines.append((start, cells.replace("&", ",") + "\n"))
    rows, widths = Source(iter(lines), notes), [line.count(",") + 1 for _, line in lines]
    matrix = read(rows, text_above(rows), gaps=False)
    if "matrix" in kind and matrix.shape != (len(widths), widths[0]):  # only tables have labels
        raise fault(top, f"not every entry of the {kind} is 0 or 1")
    layout = (begin["columns"] or "").replace("|", "").replace(" ", "")
    if layout and not layout.strip("lcr"):
        _rows.check_stated(f"line {top}", (None, len(layout)), (0, max(widths)))
    name, equals, before = _plain_latex(line[: begin.start()]).rpartition("=")
    later = list(enumerate(map(_plain_latex, after.split("\n")), number))
    matrix, rest = _operations.apply(number, before, matrix, later[0][1], notes)
    below = _around.text_below([(number, rest), *later[1:]], name.strip(" :"), notes)
    _around.check_lines([(top, name + equals), *above, *below], matrix.shape, notes)
    return matrix
