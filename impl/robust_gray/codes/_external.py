"""Decoders from outside the library: the user's own, and belief propagation from `ldpc`."""

import threading
import warnings
from functools import cached_property, partial
from typing import Any, Protocol

import numpy as np

from .. import _thresholds
from .._bits import _planes
from .._bits._planes import Bits, Planes
from .._validate import _arrays
from ._systematic import Systematic


class Decoder(Protocol):
    """A decoder of your own: any callable that maps a batch of words to a batch of messages."""

    def __call__(self, words: Bits, /) -> object:
        """From uint8 bits of shape (batch, n), to bits of shape (batch, k)."""


def run_custom(decoder: Decoder, words: Planes, length: int, dimension: int) -> Planes:
    """Call a user's decoder, and check its answer."""
    answer = _arrays.bit_array(decoder(_planes.to_rows(words, length)), "decoded message")
    expected = (words.shape[1], dimension)
    if answer.shape != expected:
        raise ValueError(
            f"the decoder must return one message for each word, shape {expected}, "
            f"but returned shape {answer.shape}"
        )
    [(_, messages)] = _arrays.bit_batches(answer, "decoded message", len(answer))
    return _planes.from_rows(messages[:, ::-1])


def warn_if_dense(form: Systematic, checks: Bits | None) -> None:
    """Belief propagation needs sparse checks. On others it fails well within the code's radius."""
    packed = form.parity.packed if checks is None else checks
    rows = form.redundancy if checks is None else len(checks)
    weight = int(np.bitwise_count(packed).sum()) / form.length  # of a column, on average
    sparse = _thresholds.SPARSE_COLUMN.most
    if weight > 2 * sparse or weight > max(sparse, rows / 10):
        warnings.warn(
            f"this [{form.length},{form.dimension}] code is too large for minimum-distance "
            f"decoding and so uses bp-osd, but its checks are dense ({weight:.0f} ones a column), "
            "so it may miss even two errors. Use a built-in code such as bch:N,K, a sparse "
            "parity-check matrix, or a decoder of your own",
            stacklevel=4,
        )


class BeliefPropagation:
    """Min-sum belief propagation on the syndrome, then ordered statistics if that fails."""

    def __init__(self, form: Systematic, checks: Bits | None) -> None:
        self.form = form
        self.checks = checks
        self._one_at_a_time = threading.Lock()  # ldpc's decoder keeps its work in itself

    def __reduce__(self) -> tuple[type, tuple[Systematic, Bits | None]]:
        return BeliefPropagation, (self.form, self.checks)  # ldpc's decoder does not pickle

    @cached_property
    def _engines(self) -> tuple[Any, list[Any]]:
        try:
            from ldpc import BpOsdDecoder
        except ImportError as error:
            raise ValueError(
                f"a code with k = {self.form.dimension} and n - k = {self.form.redundancy} is too "
                "large for nearest-codeword decoding: pip install ldpc, or "
                "give the code a decoder of your own"
            ) from error
        from scipy.sparse import csr_matrix

        if self.checks is None:
            checks = np.zeros((self.form.redundancy, self.form.length), np.uint8)
            checks[:, self.form.pivots] = _planes.unpack(self.form.parity.packed.T)[: len(checks)]
            checks[np.arange(len(checks)), self.form.checks] = 1
        else:
            checks = np.unpackbits(self.checks, axis=1, count=self.form.length, bitorder="little")
        matrix = csr_matrix(checks)
        # Min-sum is blind to the scale of its input, so the error rate here is nominal.
        build = partial(
            BpOsdDecoder,
            matrix,
            error_rate=0.05,
            bp_method="minimum_sum",
            osd_method="osd_cs",
            osd_order=20,
        )
        engines = [build(max_iter=50, ms_scaling_factor=0.75)]
        if not _thresholds.SPARSE_COLUMN.allows(matrix.nnz, unit=self.form.length):
            # Dense checks mislead belief propagation, so ordered statistics also runs alone.
            engines.append(build(max_iter=1, ms_scaling_factor=2**-16))
        return matrix, engines

    def __call__(self, words: Planes) -> Planes:
        matrix, engines = self._engines
        rows = _planes.to_rows(words, self.form.length)
        syndromes = np.ascontiguousarray((matrix @ rows.T).T & 1)
        for index in np.flatnonzero(syndromes.any(axis=1)):  # the others are codewords already
            row, syndrome = rows[index], syndromes[index]
            with self._one_at_a_time:
                row ^= min((engine.decode(syndrome) for engine in engines), key=np.count_nonzero)
        return _planes.from_rows(rows)
