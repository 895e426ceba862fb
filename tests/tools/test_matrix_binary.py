"""Damaged binary files, and the limits on size. test_matrix_writers.py reads the sound files."""

import gzip
import io
import pickle
import subprocess
import sys
import tracemalloc
import warnings
import zipfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np
import pytest
from scipy import sparse
from scipy.io import savemat

from robust_gray._support import _disk
from robust_gray.matrices import _formats, parse_matrix, read_matrix

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def saved(write, *arguments, **options):
    write(file := io.BytesIO(), *arguments, **options)
    return file.getvalue()


def zipped(*names):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for name in names:
            archive.writestr(name, "101")
    return file.getvalue()


npy = partial(saved, np.save)
MAT = saved(savemat, {"H": np.eye(2)})


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (npy(np.array([[1, 0], [2, 1]])), "2 at row 1, column 0"),
        (npy(np.array([[1, np.nan]])), "nan at row 0"),
        (npy(np.array([None])), "holds object"),
        (npy(np.ones((2, 2, 2))), "3 dimensions"),
        (npy(np.ones((0, 2))), "empty"),
        (npy(np.ones((2, 2)))[:-1], "cut off"),
        (npy(np.ones((2, 2)))[:20], "damaged"),
        (b"PK\x03\x04", "zip archive"),
        (bytes(100), "binary"),
        (saved(np.savez, G=np.eye(2), H=np.eye(2)), "'G', 'H'"),
        (saved(np.savez, data=np.ones(6), shape=[2, 3]), "states 2 rows"),
        (saved(savemat, {"G": np.eye(2), "H": np.eye(2)}), "'G', 'H'"),
        (saved(savemat, {"s": {"H": np.eye(2)}}), "struct"),
        (MAT[:-9], "cut off"),
        # The type of its entries, at byte 176, is unknown. That crashes SciPy.
        (MAT[:176] + b"\xee" + MAT[177:], "bad tag"),
        (saved(sparse.save_npz, sparse.eye(2) * 2), "2.0 at row 0"),
        (npy(np.eye(2)) * 2, "goes on"),
        (gzip.compress(b"101\n011")[:-3], "cut off"),
        (zipped("[Content_Types].xml", "xl/workbook.xml"), "workbook.*CSV"),
        (zipped("g.txt", "h.txt"), "2 files"),
        (b"MATLAB 7.3 MAT-file", "-v7"),
        (saved(savemat, {"H": np.eye(2)}, format="4"), "version 4"),
        (pickle.dumps([[1]]), "pickle"),
        # Sizes that would not fit in memory are refused from the header alone.
        (npy(np.ones((1, 1))).replace(b"(1, 1), }" + b" " * 10, b"(99999999999, 1), }"), "limit"),
        (saved(sparse.save_npz, sparse.coo_array((10**9, 10**9))), "limit"),
        (saved(savemat, {"H": sparse.csc_matrix((10**9, 2))}), "limit"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refused(content, message):
    with pytest.raises(ValueError, match=message):
        parse_matrix(content)


def test_a_flat_array_is_one_row_and_a_pickle_beside_it_is_named():
    assert parse_matrix(npy(np.ones(3))).tolist() == [[1, 1, 1]]
    with pytest.warns(UserWarning, match="'about' is left out"):
        assert parse_matrix(saved(np.savez, G=np.ones(3), about={})).tolist() == [[1, 1, 1]]


def test_an_array_s_name_tells_its_use(run):
    np.savez("m.npz", G=[[1, 0, 1], [0, 1, 1]])
    assert run("info --generator m.npz").stderr == ""
    with warnings.catch_warnings(action="always"):
        assert "give it to --generator" in run("info --parity-check m.npz").stderr


@pytest.mark.parametrize(
    "pack",
    [
        lambda m: gzip.compress(saved(np.savetxt, m)),
        lambda m: saved(np.savez_compressed, m),
        lambda m: saved(savemat, {"H": m}, do_compression=True),
    ],
)
def test_the_limit_on_size_holds_for_what_is_unpacked(monkeypatch, pack):
    monkeypatch.setattr(_disk, "MAX_FILE_BYTES", 10_000)
    with pytest.raises(ValueError, match="unpacked, the file is larger"):
        parse_matrix(pack(np.eye(100)))


def test_threads_read_without_touching_the_warning_filters(monkeypatch):
    ones = saved(sparse.save_npz, sparse.eye(2))
    contents = [saved(np.savez, np.eye(2)), npy(np.eye(2)), ones, MAT, "[1 0; 0 1]"] * 40
    used = []
    with monkeypatch.context() as patch, ThreadPoolExecutor(8) as pool:
        for name in ("catch_warnings", "simplefilter", "filterwarnings"):
            patch.setattr(warnings, name, lambda *_, name=name, **__: used.append(name))
        assert (np.array([*pool.map(parse_matrix, contents)]) == np.eye(2)).all()
    assert not used


def test_scipy_loads_only_for_a_format_that_needs_it():
    alist = "3 2\n2 2\n1 1 2\n2 2\n1\n2\n1 2"
    script = (
        "import sys; from robust_gray.matrices import parse_matrix;"
        f"parse_matrix({saved(np.savez, np.eye(2))!r}); parse_matrix({alist!r});"
        "sys.exit('scipy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


def test_the_content_decides_and_errors_name_the_file(tmp_path, monkeypatch):
    (path := tmp_path / "matrix.json").write_text("1 0 1\n0 1 1\n")
    assert read_matrix(path).tolist() == [[1, 0, 1], [0, 1, 1]]
    monkeypatch.setattr(_disk, "MAX_FILE_BYTES", 10)
    with pytest.raises(ValueError, match=r"matrix\.json: the file is larger"):
        read_matrix(path)


@pytest.mark.parametrize("row", ["101\n", "[1, 0, 1],\n"])
def test_too_many_rows_are_refused_before_the_rest_is_read(row, monkeypatch):
    monkeypatch.setattr(_formats, "_CHUNK", 2**14)
    file = io.BytesIO(row.encode() * 100_000)
    with pytest.raises(ValueError, match="limit of 16384 rows"):
        _formats.read(file, [])
    assert file.tell() < len(file.getvalue()) / 2


def test_memory_follows_the_matrix_and_not_the_lines():
    row = "  [\n" + ",\n".join(["    1"] * 1000) + "\n  ]"
    content = ("[\n" + ",\n".join([row] * 2000) + "\n]").encode()
    tracemalloc.start()
    assert parse_matrix(content).sum() == 2_000_000
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < len(content)
