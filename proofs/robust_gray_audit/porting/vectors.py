"""The conformance vectors: generated from the spec, committed, and frozen."""

import json
from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from importlib.resources import files

from .mistakes import MISTAKES, mistaken_answers
from .protocol import LAYERS, Message, agrees, dimension, right_answers
from .requests import chosen

FORMAT = 1
VECTORS = files(__package__) / f"vectors-v{FORMAT}.json"
SCHEMA = files(__package__) / f"vectors-v{FORMAT}.schema.json"


@dataclass(frozen=True)
class Vector:
    id: str
    comment: str
    flags: Sequence[str]
    request: Message
    response: Message

    @property
    def layer(self) -> str:
        return LAYERS[-1] if "error" in self.response else str(self.request["op"])

    @property
    def rank(self) -> tuple[int, ...]:
        """Lowest layer first, then smallest."""
        request = self.request
        size = sum(map(len, request.get("generator", ()))) + len(request.get("bits", ""))
        return LAYERS.index(self.layer), dimension(request), size, request.get("marker", 0)


def load() -> list[Vector]:
    return [Vector(**entry) for entry in json.loads(VECTORS.read_text("utf-8"))["vectors"]]


def generate() -> str:
    """The text of the file. A vector's flags are the mistakes that were seen to fail it."""
    comments, requests = zip(*chosen(), strict=True)
    responses = right_answers(requests)
    flags: list[list[str]] = [[] for _ in requests]
    for name in MISTAKES:
        ports = [mistaken_answers([name], requests, searching) for searching in (False, True)]
        for caught, response, *answers in zip(flags, responses, *ports, strict=True):
            if any(answer is None or not agrees(response, answer) for answer in answers):
                caught.append(name)
    vectors = sorted(
        map(Vector, [""] * len(requests), comments, flags, requests, responses),
        key=lambda v: v.rank,
    )
    counts: Counter[str] = Counter()
    lines = []
    for vector in vectors:
        stem = vector.layer.split()[0]
        counts[stem] += 1
        lines.append(json.dumps(asdict(vector) | {"id": f"{stem}-{counts[stem]}"}))
    meanings = json.dumps({name: mistake.advice for name, mistake in MISTAKES.items()}, indent=1)
    body = ",\n".join(lines)
    return f'{{\n"format": {FORMAT},\n"flags": {meanings},\n"vectors": [\n{body}\n]\n}}\n'
