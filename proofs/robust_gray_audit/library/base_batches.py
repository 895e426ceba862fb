"""The comparisons of one long batch of a base code, with errors throughout the batch."""

from functools import partial

import numpy as np

from robust_gray import _internals, codes

from ..checks.small_codes import trusted
from ..engine.evidence import Sheet
from ..engine.readings import spec
from .arrays import Array, Verdicts, distances, in_pieces, past_one_batch, pool_size
from .large_codes import Case, Matrix

NAMED_CHECKS = ("impl_named_generator", "impl_named_decode")
MATRIX_CHECKS = ("impl_base_encode", "impl_base_decode")
_CORRECTING = "codes whose decoder corrected errors in each quarter of the batch"
_LONG = "a long batch, with small pieces"
_LISTED_DIMENSION = 5  # up to this k, the spec's decoder may try every codeword


def sure_radius(base: codes.BaseCode) -> int:
    """How many errors the decoder is documented to correct.

    The library knows this too. We do not ask it, since too small an answer would weaken our checks.
    """
    if base.decoder_name in ("custom", "bp-osd") or base.distance is None:
        return 0
    return (base.distance - 1) // 2


def _errors(count: int, length: int, radius: int, source: np.random.Generator) -> Array:
    """Most patterns are within the radius. Others are just past it, or heavy enough for ties."""
    weights = [length // 4, radius, radius + 1, 1, radius, radius // 2 + 1, length // 2, radius]
    ones_first = np.arange(length) < np.resize(weights, (count, 1))
    return source.permuted(ones_first, axis=1).view(np.uint8)


def _compare_generator(base: codes.BaseCode, case: Case, check: str, verdicts: Verdicts) -> None:
    """Compare every row of a matrix, but only five of a named code: the spec makes those slowly."""
    k = base.dimension
    if isinstance(case.base, Matrix):
        matrix = case.base.generator()
        verdicts.same(check, "the generator, with the matrix", matrix, base.generator)
        # Each row is a codeword, so the distance, if it is known, is at most the row's weight.
        weights = matrix.sum(axis=1, dtype=np.int64)
        distance = np.full(k, base.distance or 0)
        verdicts.at_most(check, "the distance, with each row's weight", distance, weights)
        return
    rows = np.unique(np.linspace(0, k - 1, 5).astype(int))
    expected = np.array([spec.named_code(case.base).row(row) for row in rows.tolist()], np.uint8)
    found = base.encode(rows[:, None] == np.arange(k))
    verdicts.same(check, "rows of the generator, with the spec", expected, found)


def _spec_messages(case: Case, words: Array) -> Array | None:
    """The spec's answers, if it has a decoder for this code that is fast enough."""
    chunks = [tuple(word.tobytes()) for word in words]
    if isinstance(case.base, str):
        return np.array(list(map(spec.named_code(case.base).decode, chunks)), np.uint8)
    if case.base.k > _LISTED_DIMENSION or case.base.own_decoder:
        return None
    code = trusted(tuple(map(tuple, case.base.generator().tolist())), 1)
    return np.array([spec.nearest_message(code, chunk) for chunk in chunks], np.uint8)


def compare(case: Case, effort: int, sheet: Sheet) -> None:
    """`effort` multiplies the samples that are compared with the one-word path and the spec."""
    encode, decode = NAMED_CHECKS if isinstance(case.base, str) else MATRIX_CHECKS
    base = case.build()
    n, k, source = base.length, base.dimension, np.random.default_rng(base.length)
    count = case.words or past_one_batch(_internals.base_batch_size(base), n)
    size = pool_size(count, n)
    order = source.permutation(count) % size
    verdicts = Verdicts(sheet, str(case.base))

    _compare_generator(base, case, encode, verdicts)
    messages = source.integers(0, 2, (size, k), np.uint8)
    codewords = in_pieces(base.encode, messages)
    verdicts.same(encode, _LONG, codewords[order], base.encode(messages[order]))
    verdicts.counted(encode, count)

    # Belief propagation promises nothing, but on these codes it does correct one error.
    radius = 1 if base.decoder_name == "bp-osd" else sure_radius(base)
    errors = _errors(size, n, radius, source)
    errors[source.random(size) >= case.noisy] = 0
    flips, words = errors.sum(axis=1, dtype=np.int64), codewords ^ errors
    light, heavy = np.flatnonzero(flips <= radius), np.flatnonzero(flips > radius)
    found, same = in_pieces(base.decode, words), partial(verdicts.same, decode)
    same(_LONG, found[order], base.decode(words[order]))
    same("words within the radius, with what was sent", messages[light], found[light])
    if base.decoder_name == "nearest":
        left = distances(*(np.packbits(x, axis=1) for x in (words, base.encode(found))))
        verdicts.at_most(decode, "the distance to the codeword, with the errors", left, flips)

    # Past the radius only the spec knows the right answer, so the sample starts with those words.
    affordable = max(1, min(20, 4000 // n, 50_000 // (n * (radius + 1))))
    sample = np.concatenate([heavy, light])[: effort * affordable]
    if (expected := _spec_messages(case, words[sample])) is not None:
        same("a sample, with the spec", expected, found[sample])
    if decode_one := _internals.base_one_word_decoder(base):
        sample = np.concatenate([sample, light[: 2 * len(sample) + 4]])[: count // 4]
        same("the one-word path, with batches", found[sample], decode_one(words[sample]))
    verdicts.counted(decode, count)

    if radius:
        sheet.coverage.expect_kinds(_CORRECTING, [str(case.base)])
        corrected = (flips > 0) & (found == messages).all(axis=1)
        if all(part.any() for part in np.array_split(corrected[order], 4)):
            sheet.coverage.saw(_CORRECTING, str(case.base))
    sheet.coverage.reached("words in a batch", count)
    sheet.coverage.reached("base n", n)
    sheet.coverage.reached("base k", k)
    sheet.coverage.reached("errors corrected", int(flips[light].max(initial=0)))
