"""Stop a function of a user's reading that runs for too long."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from robust_gray_spec import Code

from ..engine.claims import Function

SECONDS = 10  # of processor time, for one call


class _Calls(threading.local):
    """The user's function that is running, and for how long. Its inner calls count with it."""

    name: str | None = None
    seconds = 0


calls = _Calls()


def _tick(*_: object) -> None:
    calls.seconds += 1
    if calls.name and calls.seconds > SECONDS:
        raise TimeoutError(f"{calls.name} ran for over {SECONDS} s on one input")


def small_codes_only(listing: Function) -> Function:
    """Refuse to list the milestones of a large code, which a user's function may ask for."""

    def call(code: Code) -> object:
        if code.k > 12:
            raise TimeoutError(f"it lists all 2^{code.k} milestones")
        return listing(code)

    return call


def short_words_only(all_words: Function) -> Function:
    def call(length: int) -> object:
        if length > 16:
            raise TimeoutError(f"it lists all 2^{length} words")
        return all_words(length)

    return call


@contextmanager
def watching() -> Iterator[None]:
    """Apply the time limit, if the platform and this thread can have a timer."""
    is_main = threading.current_thread() is threading.main_thread()
    if not (is_main and hasattr(signal, "setitimer")):
        yield
        return
    handler = signal.signal(signal.SIGVTALRM, _tick)
    signal.setitimer(signal.ITIMER_VIRTUAL, 1, 1)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, handler)
