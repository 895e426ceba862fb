"""Known mistakes in porting the named codes and the one-copy code, each as a changed spec."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from robust_gray_spec.beyond.named_codes import GOLAY_POLYNOMIAL, Bch
from robust_gray_spec.beyond.one_copy import OneCopy
from robust_gray_spec.bits import Bits, add, distance, weight

from ..engine.claims import Function
from ..engine.readings import spec, written


@dataclass(frozen=True)
class Mistake:
    advice: str
    reading: dict[str, Function] = field(default_factory=dict)  # the spec's functions, changed
    families: tuple[str, ...] = ()  # the named codes that it concerns
    number: Callable[[int], int] = int  # what the port's integer type does to a value


def other_golay(n: int, polynomial: int) -> Sequence[int]:
    mirrored = int(f"{polynomial:b}"[::-1], 2)
    golay = (n, polynomial) == (23, GOLAY_POLYNOMIAL)
    return written.cyclic_parities(n, mirrored if golay else polynomial)


def heaviest_rows(n: int, k: int) -> tuple[int, ...]:
    return tuple(sorted(sorted(range(n), key=int.bit_count)[n - k :]))


def down_to_the_leaves(beliefs: Sequence[int]) -> Bits:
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
    message = written.bch_decode(parent, word)
    return message if any(message) or weight(word) <= parent.t else word[: len(message)]


def in_the_parent(parent: Bch, word: Bits) -> Bits:
    dropped = 2**parent.m - 1 - len(word)
    return written.bch_decode(parent, (0,) * dropped + word)[dropped:]


def with_any_locator(parent: Bch, word: Bits) -> Bits:
    corrected, k = add(word, written.bch_error(parent, word)), len(word) - len(parent.exponents)
    return (0,) * k if any(written.bch_syndromes(parent, corrected)) else corrected[:k]


def saturated(numbers: Sequence[int]) -> list[int]:
    return [min(max(number, -127), 127) for number in numbers]


def with_narrow_beliefs(beliefs: Sequence[int], used: Bits, first_order: bool) -> Bits:
    return written.cancel_halves(saturated(beliefs), used, first_order)


KRONECKER = ("rm", "polar")
NAMED_MISTAKES = {
    "golay-polynomial": Mistake(
        "Two polynomials give a Golay code. Take x^11 + x^10 + x^6 + x^5 + x^4 + x^2 + 1.",
        {"cyclic_parities": other_golay},
        ("golay",),
    ),
    "hamming-order": Mistake(
        "The rows of P come lighter first, and within a weight in descending order.",
        {"hamming_parities": lambda m: sorted(written.hamming_parities(m))},
        ("hamming",),
    ),
    "polar-weights": Mistake(
        "A polar code's rows are chosen by polarization weight, not by their own weight.",
        {"polar_inputs": heaviest_rows},
        ("polar",),
    ),
    "repetition-tie": Mistake(
        "A tied repetition word decodes to its first bit, not 0.",
        {"repetition_decode": lambda word: (int(2 * weight(word) > len(word)),)},
        ("repetition",),
    ),
    "coset-shift": Mistake(
        "First subtract the codeword that has the word's own used inputs, and add it back last.",
        {"agreeing_codeword": lambda word, used: (0,) * len(word)},
        KRONECKER,
    ),
    "zero-belief": Mistake(
        "A belief of 0 gives bit 0.",
        {"hard_decisions": lambda beliefs: tuple(int(belief <= 0) for belief in beliefs)},
        KRONECKER,
    ),
    "full-subtree": Mistake(
        "A subtree with no frozen input takes hard decisions, and is not split further.",
        {"hard_decisions": down_to_the_leaves},
        KRONECKER,
    ),
    "first-order": Mistake(
        "The Reed-Muller decoder takes each first-order subcode's best word, by Hadamard.",
        {"kronecker_decode": without_hadamard},
        ("rm",),
    ),
    "hadamard-tie": Mistake(
        "A Hadamard tie takes the last index.", {"hadamard_peak": first_peak}, ("rm",)
    ),
    "bch-failure": Mistake(
        "With no codeword within t, a BCH word decodes to the zero message.",
        {"bch_decode": received_message},
        ("bch",),
    ),
    "bch-dropped-root": Mistake(
        "An error at a position that shortening dropped is a failure: give the zero message.",
        {"bch_decode": in_the_parent},
        ("bch",),
    ),
    "bch-long-locator": Mistake(
        "A locator of degree above t is a failure, even if it has that many roots.",
        {"bch_decode": with_any_locator},
        ("bch",),
    ),
    "narrow-beliefs": Mistake(
        "A belief can be as large as n, so it must not stop at 127.",
        {"cancel_halves": with_narrow_beliefs},
        KRONECKER,
    ),
    "narrow-hadamard": Mistake(
        "A Hadamard sum can be as large as n, so it must not stop at 127.",
        {"hadamard_transform": lambda beliefs: saturated(written.hadamard_transform(beliefs))},
        ("rm",),
    ),
}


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


ONE_COPY_MISTAKES = {
    "header-complement": Mistake(
        "In an odd step the header's second copy is complemented.",
        {"one_copy_header": equal_copies},
    ),
    "label-order": Mistake(
        "A label fills all of the header's message bits, most significant first.",
        {"one_copy_label_word": label_reversed},
    ),
    "one-try": Mistake(
        "Case 3 tries the base chunk with the labelled column inverted, and without.",
        {"one_copy_tries": lambda *given: written.one_copy_tries(*given)[:1]},
    ),
    "window-tie": Mistake(
        "Of equally near values, return the smallest.", {"one_copy_closest": largest_value}
    ),
    "window-distance": Mistake(
        "Compare all of the word, its base chunk included.", {"one_copy_closest": nearest_header}
    ),
}
