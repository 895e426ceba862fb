"""A setting for the processes that do nothing but audit: the command, and its workers."""

import gc


def collect_garbage_seldom() -> None:
    """The caches are many small tuples and hold no garbage, so searching them only costs time."""
    gc.set_threshold(50_000, 4, 4)
