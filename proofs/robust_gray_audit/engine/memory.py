"""When garbage is collected: between tasks, and seldom within one."""

import gc


def collect_garbage_seldom() -> None:
    """For the processes that do nothing but audit: the command, and its workers.

    The caches are many small tuples and hold no garbage, so searching them only costs time.
    """
    gc.set_threshold(500_000, 4, 4)


def collect_recent_garbage() -> None:
    """Free what the last task left, without searching the modules and all else that is old."""
    gc.collect(1)
