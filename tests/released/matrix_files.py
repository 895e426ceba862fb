"""Generated matrix files, and the script that records what a release makes of each.

`python matrix_files.py FOLDER`, with that release installed, writes FOLDER/matrices.txt: a digest
of the files, and then a letter for each. Run it for every release after any change to this file.
The files are plain text made by Python alone, so they are the same on every machine.
"""

import hashlib
import json
import random
import re
import sys
import textwrap
import warnings
from pathlib import Path

from robust_gray.matrices import parse_matrix

RIGHT, RIGHT_WARNED, REFUSED, WRONG_WARNED, WRONG = "Rr.wW"

# In a layout, <a|b|c> stands for the rows: a between cells, b between rows, and each row in place
# of the ~ in c. <^a|b|c> is the same for the columns. KK and NN are the numbers of both.
LAYOUTS = [
    # Tables and displays
    *("<|\n|~>", "< |\n|~>", "<,|\n|~>", "<\t|\n|~>", "<;|\n|~>", "<, |\n|~>", "< |; |~>"),
    *('<","|\n|"~">', "<.0 |\n|~.0>", "KK NN\n< |\n|~>", "G =\n\n<     |\n|     ~>"),
    *("KKxNN Matrix{Int64}:\n<  |\n| ~>", "< |\n|[~]>", "<, |\n|(~)>", '<, |\n|"[~]">'),
    *("# rows: KK\n# columns: NN\nG = [< |; |~>];", 'G = """\n<|\n|~>\n"""'),
    "# name: G\n# type: string\n# elements: KK\n<|\n|# length: NN\n~>\n",
    "# name: G\n# type: matrix\n# rows: KK\n# columns: NN\n< |\n| ~>\n",
    "# name: Hamming\n# type: generator\nG = [< |; |~>];",
    "%%MatrixMarket matrix array integer general\nKK NN\n<^\n|\n|~>",
    "G = \\begin{pmatrix}\n< & | \\\\\n|~>\n\\end{pmatrix}",
    "$\\left[\\begin{matrix}<^&|\\\\|~>\\end{matrix}\\right]^T$",
    # MATLAB and Julia
    *("G = [< |; |~>];", "G = [<, |;\n|~>];", "G = [\n< |\n|~>\n];", "G = [< |; |[~]>];"),
    *("G = [ ...\n< |;\n|~>];", "G = [< |; ...\n|~> ...\n];", "G = ...\n[< |;\n|~>];"),
    *("G = logical([<^ |;\n|~>])';", "G = [\n< |;\n|[~]>\n];", "G = gf([< |; |~>]);"),
    *("function G = generator()\nG = [\n< |\n|~>\n];\nend", "code.G = [\n< |\n|~>];"),
    *("G = reshape([<^ | |~>], KK, NN);", "G = Bool[< |\n|~>]", "G = BitMatrix([\n< |\n|~>\n])"),
    *("const G::Matrix{Int} = [\n< |\n|~>\n]", "G = @SMatrix [\n< |;\n|~>\n]"),
    "G = Matrix{UInt8}([\n< |\n|~>\n])",
    # Python, JSON and their kin
    *("[<, |, |[~]>]", "[< |\n |[~]>]", "G = np.array([<, |,\n|[~]>], dtype=np.uint8)"),
    *("G: list[list[int]] = [\n<, |\n|    [~],>\n]", "G = (\n<, |\n|(~),>\n)"),
    *("G: Final[NDArray[np.uint8]] = np.array(\n[\n<, |,\n|[~]>\n],\ndtype=np.uint8,\n)",),
    *("G = np.array([<^, |, |[~]>]).T", "G = np.array([<, |,\n|[~]>])[:, :]"),
    *("G = np.array([<, |,\n|[~]>]", "G = \\\n[<, |,\n|[~]>]", "G = [<|, |'~'>]"),
    *("def generator():\n    return [\n<, |,\n|[~]>\n]", "self.G = GF2([\n<, |,\n|[~]>\n])"),
    *("G = np.array([<, |,\n|~>]).reshape(KK, NN)", "codes['mine'] = [\n<, |,\n|[~]>\n]"),
    *("BlockCode(generator_matrix=[<, |, |[~]>])", "Code(name='x', rows=[\n<, |,\n|[~]>\n])"),
    *('{"n": NN, "G": [<, |, |[~]>]}', '{"G": [<|, |"~">]}', "[code]\nG = [\n<, |,\n|[~]>\n]"),
    *("[\n<,\n    |,\n|  [\n    ~\n  ]>\n]", "G = matrix(GF(2), KK, NN, [<,|,|~>])"),
    # C, C++, Java, C#, Go and Rust
    *("int G[KK][NN] = {<,|,|{~}>};", "static const uint8_t G[][NN] =\n{\n<, |,\n|{~}>\n};"),
    *("const unsigned char G[KK*NN] = {\n<, |\n|  ~,>\n};", "int G[K][N] = {\n<, |,\n|~>\n};"),
    *("int G[KK][NN] = {\n<, |,\n|~>\n};", "int G[KK][NN] = {\n<, |\n|{~}, /* row */>\n};"),
    *('const char *G[KK] = {\n<|,\n|"~">\n};', 'char G[KK][NN + 1] = {\n<|,\n|"~">\n};'),
    "#ifndef G_H\n#define G_H\n/*\n * Rows\n */\nint G[KK][NN] = {\n<, |,\n|{~}>\n};\n#endif",
    "int G[][NN] = {\n<, |\n|{~},>\n#if 0\n<, |\n|{~},>\n#endif\n};",
    *("std::vector«std::vector«int»» G = {\n<, |,\n|{~}>\n};", "Mat G{\n<, |,\n|{~}>\n};"),
    "namespace a {\nconstexpr std::array«std::array«int, NN», KK» G = {{\n<, |,\n|{~}>\n}};\n}",
    "public class A {\n  static final int[][] G = {\n<, |,\n|{~}>\n  };\n}",
    "int[][] G = new int[][] {\n<, |,\n|{~}>\n};",
    "var G = new int[KK, NN]\n{\n<, |,\n|{~}>\n};",
    *("byte[,] G = {\n<, |,\n|{ ~ }>\n};", "int[][] G = {\n<, |,\n|new int[] {~}>\n};"),
    *("package a\n\nvar G = [][]int{\n<, |\n|{~},>\n}", "g := [KK][NN]uint8{\n<, |\n|{~},>\n}"),
    *("pub const G: [[u8; NN]; KK] = [\n<, |\n|[~],>\n];", "let g = vec![\n<, |,\n|vec![~]>\n];"),
    *("static G: &[&[u8]] = &[\n<, |,\n|&[~]>\n];", "let g = array![\n<, |,\n|[~]>\n];"),
    "fn g() -» [[u8; NN]; KK] {\n    [\n<, |,\n|[~]>\n    ]\n}",
    # Other languages
    *("export const G: number[][] = [\n<, |,\n|[~]>\n];", "const G = [\n<, |,\n|[~]>\n] as const;"),
    *("module.exports = {\n  G: [\n<, |,\n|[~]>\n  ],\n};", "export default [\n<, |,\n|[~]>\n];"),
    *("val g = arrayOf(\n<, |,\n|intArrayOf(~)>\n)", "let g: [[Int]] = [\n<, |,\n|[~]>\n]"),
    *("my @G = (\n<, |,\n|[~]>\n);", "$G = [\n<, |,\n|[~]>\n];", "local G = {\n<, |,\n|{~}>\n}"),
    "integer, parameter :: G(KK,NN) = reshape([ &\n<^, |, &\n|~> &\n], [KK, NN])",
    "integer :: G(KK,NN) = transpose(reshape((/ <, |, & ! row\n|~> /), (/NN, KK/)))",
    "integer, dimension(KK,NN) :: G = reshape([<, |, &\n|~>], shape(G), order=[2,1])",
    *("G <- matrix(c(<,|,\n|~>), nrow = KK, byrow = TRUE)", "G <- rbind(<,|,\n|c(~)>)"),
    *("G := [<,|,|[~]>] * Z(2);", "g = {<, |, |{~}>};", "G = Matrix[\n<, |,\n|[~]>\n]"),
]
ABOVE = [
    *("Generator matrix", "Hamming (7, 4):", "Table 1", "Example 1 (a)", "x x x", "a b c", "-----"),
    *("Chapter 1, Example 1", "Proof omitted", "Golay, BCH, etc.", "Truncated Hamming code"),
    *(
        "Loading...",
        "Step 1...",
        "C:\\codes\\run1\\",
        "Results (see below",
        "1) The code",
        "Code,v2,final",
    ),
    *("import numpy as np", "#include «stdint.h»", "using namespace std;", "const int N = NN;"),
    *(
        "n = NN",
        "k = KK;",
        "clear all; close all",
        "F := GF(2);",
        "GF = galois.GF(2)",
        "'use strict';",
    ),
    *("2024-01-10 10:01", "[NN, KK] Linear Code over GF(2)", "% 1 0 1", "From data/*.txt", "I | P"),
    *(
        "G (KK x NN)",
        "It's the matrix G",
        "Entries in {0, 1}",
        "$ cat G.txt",
        "rate = 1/2",
        "H 1 x",
    ),
]
BELOW = [
    *("End of file", "x x x", "-----", "Proof omitted", "and so on, etc.", "Run 1 seed 0", "None"),
    *("k = size(G,1);", "[k, n] = size(G);", "print(G)", "disp(G)", "k, n = G.shape", "n = NN"),
    *("export default G;", "return G;", "c = m * G;", "assert len(G) == KK", "end", "»»", "}"),
    *("Elapsed time is 0.01 seconds.", "save G.mat G", "G has full rank.", "(KK rows)", "Table 1"),
]
# With any of these below it, a matrix is not the whole story.
SPOILERS = [
    *("G = G';", "G = G.T", "G[0][0] = 0", "G(1,:) = [];", "G.reverse()", "H = [1 1 0; 0 1 1];"),
    *(
        "F = [eye(KK) G];",
        "F = np.hstack([I, G])",
        "etc.",
        "...",
        "[ omitted 3 rows ]",
        "rows = 99",
    ),
    "np.random.shuffle(G)",
]
DAMAGE = ["", "2", "x", "NaN", "#N/A", "###", "?", "-1", "0.5", "10", "-", "#", "...", "%", "!"]


def written(layout, rows):
    def fill(match):
        table = zip(*rows, strict=True) if match[1] else rows
        return match[3].join(match[4].replace("~", match[2].join(row)) for row in table)

    layout = layout.replace("KK", str(len(rows))).replace("NN", str(len(rows[0])))
    text = re.sub(r"<(?!-)(\^?)([^|<>]*)\|([^|]*)\|([^>]*)>", fill, layout)
    return text.replace("«", "<").replace("»", ">")


def files():
    """Each file's text and its rows. The rows are None if no reading of the file is right."""
    source = random.Random(18)

    def pick(items):  # only random() is promised to be the same in every Python
        return items[int(source.random() * len(items))]

    def matrix():
        height, width = pick([(2, 3), (2, 5), (3, 3), (3, 4), (4, 7), (1, 5), (10, 11), (3, 40)])
        return ["".join(pick("01") for _ in range(width)) for _ in range(height)]

    for layout in LAYOUTS:
        for _ in range(4):
            yield written(layout, rows := matrix()), rows
        for _ in range(12):
            yield written(f"{pick(ABOVE)}\n{layout}\n", rows := matrix()), rows
        for _ in range(8):
            yield written(f"{layout}\n{pick(BELOW)}\n", rows := matrix()), rows
        for _ in range(4 * bool(re.search(r"\bG\b", layout) and "# name" not in layout)):
            yield written(f"{layout}\n{pick(SPOILERS)}\n", matrix()), None
        for _ in range(10):
            rows = matrix()
            cells = [list(row) for row in rows]
            pick(cells)[pick([0, -1, 1])] = pick(DAMAGE)
            if len(rows) > 1:  # a lone row that has lost a cell is as good as any
                yield written(layout, cells), rows
    for layout in LAYOUTS[:6]:
        for line in ABOVE + BELOW:
            rows = ["101", "011"]
            yield written(f"{line}\n{layout}" if line in ABOVE else f"{layout}\n{line}", rows), rows


def outcome(text, rows):
    with warnings.catch_warnings(record=True) as warned:
        warnings.simplefilter("always")
        try:
            found = ["".join(map(str, row)) for row in parse_matrix(text).tolist()]
        except ValueError:
            return REFUSED
    if found == rows:
        return RIGHT_WARNED if warned else RIGHT
    return WRONG_WARNED if warned else WRONG


def digest(cases):
    return hashlib.sha256(json.dumps(cases).encode()).hexdigest()


if __name__ == "__main__":
    cases = list(files())
    letters = textwrap.wrap("".join(outcome(*case) for case in cases), 100)
    Path(sys.argv[1], "matrices.txt").write_text("\n".join([digest(cases), *letters, ""]))
