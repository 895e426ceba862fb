"""The NumPy library as a port: `python -m robust_gray_audit.porting.library_port`."""

import json
import sys

import numpy as np
from numpy.typing import NDArray

from robust_gray import OneCopyCode, RobustGrayCode, codes

from ..engine.describe import bit_string, parse_bits
from .protocol import Message

Words = NDArray[np.uint8]


def named_answer(request: Message) -> Message:
    base = codes.from_name(request["name"])
    if request["op"] == "named_generator":
        return {"generator": list(map(bit_string, base.generator.tolist()))}
    return {"message": bit_string(base.decode(parse_bits(request["word"])))}


def one_copy_answer(request: Message) -> Message:
    op = request["op"].removeprefix("one_copy_")
    rows, header = (list(map(parse_bits, request[key])) for key in ("generator", "header"))

    def first_bits(chunks: Words) -> Words:
        return chunks[:, : len(rows)]

    base = codes.from_generator(rows, decoder=first_bits if op == "locate" else None)
    code = OneCopyCode(base, codes.from_generator(header), request["marker"])
    return code_answer(code, op, request)


def code_answer(code: RobustGrayCode | OneCopyCode, op: str, request: Message) -> Message:
    if op == "size":
        return {"value": str(code.size)}
    if op == "encode":
        return {"word": bit_string(code.encode(int(request["value"])).tolist())}
    return {"value": str(code.decode([parse_bits(request["word"])])[0])}


def answer(request: Message) -> Message:
    """The request is parsed but not validated, so that the library's own checks are tested."""
    op = request["op"]
    if op in ("named_generator", "named_decode"):
        return named_answer(request)
    if op in ("one_copy_size", "one_copy_encode", "one_copy_locate", "one_copy_decode"):
        return one_copy_answer(request)
    if op not in ("distance", "base_decode", "size", "encode", "locate", "decode"):
        return {"skip": True}
    word = parse_bits(request.get("word", ""))

    def given_messages(chunks: Words) -> Words:
        first, second = map(parse_bits, request["messages"])
        first_chunk = word[request["marker"] :][: chunks.shape[1]]
        return np.array([first if tuple(c) == first_chunk else second for c in chunks], np.uint8)

    rows = list(map(parse_bits, request["generator"]))
    base = codes.from_generator(rows, decoder=given_messages if op == "locate" else None)
    if op == "distance":
        return {"value": str(base.distance)}
    if op == "base_decode":
        return {"message": bit_string(base.decode(word))}
    return code_answer(RobustGrayCode(base, request["marker"]), op, request)


def reply(request: Message) -> Message:
    try:
        return answer(request)
    except (ValueError, TypeError) as error:
        return {"error": str(error)}


def main() -> None:
    for line in sys.stdin:
        print(json.dumps(reply(json.loads(line))), flush=True)


if __name__ == "__main__":
    main()
