"""The conformance vectors: generated from the spec, committed, and frozen.

Part 2 is stored in short. A vector is the list of its fields, a digit with {n} after it stands for
n of it, and a generator or header is the place of its rows in a table. `text` writes it out.
"""

import json
import random
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from importlib.resources import files

from ..engine.closed_form import closed_form
from .long_requests import long_requests
from .mistakes import LATER_MISTAKES, MISTAKES, mistaken_answers, through_integers
from .other_requests import other_requests
from .protocol import (
    INVALID,
    LARGE_REMEMBERED,
    LAYERS,
    Message,
    agrees,
    dimension,
    right_answers,
)
from .requests import chosen
from .rules import NAMED_MISTAKES, ONE_COPY_MISTAKES, Mistake
from .wide_requests import wide_requests

FORMAT = 1
VECTORS = files(__package__) / f"vectors-v{FORMAT}.json"
SCHEMA = files(__package__) / f"vectors-v{FORMAT}.schema.json"
PART_2 = files(__package__) / f"vectors-v{FORMAT}-part2.json"

MATRICES = ("generator", "header")


@dataclass(frozen=True)
class Vector:
    id: str
    comment: str
    flags: Sequence[str]
    request: Message
    response: Message

    @property
    def layer(self) -> str:
        return INVALID if "error" in self.response else str(self.request["op"])

    @cached_property
    def line(self) -> int:
        """The bytes of its request, newline included."""
        return len(json.dumps(self.request)) + 1

    @property
    def bulk(self) -> int:
        """With its answer's word: a short request can ask for a long one."""
        return self.line + len(self.response.get("word", ""))

    @property
    def rank(self) -> tuple[int, ...]:
        """Lowest layer first, then shortest."""
        return LAYERS.index(self.layer), self.bulk


def document(part: int) -> Message:
    if part == 1:
        return dict(json.loads(VECTORS.read_text("utf-8")))
    stored = PART_2.read_text("utf-8")
    found: Message = json.loads(re.sub(r"(\d)\{(\d+)\}", lambda m: m[1] * int(m[2]), stored))
    matrices, keys = found.pop("matrices"), Vector.__match_args__
    found["vectors"] = [dict(zip(keys, entry, strict=True)) for entry in found["vectors"]]
    for message in (entry[side] for entry in found["vectors"] for side in ("request", "response")):
        message |= {key: matrices[message[key]] for key in MATRICES if key in message}
    return found


def load(part: int = 1) -> list[Vector]:
    return [Vector(**entry) for entry in document(part)["vectors"]]


def text(part: int) -> str:
    """What `vectors` prints."""
    if part == 1:
        return VECTORS.read_text("utf-8")
    found = document(part)
    return file_text({"flags": found["flags"]}, vectors=map(json.dumps, found["vectors"]))


def schema(part: int) -> str:
    """Part 2's is part 1's, with the new ops and with leading zeros in a value."""
    if part == 1:
        return SCHEMA.read_text("utf-8")
    found = json.loads(schema(1))
    found["title"] += ", part 2"
    request, response = (found["$defs"][side] for side in ("request", "response"))
    rows = response["properties"]["generator"] = request["properties"]["generator"]
    request["properties"] |= {
        "header": rows,
        "name": {"type": "string", "pattern": "^[a-z]+(:[0-9]+(,[0-9]+)?)?$"},
        "value": {"type": "string", "pattern": "^[0-9]+$"},
    }
    code = ["generator", "header", "marker"]
    fields = {
        "named_generator": ["name"],
        "named_decode": ["name", "word"],
        "one_copy_size": code,
        "one_copy_encode": [*code, "value"],
        "one_copy_locate": [*code, "word"],
        "one_copy_decode": [*code, "word"],
    }
    request["oneOf"] += [
        {"properties": {"op": {"const": op}}, "required": required}
        for op, required in fields.items()
    ]
    return json.dumps(found, indent=1) + "\n"


def file_text(fields: Message, **lists: Iterable[str]) -> str:
    """A JSON document in which each item of the lists has a line to itself."""
    parts = [f'"format": {FORMAT}']
    parts += [f'"{name}": {json.dumps(field, indent=1)}' for name, field in fields.items()]
    parts += [f'"{name}": [\n' + ",\n".join(lines) + "\n]" for name, lines in lists.items()]
    return "{\n" + ",\n".join(parts) + "\n}\n"


def _meanings(mistakes: dict[str, Mistake]) -> dict[str, str]:
    return {name: mistake.advice for name, mistake in mistakes.items()}


def _answered(commented: Iterable[tuple[str, Message]]) -> list[Vector]:
    comments, requests = zip(*commented, strict=True)
    found = zip(comments, requests, right_answers(requests), strict=True)
    return [Vector("", comment, [], request, response) for comment, request, response in found]


def _flag(vectors: list[Vector], name: str, places: Sequence[int], searching: bool) -> None:
    """A vector's flags are the mistakes that were seen to fail it."""
    answers = mistaken_answers([name], [vectors[place].request for place in places], searching)
    for place, answer in zip(places, answers, strict=True):
        vector = vectors[place]
        if name not in vector.flags and (answer is None or not agrees(vector.response, answer)):
            vectors[place] = replace(vector, flags=[*vector.flags, name])


def _numbered(vectors: Iterable[Vector], before: int) -> list[Message]:
    counts: Counter[str] = Counter()
    entries = []
    for vector in vectors:
        stem = vector.layer.split()[0]
        counts[stem] += 1
        entries.append(asdict(vector) | {"id": f"{stem}-{before + counts[stem]}"})
    return entries


def generate() -> str:
    """The text of part 1."""

    def place(vector: Vector) -> tuple[int, ...]:
        request = vector.request
        size = sum(map(len, request.get("generator", ()))) + len(request.get("bits", ""))
        return LAYERS.index(vector.layer), dimension(request), size, request.get("marker", 0)

    vectors = _answered(chosen())
    for name in MISTAKES:
        for searching in (False, True):
            _flag(vectors, name, range(len(vectors)), searching)
    entries = _numbered(sorted(vectors, key=place), 0)
    return file_text({"flags": _meanings(MISTAKES)}, vectors=map(json.dumps, entries))


def concerns(name: str, vector: Vector) -> bool:
    """Whether one of part 2's mistakes could change the answer."""
    if name in NAMED_MISTAKES:
        return "name" in vector.request
    if name in ONE_COPY_MISTAKES:
        return "header" in vector.request
    return any(through_integers([name], side) != side for side in (vector.request, vector.response))


def generate_part_2() -> str:
    """The text of part 2, as it is stored."""
    with closed_form(*LARGE_REMEMBERED):
        groups = (long_requests, wide_requests, other_requests)
        found = [pair for group in groups for pair in group(random.Random(2))]
    seen = {json.dumps(vector.request) for vector in load(1)}
    new = {line: pair for pair in found[::-1] if (line := json.dumps(pair[1])) not in seen}
    vectors = _answered(reversed(new.values()))
    for name in LATER_MISTAKES:
        _flag(vectors, name, [at for at, v in enumerate(vectors) if concerns(name, v)], True)
    entries = _numbered(sorted(vectors, key=lambda vector: vector.rank), 1000)
    matrices: dict[str, int] = {}
    for message in (entry[side] for entry in entries for side in ("request", "response")):
        for key in (key for key in MATRICES if key in message):
            message[key] = matrices.setdefault(_compact(message[key]), len(matrices))
    lines = (_compact(list(entry.values())) for entry in entries)
    return file_text({"flags": _meanings(LATER_MISTAKES)}, matrices=matrices, vectors=lines)


def _compact(item: object) -> str:
    line = json.dumps(item, separators=(",", ":"))
    return re.sub(r"0{7,}|1{7,}", lambda run: f"{run[0][0]}{{{len(run[0])}}}", line)
