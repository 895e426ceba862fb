"""Each part of a matrix in text is obeyed, refused or named in a warning."""

import json
import warnings

import numpy as np
import pytest

from robust_gray.codes import MAX_LENGTH
from robust_gray.matrices import parse_matrix

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

ROWS = "101 011"
PYTHON, MATLAB, FLAT = "[[1,0,1],[0,1,1]]", "[1 0 1; 0 1 1]", "1,0,1,0,1,1"
MARKET = "%%MatrixMarket matrix coordinate integer general\n"
ALIST = "3 2\n2 2\n1 1 2\n2 2\n1\n2\n1 2\n"
FULL_ALIST = ALIST + "1 3\n2 3"
OCTAVE = "# name: {}\n# type: matrix\n# rows: {}\n# columns: 3\n 1 0 1\n 0 1 1\n\n"


def runs(content, **options):
    return " ".join("".join(map(str, row)) for row in parse_matrix(content, **options))


def short(value):
    return str(value)[:30]


SAY_101_011 = [
    f"G = {MATLAB}'';",
    f"matrix(c({FLAT}), 2, 3, TRUE)",
    f"Matrix(2, 3, [{FLAT}])",
    "Out[1]= {{1,0,1},{0,1,1}} // MatrixForm",
    "G = [1, 0, 1; ...\n0, 1, 1];",
    "%{\n1 1 1\n%}\n1 0 1\n0 1 1",
    "#######\n101\n011\n#######",
    "Hamming(7,4)\nAuthor,Bob\n1,0,1\n0,1,1\nSource: a book, 2003",
    '2 x 3 sparse Matrix of class "dgCMatrix"\n\n[1,] 1 . 1\n[2,] . 1 1',
    '"","V1","V2","V3"\n"1",1,0,1\n"2",0,1,1',
    "\ta\tb\tc\n\t1\t0\t1\n\t0\t1\t1",
    "#,a,b,c\n0,1,0,1\n1,0,1,1",
    "| 1 | 0 | 1 |\n|---|---|---|\n| 0 | 1 | 1 |",
    ALIST + "1 3\n2 3\nEnd of table",
    ALIST,
    "-  -  -\n1  0  1\n0  1  1\n-  -  -",
    "G = [1 0 ... % first\n 1; ... second\n0 1 1];",
    f"int G[2][3] = {{{FLAT}}};",
    "int G[][3] = {{1,0,1}, /* a\n{1,1,1} */\n#if 1\n{0,1,1}\n#endif\n};",
    "let g = vec![vec![1u8, 0, 1], vec![0, 1, 1]];",
    "G := KMatrixSpace(GF(2), 2, 3) ! [1,0,1,\n0,1,1];",
    "G = (np.array([[1,0],[0,1],[1,1]]) % 2).T",
    "0.100E+01 0.000E+00 1.0D+00\n0.0D+00 0.100E+01 1.0D+00",
    "3 2\n2 2\n1 0\n2 0\n1 2",
    "+---+---+---+\n| 1 | 0 | 1 |\n| 0 | 1 | 1 |\n" + "+---" * 12 + " End",  # read at once
    "ans =\n1 0 1\n0 1 1",
    "1,2,3\n1,0,1\n0,1,1",
    ",1,2,3\n1,1,0,1\n2,0,1,1",
    'g0 = "[1, 0, 1]"\ng1 = "[0, 1, 1]"',
    "g0: '(1, 0, 1)'\ng1: '(0, 1, 1)'",
    '"[1, 0, 1]",\n"[0, 1, 1]",',
    f"torch.from_numpy(np.atleast_2d({PYTHON}))",
    f"tf.Variable({PYTHON}, dtype=tf.int32, name='G')",
    f"np.array({PYTHON}, dtype=int, order='K') & 1",
    "\\begin{equation}\n\\mathbf{G}_{1} = \\left(\n\\begin{array}{cc|c}\n"
    "1&0&1\\\\ \\hline\n0&1&1\\\\\n\\end{array}\n\\right)\n\\end{equation}",
]
SAY_1011_0110 = [
    "1011 0110",
    "1011;0110",
    "10 11\n01 10",
    "1 0 | 1 1\n0 1 | 1 0",
    "[1 0|1 1]\n[---+---]\n[0 1|1 0]",
    "n = 4\nk = 2\n1011\n0110",
    "Generated 2010-01-11 10:01\n-----\n1011\n0110\n\nEnd of file",
    'c0,c1,c2,c3\n"1","0","1","1"\n"0","1","1","0"',
    "sep=;\n1,0;0,0;1,0;1,0\n0,0;1,0;1,0;0,0",
    "1E+00 0E-01 +1 1.\n-0.0 TRUE 1 false",
    "r1: 1011\nr2: 0110",
    "[[1;0;1;1];[0;1;1;0]]",
    "G = logical([1 0 ...\n 1 1\n 0 1 1 0]);",
    "G =\n\n  2\u00d74 logical array\n\n 1 0 1 1\n 0 1 1 0\n>>",
    "G =\n Columns 1 through 3\n 1 0 1\n 0 1 1\n Column 4\n 1\n 0",
    "GF([[1, 0, 1, 1],\n    [0, 1, 1, 0]], order=2)",
    "G = matrix(GF(2), [[1,0,1,1],[0,1,1,0]])",
    "[4, 2, 2] Linear Code over GF(2)\nGenerator matrix:\n[1 0 1 1]\n[0 1 1 0]",
    '{"name": "small", "G": [[1, 0, 1, 1], [0, 1, 1, 0]]}',
    '```json\n{"rows": ["1011", "0110"]}\n```',
    "\uff11011\n0110",
]
SAY_111 = ["1 1 1", "111", "[1, 1, 1]", "1;1;1", json.dumps([1] * 3, indent=1)]


@pytest.mark.parametrize(
    ("content", "rows"),
    [
        *((content, ROWS) for content in SAY_101_011),
        *((content, "1011 0110") for content in SAY_1011_0110),
        *((content, "111") for content in SAY_111),
        ("1 " * MAX_LENGTH, "1" * MAX_LENGTH),
        (f"G = {MATLAB}.';", "10 01 11"),
        (f"G = reshape({MATLAB}, 3, 2)", "11 01 01"),
        (f"G = (np.array({PYTHON})\n  .T)\nk, n = G.shape", "10 01 11"),
        (f"np.array([{FLAT}]).T", "101011"),
        (f"np.array([{FLAT}]).reshape((2, 3), order='F')", "111 001"),
        (f"matrix(c({FLAT}), 2, 3)", "111 001"),
        ("cbind(c(1,0,1), c(0,1,1))", "10 01 11"),
        ("1 1\n()", "11"),
        (" 1 . 1 1\\\n 1\n . 1 1 .\\\n .", "10111 01100"),  # GAP wraps with a backslash
        (MARKET + "2 3 2\n1 1 0.1000E+01\n2 3 1.0D+00", "100 001"),
        ("%%MatrixMarket matrix array real symmetric\n2 2\n1\n1\n0", "11 10"),
        ("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1", "01 10"),
        (MARKET + "% x\n2 3 2\n\n1\t1  1\n2 3 1.0\nEnd", "100 001"),
        # Row i of a block with shift s has its one in column i + s.
        ("3 1 3\n\n1 -1 5\n\n1 1 1", "010000001 001000100 100000010"),
    ],
    ids=short,
)
def test_obeyed_without_a_warning(content, rows):
    assert runs(content) == rows


@pytest.mark.parametrize(
    "code",
    [
        f"1 - np.array({PYTHON})",
        f"~np.array({PYTHON})",
        f"np.array({PYTHON})[:, 1:]",
        f"np.fliplr({PYTHON})",
        f"np.logical_not({PYTHON})",
        f"unknown({PYTHON}, 1)",
        f"unknown[{PYTHON}]",
        f"{PYTHON}[0]",
        f"{PYTHON} * 2",
        f"np.array({PYTHON}) // 2",
        f"np.array({PYTHON})\nG = G.T",
        f"np.array({PYTHON}); G[0, 0] = 0",
        f"np.array({PYTHON})\nnp.random.shuffle(G)",
        f"np.array({PYTHON})\n.T",
        f"matrix(GF(2), {PYTHON}).echelon_form()",
        f"column_matrix(GF(2), {PYTHON})",
        *(form.replace("@", MATLAB) for form in ["1 - ...\n@", "@;\nG = G';", "@ |> f", "@\nans'"]),
        "[[1 0 1]' [0 1 1]']",
        "[1;0;1;;0;1;1]",
        f"c({FLAT})\ndim(G) <- c(2, 3)",
        f"matrix(c({FLAT}), 2) %>% t()",
        f"Matrix(GF(2), 2, [{FLAT}])",  # Sage's 2 rows are Magma's 2 columns
        "{{1,0,1},{0,1,1}} // Transpose",
        "\\begin{bmatrix}1&0\\\\1&1\\end{bmatrix}^{-1}",
    ],
)
def test_other_operations_are_refused(code):
    with pytest.raises(ValueError, match="may change the matrix"):
        parse_matrix(f"G = {code}")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        ("hello", "no rows"),
        ("1011\n011", "line 2: this row has 3 bits"),
        ("1 -1 1\n1 1 -1", r"line 1: '-1' at position 1 .*\+1/-1"),
        ("1 0 1\n0 0.5 1", "line 2: '0.5' at position 1"),
        ("1 0 1 1\n0 10 1", "line 2: this row's groups"),
        ("1,,1,1\n,1,1,1", "empty cells"),
        ("id,a,b,c,d\n0,1,0,1,\n1,0,1,1,", "names 5 columns, but the rows have 4"),
        ("id,a,b,c,d\n0,1,0,1\n1,0,1,1", "names 5 columns, but the rows have 4"),
        ("red\tgreen\tblue\tgrey\n1\t\t0\t1\n0\t\t1\t1", "names 4 columns"),
        ("#N/A,0,1\n0,1,1", "line 1: a cell holds the spreadsheet error #N/A"),
        ("first generator row 1011\n0110", "line 1 mixes text"),
        ("1011\nand then\n0110", "line 2: 'and then' stands between rows"),
        ("G =\n1011\nH =\n0110", "line 3 starts a second matrix"),
        ("G = [1 0 1]\nH = [0 1 1]", "line 2 starts a second matrix"),
        ("[[1 0 1]]\n[[0 1 1]]", "line 2: the brackets hold more"),
        (str(np.ones((2, 2, 3), int)), "more than one matrix"),
        ("3 4\n1011\n0110", "line 1 is neither"),
        ("[[1 0 1]\n [0 1 1]", "never closed"),
        (str(np.eye(50, dtype=int)), "left out"),
        ("Columns 1 through 2\n1 0\nColumns 5 through 6\n1 0", "above the columns 3 to 4"),
        ('{"G": [[1, 1]], "H": [[1, 1]]}', "exactly one list"),
        ('{"G": [[1, 1], [1, 2]]}', "row 2: '2' at position 1"),
        ('{"G": ', "not valid JSON"),
        ('{"format": "robust-gray-code"}', "saved code"),
        (FULL_ALIST[:-4], "ends early"),
        (FULL_ALIST + "\n1", "goes on"),
        (ALIST + "1 3\n1 3", "row 2 disagrees"),
        (ALIST + "1 3\n2 5", "row 2 lists 5"),
        (ALIST + "1 3\n2 2", "twice"),
        # Sizes that would not fit in memory are refused from the header alone.
        ("999999999 99999999\n3 6\n3 3 3", "limit is 16384"),
        ("1" * (MAX_LENGTH + 1), "limit is 16384"),
        ("int G[3*3] = {\n1,0,1,\n0,1,1};", "states 3 rows"),
        ("int G[7] = {\n1,0,1,\n0,1,1};", "states 7 items"),
        (f"let g: [[u8; 2]; 3] = {PYTHON};", "states 3 rows"),
        ("g := [2][4]int{{1,0,1},{0,1,1}}", "states 4 columns"),
        ("var G = new int[3, 3]\n{{1,0,1},{0,1,1}};", "states 3 rows"),
        (f"integer :: G(3,2) = reshape([{FLAT}], [2,3])", "states 3 rows"),
        ("# rows: 3\n# columns: 3\n101\n011", "states 3 rows"),
        *(
            (f"int G[][3] = {{\n{{1,0,1}},\n{line}\n{{0,1,1}},\n#endif\n}};", "line 3: .*preproc")
            for line in ("#if 0", "# ifdef A", "#if A > 1", "#else", '#include "more.h"')
        ),
        ("/* rows\n1 0 1", "never closed"),
        ("1 0 1 ...\n0 1 1 ...", "left out"),
        ("1 0 1\n0 1 1\netc.", "left out"),
        (f"G(:, 4:6) = {MATLAB}", "may change"),
        (f"G += {PYTHON}", "may change"),
        (f'Title\n{{"shape": [2, 3], "G": [{FLAT}]}}', "flat list"),
        (OCTAVE.format("G", 2) + OCTAVE.format("H", 2), "'H', after 'G'"),
        ("G = 101\nH = 011", "'H', after 'G'"),
        (f"P = {MATLAB};\nG = [eye(2) P];", "'G', after 'P'"),
        ("[1 0]  [1 1]\n[0 1]  [0 1]", "more than one matrix"),
        ("[[1,0,1] [0,1,1]]", "side by side"),
        ("[[1;0;1], [0;1;1]]", "side by side"),
        (OCTAVE.format("G", 3), "states 3 rows"),
        ("3\u00d73 BitMatrix:\n 1 0 1\n 0 1 1", "states 3 rows"),
        ("int H[2][4] = {{1,0,1},{0,1,1}};", "states 4 columns"),
        (f"shape = [2, 3]\ndata = [{FLAT}]", "states 2 rows"),
        (f"np.array([{FLAT}]).reshape(2, 4)", "has 6 entries"),
        ("Columns 1 through 4\n1 0 1\n0 1 1", "above the columns 1 to 3"),
        ("\\begin{array}{cc}1&0&1\\end{array}", "states 2 columns"),
        ("\\begin{bmatrix}a&b&c\\\\1&0&1\\end{bmatrix}", "not every entry"),
        ("a,b,c\n1,0,\n0,1,", "names 3 columns"),
        ("a,b,c\n0,1,0,1\n1,0,1,1", "names 3 columns"),
        (",a,b,c\n0,1,0,\n1,0,1,", "names 3 columns, but the rows have 2"),
        ("a,b,c\n1,0,\n0,1,1", "line 3: this row has 3 bits"),
        ("0,1,2\n1,0,1", "mistyped 2"),
        ("1,0,1\n0,1,1\nNaN,NaN,NaN", "line 3: .* looks like a row"),
        (",a,b,c\nfirst check,1,0,1\nlast check,x,1,1", "line 3: .* looks like a row"),
        ("\\begin{matrix}1 & ### \\\\\n0 & 1\\end{matrix}", "line 1: a cell of this row"),
        ("[[1, ###], [0,\n1]]", "line 1: '###' at position 1"),
        ("0 . 1\n1 1 1", "line 1: a dot"),
        ("nan nan nan\n1 0 1", "line 1: .* looks like a row"),
        ("1 0 1\n- - -", "line 2: .* looks like a row"),
        ("1011\n####\n0110", "line 2: .* too wide"),
        ("1 . 1\n0 1 1", "line 1: a dot"),
        ("1,10,1", "one bit"),
        ("1 0 1, 0 1 1", "may part rows"),
        ("[1,,1]", "empty"),
        ('1 0 1\n[ reached getOption("max.print") -- omitted 3 rows ]', "left out"),
        ("   (1,1)   1\n   (2,2)   1", "sparse"),
        (f'{{"transposed": true, "G": {PYTHON}}}', "rows are columns"),
        (f'{{"columns": {PYTHON}}}', "columns or positions"),
        (f'{{"n": 3, "k": 2, "G": [{FLAT}]}}', "may give its shape"),
        (f'{{"shape": [3, 2], "G": {PYTHON}}}', "states 3 rows"),
        ("3 2 2\n1 0 1\n0 1 1", "n, k and D"),
        ("0 1 -1 5\n2 -1 0 0", "quasi-cyclic"),
        ("2 1 3\n2 -1\n1 0", "punctured"),
        ("2 2 3\n2 -1", "states 2 entries or rows"),
        ("2 1 3\n2 -2", "none is below -1"),
        (MARKET + "2 2 1\n1 1 0.5", "line 3: '1 1 0.5'"),
        (MARKET + "2 2 2\n1 1 1", "states 2 entries"),
        (MARKET + "2 2 2\n1 1 1\n1 1 1", "twice"),
        (MARKET + "2 2 1\n3 1 1", "a row from 1 to 2"),
        (MARKET.replace("integer", "complex") + "1 1 0", "not a kind"),
        # Refused from the header alone.
        (MARKET + "99999 99999 0", "limit"),
        ("2 1 99999999\n2 -1", "limit"),
    ],
    ids=short,
)
def test_refused(content, message):
    with pytest.raises(ValueError, match=message):
        parse_matrix(content)


@pytest.mark.parametrize(
    ("content", "rows", "message"),
    [
        ("2 3\n2 2\n2 2\n1 1 2\n1 3\n2 3\n1\n2\n1 2", "10 01 11", "more rows .* --transpose"),
        ("2 2\n2 2\n1 2\n2 1\n1\n1 2\n1 2\n2", "11 01", "as many rows as"),
        (f'{{"rows": 2, "cols": 3, "data": [{FLAT}]}}', ROWS, "row by row"),
        ("[1,0,1,\n0,1,1]", ROWS, "read as a row"),
        ("np.array([1,0,1,\n0,1,1])", "101011", "as one row"),
        (str(np.ones(74, int)), " ".join(["1" * 37] * 2), "read as a row"),
        ("101\n011\n\n111", ROWS + " 111", "line 4: .* apart"),
        ("[1 0 1]\n[0 1 1]\n\n[1 1 1]", ROWS + " 111", "line 4: .* apart"),
        ("# G\n101\n# H\n011", ROWS, "line 4: .* apart"),
        (",1,0,,1\n,0,1,,1", ROWS, "columns of empty cells"),
        ("1,0,1\n,,\n0,1,1", ROWS, "line 2: a row of empty cells"),
        ("1,0,1,\n0,1,1,", ROWS, "columns of empty cells"),
        ("H, transposed\n101\n011", ROWS, "transpose"),
        ("n = 4\n101\n011", ROWS, "n = 4"),
        ("yes,no,yes\n1,0,1", "101", "damaged row"),
        ("% 1 1\n1 0 1\n0 1 1", ROWS, "line 1 .* comment"),
        ("01 00 01\n00 01 01", "010001 000101", "padded with zeros"),
        # Release 0.1.0 read these rightly.
        ("x x x\n1 0 1\n0 1 1", ROWS, "line 1: .* read as text"),
        ("1 0 1\n0 1 1\nZero rows are omitted", ROWS, "may say that entries were left out"),
        (f"G = np.array({PYTHON}", ROWS, "never closed"),
        (f"G = {MATLAB}\nc = m * G", ROWS, "taken not to change it"),
        (f"G = make_code({PYTHON})", ROWS, "'make_code' is not known"),
        (f"lib.F(GF(2), {PYTHON}, dtype=int)", ROWS, "'F' is not known"),
        ("Chapter 1, Example 1\n1 0 1\n0 1 1", ROWS, "line 1: .* read as text"),
        (f"{PYTHON}\nRun 1 seed 0", ROWS, "line 2: .* read as text"),
        (f"{PYTHON}\nNone", ROWS, "line 2: .* read as text"),
        ("1,0,1\n0,1,1\nHamming(7,4)", ROWS, "line 3: .* read as text"),
        ("I | P\n1 0 1\n0 1 1", ROWS, "read as a title"),
    ],
    ids=short,
)
def test_named_in_a_warning(content, rows, message):
    with pytest.warns(UserWarning, match=message):
        assert runs(content) == rows


@pytest.mark.parametrize(
    ("content", "use"),
    [
        (f"BlockCode(check_matrix={PYTHON})", "--parity-check"),
        (f"BlockCode(generator_matrix={PYTHON})", "--generator"),
        (f"CheckMatCode({PYTHON}, GF(2))", "--parity-check"),
        (f"% Unlike the generator, this has two rows\nH = {MATLAB};", "--parity-check"),
        ("static const int G[2][3] = {{1,0,1},{0,1,1}};", "--generator"),
        ("Parity-check matrix\n101\n011", "--parity-check"),
        ("# Generator of a single parity check code\n101\n011", "--generator"),
        (f'{{"parity_check": {PYTHON}}}', "--parity-check"),
        (OCTAVE.format("H", 2), "--parity-check"),
        ("# From the generator polynomial of a parity-check code\n101\n011", None),
    ],
    ids=short,
)
def test_a_file_that_names_its_use_warns_of_the_other(run, tmp_path, content, use):
    (tmp_path / "m").write_text(content)
    assert runs(content) == ROWS
    for option in ("--generator", "--parity-check"):
        with warnings.catch_warnings(action="always"):
            result = run(f"info {option} m")
        assert result.exit_code == 0
        assert (f"give it to {use}" in result.stderr) == (use not in (option, None))


def test_transposing_answers_the_warning():
    assert runs("2 3\n2 2\n2 2\n1 1 2\n1 3\n2 3\n1\n2\n1 2", transpose=True) == ROWS
