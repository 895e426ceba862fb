"""Decoding speed against komm, galois and the spec."""

import math
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import timing
from timing import Array, Jobs, P, Table, best_times

from robust_gray import RobustGrayCode, codes
from robust_gray_audit.engine.closed_form import closed_form
from robust_gray_audit.engine.readings import spec
from robust_gray_spec import Code

PEER_WORDS = {"golay": 1_000_000, "rm:3,7": 20_000, "polar:1024,512": 3_000, "bch:255,131": 1_000}
# The peer gets its words in one call, as we do. Some run faster on pieces, and the best counts.
PIECES = (1, 10, 100)


def peer(base: codes.BaseCode) -> tuple[str, Callable[[Array], Array], Callable[[Array], Array]]:
    """The peer's name, a conversion to its input (not timed), and its decoder of this very code."""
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


def in_pieces(decode: Callable[[Array], Array], words: Array, pieces: int) -> list[Array]:
    return [decode(piece) for piece in np.array_split(words, pieces)]


def against_peers() -> Iterator[Table]:
    speeds, errors = [], []
    for name, count in timing.WORDS.items():
        base, peer_count = codes.from_name(name), PEER_WORDS[name]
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

        jobs: Jobs = {
            "decode": partial(code.decode, words),
            "encode": partial(code.encode, values),
            **{str(size): partial(in_pieces, peer_decode, converted, size) for size in PIECES},
        }
        times = best_times(jobs, rounds=5)
        encoding, ours = count / times["encode"], count / times["decode"]
        theirs = peer_count / min(times[str(size)] for size in PIECES)
        rates = (f"{float(f'{rate:.2g}'):,.0f}" for rate in (encoding, ours, theirs))
        speeds.append([name, label, *rates, f"{ours / theirs:.1f}x"])
    header = ["base", "peer", "our encode", "our decode", "peer's decode", "ratio of decodes"]
    yield Table("Words a second", header, speeds)
    header = ["base", f"values off by over {timing.TOLERANCE}", "our base decoder", "peer"]
    yield Table("Errors in that run", header, errors)


def spec_row(name: str) -> list[str]:
    base = codes.from_name(name)
    code = RobustGrayCode(base)
    _, words = timing.sample(code, 10, P)
    model = Code(tuple(map(tuple, base.generator.tolist())), code.marker)
    few = [tuple(word) for word in words.tolist()]
    known: dict[tuple[int, ...], tuple[int, ...]] = {}

    def base_decoder(chunk: tuple[int, ...]) -> tuple[int, ...]:
        """Remembered, so that the spec is not charged for the base decoder."""
        if chunk not in known:
            known[chunk] = tuple(base.decode(chunk).tolist())
        return known[chunk]

    def run_spec() -> list[int]:
        return [spec.decode(model, word, base_decoder=base_decoder) for word in few]

    with closed_form():
        if run_spec() != code.decode(few).tolist():
            raise SystemExit(f"the spec and the library disagree on {name}")
        jobs: Jobs = {"spec": run_spec, "ours": lambda: [*map(code.decode, [*words] * 10)]}
        times = best_times(jobs, rounds=3)
    return [
        name,
        f"{times['spec'] / len(few) * 1e3:.2f} ms",
        f"{10 * times['spec'] / times['ours']:.0f}x",
    ]


def against_spec() -> Iterator[Table]:
    header = ["base", "the spec", "the library is faster by"]
    yield Table("Decoding one word", header, [spec_row(name) for name in timing.WORDS])
