"""Matrices as real programs write them: the result is that matrix or a message, never another."""

import bz2
import csv
import gzip
import io
import json
import lzma
import os
import pprint
import random
import re
import tempfile
from contextlib import suppress
from functools import partial
from pathlib import Path

import matrix_files
import numpy as np
import pandas as pd
import pytest
from matrix_files import RIGHT, RIGHT_WARNED, WRONG
from scipy import sparse
from scipy.io import mmwrite, savemat

from robust_gray.matrices import _formats, parse_matrix


def outcome(content, matrix):
    return matrix_files.outcome(content, ["".join(row) for row in matrix.astype(str)])


def laid_out(layout, matrix):
    return matrix_files.written(layout, matrix.astype(str).tolist())


def saved(write, *arguments, **options):
    write(file := io.BytesIO(), *arguments, **options)
    return file.getvalue()


def savetxt(*arguments, **options):
    return saved(np.savetxt, *arguments, **options).decode()


def csv_text(matrix, **options):
    csv.writer(file := io.StringIO(), **options).writerows(matrix.tolist())
    return file.getvalue()


def named(matrix):
    return pd.DataFrame(matrix).add_prefix("bit")


def in_blocks(heading, label, gap, matrix):
    """As programs display a wide matrix: 13 columns at a time, each block below its heading."""
    lines = []
    for start in range(0, matrix.shape[1], 13):
        part = matrix[:, start : start + 13].astype(str)
        lines.append(heading(range(start + 1, start + 1 + part.shape[1])))
        lines += [gap.join([label.format(number), *row]) for number, row in enumerate(part, 1)]
    return "\n".join(lines)


def matlab_heading(columns):
    first, last = columns[0], columns[-1]
    return f"\n  Columns {first} through {last}\n" if first < last else f"\n  Column {last}\n"


def r_heading(columns):
    return "    " + "".join(f" [,{column}]" for column in columns)


def r_frame_heading(columns):
    return "  " + "".join(f"V{column}".rjust(4) for column in columns)


def alist(matrix, padded=True, separator=" "):
    sides = [[(np.flatnonzero(row) + 1).tolist() for row in side] for side in (matrix.T, matrix)]
    widest = [max(map(len, side)) for side in sides]
    table = [matrix.shape[::-1], widest, *([len(row) for row in side] for side in sides)]
    for side, width in zip(sides, widest, strict=True):
        table += [row + [0] * (width - len(row)) * padded for row in side]
    return "\n".join(separator.join(map(str, row)) for row in table)


def octave_sparse(matrix):
    ones = [f"{i + 1} {j + 1} 1\n" for j, i in np.argwhere(matrix.T)]
    header = f"{OCTAVE}sparse matrix\n# nnz: {len(ones)}\n# rows: KK\n# columns: NN\n"
    return laid_out(header, matrix) + "".join(ones)


def ldpc_alist(matrix):
    from ldpc.alist import save_alist

    with tempfile.TemporaryDirectory() as folder:
        save_alist(Path(folder, "h"), matrix)
        return Path(folder, "h").read_text()


OCTAVE = "# Created by Octave 8.4.0\n# name: H\n# type: "
IMITATED = {  # in the notation of matrix_files.py
    "runs": "<|\n|~>",
    "json lines": "<, |\n|[~]>",
    "json spaced strings": '[< |, |"~">]',
    "matlab": "H = [< |; |~>];\ndisp(H)",
    "matlab '": "H = logical([<^ |;\n|~>])';",
    "matlab reshape": "H = reshape([<^, |, |~>], KK, NN);",
    "octave": OCTAVE + "matrix\n# rows: KK\n# columns: NN\n< |\n| ~>\n\n\n",
    "octave bools": OCTAVE + "bool matrix\n# ndims: 2\n KK NN\n<^\n |\n|~>",
    "numpy .T": "import numpy as np\nH = np.array([<^, |, |[~]>], dtype=int).T % 2",
    "numpy reshape": "H = np.array([<, |, |~>]).reshape(KK, -1)",
    "numpy indented": "np.array([\n <,\n |,\n |~>\n]).reshape(KK, -1)",
    "R matrix": "H <- matrix(c(<^, |, |~>), nrow = KK)",
    "R byrow": "H <- matrix(c(<,|,\n|~>),\n  ncol=NN, byrow=TRUE)",
    "R t rbind": "H <- t(rbind(<^,|, |c(~)>))",
    "julia": "KK\u00d7NN Matrix{Int64}:\n<  |\n| ~>",
    "gap input": "H := TransposedMat([<^, |, |[~]>] * Z(2));;",
    "sage": "< |\n|[~]>",
    "magma": "H := Matrix(GF(2), KK, NN, [<,|,\n|~>]);",
    "mathematica": "h = Transpose[{<^, |, |{~}>}]",
    "sympy": "Matrix([\n<, |,\n|[~]>])",
    "sympy pretty": "<  |\n\u23a2    \u23a5\n|\u23a2~\u23a5>",
    "c": "static const int H[KK][NN] = {\n<, |,\n|{~}>\n};",
    "latex": "\\[ H = \\begin{pmatrix}\n< & | \\\\\n|~>\n\\end{pmatrix}. \\]",
    "latex ^T": r"$\left[\begin{matrix}<^ & |\\|~>\end{matrix}\right]^{\top}$",
}
TEXT = {
    **{name: partial(laid_out, layout) for name, layout in IMITATED.items()},
    "matlab display": lambda m: f"H =\n{in_blocks(matlab_heading, '', ' ' * 5, m)}\n",
    "R print": partial(in_blocks, r_heading, "[{},]", " " * 4),
    "R data frame": partial(in_blocks, r_frame_heading, "{:<2}", " " * 3),
    "R write.table": lambda m: (
        named(m)
        .rename(index=lambda i: str(i + 1))
        .to_csv(sep=" ", index_label=False, quoting=csv.QUOTE_NONNUMERIC)
    ),
    "gap display": lambda m: laid_out("< |\n| ~>", m).replace("0", "."),
    "gap print": lambda m: str(m.tolist()).replace("0", "0*Z(2)").replace("1", "Z(2)^0"),
    "savetxt": savetxt,
    "savetxt %d": lambda m: savetxt(m, "%d", ",", header="H", footer="end"),
    "savetxt names": lambda m: savetxt(m, "%5.1f", header=" ".join(named(m)), comments=""),
    "numpy str": str,
    "numpy bools": lambda m: str(m == 1),
    "numpy repr": lambda m: repr(m.astype(np.uint8)),
    "numpy matrix": lambda m: "matrix" + repr(m.astype(float))[5:],
    "numpy scalars": lambda m: str([list(row) for row in m]),
    "numpy rows": lambda m: str(list(m.astype(np.uint8))),
    "pprint": lambda m: pprint.pformat(m.tolist()),
    "csv": csv_text,
    "csv quoted": partial(csv_text, quoting=csv.QUOTE_ALL),
    "csv tabs": partial(csv_text, dialect="excel-tab"),
    "json": lambda m: json.dumps(m.tolist()),
    "json indented": lambda m: json.dumps(m.tolist(), indent=2),
    "json object": lambda m: json.dumps(
        {"name": "#1", "shape": m.shape, "H": m.tolist()}, indent=1
    ),
    "json flat": lambda m: json.dumps(
        {"shape": m.shape, "order": "F", "data": m.T.ravel().tolist()}
    ),
    "to_csv": lambda m: pd.DataFrame(m).to_csv(),
    "to_csv no index": lambda m: pd.DataFrame(m).to_csv(index=False),
    "to_csv names": lambda m: named(m).to_csv(),
    "to_csv names only": lambda m: named(m).to_csv(index=False),
    "to_csv tabs": lambda m: named(m).to_csv(sep="\t"),
    "to_csv spaces": lambda m: pd.DataFrame(m).to_csv(sep=" "),
    "to_csv label": lambda m: pd.DataFrame(m).to_csv(index_label="check"),
    "to_csv id": lambda m: named(m).to_csv(index_label="id"),
    "to_csv row names": lambda m: named(m).rename(index="check {}".format).to_csv(),
    "to_csv decimal": lambda m: named(m * 1.0).to_csv(sep=";", decimal=","),
    "to_csv bools": lambda m: named(m == 1).to_csv(),
    "to_csv quoted": lambda m: named(m).to_csv(quoting=csv.QUOTE_ALL),
    "to_string": lambda m: pd.DataFrame(m).to_string(),
    "to_string names": lambda m: named(m).to_string(show_dimensions=True),
    "to_string no index": lambda m: named(m).to_string(index=False),
    "to_markdown": lambda m: pd.DataFrame(m).to_markdown(),
    "to_markdown grid": lambda m: named(m).to_markdown(index=False, tablefmt="grid"),
    "to_latex": lambda m: pd.DataFrame(m).to_latex(),
    "to_json split": lambda m: named(m).to_json(orient="split"),
    "to_json records": lambda m: named(m).to_json(orient="records"),
    "pandas wrapped": lambda m: pd.DataFrame(m).to_string(line_width=30),
    "mmwrite": lambda m: saved(mmwrite, m).decode(),
    "mmwrite floats": lambda m: saved(mmwrite, m * 1.0, "H", precision=3).decode(),
}
OTHER = {
    **{
        f"npy {dtype} {order}": lambda m, how=(dtype, order): saved(np.save, m.astype(*how))
        for dtype, order in ["?C", ("u1", "F"), (">i4", "C"), ("<f8", "F")]
    },
    **{
        form: lambda m, form=form: saved(sparse.save_npz, sparse.coo_array(m).asformat(form))
        for form in ("csr", "csc", "coo", "bsr", "dia")
    },
    "npz": lambda m: saved(np.savez_compressed, H=m, n=m.shape[1]),
    "savemat": lambda m: saved(savemat, {"H": m * 1.0, "note": "x", "rows": len(m)}),
    "mat sparse": lambda m: saved(savemat, {"H": sparse.csc_matrix(m == 1)}, do_compression=True),
    "mmwrite sparse": lambda m: saved(mmwrite, sparse.coo_array(m)),
    "mmwrite pattern": lambda m: saved(mmwrite, sparse.coo_array(m), field="pattern"),
    "octave sparse": octave_sparse,
    "gzip": lambda m: gzip.compress(saved(np.savetxt, m)),
    "bz2": lambda m: bz2.compress(saved(mmwrite, m)),
    "xz": lambda m: lzma.compress(saved(np.save, m), preset=0),
    "zip": lambda m: saved(named(m).to_csv, compression="zip"),
}
# Whether these are read or not, the answer must not be another matrix.
DOUBTFUL = {
    "to_csv no header": lambda m: pd.DataFrame(m).to_csv(header=False),
    "to_json": lambda m: pd.DataFrame(m).to_json(),
    "to_json index": lambda m: pd.DataFrame(m).to_json(orient="index"),
    "to_json table": lambda m: named(m).to_json(orient="table"),
    "to_html": lambda m: named(m).to_html(),
    "pandas repr": lambda m: repr(pd.DataFrame(m)),
    "to_csv shuffled": lambda m: named(m).set_axis(range(len(m))[::-1]).to_csv(),
    "to_csv two levels": lambda m: named(m).reset_index().to_csv(),
    "sparse str": lambda m: str(sparse.csr_matrix(m)),
    "ldpc": ldpc_alist,
}
ROUNDS = int(os.environ.get("ROBUST_GRAY_ROUNDS", 1))  # more, for a longer search
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
DAMAGE = ["", "2", "x", "NaN", "#N/A", "#NV", "###", "?", "-1", "0.5", "error", ".", "10", "-", "#"]


def samples(name, count):
    rng = random.Random(name)
    for _ in range(count):
        shape = rng.choice([1, 2, 2, 3, 4, 12]), rng.choice([4, 5, 7, 12, 14, 40])
        yield np.array([[rng.getrandbits(1) for _ in range(shape[1])] for _ in range(shape[0])])


@pytest.mark.parametrize("name", TEXT | OTHER)
def test_what_a_program_writes_is_read(name):
    for matrix in samples(name, 4 * ROUNDS):
        content = (TEXT | OTHER)[name](matrix)
        assert outcome(content, matrix) == RIGHT, content


@pytest.mark.parametrize("name", [*TEXT, "alist", "alist unpadded"])
def test_the_encoding_the_line_ends_and_a_title_do_not_matter(name):
    write = TEXT.get(name, lambda m: alist(m) if name == "alist" else alist(m, False, "\t"))
    rng = random.Random(name)
    json_object = name.startswith(("json object", "json flat", "to_json"))
    for matrix in [*samples(name + " saved", 3 * ROUNDS), np.eye(10, 11, dtype=int)]:
        title = rng.choice(["", "% 1 0 1\n", *["G\xe9n\xe9rateur (7, 4)\n\n"] * (not json_object)])
        newline = rng.choice(["\r\n", "\r", "\n\n", *["  # 1 0 1\n"] * (not json_object)])
        newline = "\r\n" if name.startswith(("octave", "mmwrite", "pandas")) else newline
        text = (title + write(matrix) + "\n").replace("\n", newline)
        encoding = "utf-16" if name == "sympy pretty" else rng.choice(ENCODINGS)
        assert outcome(text.encode(encoding), matrix) in (RIGHT, RIGHT_WARNED), text


@pytest.mark.parametrize("name", TEXT)
def test_it_does_not_matter_where_the_blocks_of_a_file_end(monkeypatch, name):
    monkeypatch.setattr(_formats, "_CHUNK", 101)
    matrix = np.random.default_rng(0).integers(0, 2, (12, 30))
    content = TEXT[name](matrix).replace("\r", "").replace("\n", "\r\n").encode("utf-16")
    assert outcome(content, matrix) == RIGHT


@pytest.mark.parametrize("separator", ["", " ", ",", ";"])
def test_a_mistyped_bit_is_refused_and_never_taken_for_a_title(separator):
    rng = random.Random(separator)
    for matrix in samples("typos", 70 * ROUNDS):
        cells, row = matrix.astype(object), rng.randrange(len(matrix))
        cells[row, rng.randrange(matrix.shape[1])] = rng.choice("2Olx?")
        with pytest.raises(ValueError, match=rf"line {row + 1}\b"):
            parse_matrix(laid_out(f"<{separator}|\n|~>", cells))


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_any_damage_gives_a_matrix_or_a_value_error():
    rng = random.Random(0)
    for write in [*TEXT.values(), alist]:
        text = write(np.eye(3, 4, dtype=int))
        for _ in range(10 * ROUNDS):
            patch = "".join(rng.choices('01 \n,;[]{}()"=.#2x-\\', k=rng.randrange(5)))
            start = rng.randrange(len(text))
            end = start + rng.choice([0, 1, 3, 30])
            with suppress(ValueError):
                found = parse_matrix(text[:start] + patch + text[end:])
                assert set(found.flat) in ({0}, {1}, {0, 1})


@pytest.mark.parametrize("name", DOUBTFUL)
def test_the_matrix_or_a_message(name):
    for matrix in samples(name, 4 * ROUNDS):
        index_is_bits = name == "to_csv no header" and len(matrix) <= 2
        same_as_a_wide_one = name == "ldpc" and len(matrix) > matrix.shape[1]
        if not (index_is_bits or same_as_a_wide_one):
            assert outcome(content := DOUBTFUL[name](matrix), matrix) != WRONG, content


def cell_spans(write, matrix, text):
    """Where some cells stand in the text, found by flipping each of them."""
    last = np.subtract(matrix.shape, 1)
    for place in {(0, 0), (0, last[1]), (last[0], 0), tuple(last), tuple(last // 2)}:
        flipped = matrix.copy()
        flipped[place] ^= 1
        pairs = enumerate(zip(text, write(flipped), strict=False))
        at = next((at for at, (old, new) in pairs if old != new), None)
        if at is not None and (
            cell := re.match(r"[01](?:[.,]0+(?:e\+00)?(?=[\s;]|$))?|True|False", text[at:])
        ):
            yield at, at + cell.end()


@pytest.mark.parametrize("name", TEXT)
def test_a_damaged_cell_never_gives_another_matrix_in_silence(name):
    write, tried = TEXT[name], 0
    for matrix in samples(name + " damaged", ROUNDS):
        if len(matrix) == 1:  # a row that is one cell short is as good as any
            matrix = np.vstack([matrix, 1 - matrix])
        text = write(matrix)
        for start, end in cell_spans(write, matrix, text):
            for damage in DAMAGE:
                content, tried = text[:start] + damage + text[end:], tried + 1
                same_bit = damage == "." and name.startswith("gap")
                assert outcome(content, matrix) != WRONG or same_bit, content
    assert tried
