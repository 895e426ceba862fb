"""The frozen test vectors: how their three parts are stored and printed.

Part 1 is stored as it is printed, and part 3 is that text compressed with gzip. Part 2 is stored in
a short form. There a vector is the list of its fields, a digit with {n} after it stands for n
copies of that digit, and a generator or header is a place in a table of matrices.
"""

import gzip
import json
import re
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from importlib.resources import files
from itertools import product

from .protocol import INVALID, LAYERS, Message, agrees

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


def is_right(vector: Vector, answer: Message | None) -> bool:
    return answer is not None and agrees(vector.response, answer)


def stored(part: int) -> str:
    if part == 3:
        return gzip.decompress(PARTS[3].read_bytes()).decode("utf-8")
    return PARTS[part].read_text("utf-8")


def flags(part: int) -> dict[str, str]:
    """The known mistakes that this part's vectors name, with advice on how to put each right."""
    return dict(json.loads(stored(part))["flags"])


def load(part: int = 1) -> list[Vector]:
    if part != 2:
        return [Vector(**fields) for fields in json.loads(stored(part))["vectors"]]
    found = json.loads(re.sub(r"(\d)\{(\d+)\}", lambda m: m[1] * int(m[2]), stored(2)))
    vectors = [Vector(*fields) for fields in found["vectors"]]
    for vector in vectors:
        for message, key in product((vector.request, vector.response), ("generator", "header")):
            if key in message:
                message[key] = found["matrices"][message[key]]
    return vectors


def text(part: int) -> str:
    """What `vectors` prints."""
    return file_text({"flags": flags(2)}, load(2)) if part == 2 else stored(part)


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
