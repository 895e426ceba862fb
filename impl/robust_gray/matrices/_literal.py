"""A matrix in brackets, as JSON and programming languages write it.

Its statement has three parts. What stands left of the assignment cannot change the matrix, so only
a shape that it states is checked. The brackets hold the entries. The code that is wrapped around
the brackets is worked out by `_operations`.
"""

import re
from dataclasses import dataclass, field
from itertools import chain, islice, pairwise, repeat, takewhile

import numpy as np

from robust_gray._support._text import QUOTES
from robust_gray.matrices import _around, _operations, _rows
from robust_gray.matrices._around import BIT, NAME, OPEN, SAMPLE, TWO_BITS
from robust_gray.matrices._rows import Line, Matrix, Row, check_shape, fault
from robust_gray.matrices._source import MARK, Source, with_blank_lines

_OPENING, _CLOSING = ("[", "{", "("), ("]", "}", ")")
_MAX_DEPTH = 5  # of brackets within brackets
_MAX_CODE_LINES = 20  # of the statement, before and after its brackets
# The entries start at two bits, at a bit after two brackets, or at quoted bits: 1 0, [[1 or "101".
_ENTRIES = re.compile(rf"(?<![\w.]){TWO_BITS}|(?<=[\[{{]{{2}}){BIT}|[\"'][01 ]+[\"']")
# Failing that, at the first number that is not a size in a declaration, such as `G[4] =`.
_NUMBER = re.compile(r"(?<![\w.])\d(?![^=]*[\])]\s*=)|$")
_GOES_ON = re.compile(r"(?:[\[{(,]|=.*[-+*@&|^~])\s*$")  # it awaits a line: `f(`, `x,` or `G = 1 -`
_BETWEEN = re.compile(r"^(?:[\s,;]|\[[-+]+\]|\[ +\])+")  # also Sage's [--+--] and SymPy's [    ]
_NEXT_ROW = re.compile(rf"(?P<wrapper>[\w.!]*){OPEN}\s*[\"']?(?:[01\[{{TtFf]|$)")  # c(1, [True, [[
_PROMPT = r"\s*(?:In|Out) ?\[.*?[:=]+|\s*\w*>+"  # In [1]:, >> or julia>
# The tokens of a statement: each mark, and the start of each line with its prompt.
_TOKEN = re.compile(rf"(?P<line>(?:^|\n+)(?:{_PROMPT})?)|{MARK.pattern}")
_EMPTY_CELL = re.compile(r",\s*,")  # two commas with nothing between them
_TYPED_BIT = re.compile(r"([01])(?:\.0*)?(?:_?[uif]\d+|[LUuf])")  # 1u8, 1L or 1.0f
_UPDATE = re.compile(  # an assignment that changes a matrix and does not define it
    r"[-+*/^|&@]=$"  # G +=
    r"|^[\w.]+[\[(](?=.*\d)(?!:, ?:,).*:.*[\])]\s*="  # G(1, :) =, but not a page, G(:, :, 1) =
)
_NOT_THE_NAME = re.compile(  # what to remove from a declaration, so that its last word is the name
    r"(?<!:):(?!:).*|::\w+(?=\s*[{=])"  # the types in `G: list` and `G::Matrix`
    r"|\[.*\]\w*|<.*>|\(.*?\)|\{.*\}"  # all that is in brackets, and Go's type after them
)
# Code in which a line end within a list means nothing: `np.array([`, `GF([` or `c(`.
_FREE_FORM = re.compile(r"(?i:array|tensor|matrix|reshape|\bn(?:p|umpy)\.)[^=]*$|GF|\bc\($")


@dataclass(slots=True)
class _List:
    """The bits in an innermost pair of brackets, cut into pieces at line ends and semicolons.

    In `[[1, 0], [0, 1]]` each row is a list. In `[1 0; 0 1]` each row is a piece of the one list.
    """

    gap: str  # the marks and commas between it and the list before
    lines: list[int]  # the numbers of the lines that its two brackets stand on
    pieces: list[Row] = field(default_factory=list)
    ends: str = ""  # for each piece, the comma, semicolon or line end after it
    commas: bool = False

    def whole(self) -> Row:
        return self.pieces[0] if len(self.pieces) == 1 else _rows.joined(self.pieces, self.lines[0])

    def has_rows(self) -> bool:
        return ";" in self.ends and any(len(piece.bits) > 1 for piece in self.pieces)


@dataclass(slots=True)
class _Brackets:
    """What has been read of a matrix so far.

    It is fed marks (brackets and semicolons) and the text between them, in turn.
    """

    lists: list[_List] = field(default_factory=list)
    opened: list[Line] = field(default_factory=list)  # the open brackets, with their lines
    in_list: bool = False  # whether the last of the `lists` is still open
    gap: str = ""  # the marks and commas since that list ended
    pieces: int = 0  # in all the lists

    def take_text(self, number: int, text: str, next_mark: str) -> None:
        """Text is either bits, or what stands between rows: commas, and a wrapper such as vec!."""
        blank = not text.strip("\n \t" if self.in_list else ",\n \t")
        if not blank and (self.in_list or text[0] in "01" or not _operations.is_row_wrapper(text)):
            self._take_bits(number, text, next_mark)
        elif _EMPTY_CELL.search(text) or (self.gap[-1:] in _OPENING and next_mark in _CLOSING):
            raise fault(number, "a row is missing, or a pair of brackets is empty")
        elif not self.in_list:
            self.gap = (self.gap + "," * ("," in text))[:200]
        if next_mark in _OPENING and (self.in_list or len(self.opened) == _MAX_DEPTH):
            raise fault(number, "the brackets hold more than one matrix")

    def _take_bits(self, number: int, text: str, next_mark: str) -> None:
        if self.gap[-1:] in _CLOSING and text.lstrip().startswith(("'", ".'")):
            raise _operations.unknown(number, "]" + text)  # one row is transposed
        if not self.in_list and self.gap[-1:] in _OPENING:  # the first bits after a [
            self.lists.append(_List(self.gap, [self.opened[-1][0]]))
            self.gap, self.in_list = "", True
        # Text outside a list is read too, so that a bad cell is the first fault to be named.
        target = self.lists[-1] if self.in_list else _List("", [])
        self.pieces += _add_pieces(target, number, text, in_row=len(self.opened) > 1)
        if not self.in_list or next_mark in _OPENING:
            raise fault(number, "these bits lie outside the brackets of a row")
        check_shape(max(len(self.lists), self.pieces // 8), 1)  # allowing each row 8 lines

    def end_row(self, number: int, text_before: str) -> None:
        """A semicolon within a list ends a row, as in MATLAB."""
        if self.lists[-1].ends.endswith(";") and not text_before:
            raise _operations.unknown(number, ";;")  # Julia's mark for another dimension
        self.lists[-1].ends = self.lists[-1].ends[:-1] + ";"

    def take_mark(self, number: int, mark: str) -> None:
        if mark in _OPENING:
            self.opened.append((number, mark))
        elif mark in _CLOSING:
            if (opener := self.opened.pop()[1]) != _OPENING[_CLOSING.index(mark)]:
                raise fault(number, f"{mark} closes a {opener}")
            if self.in_list:
                self.lists[-1].lines.append(number)
            self.in_list = False
        if not self.in_list:
            self.gap += mark


def read(source: Source, above: list[Line]) -> Matrix | None:
    """The matrix whose entries start on the next line, or None if they stand in no brackets."""
    # Cut the statement up. In `G = np.array([[1, 0]]).T`, `left` is `G =`, `before` is `np.array(`
    # and `after` is `).T`. It begins on the line `number`, and the matrix on the line `top`.
    first, notes = next(source), source.notes
    code = [line for line in above[-_MAX_CODE_LINES:] if not _around.RULE.fullmatch(line[1])]
    text = with_blank_lines([*code, first])
    begin, split, start = _find_statement(text, len(text) - len(first[1]))
    number, top = (first[0] - text.count("\n", at) for at in (begin, start))
    left, before = text[begin:split].strip(), text[split:start].replace("\n", " ")
    if start < 0 and "=" in left and _GOES_ON.search("=" + text[split:].rpartition("\n")[0]):
        raise _operations.unknown(number, text[begin:])
    if start < 0 or (before.strip() in tuple(QUOTES) and text.count("[", start) < 2):
        source.unread([first])
        return None  # a table, perhaps with a list in each cell
    if len(before) > SAMPLE or _UPDATE.search(left):
        raise _operations.unknown(number, left + before)
    name = ["", *re.findall(NAME, _NOT_THE_NAME.sub(" ", left))][-1]

    # Read the brackets, and apply the code around them.
    source.unread([(top, text[start:])])
    lists, last = _read_lists(source), source.number
    quoted = bool(re.search(r"[\"'][01]", first[1][:SAMPLE]))  # as in ["101", "011"]
    _around.check_directives(source.comments, top, last)
    value, doubt = _value(lists, text[begin : start + 1], quoted, source)
    after = _code_after(source, before, last)
    if all(sizes := _operations.declared_shape(left)):  # Fortran's reshape(..., shape(G))
        after = after.replace(f" shape({name})", str(sizes))
    value, after = _operations.apply(number, before, value, after, notes)
    if not left.endswith(":") and not quoted:  # a title has no shape, and C's strings end in a 0
        value = _operations.declared(number, left, value, notes)
    if value.ndim == 1 and left.endswith(":") and "{" in text[:split]:
        raise fault(top, "the object's other fields may give this flat list a shape; list its rows")
    notes += [doubt] if doubt and value.ndim == 1 else []
    matrix = np.atleast_2d(value)
    height, width = matrix.shape
    check_shape(height, width)

    # Check all other text against the result.
    _around.note_use(f"line {number}", before, notes)
    _around.note_use("its name", name, notes)
    around = [line for line in above[::-1] if line[0] < number]
    later_statements = zip(repeat(last), after.split(";"))
    around += _around.text_below(chain(later_statements, source), name, notes)
    _around.check_lines([(number, left), *around], matrix.shape, notes)
    _around.check_not_rows(around, width, width, number, notes)
    return matrix


def _find_statement(text: str, last_line: int) -> tuple[int, int, int]:
    """Find the statement that holds the first entries, which stand on the last line of the text.

    The result is three places in the text: where the statement begins, where its assignment ends,
    and where the matrix starts. The last is -1 if the entries stand in no brackets.
    """
    sample = text[last_line : last_line + SAMPLE]
    entries = _ENTRIES.search(sample) or _NUMBER.search(sample)
    end = last_line + (entries.start() if entries else 0)
    begin = split = line = 0  # `line` is where the current line starts, after its prompt
    opened: dict[int, str] = {}  # the place of each open bracket, and the bracket or else "call"
    for mark in takewhile(lambda mark: mark.start() < end, _TOKEN.finditer(text, 0, end + 40)):
        kind, at = mark[0], mark.start()
        earlier, assigned = text[max(line, split) : at], split > begin
        # A semicolon ends a statement. So does the end of a line, unless more must follow.
        if mark["line"] is not None or (kind == ";" and not opened):
            line = mark.end()
            brace_follows = text[line : line + 40].lstrip()[:1] == "{" and earlier[-1:] != ";"
            value_follows = brace_follows or not earlier.strip() or _GOES_ON.search(text[begin:at])
            unfinished = (assigned and value_follows) or (opened and _GOES_ON.search(earlier))
            if kind == ";" or not unfinished:
                begin, split, opened = line, line, {}
        # An assignment counts unless it names an argument of a call. A brace after a name acts as
        # one, because it declares the name, as in C++, or else opens a block of code.
        declares = kind == "{" and not assigned and earlier.strip()[-1:] not in "[{(,"
        if (declares or kind in ("=", ":=", "<-", "=>", ":")) and "call" not in opened.values():
            begin, split, opened = line, at if declares else mark.end(), {}
        if kind in _OPENING:
            is_call = kind != "{" and re.fullmatch(r"[\w)}>]", earlier[-1:])  # f( or Transpose[
            opened[at] = "call" if is_call else kind
        elif kind in _CLOSING and opened:
            opened.popitem()
    # The matrix starts at the outermost list. Failing that, the innermost bracket is its first row.
    lists = [at for at, kind in opened.items() if kind in "[{"]
    return begin, split, min(lists, default=max(opened, default=-1))


def _read_lists(source: Source) -> list[_List]:
    """Read the brackets of a matrix, or those of its rows if no pair goes around them all."""
    brackets, held = _Brackets(), ""
    while found := source.until(MARK):
        number, text, mark = found[0], held + found[1], found[2]
        # Such a mark belongs to the wrapper of a row, as in int[]{1, 0}, so it counts as text.
        in_wrapper = len(mark) > 1 or mark in (":", "=", "<")
        held = text[:SAMPLE] + mark if in_wrapper else ""
        if in_wrapper:
            continue
        brackets.take_text(number, text, mark)
        if mark == ";" and brackets.in_list:
            brackets.end_row(number, text)
        else:
            brackets.take_mark(source.number, mark)
        if mark and not brackets.opened:  # the matrix ends here, unless another row follows
            nested = len(brackets.gap.strip(",;()")) > 1
            if (between := _before_next_row(source, nested)) is None:
                return brackets.lists
            brackets.gap += between
    raise fault(brackets.opened[-1][0], "a bracket is never closed; the file may be cut off")


def _before_next_row(source: Source, nested: bool) -> str | None:
    """If another row in brackets follows, move to it, and return the , ; or - that was passed."""
    last, passed = source.number, ""
    for count, (number, line) in enumerate(source.peek(3), 1):
        ahead = _BETWEEN.sub("", line)
        passed += line.removesuffix(ahead)
        if row := _NEXT_ROW.match(ahead[:200]):
            # What looks like a row may be an index or an argument, as in [[1, 0]][0], or a title.
            index = nested and number == last and ";" not in passed
            title = number > last and ahead.rstrip()[-1] not in _OPENING and _around.is_text(ahead)
            if not (index or title) and _operations.is_row_wrapper(row["wrapper"]):
                list(islice(source, count))  # skip the lines that were only peeked at
                source.unread([(number, ahead)])
                return "".join(mark for mark in ",;" if mark in passed) + "-" * ("[" in passed)
        if ahead:
            break
    return None


def _add_pieces(bits: _List, number: int, text: str, in_row: bool) -> int:
    """Add the bits between two marks to a list, a piece for each line. Return how many pieces."""
    cells = text.strip()
    number += text.count("\n", 0, text.index(cells[0]))
    bits.commas |= "," in cells
    # Large files are read fast if the lines can be taken together: those of indented JSON, whose
    # bits are evenly spaced, and those of a row that NumPy has wrapped.
    together = "," in cells or "\n" not in cells
    row = _rows.even_row(number, cells.removesuffix(",")) if together else None
    if row := row or (_rows.even_row(number, " ".join(cells.split())) if in_row else None):
        bits.pieces.append(row)
        bits.ends += "," if cells[-1] == "," else "\n"
        return 1
    if _EMPTY_CELL.search(cells) or (cells[0] == "," and not bits.pieces):
        raise fault(number, "a cell is empty")
    for at, line in enumerate(lines := cells.split("\n"), number):
        line = line.strip()
        if not (piece := _rows.even_row(at, line.removesuffix(","))):
            parts = _rows.as_runs(line).replace(",", " ").replace("|", " ").split()
            typed = {part: bit[1] for part in set(parts) if (bit := _TYPED_BIT.fullmatch(part))}
            piece = _rows.row_of(at, [typed.get(part, part) for part in parts] if typed else parts)
        if 0 in piece.runs:
            raise fault(at, "a cell is empty")
        if piece.bits:
            bits.pieces.append(piece)
            bits.ends += "," if line.endswith(",") else "\n"
    return len(lines)


def _value(lists: list[_List], code: str, quoted: bool, source: Source) -> tuple[Matrix, str]:
    """The array that the brackets stand for, given the `code` before them, and a warning or "".

    A flat list gives an array of one dimension. The warning applies only if the code around the
    brackets leaves it flat.
    """
    pieces, ends, top = lists[0].pieces, lists[0].ends, lists[0].lines[0]
    # A lone list is a row of a matrix if it has brackets or R's rbind(c( or cbind(c( around it.
    nested = len(lists[0].gap.replace("(", "")) > 1 or re.search(r"[rc]bind\(\s*c\($", code)
    if len(lists) > 1 or (nested and not lists[0].has_rows()):
        _check_arrangement(lists, source)
        return _rows.stack([row.whole() for row in lists]), ""
    if (flat := lists[0].whole()).runs or ";" in ends:
        return _rows.stack([flat] if quoted and ";" not in ends else pieces), ""
    if len(pieces) == 1 or (len(pieces[0].bits) == 1 and lists[0].commas):  # as in indented JSON
        return _rows.to_bits(flat.bits), ""
    # What is left is one list on several lines. Is each line a row, or is the list merely wrapped?
    wrapped = "\n" not in ends[:-1]  # every line but the last ends in a comma
    widths = {len(piece.bits) for piece in pieces}
    stated = _operations.declared_shape(code)
    confirmed = "*" in code and {*stated} == {len(pieces), *widths}  # by G[2*5]
    if wrapped and (stated[1] or _FREE_FORM.search(code)) and not confirmed:
        doubt = f"line {top}: these lines are read as one row; give each row its own brackets"
        return _rows.to_bits(flat.bits), doubt if len(widths) == 1 else ""
    like_numpy = code == "[" and widths == {37} and not lists[0].commas  # it wraps after 37 bits
    if (wrapped and not confirmed) or like_numpy:
        source.notes.append(f"line {top}: each line is read as a row, though it may be one list")
    return _rows.stack(pieces), ""


def _check_arrangement(lists: list[_List], source: Source) -> None:
    """Refuse lists that are not the rows of one matrix, but its columns or several matrices."""
    top, gaps = lists[0], {row.gap for row in lists[1:]}
    separators = {";" if ";" in gap else "," if "," in gap else "" for gap in gaps}
    # Each list's line, and how far that is below the list before. A drawn line does not count.
    steps = [(b.lines[0], b.lines[0] - a.lines[1] - b.gap.count("-")) for a, b in pairwise(lists)]
    beside = {step == 0 for _, step in steps}  # whether lists share a line: never, always, or both
    deep = any(gap.count(bracket) > 1 for gap in gaps for bracket in "[]{}")  # as in ]], [[
    uneven = len(separators) > 1 or ("" in separators and len(beside) > 1)
    if deep or uneven or any(map(_List.has_rows, lists)):
        raise fault(lists[-1].lines[0], "the brackets hold more than one matrix")
    julia = top.gap == "[[" and top.commas and separators == {""}  # [[1, 0] [0, 1]]
    matlab = ";" in top.ends and separators != {";"}  # [[1; 0], [0; 1]]
    if True in beside and (julia or matlab):
        raise fault(top.lines[0], "vectors side by side are columns in MATLAB and Julia, not rows")
    if len(top.gap) == 1 and True not in beside:
        _around.check_gaps(source, steps)


def _code_after(source: Source, before: str, last: int) -> str:
    """The rest of the line `last`, and of further lines if they close the calls in `before`."""
    lines = source.peek(_MAX_CODE_LINES)
    same_line = int(bool(lines) and lines[0][0] == last)
    for count in [*range(same_line, len(lines) + 1), same_line]:
        code = before + " ".join(line for _, line in lines[:count])
        if sum(map(code.count, "[{(")) <= sum(map(code.count, "]})")):
            break
    if len(code) > 2 * SAMPLE:
        raise _operations.unknown(last, code[len(before) :])
    return " ".join(next(source)[1] for _ in range(count))
