"""A large matrix file is read in little memory, and one past the limits is refused early."""

import io
import tracemalloc

import pytest

from robust_gray._support import _disk
from robust_gray.codes import MAX_LENGTH
from robust_gray.matrices import _formats, parse_matrix, read_matrix

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def test_the_longest_row_is_accepted():
    assert parse_matrix("1 " * MAX_LENGTH).shape == (1, MAX_LENGTH)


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
