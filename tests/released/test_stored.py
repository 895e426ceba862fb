"""What users stored with a release still opens. Each folder is named after the release's commit."""

import json
import pickle
from pathlib import Path

import pytest

from robust_gray import files

STORED = [
    pytest.param(index.parent / file, entries, id=f"{index.parent.name}/{file}")
    for index in sorted(Path(__file__).parent.glob("*/words.json"))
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
