"""The minimum distance is defined as a maximum."""

from itertools import combinations

from robust_gray_spec.bits import all_words, distance

from . import Code, Erratum, Probe, spec


def greatest_distance(code: Code) -> int:
    codewords = [spec.base_encode(code, message) for message in all_words(code.k)]
    return max(distance(one, other) for one, other in combinations(codewords, 2))


ERRATUM = Erratum(
    statements=["notation"],
    lines=[133],
    kind="misprint",
    printed="D is defined as the largest distance between two different codewords.",
    repair="Take the smallest distance.",
    formulas=[(r"D = \max_{c \ne c'} \Delta(c, c')", r"D = \min_{c \ne c'} \Delta(c, c')")],
    reading={"minimum_distance": greatest_distance},
    probes=[Probe("minimum_distance")],
)
