"""The frozen test vectors: how their three parts are stored and printed, and how a part is made.

Part 1 is stored as it is printed, and part 3 is that text compressed with gzip. Part 2 is stored in
a short form. There a vector is the list of its fields, a digit with {n} after it stands for n
copies of that digit, and a generator or header is a place in a table of matrices.
"""

import gzip
import json
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from importlib.resources import files

from .mistakes import ALL_MISTAKES, could_change, mistaken_answers
from .protocol import INVALID, LAYERS, Message, agrees, right_answers

FORMAT = 1
FOLDER = files(__package__)
SCHEMA = FOLDER / f"vectors-v{FORMAT}.schema.json"
PARTS = {
    1: FOLDER / f"vectors-v{FORMAT}.json",
    2: FOLDER / f"vectors-v{FORMAT}-part2.json",
    3: FOLDER / f"vectors-v{FORMAT}-part3.json.gz",
}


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
        """The size of its request and of the word in its answer, which can be much longer."""
        return self.line + len(self.response.get("word", ""))

    @property
    def rank(self) -> tuple[int, ...]:
        """The key for sorting: the lowest layer comes first, and within it the shortest case."""
        return LAYERS.index(self.layer), self.bulk


def document(part: int) -> Message:
    if part != 2:
        return dict(json.loads(text(part)))
    stored = PARTS[2].read_text("utf-8")
    found: Message = json.loads(re.sub(r"(\d)\{(\d+)\}", lambda m: m[1] * int(m[2]), stored))
    matrices, keys = found.pop("matrices"), Vector.__match_args__
    found["vectors"] = [dict(zip(keys, entry, strict=True)) for entry in found["vectors"]]
    for message in (entry[side] for entry in found["vectors"] for side in ("request", "response")):
        message |= {
            key: matrices[message[key]] for key in ("generator", "header") if key in message
        }
    return found


def load(part: int = 1) -> list[Vector]:
    return [Vector(**entry) for entry in document(part)["vectors"]]


def text(part: int) -> str:
    """What `vectors` prints."""
    if part == 1:
        return PARTS[1].read_text("utf-8")
    if part == 3:
        return gzip.decompress(PARTS[3].read_bytes()).decode("utf-8")
    return file_text({"flags": document(2)["flags"]}, load(2))


def schema(part: int) -> str:
    """A later part's is part 1's, with the further ops and with leading zeros in a value."""
    if part == 1:
        return SCHEMA.read_text("utf-8")
    found = json.loads(schema(1))
    found["title"] += f", part {part}"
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


def file_text(fields: Message, vectors: Iterable[Vector]) -> str:
    """A JSON document in which each vector has a line to itself."""
    parts = [f'"format": {FORMAT}']
    parts += [f'"{name}": {json.dumps(field, indent=1)}' for name, field in fields.items()]
    lines = (json.dumps(asdict(vector)) for vector in vectors)
    parts.append('"vectors": [\n' + ",\n".join(lines) + "\n]")
    return "{\n" + ",\n".join(parts) + "\n}\n"


def failed_by(name: str, vectors: Sequence[Vector], searching: bool = True) -> set[str]:
    """The ids of the vectors that a port with this mistake fails. They carry it as a flag."""
    tried = [vector for vector in vectors if could_change(name, vector.request, vector.response)]
    answers = mistaken_answers([name], [vector.request for vector in tried], searching)
    return {
        vector.id
        for vector, answer in zip(tried, answers, strict=True)
        if answer is None or not agrees(vector.response, answer)
    }


def make_part(part: int, requests: Iterable[tuple[str, Message]], mistakes: Sequence[str]) -> str:
    """The text of a new part, from requests and their comments. The spec gives the answers."""
    comments: dict[str, str] = {}
    for comment, request in requests:
        comments.setdefault(json.dumps(request), comment)
    asked = list(map(json.loads, comments))
    exchanges = zip(comments.values(), asked, right_answers(asked), strict=True)
    unnumbered = [Vector("", comment, [], *exchange) for comment, *exchange in exchanges]
    counts: Counter[str] = Counter()
    vectors = []
    for vector in sorted(unnumbered, key=lambda vector: vector.rank):
        counts[vector.layer] += 1
        vectors.append(replace(vector, id=f"{vector.layer}-{part * 10_000 + counts[vector.layer]}"))
    failed = {name: failed_by(name, vectors) for name in mistakes}
    flagged = (replace(v, flags=[name for name in failed if v.id in failed[name]]) for v in vectors)
    return file_text({"flags": {name: ALL_MISTAKES[name].advice for name in mistakes}}, flagged)
