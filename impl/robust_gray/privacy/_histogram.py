"""The public functions: making a release, querying it, saving it and loading it."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from random import SystemRandom
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from .._support import _disk
from . import _file
from ._counts import BYTE_STRINGS, Counts, Key, key_bytes
from ._plan import Plan, plan_histogram
from ._table import estimates, noisy_table


@dataclass(frozen=True)
class PrivateHistogram:
    """A release: its `plan`, the `seed` of its hash, and its noisy `table` of packed bits.

    All of it is safe to publish, and any number of look-ups costs no further privacy.
    """

    plan: Plan
    seed: bytes
    table: bytes = field(repr=False)

    @overload
    def estimate(self, keys: Key) -> int: ...  # type: ignore[overload-overlap]

    @overload
    def estimate(self, keys: Iterable[Key]) -> NDArray[np.int64]: ...

    def estimate(self, keys: Any) -> Any:
        """The estimated count of one key, or an int64 array for an iterable of keys.

        An estimate lies between 0 and `max_count`. A key that was never counted is treated as one
        whose count was 0, so its estimate may be a little above 0.
        """
        is_one = isinstance(keys, (str, *BYTE_STRINGS)) or not isinstance(keys, Iterable)
        encoded = (key_bytes(key, at) for at, key in enumerate([keys] if is_one else keys))
        found = estimates(encoded, self.plan, self.seed, self.table)
        return int(found[0]) if is_one else found

    def save(self, path: str | os.PathLike[str], *, overwrite: bool = False) -> None:
        """Write a file for `load_histogram`. An existing file is kept unless `overwrite` is set."""
        _disk.write(path, _file.to_bytes(self.plan, self.seed, self.table), overwrite=overwrite)


def release_histogram(
    counts: Counts, *, epsilon: float, max_count: int, max_total: int, max_contribution: int = 1
) -> PrivateHistogram:
    """Release counts with epsilon-differential privacy. Each call spends epsilon again.

    `counts` is a mapping, a `Counter` or a pandas Series, whose keys are text, bytes or integers.
    The counts of a repeated label are added. The other arguments are published, so choose them
    without looking at the data:

    - `max_count`: a larger count is treated as this one.
    - `max_total`: the sum of counts that the table is sized for. A larger sum costs only accuracy.
    - `max_contribution`: the most that one person adds, summed over all keys. You must enforce this
      bound, since the counts do not show who added what.

    The noise comes from the operating system, and cannot be seeded. The running time is not hidden.

    >>> counts = {"a": 1200, "b": 7}
    >>> released = release_histogram(counts, epsilon=1, max_count=10**4, max_total=10**4)
    >>> abs(released.estimate("a") - 1200) < 200
    True
    >>> released.estimate(["b", "never seen"]).shape
    (2,)
    """
    plan = plan_histogram(
        epsilon=epsilon, max_count=max_count, max_total=max_total, max_contribution=max_contribution
    )
    seed, table = noisy_table(counts, plan, SystemRandom())
    return PrivateHistogram(plan, seed, table)


def load_histogram(path: str | os.PathLike[str]) -> PrivateHistogram:
    """Read a file that `PrivateHistogram.save` wrote. A damaged one raises `ValueError`.

    >>> released = release_histogram({"a": 120}, epsilon=1, max_count=1000, max_total=1000)
    >>> released.save("counts.histogram")
    >>> load_histogram("counts.histogram") == released
    True
    """
    with _disk.naming(path), _disk.opened(path) as file:
        return PrivateHistogram(*_file.read(file))
