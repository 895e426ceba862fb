"""A code in reduced row echelon form, the form in which matrix codes are encoded and decoded."""

from functools import cached_property

import numpy as np

from .._bits import _planes
from .._bits._planes import Bits, Integers, Planes
from ._algebra import LinearMap, transpose


class Systematic:
    """Message bit z is copied to position `pivots[z]`. If it is 1, row z of `parity` is added to
    the other positions, which are the `checks`.

    As messages are stored last bit first, `pivots` descends. `parity` is packed.
    """

    def __init__(self, length: int, pivots: Integers, parity: Bits) -> None:
        self.length = length
        self.dimension = len(pivots)
        self.redundancy = length - len(pivots)
        self.pivots = pivots
        self.checks = np.delete(np.arange(length), pivots)
        self.parity = LinearMap(parity)
        # `encode` puts the check bits after the message's bytes. Position t is bit `sources[t]`.
        self.sources = np.empty(length, np.intp)
        self.sources[pivots] = np.arange(self.dimension)
        self.sources[self.checks] = np.arange(self.redundancy) + 8 * _planes.byte_count(len(pivots))

    @classmethod
    def message_first(cls, length: int, parity: list[int]) -> "Systematic":
        """The generator [I | P]. Each row of P is an integer, most significant bit first."""
        redundancy = length - len(parity)
        width = _planes.byte_count(redundancy)
        mirrored = (int(f"{row:0{redundancy}b}"[::-1], 2) for row in reversed(parity))
        octets = b"".join(row.to_bytes(width, "little") for row in mirrored)
        packed = np.frombuffer(octets, np.uint8).reshape(len(parity), width)
        return cls(length, np.arange(len(parity))[::-1], packed)

    @classmethod
    def cyclic(cls, length: int, polynomial: int) -> "Systematic":
        """The multiples of a polynomial. Position t is the coefficient of x^(length - 1 - t)."""
        degree = polynomial.bit_length() - 1
        remainders = [polynomial ^ (1 << degree)]
        for _ in range(length - degree - 1):
            shifted = remainders[-1] << 1
            remainders.append(min(shifted, shifted ^ polynomial))
        return cls.message_first(length, remainders[::-1])

    def encode(self, messages: Planes) -> Planes:
        return _planes.select(np.concatenate([messages, self.parity(messages)]), self.sources)

    def syndromes(self, words: Planes) -> Planes:
        """How each word's check bits differ from those of its message bits."""
        bits = _planes.unpack(words)
        expected = self.parity(_planes.pack(bits[self.pivots]))
        syndromes: Planes = _planes.pack(bits[self.checks]) ^ expected
        return syndromes

    @cached_property
    def position_syndromes(self) -> Integers:
        """The syndrome of an error at each position, as an integer. For small n - k."""
        syndromes = np.empty(self.length, np.int64)
        syndromes[self.pivots] = _planes.to_integers(self.parity.packed.T)
        syndromes[self.checks] = 1 << np.arange(self.redundancy)
        return syndromes

    @cached_property
    def columns(self) -> Integers:
        """The message bits that each position sums, as an integer. For small k."""
        columns = np.empty(self.length, np.int64)
        columns[self.pivots] = 1 << np.arange(self.dimension)
        columns[self.checks] = _planes.to_integers(transpose(self.parity.packed, self.redundancy).T)
        return columns
