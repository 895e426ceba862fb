"""Write the fixtures of one release: `python freeze.py FOLDER`, with that release installed."""

import json
import pickle
import random
import sys
from pathlib import Path

from robust_gray import OneCopyCode, RobustGrayCode, codes, files


def samples():
    source = random.Random(1)

    def tail(width):
        return format(source.getrandbits(width), f"0{width}b")

    names = ("golay", "hamming:3", "repetition:4", "rm:2,5", "polar:32,16", "bch:127,64")
    for name in names:
        yield name.split(":")[0], RobustGrayCode(codes.from_name(name))
    yield "generator", RobustGrayCode(codes.from_generator(["111001", "101110", "011101"]), 4)
    yield "search", RobustGrayCode(codes.from_generator([tail(30) for _ in range(3)]))
    checks = ["1010101", "0110011", "0001111", "1100110"]
    yield "parity-check", RobustGrayCode(codes.from_parity_check(checks))
    sparse = [[int((c - r) % 24 in (0, 1 + c // 24 * 4)) for c in range(72)] for r in range(24)]
    yield "sparse", RobustGrayCode(codes.from_parity_check(sparse), 3)
    yield "shortened", RobustGrayCode(codes.bch(50, 32))
    yield "one-copy", OneCopyCode(codes.hamming(3), codes.hamming(3))
    yield "one-copy-wide", OneCopyCode(codes.bch(120, 92), codes.bch(31, 11), 6)
    header = codes.from_generator(["1000110", "1100011", "0010011", "0001111"])
    yield "one-copy-matrices", OneCopyCode(codes.from_parity_check(checks), header, 4)


def words(code):
    source = random.Random(code.length)
    for value in (0, 1, code.size - 1, *(source.randrange(code.size) for _ in range(5))):
        word = code.encode(value).tolist()
        entry = {"value": str(value), "word": "".join(map(str, word))}
        entry["packed"] = code.encode(value, packed=True).tobytes().hex()
        if code.base.decoder_name != "bp-osd":  # whose floating point is no part of the format
            noisy = "".join(str(bit ^ (source.random() < 0.1)) for bit in word)
            found = {method: str(code.decode(noisy, method)) for method in ("paper", "nearest")}
            entry |= {"noisy": noisy, "decoded": found}
        yield entry


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    folder.mkdir()
    stored = {}
    for name, code in samples():
        files.save(code, folder / f"{name}.json")
        (folder / f"{name}.pickle").write_bytes(pickle.dumps(code))
        stored[name] = list(words(code))
        # Use fills caches, and some of those travel in a pickle.
        (folder / f"{name}-used.pickle").write_bytes(pickle.dumps(code))
    (folder / "words.json").write_text(json.dumps(stored, indent=1) + "\n")
