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
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse

from robust_gray.matrices import _formats, parse_matrix


def outcome(content):
    """The rows that were read, or None if they were refused; and whether there was a message."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            return parse_matrix(content).tolist(), bool(caught)
        except ValueError:
            return None, True


def written(write, kind=io.StringIO):
    file = kind()
    write(file)
    return file.getvalue()


def binary(write):
    return written(write, io.BytesIO)


def rows(matrix, cell=" ", row="\n", form="{}"):
    return row.join(form.format(cell.join(map(str, line))) for line in matrix.tolist())


def flat(matrix):
    return ", ".join(map(str, matrix.ravel()))


def named(matrix):
    return pd.DataFrame(matrix, columns=[f"bit{i}" for i in range(matrix.shape[1])])


def r_print(matrix, block=13):
    lines = []
    for start in range(0, matrix.shape[1], block):
        part = matrix[:, start : start + block]
        lines.append("     " + " ".join(f"[,{start + j + 1}]" for j in range(part.shape[1])))
        lines += [
            f"[{i}, ]".replace(" ", "") + "    " + line
            for i, line in enumerate(rows(part, "    ").split("\n"), 1)
        ]
    return "\n".join(lines)


def matlab_display(matrix, block=13):
    text = "H =\n"
    for start in range(0, matrix.shape[1], block):
        end = min(start + block, matrix.shape[1])
        heading = f"Columns {start + 1} through {end}" if end > start + 1 else f"Column {end}"
        text += f"\n  {heading}\n\n{rows(matrix[:, start:end], '     ', form='     {}')}\n"
    return text


def r_frame(matrix, block=13):
    lines = []
    for start in range(0, matrix.shape[1], block):
        part = matrix[:, start : start + block]
        lines.append("  " + "".join(f"{f'V{start + j + 1}':>4}" for j in range(part.shape[1])))
        lines += [f"{i:<2}   {line}" for i, line in enumerate(rows(part, "   ").split("\n"), 1)]
    return "\n".join(lines)


def alist(matrix, padded=True, separator=" "):
    sides = [[(np.flatnonzero(row) + 1).tolist() for row in side] for side in (matrix.T, matrix)]
    widest = [max(map(len, side)) for side in sides]
    table = [matrix.shape[::-1], widest, *([len(row) for row in side] for side in sides)]
    for side, width in zip(sides, widest, strict=True):
        table += [row + [0] * (width - len(row)) * padded for row in side]
    return "\n".join(separator.join(map(str, row)) for row in table)


def octave(matrix, kind):
    header = f"# Created by Octave 8.4.0\n# name: H\n# type: {kind}\n"
    shape = "# rows: {}\n# columns: {}\n".format(*matrix.shape)
    if kind == "bool matrix":
        return header + "# ndims: 2\n {} {}\n".format(*matrix.shape) + rows(matrix.T, "\n ")
    if kind == "matrix":
        return header + shape + rows(matrix, form=" {}") + "\n\n\n"
    ones = [f"{i + 1} {j + 1} 1\n" for j, i in np.argwhere(matrix.T)]
    return header + f"# nnz: {len(ones)}\n" + shape + "".join(ones)


def ldpc_alist(matrix):
    from ldpc.alist import save_alist

    with tempfile.TemporaryDirectory() as folder:
        save_alist(Path(folder, "h"), matrix)
        return Path(folder, "h").read_text()


def whole(show):
    def write(matrix):
        with np.printoptions(threshold=10**6):
            return show(matrix)

    return write


TEXT = {
    "runs": lambda m: rows(m, ""),
    "savetxt": lambda m: written(lambda f: np.savetxt(f, m)),
    "savetxt %d": lambda m: written(
        lambda f: np.savetxt(f, m, "%d", ",", header="H", footer="end")
    ),
    "savetxt names": lambda m: written(
        lambda f: np.savetxt(f, m, "%5.1f", header=" ".join(named(m)), comments="")
    ),
    "numpy str": whole(str),
    "numpy bools": whole(lambda m: str(m == 1)),
    "numpy repr": whole(lambda m: repr(m.astype(np.uint8))),
    "numpy matrix": whole(lambda m: "matrix" + repr(m.astype(float))[5:]),
    "numpy scalars": lambda m: str([list(row) for row in m]),
    "numpy rows": lambda m: str(list(m.astype(np.uint8))),
    "pprint": lambda m: pprint.pformat(m.tolist()),
    "csv": lambda m: written(lambda f: csv.writer(f).writerows(m.tolist())),
    "csv quoted": lambda m: written(
        lambda f: csv.writer(f, quoting=csv.QUOTE_ALL).writerows(m.tolist())
    ),
    "csv tabs": lambda m: written(lambda f: csv.writer(f, "excel-tab").writerows(m.tolist())),
    "json": lambda m: json.dumps(m.tolist()),
    "json indented": lambda m: json.dumps(m.tolist(), indent=2),
    "json spaced strings": lambda m: json.dumps(rows(m).split("\n")),
    "json object": lambda m: json.dumps(
        {"name": "#1", "shape": m.shape, "H": m.tolist()}, indent=1
    ),
    "json flat": lambda m: json.dumps(
        {"shape": m.shape, "order": "F", "data": m.T.ravel().tolist()}
    ),
    "json lines": lambda m: rows(m, ", ", form="[{}]"),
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
    "mmwrite": lambda m: binary(lambda f: scipy.io.mmwrite(f, m)).decode(),
    "mmwrite floats": lambda m: binary(
        lambda f: scipy.io.mmwrite(f, m * 1.0, "H", precision=3)
    ).decode(),
    "matlab": lambda m: f"H = [{rows(m, row='; ')}];\ndisp(H)",
    "matlab '": lambda m: "H = logical([{}])';".format(rows(m.T, row=";\n")),
    "matlab reshape": lambda m: "H = reshape([{}], {}, {});".format(flat(m.T), *m.shape),
    "matlab display": matlab_display,
    "octave": lambda m: octave(m, "matrix"),
    "octave bools": lambda m: octave(m, "bool matrix"),
    "numpy .T": lambda m: f"import numpy as np\nH = np.array({m.T.tolist()}, dtype=int).T % 2",
    "numpy reshape": lambda m: f"H = np.array([{flat(m)}]).reshape({len(m)}, -1)",
    "numpy indented": lambda m: (
        f"np.array({json.dumps(m.ravel().tolist(), indent=1)}).reshape({len(m)}, -1)"
    ),
    "R print": r_print,
    "R data frame": r_frame,
    "pandas wrapped": lambda m: pd.DataFrame(m).to_string(line_width=30),
    "R matrix": lambda m: f"H <- matrix(c({flat(m.T)}), nrow = {len(m)})",
    "R byrow": lambda m: "H <- matrix(c({}),\n  ncol={}, byrow=TRUE)".format(
        rows(m, ",", ",\n"), m.shape[1]
    ),
    "R t rbind": lambda m: f"H <- t(rbind({rows(m.T, ',', ', ', 'c({})')}))",
    "R write.table": lambda m: (
        named(m)
        .rename(index=lambda i: str(i + 1))
        .to_csv(sep=" ", index_label=False, quoting=csv.QUOTE_NONNUMERIC)
    ),
    "julia": lambda m: "{}\u00d7{} Matrix{{Int64}}:\n".format(*m.shape) + rows(m, "  ", form=" {}"),
    "gap display": lambda m: rows(m, form=" {}").replace("0", "."),
    "gap print": lambda m: str(m.tolist()).replace("0", "0*Z(2)").replace("1", "Z(2)^0"),
    "gap input": lambda m: f"H := TransposedMat({m.T.tolist()} * Z(2));;",
    "sage": lambda m: rows(m, form="[{}]"),
    "magma": lambda m: "H := Matrix(GF(2), {}, {}, [{}]);".format(*m.shape, rows(m, ",", ",\n")),
    "mathematica": lambda m: f"h = Transpose[{{{rows(m.T, ', ', ', ', '{{{}}}')}}}]",
    "sympy": lambda m: "Matrix([\n" + rows(m, ", ", ",\n", "[{}]") + "])",
    "sympy pretty": lambda m: rows(m, "  ", "\n\u23a2    \u23a5\n", "\u23a2{}\u23a5"),
    "c": lambda m: "static const int H[{}][{}] = {{\n{}\n}};".format(
        *m.shape, rows(m, ", ", ",\n", "{{{}}}")
    ),
    "latex": lambda m: (
        "\\[ H = \\begin{pmatrix}\n" + rows(m, " & ", " \\\\\n") + "\n\\end{pmatrix}. \\]"
    ),
    "latex ^T": lambda m: (
        "$\\left[\\begin{matrix}" + rows(m.T, " & ", "\\\\") + "\\end{matrix}\\right]^{\\top}$"
    ),
}
OTHER = {
    **{
        f"npy {dtype} {order}": lambda m, how=(dtype, order): binary(
            lambda f: np.save(f, m.astype(*how))
        )
        for dtype, order in ["?C", ("u1", "F"), (">i4", "C"), ("<f8", "F")]
    },
    "npz": lambda m: binary(lambda f: np.savez_compressed(f, H=m, n=m.shape[1])),
    **{
        f"save_npz {form}": lambda m, form=form: binary(
            lambda f: scipy.sparse.save_npz(f, scipy.sparse.coo_array(m).asformat(form))
        )
        for form in ("csr", "csc", "coo", "bsr", "dia")
    },
    "savemat": lambda m: binary(
        lambda f: scipy.io.savemat(f, {"H": m * 1.0, "note": "x", "rows": len(m)})
    ),
    "savemat sparse": lambda m: binary(
        lambda f: scipy.io.savemat(f, {"H": scipy.sparse.csc_matrix(m == 1)}, do_compression=True)
    ),
    "mmwrite sparse": lambda m: binary(lambda f: scipy.io.mmwrite(f, scipy.sparse.coo_array(m))),
    "mmwrite pattern": lambda m: binary(
        lambda f: scipy.io.mmwrite(f, scipy.sparse.coo_array(m), field="pattern")
    ),
    "octave sparse": lambda m: octave(m, "sparse matrix"),
    "gzip": lambda m: gzip.compress(TEXT["savetxt"](m).encode()),
    "bz2": lambda m: bz2.compress(TEXT["mmwrite"](m).encode()),
    "xz": lambda m: lzma.compress(binary(lambda f: np.save(f, m)), preset=0),
    "zip": lambda m: binary(lambda f: named(m).to_csv(f, compression="zip")),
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
    "sparse str": lambda m: str(scipy.sparse.csr_matrix(m)),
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
        assert outcome(content) == (matrix.tolist(), False), content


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
        assert outcome(text.encode(encoding))[0] == matrix.tolist(), text


@pytest.mark.parametrize("name", TEXT)
def test_it_does_not_matter_where_the_blocks_of_a_file_end(monkeypatch, name):
    monkeypatch.setattr(_formats, "_CHUNK", 101)
    matrix = np.random.default_rng(0).integers(0, 2, (12, 30))
    content = TEXT[name](matrix).replace("\r", "").replace("\n", "\r\n").encode("utf-16")
    assert outcome(content) == (matrix.tolist(), False)


@pytest.mark.parametrize("separator", ["", " ", ",", ";"])
def test_a_mistyped_bit_is_refused_and_never_taken_for_a_title(separator):
    rng = random.Random(separator)
    for matrix in samples("typos", 70 * ROUNDS):
        cells, row = matrix.astype(object), rng.randrange(len(matrix))
        cells[row, rng.randrange(matrix.shape[1])] = rng.choice("2Olx?")
        with pytest.raises(ValueError, match=rf"line {row + 1}\b"):
            parse_matrix(rows(cells, separator))


def test_any_damage_gives_a_matrix_or_a_value_error():
    rng = random.Random(0)
    for write in [*TEXT.values(), alist]:
        text = write(np.eye(3, 4, dtype=int))
        for _ in range(10 * ROUNDS):
            patch = "".join(rng.choices('01 \n,;[]{}()"=.#2x-\\', k=rng.randrange(5)))
            start = rng.randrange(len(text))
            found, _ = outcome(text[:start] + patch + text[start + rng.choice([0, 1, 3, 30]) :])
            assert found is None or set(np.ravel(found)) in ({0}, {1}, {0, 1})


@pytest.mark.parametrize("name", DOUBTFUL)
def test_the_matrix_or_a_message(name):
    for matrix in samples(name, 4 * ROUNDS):
        if len(matrix) > 2 or name != "to_csv no header":  # an index 0, 1 is a column of bits
            if name == "ldpc" and len(matrix) > matrix.shape[1]:
                continue  # nothing tells this file from a wide matrix's
            found, message = outcome(content := DOUBTFUL[name](matrix))
            assert message or found == matrix.tolist(), content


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
                found, message = outcome(content := text[:start] + damage + text[end:])
                tried += 1
                same_bit = damage == "." and name.startswith("gap")
                assert message or found == matrix.tolist() or same_bit, content
    assert tried
