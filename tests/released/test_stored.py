"""What users stored with a release still opens. Each folder is named after the release's commit."""

import json
import pickle
from collections import Counter
from pathlib import Path

import matrix_files
import pytest
from matrix_files import REFUSED, RIGHT, RIGHT_WARNED, WRONG, WRONG_WARNED

from robust_gray import files

HERE = Path(__file__).parent
STORED = [
    pytest.param(index.parent / file, entries, id=f"{index.parent.name}/{file}")
    for index in sorted(HERE.glob("*/words.json"))
    for name, entries in json.loads(index.read_text()).items()
    for file in (f"{name}.json", f"{name}.pickle", f"{name}-used.pickle")
]


@pytest.mark.parametrize(("path", "entries"), STORED)
def test_a_stored_code_gives_the_stored_words_and_values(path, entries):
    opened = files.load(path) if path.suffix == ".json" else pickle.loads(path.read_bytes())
    saved = path.with_name(path.stem.removesuffix("-used") + ".json").read_text()
    for code in (opened, pickle.loads(pickle.dumps(opened))):
        assert files.dumps(code) == saved
        values, words = [int(e["value"]) for e in entries], [e["word"] for e in entries]
        # One at a time, and in a batch too long for the one-word path.
        assert ["".join(map(str, code.encode(value))) for value in values] == words
        assert ["".join(map(str, word)) for word in code.encode(values * 40)] == words * 40
        assert [code.decode(word) for word in words] == values
        for entry in entries:
            if "packed" in entry:  # 0.1.0 had no packed words
                packed = bytes.fromhex(entry["packed"])
                assert code.encode(int(entry["value"]), packed=True).tobytes() == packed
                assert code.decode(packed, packed=True) == int(entry["value"])
        noisy = [entry for entry in entries if "noisy" in entry]
        for method in ("paper", "nearest"):
            expected = [int(entry["decoded"][method]) for entry in noisy]
            assert [code.decode(entry["noisy"], method) for entry in noisy] == expected
            batch = code.decode([entry["noisy"] for entry in noisy] * 40, method)
            assert batch.tolist() == expected * 40


def test_a_matrix_that_a_release_read_is_still_read_and_none_is_newly_misread():
    cases, right = list(matrix_files.files()), (RIGHT, RIGHT_WARNED)
    frozen = [(HERE / name / "matrices.txt").read_text() for name in ("eff8e0e", "fd4e72b")]
    assert {text.split()[0] for text in frozen} == {matrix_files.digest(cases)}, "freeze them again"
    seen = Counter()
    for case, first, second in zip(cases, *("".join(t.split()[1:]) for t in frozen), strict=True):
        found = matrix_files.outcome(*case)
        assert found != WRONG, case
        if first in right or second in right:
            assert found in right, case
        if second == RIGHT:
            assert found == RIGHT, case  # with no new warning
        if found == WRONG_WARNED:  # a damaged row that passes for a comment
            assert WRONG in (first, second) or second == WRONG_WARNED, case
        seen[first in right, second in right, found == REFUSED] += 1
    # Many files were read by one release alone, by both, and by neither and are still refused.
    kinds = [(True, False, False), (False, True, False), (True, True, False), (False, False, True)]
    assert min(seen[kind] for kind in kinds) > 100
