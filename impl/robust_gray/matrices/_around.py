"""What to do with the text above and below a matrix: titles, comments and further code.

Such text is ignored, with three exceptions: it may be a damaged row, it may say that entries were
left out, or it may be code that changes the matrix. Those are refused or named in a warning. If the
text states the matrix's shape, that is checked.
"""

import re
from collections.abc import Iterable

from robust_gray._support._text import as_bits, quote, tokens
from robust_gray.matrices import _operations
from robust_gray.matrices._rows import Line, Shape, about, check_stated
from robust_gray.matrices._source import Source, keep

SAMPLE = 2000  # characters that are enough to tell what a line is

# Parts of patterns.
LETTER = r"[^\W\d_]"
NAME = r"[^\W\d]\w*"  # as in a program: G or h_2
OPEN = r"[\[{(]"
BIT = r"(?:[01](?:\.0*)?(?:[uif]\d*|[LU])?|(?i:true|false))(?![\w.])"  # 1, 1.0, 1u8 or true
TWO_BITS = rf"{BIT}[\s,;]+{BIT}"
_KEY, _IS = r"[^\W\d]+", r"\s*[=:]\s*"  # the `n_rows` and the ` = ` of `n_rows = 4`
_SIZE = r"(\d{1,9})"
_PRIME = r"\.?'"  # MATLAB's transpose, ' or .'
_PROMPT = (
    r"(?:In|Out)\s*\[\d+\](?:/+\w+)?(?::=|:|=)"  # IPython's In [1]:, or Mathematica's Out[1]=
    r"|>{1,3}|(?:julia|gap|octave:\d+)>|sage:"  # R's >, MATLAB's >>, Python's >>>, and others
)

# What kind of line this is. It may start with a prompt and an assignment, as in `>> G =`.
_LEAD = re.compile(rf"\s*+(?:{_PROMPT})?\s*+(?:(?P<name>[^\W\d][\w.]*)\s*(?::=|<-|=|:)\s*)?")
EMPTY = re.compile(r'[\s,;"]*')  # a spreadsheet's empty row
RULE = re.compile(r"[-+=_*~|:\s\u2500-\u257f]*|\s*\[[-+]+\]\s*")  # a drawn line, or Sage's [--+--]
_LITERAL = re.compile(  # the start of a matrix within a line of code or LaTeX
    rf"(?:{OPEN}\s*[\[{{]|\bc\()\s*{BIT}"  # [[1 or c(1
    rf"|(?:=|\":).*{OPEN}\s*(?:{TWO_BITS}|[\"'][01]{{2,}}[\"'])"  # G = [1 0 or "G": ["101"
    rf"|\w[\[(](?:{BIT},\s*){{3}}"  # listOf(1, 0, 1,
    r"|\\begin\{(?:\w*matrix|array|tabular)"
)
_SETTINGS = (  # a name and a value that is no row: it has a digit from 2 to 9, or is a known size
    _KEY + _IS + r"[\[(]?(?:\d{1,5}, ?){0,2}[01]?[2-9]\d{0,2}[\])]?",  # code = (7, 4)
    _KEY + _IS + r"(?=[\d.]*[2-9])\d{1,5}(?:\.\d+|/\d+)?",  # rate = 4/7
    r"(?i:[nkmdq]|n?_?rows|n?_?col(?:umn)?s|length|rank)" + _IS + "(?:1[01]{0,2}|1000)",  # n = 10
    r"(?i:shape|size|dims?)" + _IS + r"[\[(]\d+, ?\d+[\])]",  # shape = (10, 11)
)
_PARAMETER = re.compile(rf"\s*(?:{'|'.join(_SETTINGS)})[,;]?\s*")
_LETTER_OR_DATE = re.compile(rf"{LETTER}|\ufffd|\d[-/.]\d+[-/.]\d")  # U+FFFD: a non-UTF-8 letter
_LONG_WORD = re.compile(rf"{LETTER}{{4}}|\d-\d")  # four letters, or a range such as 1-10

# Whether a line of text is a damaged row. Programs write a missing value as NaN, <NA>, -inf or -.
MISSING = re.compile(r"(?i)[-+<]?(?:nan?|n/a|n\.a\.|nat|none|null|nil|missing|inf|err(?:or)?)>?|-")
_TITLE = re.compile(
    r"(?!\s*[01]\w|.*[,;\t][01]$)"  # It neither starts like `10a1` nor ends like `abc,1`,
    rf".*(?:{LETTER}{{3}}|[=(\[])"  # and it holds a word or a formula: `Run 1` or `G(7,4)`.
)
_NO_SENTENCE = re.compile(r"[^ ]*[,;\t|][^ ]*|\S(?:\W+\w)*(?:\W+\S)?")  # `yes,no`, or `a b ?`

# What a line of text says of the matrix.
_LEFT_OUT = re.compile(
    r"(?i)omitted \d|\bmore (?:rows|col)"  # `omitted 3 rows`, or `with 3 more rows`
    r"|\d (?:more )?(?:row|col|entr|line)\w* (?:\w+ )?(?:omitted|truncated)"  # `3 rows omitted`
    r"|^\W*(?:etc|(?:output )?truncated)\W*$"  # a lone `etc.` or `[output truncated]`
    r"|[\u22ee\u22ef\u22f1]"  # three dots: upright, level or slanted
)
# "Omitted" in a sentence that also speaks of rows, columns or entries.
_PERHAPS_LEFT_OUT = re.compile(r"(?i)(?=.*\b(?:row|col|entr|rest)).*(?:omitted|truncated)")
TRANSPOSED = re.compile(
    r"(?i)transpos|col(?:umn)?[-_ ]?(?:major|wise|first)|by[-_ ]?col"  # `column-major`, `by_col`
    r"|fortran(?:.?order|\s*$)"  # `fortran_order`, or `order: Fortran`
    r"|\w(?:\^\W*(?:T|top)|\u1d40|'\s*=)"  # G^T, G^{\top}, G with a raised T, or G' =
)
_HEADING = re.compile(r"^\W+[GH]\W*$|(?i:matrix|^\W+(?:generator|parity.check)\W*$)")  # `# H`
# The ends of two notes that only `_read_base_code` shows, as only it knows what the matrix is for.
CHECKS, GENERATOR = "calls it a parity-check matrix", "calls it a generator matrix"
_USES = {
    CHECKS: r"^\W*(?:H(?:_\w*|\d*)|checks|pcm)\W*$|(?i:check[-_ ]?mat)"  # H, H_1 or check_matrix
    r"|(?i:parity[-_ ]?checks?+(?![-_ ]?(?:code|bit)|\)| \())",  # but not `parity-check code`
    GENERATOR: r"^\W*(?:G(?:_\w*|\d*)|gen)\W*$|(?i:gen_?mat)"  # G, G_1 or gen_mat
    r"|(?i:(?<!number )generator(?![-_ ]?poly))",  # but not `generator polynomial`
}

# The sizes that it states.
_ROWS = re.compile(r"(?i)(?:n|num|number)?_?(?:of_)?rows?(?:_?count)?|height")  # nrow, rowCount
_COLUMNS = re.compile(r"(?i)(?:n|num|number)?_?(?:of_)?col(?:umn)?s?(?:_?count)?|width")
_FIELD = re.compile(rf"\b({_KEY}){_IS}(?:[\[(]{_SIZE}, ?{_SIZE}[\])]|{_SIZE}\b(?!\.\d))")  # k = 4
_COUNT = re.compile(rf"(?<![\w.]){_SIZE} (rows?|col(?:umn)?s?)\b")  # 4 rows
_TIMES = re.compile(rf"(?<![\w.])(?=[1-9]){_SIZE}(?: ?[x\u00d7] ?|[- ]by[- ]){_SIZE}\b")  # 4 x 7
_CODE = re.compile(rf"^\s*\[{_SIZE}, ?{_SIZE}(?:, ?\d+)?\] ")  # Magma's `[7, 4, 3] Linear Code`
# How MATLAB, Julia, R, Sage and pandas announce a matrix: `4x7 logical array`, `4 rows x 7 col`.
_ANNOUNCED = re.compile(r"\W*\d+(?: ?[x\u00d7] ?\d+ .*(?i:array|matrix|frame)| rows x \d+ col)")

# Further code.
_CONTINUES = re.compile(  # a line that carries on the last statement, after any closing brackets
    r"[\s)\]}]*(?:\.\w+(?:\(|\s*$)|T\s*$"  # with .flip( or .T, or with a T whose dot is above
    rf"|{_PRIME}(?!'')\W*$|\^|\|>"  # with ' but not with three quotes, with ^2, or with |> f
    r"|[-+*@]\s*[\w.]+[\[(])"  # with + f(
)
_ASSIGNS = re.compile(
    rf"(?:.*?\W)??(?P<target>{NAME})(?:\[\w*\])*"  # `H`, or `int H[2][3]`
    r"\s*(?::=|<-|=(?!=)|:(?=\s*$))\s*(?P<value>.*)"  # `= f(G)`, or a colon that ends the line
)
_NO_MATRIX = re.compile(r".*=\s*[\w.']+\s*[*@]\s*[\w.']+;?|[nkdr] ?=.*")  # c = m * G, or d = f(G)
# A line for the C preprocessor or the Rust compiler that decides which lines are code.
_DIRECTIVE = re.compile(
    r"#(?:if\b|\[cfg|\s*(?:if 0|if !?defined|ifn?def|elif|else$|endif|include))"
)


def split_name(line: str) -> tuple[str, str]:
    """The name that a line assigns to, if any, and the line without that name and its prompt."""
    start = _LEAD.match(line)
    return (start["name"] or "", line[start.end() :].strip()) if start else ("", line)


def is_text(line: str) -> bool:
    """Whether a line holds neither a row nor the first entries of a matrix in code."""
    line = line[:SAMPLE]
    if RULE.fullmatch(line) or _PARAMETER.fullmatch(line):
        return True
    if any(bracket in line for bracket in "[{(") and _LITERAL.search(line):
        return False
    _, line = split_name(line)
    parts = tokens(line)
    if not parts or (line[-1] in "[{(" and not as_bits(parts[0]) and len(parts) < 6):
        return True  # such as `G = np.array([`, with the rows still to come
    # Otherwise it is a row if it is mostly bits, counted by cells or by characters.
    bits = sum(parts.count(part) for part in set(parts) if part == "." or as_bits(part))
    if 2 * bits > len(parts) or not _LETTER_OR_DATE.search(line):
        return False
    digits = line.count("0") + line.count("1")
    return bool(_LONG_WORD.search(line)) or 2 * digits <= sum(map(str.isalnum, line))


def text_below(lines: Iterable[Line], name: str, notes: list[str]) -> list[Line]:
    """The lines after the matrix called `name`. They must be text that leaves the matrix alone."""
    below: list[Line] = []
    for line in lines:
        if not (RULE.fullmatch(line[1]) or _PARAMETER.fullmatch(line[1])):
            _check_later_code(line, name, notes)
        if not is_text(line[1]):
            cause = "stands between rows; start it with #" if below else "follows the matrix's end"
            raise ValueError(about([*below, line][0], cause))
        if line[1].strip():
            keep(below, line)
    return below


def _check_later_code(line: Line, name: str, notes: list[str]) -> None:
    """Refuse a line that changes the matrix or makes another. Warn of other uses of the matrix."""
    it = rf"(?<!\w)(?:ans|_|{re.escape(name or '_')})(?!\w)"  # the matrix, by any of its names
    code = _operations.without_inspections(line[1][:SAMPLE], it).strip("> ")
    used = re.search(
        rf"{it}(?:[\[(]|{_PRIME}(?!\w)|\.\w)"  # G[, G(, G' or G.T
        rf"|{it}\s*(?:[*^@+\]]|\|>|%\S*%)"  # G *, G], G |> or G %*%
        rf"|(?:[(\[=~!*@+]|\d\s*-|\(.*,)\s*{it}",  # (G, = G, 1 - G or f(x, G
        code,
    )
    changed = _CONTINUES.match(code) or re.search(
        rf"{it}(?:[\[(.][^=]*|\))?\s*(?:[-+*^@:&|/.]?=(?!=)|<-)"  # G =, G[0] += or dim(G) <-
        rf"|^{it}(?:{_PRIME}(?!\w)|\.\w)",  # a line that starts with G' or G.reverse
        code,
    )
    if not changed and (assigned := _ASSIGNS.match(code)):
        target, value = assigned.group("target", "value")
        if not value or not is_text(line[1]):
            raise second_matrix(line[0], name, target)
        if (used and not _NO_MATRIX.fullmatch(code)) or value[-1] in "[(":
            raise second_matrix(line[0], name, target, "may start")
    if changed or (used and _operations.CHANGES.search(code)):
        raise _operations.unknown(*line)
    if used:
        notes.append(about(line, "uses the matrix, and is taken not to change it"))


def second_matrix(number: int, first: str, second: str, verb: str = "starts") -> ValueError:
    names = quote(second) + (f", after {quote(first)}" if first else "")
    return ValueError(f"line {number} {verb} a second matrix, {names}; a file must hold only one")


def check_not_rows(lines: list[Line], width: int, cells: int, top: int, notes: list[str]) -> None:
    """Refuse text that is a damaged row, and warn of text that may be one.

    The real rows start on the line `top`. Each has `width` bits in `cells` cells, and one of those
    cells may be a label.
    """
    for number, line in lines:
        parts = [part for part in tokens(line) if part != ":"]
        bits = [run for part in parts if (run := as_bits(part))]
        words = [part for part in parts if not (as_bits(part) or MISSING.fullmatch(part))]
        as_wide = len(parts) in (cells, width) and len(parts) > 1
        setting = _PARAMETER.fullmatch(line) and max(3, width) not in map(len, bits)
        if setting or (RULE.fullmatch(line) and (words or not as_wide)):
            continue
        if sum(map(len, bits)) >= max(3, width):
            raise ValueError(f"line {number} mixes text with a row of bits; start a title with #")
        run = parts[0] if len(parts) == 1 else ""
        damaged = (
            len(run) - len(run.strip("01")) >= width - 1 > 0  # 10a1: one bad character
            or (len(run) == width > 1 and not run.strip("01lIoOxX?"))  # lOl1: letters like bits
            or (as_wide and 2 * len(bits) >= len(parts))  # a row's cells, of which half are bits
            or (len(parts) >= min(width, cells) > 2 and len(bits) >= min(width, cells) - 1)
            or (len(parts) > len(bits) and not words)  # nothing but bits and missing values
            or (len(fields := re.split("[,;\t]", line)) == cells > 1 and fields[-1] in ("0", "1"))
        )
        like_title = _TITLE.match(line) and (words or run == "None")
        if damaged and not like_title:
            raise ValueError(about((number, line), "looks like a row, but is not all 0 and 1"))
        no_sentence = number > top and _NO_SENTENCE.fullmatch(line.strip())
        repetitive = len(set(parts)) < min(3, len(parts))  # x x x, or yes no yes
        if damaged or (as_wide and (no_sentence or repetitive)):
            notes.append(about((number, line), "is read as text, but may be a damaged row"))


def check_directives(comments: list[Line], first: int, last: int) -> None:
    """Refuse an `#if` between the lines `first` and `last`."""
    found = [c for c in comments if first < c[0] < last and _DIRECTIVE.match(c[1])]
    if found and {text.split(" /")[0] for _, text in found} != {"#if 1", "#endif"}:
        raise ValueError(about(found[0], "lets the preprocessor choose the rows; remove it"))


def check_gaps(source: Source, steps: list[tuple[int, int]]) -> None:
    """Warn of rows that stand apart. A step is a row's line, and its distance from the last row."""
    # A second matrix may start after a gap that is wider than the others, or after a heading.
    least = min((step for _, step in steps), default=0)
    headings = {number for number, text in source.comments if _HEADING.search(text)}
    for number, step in steps:
        if step > least or not headings.isdisjoint(range(number - min(step, 5) + 1, number)):
            source.notes.append(f"line {number}: rows that stand apart are read as one matrix")


def check_lines(lines: list[Line], shape: Shape, notes: list[str]) -> None:
    """Refuse, or warn of, any line of text that contradicts a matrix of this shape."""
    for line in lines:
        if _LEFT_OUT.search(line[1][:SAMPLE]):
            raise ValueError(about(line, "says that entries were left out"))
        if _PERHAPS_LEFT_OUT.match(line[1][:SAMPLE]):
            notes.append(about(line, "may say that entries were left out"))
        if TRANSPOSED.search(line[1][:SAMPLE]):
            notes.append(about(line, "may speak of a transpose, which only --transpose applies"))
        check_text(f"line {line[0]}", line[1][:SAMPLE], shape, notes)


def check_comments(comments: list[Line], shape: Shape, notes: list[str]) -> None:
    """A comment changes nothing. But it may name the matrix, or be a row with a bad first cell."""
    for number, comment in comments:
        note_use(f"line {number}", comment[:200].replace("name:", ""), notes)
        cells = tokens(comment.lstrip("#%").partition(";")[0].replace("&", " ").rstrip("\\"))
        runs = [as_bits(cell.strip(".") or "0") or "" for cell in cells]
        if runs and all(runs) and len("".join(runs)) + 1 in shape:  # all bits, and one too few
            notes.append(f"line {number} is read as a comment, but may be a row with a bad cell")


def check_text(where: str, text: str, shape: Shape, notes: list[str]) -> None:
    """Compare each size that a text states with the matrix's shape.

    A wrong size is an error if the text surely speaks of this matrix, and otherwise a warning.
    """
    note_use(where, text, notes)
    fields = [(k, int(one) if one else [int(a), int(b)]) for k, a, b, one in _FIELD.findall(text)]
    fields += [(what, int(count)) for count, what in _COUNT.findall(text)]
    fields += [pair for n, k in _CODE.findall(text) for pair in (("n", int(n)), ("k", int(k)))]
    for rows, columns in _TIMES.findall(text):
        if _ANNOUNCED.match(text) or (int(columns), int(rows)) != shape:
            fields.append(("shape", [int(rows), int(columns)]))
    try:
        for key, value in fields:
            check_field(where, key, value, shape, notes)
    except ValueError as error:
        settings = re.split(r"[,;] (?=\D)", text)  # `rows = 4, cols = 7`
        if _ANNOUNCED.match(text) or all(map(_PARAMETER.fullmatch, settings)):
            raise
        notes.append(str(error))


def stated_shape(key: str, value: object) -> tuple[int | None, ...]:
    """The rows and columns that a named number, or pair of numbers, states."""
    if key.lower() in ("shape", "size", "dim", "dims", "dimensions") and isinstance(value, list):
        return tuple(value) if list(map(type, value)) == [int, int] else (None, None)
    size = value if type(value) is int else None
    return size if _ROWS.fullmatch(key) else None, size if _COLUMNS.fullmatch(key) else None


def check_field(where: str, key: str, value: object, shape: Shape, notes: list[str]) -> None:
    """Refuse a wrong number of rows or columns, and warn of an n or a k that does not fit."""
    check_stated(where, stated_shape(key, value), shape)
    rows, columns = shape
    # A generator has k rows. A parity-check matrix may have redundant rows, so k >= n - rows.
    fits = {"n": shape, "length": shape, "k": (rows, *range(columns - rows, columns + 1))}
    if type(value) is int and value not in fits.get(key, [value]):
        notes.append(f"{where} states {key} = {value}, but the matrix is {rows} by {columns}")


def note_use(where: str, text: str, notes: list[str]) -> None:
    """Note it if a text calls the matrix checks or a generator. The first such note counts."""
    uses = [use for use, pattern in _USES.items() if re.search(pattern, text)]
    if len(uses) == 1:
        notes.append(f"{where}, {quote(text.strip())}, {uses[0]}")
