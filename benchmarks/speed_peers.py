"""Decoding speed beside three other libraries, the "peers": komm, galois and bchlib."""

import importlib.metadata
import math
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import timing
from tables import Table
from timing import Array, Jobs, P, best_times

from robust_gray import RobustGrayCode, codes

# For each base code, how many words we decode, and how many the peer does.
WORDS = {
    "golay": (1_000_000, 1_000_000),
    "rm:3,7": (200_000, 20_000),
    "polar:1024,512": (30_000, 3_000),
    "bch:255,131": (60_000, 1_000),
    "bch:228,104": (60_000, 20_000),
    "bch:985,600": (10_000, 5_000),
}
# Some peers are faster on smaller batches. So each gets its words in this many calls, in turn.
PIECES = (1, 10, 100)

# A peer's name, a conversion to its input (not timed), and its decoder of this very code.
Peer = tuple[str, Callable[[Array], Array], Callable[[Array], Array]]


def peer(base: codes.BaseCode) -> Peer:
    """The fastest peer for a code. Only BCH codes have a designed distance."""
    if base.distance_kind == "designed" and base.dimension % 8 == 0:  # bchlib takes whole bytes
        return bchlib_peer(base)
    if base.distance_kind == "designed":
        import galois

        decode = galois.BCH(base.length, base.dimension).decode
        return f"galois {galois.__version__}", galois.GF2, decode

    import komm

    if base.name == "golay":
        table = komm.SyndromeTableDecoder(komm.BlockCode(generator_matrix=base.generator))
        return f"komm {komm.__version__} table", partial(np.asarray, dtype=int), table.decode
    # Row i of the Kronecker power has its last one at position i.
    used = base.length - 1 - base.generator[:, ::-1].argmax(axis=1)
    polar = komm.PolarCode(base.length.bit_length() - 1, np.delete(np.arange(base.length), used))
    return (
        f"komm {komm.__version__} SC",
        lambda words: (1 - 2.0 * words) * math.log((1 - P) / P),
        komm.SCDecoder(polar, output_type="hard").decode,
    )


def bchlib_peer(base: codes.BaseCode) -> Peer:
    import bchlib

    decoder = bchlib.BCH((base.distance or 0) // 2, m=base.length.bit_length())
    data_bytes = base.dimension // 8

    def convert(words: Array) -> Array:
        packed = np.packbits(words, axis=1)
        return np.pad(packed, ((0, 0), (0, data_bytes + decoder.ecc_bytes - packed.shape[1])))

    def decode(words: Array) -> Array:
        words = words.copy()
        for data, checks in zip(words[:, :data_bytes], words[:, data_bytes:], strict=True):
            if decoder.decode(data, checks) > 0:
                decoder.correct(data, checks)
        return np.unpackbits(words[:, :data_bytes], axis=1)

    return f"bchlib {importlib.metadata.version('bchlib')}", convert, decode


def in_pieces(decode: Callable[[Array], Array], words: Array, pieces: int) -> list[Array]:
    return [decode(piece) for piece in np.array_split(words, pieces)]


def against_peers() -> Iterator[Table]:
    speeds, errors = [], []
    for name, (count, peer_count) in WORDS.items():
        base = codes.from_name(name)
        code = RobustGrayCode(base)
        values, words = timing.sample(code, count, P)
        sent = np.random.default_rng(2).integers(0, 2, (peer_count, base.dimension))
        received = timing.add_noise(base.encode(sent), P)
        label, convert, peer_decode = peer(base)
        converted = convert(received)

        # These first calls also build tables and compile.
        gross = f"{timing.gross_errors(values, code.decode(words)):,} of {count:,}"
        answers = base.decode(received), np.asarray(peer_decode(converted))
        failures = (f"{(a != sent).any(axis=1).sum():,} of {peer_count:,}" for a in answers)
        errors.append([name, gross, *failures])

        # One round shows which numbers of calls are hopeless. Only the others are timed again.
        ways: Jobs = {str(n): partial(in_pieces, peer_decode, converted, n) for n in PIECES}
        first = best_times(ways, rounds=1)
        ways = {n: job for n, job in ways.items() if first[n] <= 1.5 * min(first.values())}
        jobs: Jobs = {"decode": partial(code.decode, words), "encode": partial(code.encode, values)}
        times = best_times(jobs | ways, rounds=5)
        encoding, ours = count / times["encode"], count / times["decode"]
        theirs = peer_count / min(times[n] for n in ways)
        rates = (f"{float(f'{rate:.2g}'):,.0f}" for rate in (encoding, ours, theirs))
        speeds.append([name, label, *rates, f"{ours / theirs:.1f}x"])
    header = ["base", "peer", "our encode", "our decode", "peer's decode", "ratio of decodes"]
    yield Table("Words a second", header, speeds)
    header = ["base", f"values off by over {timing.TOLERANCE}", "our base decoder", "peer"]
    yield Table("Errors in that run", header, errors)
