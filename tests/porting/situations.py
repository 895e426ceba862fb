"""The branches and ties of the decoder that a received word can exercise."""

from collections.abc import Sequence

from robust_gray_audit.engine.describe import bit_string
from robust_gray_audit.engine.readings import spec
from robust_gray_spec import Code
from robust_gray_spec.bits import Bits, all_words, distance, weight
from robust_gray_spec.decoder import Choices


def situations(code: Code, word: Bits) -> set[str]:
    """Each branch and tie that decoding this word meets, in words."""
    met: set[str] = set()

    def tie(situation: str, options: Sequence[int]) -> int:
        if len(options) > 1:
            met.add(situation)
        return min(options)

    run = spec.run_decoder(
        code,
        word,
        Choices(
            lambda chunk: spec.nearest_message(code, chunk),
            unary_tie=lambda options: tie("a tied unary decoding", options),
            estimate_tie=lambda options: tie("two equally near guesses", options),
        ),
    )
    markers = run.reading.markers
    case = spec.case_of(markers)
    met.add(f"markers that read {bit_string(markers)}")
    chunks = spec.chunks(code, word)
    for name, marker in zip(("first", "middle", "last"), chunks[::2], strict=True):
        if 2 * weight(marker) == code.marker:
            met.add(f"a tied {name} marker that starts with {marker[0]}")
    consulted = 1 if case == 2 else 0
    gaps = sorted(
        distance(chunks[1 + 2 * consulted], spec.base_encode(code, v)) for v in all_words(code.k)
    )
    if gaps[0] == gaps[1]:
        met.add("a base chunk equally near to two codewords")
    index = spec.reflected_index(run.reading.messages[consulted])
    if index in (0, 2**code.k - 1):
        met.add(f"a base chunk that names the {'last' if index else 'first'} milestone")
    if case == 3 and None not in (run.forward, run.backward):
        met.add(f"a win for the {'forward' if run.estimate == run.forward else 'backward'} guess")
    return {f"Case {case} with {situation}" for situation in met}
