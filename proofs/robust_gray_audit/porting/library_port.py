"""The NumPy library as a port: `python -m robust_gray_audit.porting.library_port`.

A request is parsed but not validated, so that the library's own checks are tested.
"""

import json
import sys

import numpy as np
from numpy.typing import NDArray

from robust_gray import OneCopyCode, RobustGrayCode, codes

from ..engine.describe import bit_string, parse_bits
from .protocol import INVALID, LAYERS, Message

Words = NDArray[np.uint8]
OPS = set(LAYERS) - {INVALID, "reflected", "unary", "majority", "block_start"}


def base_code(request: Message) -> codes.BaseCode:
    if "name" in request:
        return codes.from_name(request["name"])
    rows = list(map(parse_bits, request["generator"]))

    def given_messages(chunks: Words) -> Words:
        first, second = map(parse_bits, request["messages"])
        first_chunk = parse_bits(request["word"])[request["marker"] :][: chunks.shape[1]]
        return np.array([first if tuple(c) == first_chunk else second for c in chunks], np.uint8)

    decoders = {"locate": given_messages, "one_copy_locate": lambda chunks: chunks[:, : len(rows)]}
    return codes.from_generator(rows, decoder=decoders.get(request["op"]))


def two_copy_code(request: Message) -> RobustGrayCode:
    return RobustGrayCode(base_code(request), request["marker"])


def one_copy_code(request: Message) -> OneCopyCode:
    header = codes.from_generator(list(map(parse_bits, request["header"])))
    return OneCopyCode(base_code(request), header, request["marker"])


def answer(request: Message) -> Message:
    op = request["op"]
    if op not in OPS:
        return {"skip": True}
    if op == "named_generator":
        return {"generator": list(map(bit_string, base_code(request).generator.tolist()))}
    if op == "distance":
        return {"value": str(base_code(request).distance)}
    if op in ("base_decode", "named_decode"):
        return {"message": bit_string(base_code(request).decode(parse_bits(request["word"])))}
    code = one_copy_code(request) if op.startswith("one_copy_") else two_copy_code(request)
    if op.endswith("size"):
        return {"value": str(code.size)}
    if op.endswith("encode"):
        return {"word": bit_string(code.encode(int(request["value"])).tolist())}
    return {"value": str(code.decode([parse_bits(request["word"])])[0])}


def reply(request: Message) -> Message:
    try:
        return answer(request)
    except (ValueError, TypeError) as error:
        return {"error": str(error)}


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(reply(json.loads(line))), flush=True)
