"""Two marker patterns have no branch."""

from ..engine.describe import bit_string
from . import Bits, Code, Erratum, Probe, Undefined, spec, worded, written


def six_patterns(markers: tuple[int, ...]) -> int:
    """The case that the markers name, for the six patterns that the paper lists."""
    if markers in ((0, 1, 0), (1, 0, 1)):
        raise Undefined(f"no case covers the markers {bit_string(markers)}")
    return written.case_of(markers)


@worded("the decoded value", gives="the decoder returns {result}")
def decode_word(code: Code, word: Bits) -> int:
    return spec.decode(code, word)


ERRATUM = Erratum(
    statements=["algorithm-2"],
    lines=[398, 420, 441],
    kind="undefined",
    changes_results=True,
    printed="Nothing is returned when the markers read 010 or 101.",
    repair="Send 010 and 101 to Case 3. They arise only when a full chunk is misread, so the "
    "analysis is unchanged.",
    formulas=[(r"\text{Case 3:} \; b_1 = b_2 = b_3", r"\text{Case 3:} \; b_1 = b_3")],
    reading={"case_of": six_patterns},
    probes=[Probe(decode_word)],
)
