"""Three markers around two copies of a codeword, as one plain integer.

That is a word of the paper's code, and the header of a word of the one-copy code. The chunks lie
in the order s1, c1, s2, c2, s3, with s3 in the lowest bits.
"""

from dataclasses import dataclass

from .._bits._ints import majority


@dataclass(frozen=True, eq=False)
class Frame:
    """The lengths of the chunks, and masks that pick them out."""

    marker: int  # the length of a marker
    half: int  # from one marker to the next
    copy_ones: int  # as many ones as a copy has bits
    s1: int
    s3: int
    markers: int  # s1, s2 and s3
    first_three: int  # s1, c1 and s2
    last_three: int  # s2, c2 and s3


def make_frame(copy_length: int, marker: int) -> Frame:
    half = copy_length + marker
    s3 = (1 << marker) - 1
    s2 = s3 << half
    s1 = s2 << half
    last_three = (1 << (half + marker)) - 1
    return Frame(
        marker=marker,
        half=half,
        copy_ones=(1 << copy_length) - 1,
        s1=s1,
        s3=s3,
        markers=s1 ^ s2 ^ s3,
        first_three=last_three << half,
        last_three=last_three,
    )


def join(frame: Frame, odd: int, first: int, second: int) -> int:
    """The two copies, among markers of ones if `odd` and of zeros if not."""
    copies = ((first << frame.half) ^ second) << frame.marker
    return copies ^ frame.markers if odd else copies


def votes(frame: Frame, word: int) -> tuple[int, int, int]:
    """b1, b2 and b3: the majority of each marker."""
    up_to_s2 = word >> frame.half
    s1 = up_to_s2 >> frame.half
    s2 = up_to_s2 & frame.s3
    s3 = word & frame.s3
    return majority(s1, frame.marker), majority(s2, frame.marker), majority(s3, frame.marker)


def case_of(b1: int, b2: int, b3: int) -> int:
    """The case of Algorithm 2 that the markers' votes select."""
    if b1 == b3:
        return 3
    return 1 if b1 == b2 else 2


def full_copy(frame: Frame, word: int, case: int) -> int:
    """The copy that is not being changed: the second in Case 2, and otherwise the first."""
    bits_after = frame.marker if case == 2 else frame.marker + frame.half
    return (word >> bits_after) & frame.copy_ones
