"""Known mistakes in porting the named codes and the one-copy code, each as a changed spec."""

from collections.abc import Iterable, Sequence

from robust_gray_spec.beyond.named_codes import GOLAY_POLYNOMIAL, Bch
from robust_gray_spec.beyond.one_copy import OneCopy
from robust_gray_spec.bits import Bits, add, distance, weight

from ..engine.readings import spec, written
from ..errata import Definitions


def other_golay(n: int, polynomial: int) -> Sequence[int]:
    mirrored = int(f"{polynomial:b}"[::-1], 2)
    golay = (n, polynomial) == (23, GOLAY_POLYNOMIAL)
    return written.cyclic_parities(n, mirrored if golay else polynomial)


def heaviest_rows(n: int, k: int) -> tuple[int, ...]:
    return tuple(sorted(sorted(range(n), key=int.bit_count)[n - k :]))


def down_to_the_leaves(beliefs: Sequence[int]) -> Bits:
    """Goes on splitting a subtree with no frozen input, which should take hard decisions."""
    if len(beliefs) == 1:
        return written.hard_decisions(beliefs)
    half = len(beliefs) // 2
    pairs = list(zip(beliefs[:half], beliefs[half:], strict=True))
    u = down_to_the_leaves([min(abs(a), abs(b)) * (-1 if a * b < 0 else 1) for a, b in pairs])
    v = down_to_the_leaves([b - a if bit else b + a for (a, b), bit in zip(pairs, u, strict=True)])
    return add(u, v) + v


def first_peak(spectrum: Sequence[int]) -> int:
    return max(range(len(spectrum)), key=lambda index: abs(spectrum[index]))


def without_hadamard(inputs: Sequence[int], first_order: bool, word: Bits) -> Bits:
    return written.kronecker_decode(inputs, False, word)


def received_message(parent: Bch, word: Bits) -> Bits:
    """Gives the received bits on a failure, and not the zero message."""
    message = written.bch_decode(parent, word)
    return message if any(message) or weight(word) <= parent.t else word[: len(message)]


def in_the_parent(parent: Bch, word: Bits) -> Bits:
    """Accepts an error at a position that shortening dropped."""
    dropped = 2**parent.m - 1 - len(word)
    return written.bch_decode(parent, (0,) * dropped + word)[dropped:]


def with_any_locator(parent: Bch, word: Bits) -> Bits:
    """Accepts a locator of degree above t, if it has that many roots."""
    corrected, k = add(word, written.bch_error(parent, word)), len(word) - len(parent.exponents)
    return (0,) * k if any(written.bch_syndromes(parent, corrected)) else corrected[:k]


def saturated(numbers: Sequence[int]) -> list[int]:
    return [min(max(number, -127), 127) for number in numbers]


def with_narrow_beliefs(beliefs: Sequence[int], used: Bits, first_order: bool) -> Bits:
    return written.cancel_halves(saturated(beliefs), used, first_order)


def narrow_hadamard(beliefs: Sequence[int]) -> list[int]:
    return saturated(written.hadamard_transform(beliefs))


KRONECKER: dict[str, Definitions] = {
    "coset-shift": {"agreeing_codeword": lambda word, used: (0,) * len(word)},
    "zero-belief": {"hard_decisions": lambda beliefs: tuple(int(b <= 0) for b in beliefs)},
    "full-subtree": {"hard_decisions": down_to_the_leaves},
}
BY_FAMILY: dict[str, dict[str, Definitions]] = {
    "golay": {"golay-polynomial": {"cyclic_parities": other_golay}},
    "hamming": {
        "hamming-order": {"hamming_parities": lambda m: sorted(written.hamming_parities(m))},
    },
    "repetition": {
        "repetition-tie": {"repetition_decode": lambda word: (int(2 * weight(word) > len(word)),)},
    },
    "polar": {
        "polar-weights": {"polar_inputs": heaviest_rows},
        **KRONECKER,
        "narrow-beliefs": {"cancel_halves": with_narrow_beliefs},
    },
    "rm": {
        **KRONECKER,
        "first-order": {"kronecker_decode": without_hadamard},
        "hadamard-tie": {"hadamard_peak": first_peak},
        "narrow-beliefs": {"cancel_halves": with_narrow_beliefs},
        "narrow-hadamard": {"hadamard_transform": narrow_hadamard},
    },
    "bch": {
        "bch-failure": {"bch_decode": received_message},
        "bch-dropped-root": {"bch_decode": in_the_parent},
        "bch-long-locator": {"bch_decode": with_any_locator},
    },
}
NAMED_MISTAKES = {name: some[name] for some in BY_FAMILY.values() for name in some}


def equal_copies(code: OneCopy, step: int) -> Bits:
    marker, copy = (step % 2,) * code.marker, spec.one_copy_label_word(code, step)
    return marker + copy + marker + copy + marker


def label_reversed(code: OneCopy, step: int) -> Bits:
    label = spec.one_copy_step(code.base, step).label
    return spec.base_encode(code.header, tuple(label >> bit & 1 for bit in range(code.header.k)))


def largest_value(code: OneCopy, word: Bits, values: Iterable[int]) -> int:
    return max(values, key=lambda j: (-distance(word, spec.one_copy_encode(code, j)), j))


def nearest_header(code: OneCopy, word: Bits, values: Iterable[int]) -> int:
    cut = code.header.d
    return min(values, key=lambda j: (distance(word[:cut], spec.one_copy_encode(code, j)[:cut]), j))


ONE_COPY_MISTAKES: dict[str, Definitions] = {
    "header-complement": {"one_copy_header": equal_copies},
    "label-order": {"one_copy_label_word": label_reversed},
    "one-try": {"one_copy_tries": lambda *given: written.one_copy_tries(*given)[:1]},
    "window-tie": {"one_copy_closest": largest_value},
    "window-distance": {"one_copy_closest": nearest_header},
}
