"""Codes given by a generator or a parity-check matrix."""

import copy
from collections.abc import Callable
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from .. import _thresholds
from .._bits import _planes
from .._bits._ints import product
from .._bits._planes import Bits, Planes
from .._validate import _arrays, _parameters
from ._algebra import LinearMap, eliminate, identity, pack_rows, take_columns, transpose
from ._base import MAX_LENGTH, BaseCode
from ._exact import Search, SyndromeTable, minimum_distance
from ._external import BeliefPropagation, Decoder, run_custom, warn_if_dense
from ._systematic import Systematic


class MatrixCode(BaseCode):
    """A code that is encoded and decoded through its systematic `form`.

    If the user's generator is not in that form, `basis` holds two maps: from the user's messages
    to those of the form, and back. If the user gave parity checks, `checks` holds them, packed.
    """

    def __init__(
        self,
        form: Systematic,
        *,
        name: str | None = None,
        basis: tuple[LinearMap, LinearMap] | None = None,
        checks: Bits | None = None,
        decoder: Decoder | None = None,
    ) -> None:
        if decoder is not None and not callable(decoder):
            given = _parameters.show(decoder)
            raise TypeError(f"decoder must be a callable from words to messages, not {given}")
        self._form, self._basis, self._checks, self._custom = form, basis, checks, decoder
        self._decoder: Callable[[Planes], Planes]  # from words to codewords
        self._table: SyndromeTable | None = None
        if decoder is None and _thresholds.SYNDROME_TABLE.allows(form.redundancy):
            self._decoder = self._table = SyndromeTable(form)
            label = "nearest"
        elif _thresholds.SEARCHED_DIMENSION.allows(form.dimension):
            self._decoder, label = Search(form), "nearest"
        else:
            self._decoder, label = BeliefPropagation(form, checks), "bp-osd"
        self._corrects_radius = self._has_guarantee = decoder is None and label == "nearest"
        super().__init__(form.length, form.dimension, name, label if decoder is None else "custom")

    @cached_property
    def distance(self) -> int | None:
        return minimum_distance(self._form)

    @property
    def parity_check(self) -> Bits | None:
        return None if self._checks is None else _planes.to_rows(self._checks.T, self.length)

    def corrected_patterns(self) -> list[int] | None:
        return None if self._table is None else self._table.corrected_patterns()

    def _encode(self, messages: Planes) -> Planes:
        return self._form.encode(self._basis[0](messages) if self._basis else messages)

    def _decode(self, words: Planes) -> tuple[Planes, Planes]:
        if self._custom is not None:
            messages = run_custom(self._custom, words, self.length, self.dimension)
            return messages, self._encode(messages)
        codewords = self._decoder(words)
        messages = _planes.select(codewords, self._form.pivots)
        return self._basis[1](messages) if self._basis else messages, codewords

    def _decode_one(self, word: int) -> int:
        if self._table is None:
            return super()._decode_one(word)
        codeword = self._table.decode_one(word)
        if self._message_first:
            return codeword >> self._form.redundancy
        return self._message_of(codeword)

    @property
    def _break_even(self) -> int:
        return 1 if self._table is None else 32

    def _recipe(self) -> tuple[Callable[..., BaseCode], tuple[Any, ...]]:
        if self.name is not None:
            return super()._recipe()
        if self._checks is not None:
            return by_matrix, ("parity-check", self._checks.tobytes(), self.length, self._custom)
        return by_matrix, ("generator", self._rows.T[::-1].tobytes(), self.length, self._custom)

    def _rebuilt(self, state: dict[str, Any]) -> BaseCode:
        if state["name"] is not None:
            return super()._rebuilt(state)
        form = Systematic(state["length"], state["_form"].pivots, state["_form"].parity.packed)
        return MatrixCode(
            form, basis=state["_basis"], checks=state["_checks"], decoder=state["_custom"]
        )

    @cached_property
    def _message_of(self) -> Callable[[int], int]:
        """From a codeword to its message, on plain integers."""
        rows = [0] * self.length
        for bit, pivot in enumerate(self._form.pivots.tolist()):
            row = int.from_bytes(self._basis[1].packed[bit], "little") if self._basis else 1 << bit
            rows[self.length - 1 - pivot] = row
        return product(rows)


def _read_matrix(rows: Any, name: str) -> tuple[Bits, int]:
    """A user's matrix, packed, and its width."""
    sparse = hasattr(rows, "toarray")
    shape = rows.shape if sparse else ()
    if isinstance(rows, list | tuple) and rows and hasattr(rows[0], "__len__"):
        shape = (len(rows), len(rows[0])) if getattr(rows[0], "ndim", 1) else ()
    _refuse_large(shape, name)  # before a conversion allocates anything
    array = np.atleast_2d(_arrays.bit_array(rows.toarray() if sparse else rows, f"{name} row"))
    if array.ndim != 2:
        raise ValueError(f"a {name} matrix must have two dimensions, not shape {array.shape}")
    if array.size == 0:
        raise ValueError(f"the {name} matrix is empty")
    _refuse_large(array.shape, name)
    batches = _arrays.bit_batches(array, f"{name} row", _thresholds.batch_size(array.shape[1]))
    return np.concatenate([pack_rows(part) for _, part in batches]), array.shape[1]


def _refuse_large(shape: tuple[int, ...], name: str) -> None:
    if max(shape, default=0) > MAX_LENGTH:
        raise ValueError(
            f"the {name} matrix has shape {shape}; the limit is {MAX_LENGTH} rows and columns"
        )


def _warned(code: BaseCode) -> BaseCode:
    if isinstance(code, MatrixCode) and code.decoder_name == "bp-osd":
        warn_if_dense(code._form, code._checks)
    return code


def from_generator(rows: object, *, decoder: Decoder | None = None) -> BaseCode:
    """The code whose generator is `rows`, exactly as given: never reordered or reduced.

    The codeword of the message v is vA over GF(2), for the generator A.

    >>> from_generator(["11100", "00111"]).encode([1, 1]).tolist()
    [1, 1, 0, 1, 1]
    """
    return _warned(generated(*_read_matrix(rows, "generator"), decoder))


def generated(given: Bits, length: int, decoder: Decoder | None) -> BaseCode:
    """`from_generator`, for packed rows."""
    dimension, width = given.shape
    if dimension > length:
        raise ValueError(
            f"the generator has {dimension} rows but only {length} columns, so its rows are "
            "dependent; it looks transposed (each row must be a codeword)"
        )
    # Beside each row goes the message that gives it, so that elimination records its steps.
    work = np.hstack([given, identity(dimension)[::-1]])
    pivot_rows = eliminate(work, range(length))
    if len(pivot_rows) < dimension:
        row = min(set(range(dimension)) - set(pivot_rows.values()))
        fault = "a sum of earlier rows" if given[row].any() else "all zeros"
        raise ValueError(
            f"the generator's rows are linearly dependent (rank {len(pivot_rows)} of {dimension}): "
            f"row {row}, counting from 0, is {fault}"
        )
    pivots = np.array(list(pivot_rows))[::-1]
    reduced = work[list(pivot_rows.values())[::-1]]
    parity = take_columns(reduced[:, :width], np.delete(np.arange(length), pivots))
    basis = None
    if not np.array_equal(reduced[::-1, :width], given):
        basis = LinearMap(take_columns(given[::-1], pivots)), LinearMap(reduced[:, width:].copy())
    return MatrixCode(Systematic(length, pivots, parity), basis=basis, decoder=decoder)


def from_parity_check(rows: object, *, decoder: Decoder | None = None) -> BaseCode:
    """The code of the words that pass every check in `rows`, which may be redundant.

    These are the c with Hc = 0 over GF(2), for the matrix H. The generator is the code's one
    generator in reduced row echelon form.

    >>> from_parity_check(["110", "011"]).generator.tolist()
    [[1, 1, 1]]
    """
    return _warned(checked(*_read_matrix(rows, "parity-check"), decoder))


def checked(given: Bits, length: int, decoder: Decoder | None) -> BaseCode:
    """`from_parity_check`, for packed rows."""
    # Pivots taken from the right leave the leftmost possible positions for the message.
    work = given.copy()
    pivot_rows = eliminate(work, range(length - 1, -1, -1))
    if len(pivot_rows) == length:
        hint = "; it looks transposed (each row must be a check)" if len(given) > length else ""
        raise ValueError(
            f"the parity-check matrix has rank {length}, as many as its columns, "
            f"so only the zero word passes{hint}"
        )
    pivots = np.delete(np.arange(length), list(pivot_rows))[::-1]
    parity = np.zeros((len(pivots), 0), np.uint8)
    if pivot_rows:
        parity = transpose(work[list(pivot_rows.values())[::-1]], length)[pivots]
    return MatrixCode(Systematic(length, pivots, parity), checks=given, decoder=decoder)


def by_matrix(kind: str, rows: bytes, length: int, decoder: Decoder | None) -> BaseCode:
    """Stored pickles call this function, so its name and arguments must not change.

    `rows` are packed, each in whole bytes, with its first bit lowest.
    """
    if decoder is None:
        return copy.copy(_remembered(kind, rows, length, None))
    return _unpickled(kind, rows, length, decoder)


def _unpickled(kind: str, rows: bytes, length: int, decoder: Decoder | None) -> BaseCode:
    packed = np.frombuffer(rows, np.uint8).reshape(-1, _planes.byte_count(length))
    return {"generator": generated, "parity-check": checked}[kind](packed, length, decoder)


# A cluster's worker gets the same code with every task, and elimination is slow on a large one.
_remembered = lru_cache(maxsize=2)(_unpickled)
