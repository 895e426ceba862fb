"""Reading the markers, in batches."""

from .._bits._planes import Flags, Planes, small_weight


def majority(markers: Planes, length: int) -> Flags:
    """A tie goes to the marker's first bit."""
    casting_vote = markers[0] & (1 - length % 2)
    votes: Flags = small_weight(markers) + casting_vote > length // 2
    return votes
