"""The wrappers and operations that are obeyed around a matrix in code, from the inside out.

`_FUNCTIONS` and `_SUFFIX` list them all. Anything else is refused, except for an unknown function
of the matrix alone, which is taken for a constructor and named in a warning.
"""

import re
from contextlib import suppress
from itertools import filterfalse

import numpy as np

from robust_gray.matrices._rows import Matrix, Notes, about, check_stated, fault

# A function leaves the entries alone if its name is made only of these words, as are asarray,
# intArrayOf and csr_matrix.
_HARMLESS = (
    r"(?i:(?:as|to|of|from|new|any|nd|np|convert|contiguous|deep|copy|clone|freeze|unwrap|type"
    r"|(?:im)?mutable|dense|sparse|full|cs[rc]|coo|lil|dok|binary|bit|bool(?:ean)?|logical|byte"
    r"|u?int(?:eger)?|long|short|float|double|single|gf|array|arr|s?mat(?:rix)?|tensor|list|tuple"
    r"|vec(?:tor)?|seq|numpy|constant|variable|dataframe|form|print|rbind|atleast_2d|linear|code"
    r"|blockcode|generator|parity|check|return|export|default|\B\d|_)++|c|)"
)
_SIZE = r"(-1|\[\]|:|\d{1,9})"  # a number, or a mark for "as many as it takes"
_SIZES = rf"(?:shape=)?[(\[]?{_SIZE},{_SIZE}[)\]]?"  # 2,5 or (2,-1) or shape=[2,5]
# What each function does. It is written as `name(arguments)`, with @ for the matrix, the named
# arguments in alphabetical order, and a dot before the name of a method or a module's function.
_FUNCTIONS = {
    r"\.(?:transpose|T|t)\(@\)": "transpose, but not a flat list",  # NumPy
    r"(?:(?i:c?transpose)|TransposedMat|t|permutedims|cbind)\(@\)": "transpose",
    rf"\.reshape\(@,{_SIZES}(?:,order=.C.)?\)": "fill by rows",
    rf"\.reshape\(@,{_SIZES},order=.F.\)": "fill by columns",
    rf"(?i:reshape\(@,{_SIZES},order=.2,1.\))": "fill by rows",  # Fortran
    rf"(?i:reshape)\(@,{_SIZES}\)": "fill by columns",  # MATLAB, Julia and Fortran
    # R's matrix(c(...), nrow, ncol, byrow), where each argument may be named or left out.
    r"matrix\(c@(?:,(\d+)L?)?(?:,(\d+)L?)?(?:,(?:byrow=)?(T|TRUE|F|FALSE))?"
    r"(?:,nc(?:ol)?=(\d+)L?)?(?:,nr(?:ow)?=(\d+)L?)?\)": "fill as R does",
    # Sage, Magma and SymPy may give the field and the shape, and then the rows.
    rf"\.?(?i:\w*matrix)\((?:[A-Z]\w?,)?{_SIZES},@\)": "state the shape",  # Matrix(F,2,3,@)
    rf"\.?{_HARMLESS}\(@,shape=\({_SIZES}\)\)": "state the shape",  # NumPy's repr
    r"\.?(?:(?i:\w*matrix)\([A-Z]\w?,@\)|[mM]od\(@,2\)|gf\(@,1\))": "nothing",  # Matrix(F,@)
    rf"\.?{_HARMLESS}\(@(?:,order=.[CFKA].|,shape=\(\d+,\))?\)": "nothing",  # .array(@,order='C')
}
_FONT = r"\\(?:math\w+|text\w*)\s*\{?\s*"  # LaTeX's \mathsf{
_SUFFIX = re.compile(
    rf"(?P<turn>\.?'|\^\s*\{{?\s*(?:{_FONT})?(?:T|t|\\top|\\intercal)\b[\s}}]*)"  # ', .' or ^T
    r"|[*&]\s*(?:1\b(?!\.\d)|One\(GF\(2\)\))"  # times one, which is how GAP's Z(2) arrives
    r"|\[(?::, ?)?:\]|\(:, ?:\)"  # a slice of everything: [:], [:, :] or (:, :)
    r"|(?:as|satisfies) [\w<>\[\] ]+"  # TypeScript's `as number[][]`
)
CHANGES = re.compile(  # parts of the names of functions that are known to give another matrix
    r"(?i)flip|rot|roll|shift|shuffl|permut|sort|revers|inv|not|neg|compl|tri[lu]|diag|transp|swap"
    r"|adjoint|col|zip|null|kernel|orth|dual|2par|2gen|rref|echelon|reduc|systematic|standard|axis"
    r"|stack|cat|block|kron|rep|tile|pad|delete|uniq|ravel|flat|shape|sum|prod|diff|where|_like|take"
)
_TYPE = r"(?:\w+\.)?(?i:u?int|bool|float)\w*|[<>|]?[biuf?]\d?(?=['\"])"  # np.uint8, or '<i4'
_PLAIN = re.compile(  # arguments that leave the entries alone
    r"|GF\(2\)|GF2|FiniteField\(2\)|Integers\(2\)|ZZ|QQ|order=2"  # nothing, or a field
    r"|(?:dtype|copy|sparse|device|requires_grad|ndmin|subok|name)=[\w.'\"<>|:()]+"  # a setting
    rf"|['\"]?(?:{_TYPE})['\"]?"
)
_ARGUMENT = r"(?:[^,()\[\]]|\([^()]*\)|\[[^\[\]]*\])++"  # text up to a comma outside brackets
_OPENS = re.compile(  # the start of a call, up to the matrix
    r"(?<![\w.)\]])(?P<module>[\w.:]+(?:\.|::))?(?P<name>\w*)"  # np.array
    r"(?P<type>\(2\)|\.|\{[^{}]*\}|<.*>)?"  # the rest of GF(2), Int., Matrix{Int} or Mat<int>
    rf"(?P<opener>[(\[])(?P<first>(?:{_ARGUMENT},)*)"  # the bracket, and arguments as in (GF(2),
    r"\s*(?:\w+\s*[=:]|&)?\s*$"  # `data=`, or Rust's &
)
_CLOSES = re.compile(rf"((?:,{_ARGUMENT})*),?\s*[)\]]|$")  # its further arguments and its end
_METHOD = re.compile(rf"\.(\w+)(?:\(((?:{_ARGUMENT}|,)*)\))?")  # .T or .astype(int)
_PREFIX = re.compile(  # what may stand right before the brackets
    r"(?:\bnew\b[^=(){}]*(?:\(\))?|(?:\[[\w.]*\])+[\w.]+"  # `new int[2][5]`, or Go's `[][]int`
    r"|[\w:]+<[\w:<>, ]*>|\w+Space\(.*\) ?!"  # `vector<int>`, or Magma's `KMatrixSpace(...)!`
    r"|[@&]?(?:[^\W\d][\w.:]*[.:])?(?P<word>[^\W\d]\w*)!?"  # `vec!`, `Bool`, `np.r_` or `@SMatrix`
    r"|&)\s*$"  # Rust's &
)
_INSPECTS = (  # functions that only print, save or measure a matrix
    r"(?i:p?print\w*|disp(?:lay)?|show|spy|log|\w*rank|size(?:of)?|shape|len(?:gth)?|dim|n?rows?"
    r"|n?cols?|numel|dtype|save\w*|\w*write[\w.]*)"
)
_DECLARED = (  # the ways in which a declaration states a shape
    r"\[(?P<rows>[\w.]*)\]\s*\[(?P<columns>\w+)\]",  # C and Go: G[2][5]
    r"[\[;] ?(?P<rows>\d+) ?\* ?(?P<columns>\d+)\]",  # in one dimension: G[2*5] or [u8; 2*5]
    r"(?i)(?:(?:::\s*\w+|dimension)\s*\("  # Fortran's :: G( or dimension(
    r"|new \w*\[|matrix[<{](?:\w+,\s*)??|Space\(.*?,\s*)"  # or new int[, Matrix<int, or Space(F,
    r"(?P<rows>\d+),\s*(?P<columns>\d+)",  # and then 2,5
    r"[;,]\s*(?P<columns>\w+)\s*[\]>]\s*[;,]\s*(?P<rows>\w+)\s*[\]>]",  # [[u8; 5]; 2], and C++
)


def apply(line: int, before: str, value: Matrix, after: str, notes: Notes) -> tuple[Matrix, str]:
    """Work out the code `before` and `after` a pair of brackets that holds `value`.

    Each round peels off the innermost wrapper: a type, a suffix such as ', a method or a call.
    Returns the resulting array, which has one dimension if it is flat, and the rest of `after`.
    """
    it = "c@" if re.search(r"(?<![\w.])matrix\([\w\s=]*\bc$", before) else "@"  # R's vector, c(...)
    while True:
        before, after = before.strip(), after.strip()
        if prefix := _PREFIX.search(before):
            value = _called(line, value, prefix["word"] or "", "@", notes)
            value, before = declared(line, prefix[0], value, notes), before[: prefix.start()]
        elif step := _SUFFIX.match(after):
            value, after = np.atleast_2d(value).T if step["turn"] else value, after[step.end() :]
        elif step := _METHOD.match(after):
            value = _called(line, value, "." + step[1], f"@,{step[2] or ''}", None)
            after = after[step.end() :]
        elif (call := _OPENS.search(before)) and (step := _CLOSES.match(after)):
            if not step[0]:
                notes.append(about((line, call[0]), "is never closed; the file may be cut off"))
                if value.ndim == 1 or not call["name"] or call["opener"] == "[":
                    raise ValueError(notes[-1])
            name = "." * bool(call["module"]) + call["name"]
            arguments = call["first"] + it + (step[1] or "")
            may_be_unknown = call["opener"] == "("  # an unknown f[...] may be an index
            value = _called(line, value, name, arguments, notes if may_be_unknown else None)
            value = declared(line, name + (call["type"] or ""), value, notes)
            before, after, it = before[: call.start()], after[step.end() :], "@"
        elif before or (after.strip(".:") and after[0] not in ",;})"):
            raise unknown(line, f"{before} [...] {after}" if before else after)
        else:
            return value, after.lstrip(".:,")


def _called(line: int, value: Matrix, name: str, given: str, notes: Notes | None) -> Matrix:
    """The result of the function `name` on the arguments `given`, where @ stands for the matrix.

    An unknown function may pass with a warning, but is always refused if `notes` is None.
    """
    arguments = ["".join(argument.split()) for argument in re.findall(_ARGUMENT, given)]
    arguments = list(filterfalse(_PLAIN.fullmatch, arguments))
    arguments.sort(key=lambda argument: argument if "=" in argument else "")  # named ones go last
    call = f"{name}({','.join(arguments)})"
    for pattern, action in _FUNCTIONS.items():
        if known := re.fullmatch(pattern, call):
            return _after_action(line, action, value, *known.groups())
    only_settings = all("=" in argument or argument == "@" for argument in arguments)
    if notes is None or not only_settings or CHANGES.search(call) or re.fullmatch(_HARMLESS, name):
        raise unknown(line, call.replace("c@", "@").replace("@", "..."))
    notes.append(about((line, name.strip(".")), "is not known here, and is taken to do nothing"))
    return value


def _after_action(line: int, action: str, value: Matrix, *sizes: str) -> Matrix:
    """The matrix after one of the actions in `_FUNCTIONS`."""
    if not sizes:
        turned = np.atleast_2d(value).T if action == "transpose" else value.T
        return value if action == "nothing" else turned
    if action == "fill as R does":
        first, second, by_rows, columns, rows = sizes
        # Unnamed sizes fill in for those that are not named. With no size, there is one column.
        unnamed_columns = first if rows else second if first else "1"
        sizes = rows or first or "", columns or unnamed_columns or ""
        action = "fill by rows" if by_rows in ("T", "TRUE") else "fill by columns"
    shape = [int(size[:10]) if size.isdecimal() else -1 for size in sizes]
    if action == "state the shape" and value.ndim == 2:
        check_stated(f"line {line}", tuple(shape), value.shape)
    with suppress(ValueError):
        return value.reshape(shape, order="F" if action == "fill by columns" else "C")
    raise fault(line, f"the matrix has {value.size} entries, which do not fill the stated shape")


def declared_shape(text: str) -> tuple[int | None, ...]:
    """The rows and columns that a declaration states, with None for a size that is no number."""
    stated = next(filter(None, (re.search(pattern, text) for pattern in _DECLARED)), None)
    sizes = stated.group("rows", "columns") if stated else ("", "")
    return tuple(int(size[:10]) if size.isdecimal() else None for size in sizes)


def declared(line: int, text: str, value: Matrix, notes: Notes) -> Matrix:
    """The matrix, checked against the shape in a declaration. C fills a flat list in by rows."""
    rows, columns = declared_shape(text)
    product = "*" in text.rpartition("[")[2]  # G[5*2] does not say which size is which
    if value.ndim == 1 and columns and not value.size % columns and set(text) & set("[!"):
        value = value.reshape(-1, columns)
        notes += [f"line {line}: the flat list is read as rows of {columns} entries"] * product
    shape = np.atleast_2d(value).shape
    if not (product and shape == (columns, rows)):
        check_stated(f"line {line}", (rows, columns), shape)
    # One size alone counts the rows or the entries: `int G[10] =` or `let g: [u8; 10] =`.
    count = re.fullmatch(r"[^\[]*(?:\s\**\w+\[|\[\w+; )(\d{1,9})\]\W*", text)
    if count and int(count[1]) not in (shape[0], value.size):
        raise ValueError(f"line {line} states {count[1]} items, but has {shape[0]} by {shape[1]}")
    return value


def is_row_wrapper(text: str) -> bool:
    """Whether text between two rows holds at most commas, and a type or constructor for a row."""
    text = re.sub(r"dtype=[\w.]+|\|", "", text.strip()[:200]).strip(", \n\t")  # NumPy and OCaml
    prefix = _PREFIX.fullmatch(text)
    return not text or bool(prefix and re.fullmatch(_HARMLESS, prefix["word"] or ""))


def without_inspections(code: str, it: str) -> str:
    """Code with `x` in place of each call that only looks at the matrix, whose names match `it`."""
    inspects = rf"{_INSPECTS}\((?:[^()]|\([^()]*\))*\)"  # size(G, 1)
    converts = rf"(?=\w){_HARMLESS}\({it}\)"  # full(G)
    call = rf"\b(?:{inspects}|{converts})(?!.*<-)"  # but not R's dim(G) <- c(2, 3)
    attribute = rf"{it}(?:\[0\])?\.{_INSPECTS}\b(?!\s*=[^=])"  # G.shape, but not G.shape = 2, 3
    return re.sub(f"{call}|{attribute}|^save .*", "x", code)


def unknown(number: int, code: str) -> ValueError:
    remark = "may change the matrix, and is not worked out here; save the finished matrix"
    return ValueError(about((number, " ".join(code.split())), remark))
