"""A test of the translator: in Coq, the translated spec must give the vectors' answers.

The spec's definitions list all 2^k milestones. Python keeps that list, and Coq makes it again for
each use, with every contract checked. So only the vectors on small codes can be run.
"""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

from ..porting.vectors import Vector
from .comparisons import Comparison, Question

Message = Mapping[str, Any]

PREAMBLE = """From RobustGray Require Import Python.
From RobustGray Require Spec.
Local Open Scope Z_scope.
#[local] Instance backwards : Py.SetOrder := Py.Build_SetOrder (@rev) (@Permutation_rev).
Definition reply (outcome : Outcome (list Z)) := match outcome with Ok x => 1 :: x | _ => [] end.
Definition least := Py.best (Py.less Z.compare).
Definition located code word messages :=
  let choices := Spec.Choices'make Ok (repeat Spec.first_bit 3) least least in
  read <- Spec.read_chunks code word choices ;;
  run <- Spec.locate code word (Spec.Reading'make messages (Spec.Reading'markers read)) choices ;;
  Ok (Spec.Run'estimate run)."""

CALLS = {
    "reflected": "Spec.reflected_code {index} {width}",
    "unary": "Spec.unary_decode {bits} least",
    "majority": "Spec.majority {bits} Spec.first_bit",
    "distance": "Spec.minimum_distance code",
    "base_decode": "Spec.nearest_message code {word}",
    "block_start": "Spec.compute_r code {index}",
    "size": "Spec.size code",
    "encode": "Spec.encode code {value}",
    "locate": "located code {word} {messages}",
    "decode": "Spec.decode code {word} None",
    "one_copy_size": "Spec.one_copy_size code",
    "one_copy_encode": "Spec.one_copy_encode code {value}",
    "one_copy_decode": "Spec.one_copy_decode code {word} None",
}
GIVE_BITS = ("reflected", "base_decode", "encode", "one_copy_encode")
LIST_NOTHING = ("block_start", "one_copy_size")

MOST_ROWS = 4
MOST_BITS = 300
MOST_WORK = 6000  # enough for the Hamming code, where decoding a word takes half a second


class NotRun(ValueError):
    """A vector that Coq is not given. The message says why."""


def _number(value: object) -> str:
    if not re.fullmatch("-?[0-9]+", str(value)):
        raise NotRun("the request is malformed and never reaches the spec")
    return f"({int(str(value)):#x})"


def _digits(text: str) -> str:
    return f"[{'; '.join(_number(digit) for digit in text)}]"


def _code(name: str, rows: Iterable[str], marker: object) -> str:
    return f"{name} <- Spec.Code'new [{'; '.join(map(_digits, rows))}] {_number(marker)} ;; "


def _check_size(request: Message) -> None:
    op, rows = request["op"], request.get("generator", [])
    if "name" in request:
        raise NotRun("the decoders of named base codes are not translated")
    k, n = len(rows), max(map(len, rows), default=0)
    bits = 2 * n + 3 * max(request.get("marker", 0), 0)
    if k > MOST_ROWS and op not in LIST_NOTHING:
        raise NotRun(f"k is above {MOST_ROWS} and the spec lists all 2^k codewords")
    if max(bits, *(len(request.get(key, "")) for key in ("bits", "word"))) > MOST_BITS:
        raise NotRun(f"a word has more than {MOST_BITS} bits")
    if op in ("encode", "locate", "decode") and 4**k * bits > MOST_WORK:
        raise NotRun(f"4^k d, which measures the work, is above {MOST_WORK}")


def term(request: Message) -> str:
    """The request as a Coq term of type `list Z`. Only numbers are copied from the request."""
    _check_size(request)
    op, marker = request["op"], request.get("marker", 1)
    fields = {key: _number(request[key]) for key in ("index", "width", "value") if key in request}
    fields |= {key: _digits(request[key]) for key in ("bits", "word") if key in request}
    fields["messages"] = f"({', '.join(map(_digits, request.get('messages', [])))})"
    code = ""
    if "header" in request:
        code = _code("base", request["generator"], 1) + _code("header", request["header"], marker)
        code += "code <- Spec.OneCopy'new base header ;; "
    elif "generator" in request:
        code = _code("code", request["generator"], marker)
    result = "result" if op in GIVE_BITS else "[result]"
    return f"reply ({code}result <- {CALLS[op].format(**fields)} ;; Ok {result})"


def _expected(response: Message) -> tuple[int, ...]:
    if "error" in response:
        return ()
    ((field, text),) = response.items()
    return (1, int(text)) if field == "value" else (1, *map(int, text))


def on_vectors(vectors: Iterable[Vector]) -> tuple[Comparison, Counter[str]]:
    """The vectors that can be run, and a count of the others by reason."""
    questions, left_out = [], Counter[str]()
    for vector in vectors:
        try:
            questions.append(Question(vector.id, term(vector.request), _expected(vector.response)))
        except NotRun as reason:
            left_out[str(reason)] += 1
    return Comparison("vectors", PREAMBLE, questions), left_out
