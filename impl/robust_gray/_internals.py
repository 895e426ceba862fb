"""All that the audit may use of the library beyond its public interface. It is not for users.

The names that are imported here and not used are for the audit too.
"""

# ruff: noqa: F401
# mypy: implicit-reexport

from collections.abc import Callable
from typing import Any

import numpy as np

from . import _thresholds
from ._bits import _planes
from ._bits._blocks import block_constants, block_start, find_block
from ._core._code import GrayCode, Switch, on_path
from ._core._tables import Tables, tables_of
from ._support._disk import check_writable, write
from ._support._status import complain, guarded, run_app
from ._support._text import printable
from ._support._workers import WorkerError, run_tasks
from ._thresholds import DECLARED as THRESHOLDS
from ._thresholds import Threshold, listening
from ._validate._parameters import show
from .cli._options import CodeOptions, takes_code
from .codes import BaseCode
from .codes._family import FAMILIES
from .privacy._counts import key_bytes
from .privacy._table import cells_of, noisy_table


def switch_of(code: GrayCode) -> Switch:
    return code._switch


def one_word_functions(code: GrayCode) -> tuple[Callable[[int], int], Callable[[int], int]]:
    """What `encode` and `decode` call on the one-word path. A word is its number in binary."""
    code._decode_one(code._encode_one(0))  # builds the tables, which a solver should not trace
    return code._encode_one, code._decode_one


def remembering_batches(code: GrayCode) -> GrayCode:
    """A copy of the code that computes the answer to each batch of values or planes only once.

    A packed call and an unpacked one differ only in how they convert to and from planes. On this
    copy both still convert, and they share the work in between.
    """

    def once(method: Callable[..., _planes.Planes]) -> Callable[..., _planes.Planes]:
        calls: list[tuple[_planes.Planes, tuple[Any, ...], _planes.Planes]] = []

        def call(batch: _planes.Planes, *options: Any) -> _planes.Planes:
            for old_batch, old_options, answer in calls:
                if options == old_options and np.array_equal(batch, old_batch):
                    return answer
            calls.append((batch.copy(), options, answer := method(batch, *options)))
            return answer

        return call

    copy = object.__new__(type(code))
    vars(copy).update(vars(code))
    vars(copy).update(
        _encode_batch=once(code._encode_batch), _decode_batch=once(code._decode_batch)
    )
    return copy


def generator_rows(base: BaseCode) -> list[int]:
    """Each row as the number that it spells in binary, in an eighth of `generator`'s memory."""
    return base._int_rows[::-1]


def base_batch_size(base: BaseCode) -> int:
    return base._batch_size


def base_one_word_decoder(base: BaseCode) -> Callable[[_planes.Bits], _planes.Bits] | None:
    """`base.decode` as the one-word path does it, or None if the code is too long for that path."""
    if base.length > _thresholds.PLAIN_WORD.most:
        return None

    def decode(words: _planes.Bits) -> _planes.Bits:
        numbers = _planes.to_ints(_planes.from_rows(words), base.length)
        messages = [_planes.from_int(base._decode_one(x), base.dimension) for x in numbers]
        return _planes.to_rows(np.hstack(messages), base.dimension)

    return decode
