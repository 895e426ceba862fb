"""`robust-gray export`: its names, its refusals and its files. No compiler is needed here."""

import re
from pathlib import Path

import numpy as np
import pytest
from typer.testing import CliRunner

from robust_gray import OneCopyCode, RobustGrayCode, codes, export, files
from robust_gray._support import _disk
from robust_gray.cli._app import app

GOLAY = RobustGrayCode(codes.golay())
PUBLIC = r"\b\w+_(?:encode|decode|u64|self_test|WORD_BITS|WORD_BYTES|VALUE_BYTES|MAX_VALUE|H)\b"


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *words: CliRunner().invoke(app, ["export", *words], catch_exceptions=False)


def written():
    return {path.as_posix(): path.read_text() for path in Path().rglob("*") if path.is_file()}


def test_it_writes_two_files_into_a_new_folder(run):
    done = run("--code", "golay", "--to", "c", "--name", "knob", "--out", "a/b")
    assert done.exit_code == 0
    assert done.stdout.split() == [str(Path("a/b/knob.h")), str(Path("a/b/knob.c"))]
    assert written() == {f"a/b/{file}": text for file, text in export.to_c(GOLAY, "knob").items()}
    assert "int knob_encode(const uint8_t *value, uint8_t *word);" in written()["a/b/knob.h"]
    assert "#define KNOB_VALUE_BYTES 3" in written()["a/b/knob.h"]


def test_a_code_file_gives_what_its_options_give(run):
    files.save(OneCopyCode(codes.bch(176, 52), codes.bch(57, 12), 11), "code.json")
    run("--code", "code.json", "--out", "saved")
    run("--code", "bch:176,52", "--header", "bch:57,12", "--marker", "11", "--out", "named")
    for file in ("gray.h", "gray.c"):
        assert written()[f"saved/{file}"] == written()[f"named/{file}"]


def test_integers_are_offered_only_where_every_value_fits():
    narrow, wide = RobustGrayCode(codes.hamming(6), 11), RobustGrayCode(codes.hamming(6), 50)
    assert narrow.size <= 2**64 < wide.size
    assert "gray_decode_u64" in export.to_c(narrow)["gray.h"]
    assert "u64" not in export.to_c(wide)["gray.h"]


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        *((name, "not a C identifier") for name in ("", "9a", "a-b", "a b", "../a", "é", "a\n")),
        ("a */ int b; /*", "not a C identifier"),
        *((name, "keyword") for name in ("int", "restrict", "bool")),
        *((name, "reserves") for name in ("_Bool", "_gray")),
        ("stdint", "<stdint.h>"),
        ("a" * 300, "longer than"),
    ],
)
def test_a_bad_name_is_refused(name, reason, run):
    done = run("--code", "golay", "--name", name, "--out", "folder")
    assert (done.exit_code, reason in done.stderr) == (2, True)
    assert not list(Path().iterdir())


def test_no_name_can_clash_with_one_inside_the_templates():
    """With --name bch, a private function called bch_encode would not compile."""
    templates = list(Path(export.__file__).parents[1].rglob("*.c"))
    texts = [*export.to_c(GOLAY, "x").values(), *(path.read_text() for path in templates)]
    names = set(re.findall(PUBLIC, " ".join(texts)))
    assert "x_encode" in names
    assert [name for name in names if not name.startswith(("x_", "X_", "ROBUST_GRAY_X_"))] == []


def test_no_text_of_the_user_s_reaches_a_comment(run):
    folder = Path("a*")
    folder.mkdir()
    (folder / "mine.txt").write_text("# */ mine\n1 1 0\n0 1 1\n")
    assert run("--generator", "a*/mine.txt").exit_code == 0
    assert "mine" not in written()["gray.h"] + written()["gray.c"]
    base = codes.from_generator(["110", "011"])
    base.name = "*/ mine"
    assert export.to_c(RobustGrayCode(base))["gray.h"] == written()["gray.h"]


def test_a_code_that_c_cannot_match_is_refused_with_the_reason(run):
    checks = np.hstack([np.eye(30, dtype=int), np.roll(np.eye(30, dtype=int), 1, axis=1)])
    np.savetxt("checks.txt", checks, fmt="%d")
    done = run("--parity-check", "checks.txt", "--marker", "3", "--out", "folder")
    assert done.exit_code == 2
    assert "base code: with k = 30 and n - k = 30, it is too large for a table" in done.stderr
    assert not Path("folder").exists()

    own = codes.from_generator(codes.hamming(3).generator, decoder=lambda words: words[:, :4])
    with pytest.raises(ValueError, match="header code: it has a decoder of your own"):
        export.to_c(OneCopyCode(codes.hamming(3), own))
    own.decoder_name = "of-a-new-family"
    with pytest.raises(ValueError, match="no C for its decoder, of-a-new-family"):
        export.to_c(RobustGrayCode(own))
    with pytest.raises(ValueError, match=r"would take 4\.\d MiB in C"):
        export.to_c(RobustGrayCode(codes.from_generator(codes.hamming(11).generator[::-1])))
    with pytest.raises(TypeError, match="only a RobustGrayCode or a OneCopyCode"):
        export.to_c(codes.golay())


@pytest.mark.parametrize("existing", ["gray.h", "gray.c"])
def test_nothing_is_replaced_without_force(existing, run):
    Path(existing).write_text("mine")
    done = run("--code", "golay")
    assert (done.exit_code, f"{existing} exists; pass --force" in done.stderr) == (2, True)
    assert written() == {existing: "mine"}
    assert run("--code", "golay", "--force").exit_code == 0
    assert written() == export.to_c(GOLAY)


@pytest.mark.parametrize("before", [{}, {"gray.h": "old", "gray.c": "older"}])
def test_a_failure_on_the_second_file_takes_back_the_first(before, run, monkeypatch):
    def write(path, content, *, overwrite, really=_disk.write):
        if path.suffix == ".c":
            raise OSError(28, "No space left on device", str(path))
        really(path, content, overwrite=overwrite)

    for name, text in before.items():
        Path(name).write_text(text)
    monkeypatch.setattr(_disk, "write", write)
    done = run("--code", "golay", "--force")
    assert (done.exit_code, "No space left" in done.stderr) == (2, True)
    assert written() == before


def test_out_must_be_a_folder_and_to_must_be_c(run):
    Path("file").write_text("mine")
    assert "--out must be a folder" in run("--code", "golay", "--out", "file", "--force").stderr
    assert run("--code", "golay", "--to", "rust").exit_code == 2
    assert written() == {"file": "mine"}
