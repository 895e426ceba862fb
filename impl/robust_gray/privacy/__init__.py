"""Publish the counts of any set of keys, with differential privacy, in a table of noisy bits.

Each count is written into the table as a word of a robust Gray code, at cells that a hash of its
key picks. Then every bit is flipped at random. Anyone who holds the table can estimate the count of
any key, and the keys themselves are not stored. docs/privacy.md has the argument and the limits.
"""

from ._histogram import PrivateHistogram, load_histogram, release_histogram
from ._plan import Plan, plan_histogram

__all__ = ["Plan", "PrivateHistogram", "load_histogram", "plan_histogram", "release_histogram"]
