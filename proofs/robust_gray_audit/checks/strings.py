"""Every short bit string, for the functions that take no code."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product

from robust_gray_spec.bits import all_words

from ..engine.evidence import Sheet, Task
from ..engine.readings import remembering
from ..engine.signatures import Roles, roles
from . import counts
from .depth import Depth

TIES = (min, max)  # on a tied marker, these answer 0 and 1
_SAME = {"length": "width", "value": "index", "marker": "word"}


def fits(given: Roles) -> bool:
    return set(given) <= {"width", "index", "word", "tie", *_SAME}


def check_strings(most: int, sheet: Sheet) -> None:
    for name in sheet.rows:
        sheet.coverage.due([name], counts.words_up_to(most) * (2 if "tie" in roles(name) else 1))
    with remembering("reflected_code"):
        for width in range(most + 1):
            for (index, word), name in product(enumerate(all_words(width)), sheet.rows):
                for tie in TIES if "tie" in roles(name) else [None]:
                    inputs = {"width": width, "index": index, "word": word, "tie": tie}
                    sheet.check(name, *(inputs[_SAME.get(role, role)] for role in roles(name)))


def scope(depth: Depth) -> str:
    return f"every input of up to {depth.width} bits"


def tasks(depth: Depth, names: Sequence[str]) -> Iterator[Task]:
    yield Task(tuple(names), "exhaustive", scope(depth), partial(check_strings, depth.width), 0.3)
