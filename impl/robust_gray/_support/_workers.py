"""Run independent tasks on local processes or on a Dask cluster.

The local pool is our own, as no standard one would do. concurrent.futures cannot stop a
running task, so Ctrl-C would wait for the longest. It and loky take at most 61 workers on Windows.
Pebble's workers handle SIGTERM even where the caller ignores it.
"""

import contextlib
import itertools
import multiprocessing
import os
import pickle
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable, Generator, Iterable, Iterator
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Any, TypeVar

T = TypeVar("T")
R = TypeVar("R")

CONNECT_SECONDS = 5.0
# A cluster that loses its last worker gets this long to replace it.
PATIENCE_SECONDS = 30.0

_WAIT_LIMIT = 60  # Windows cannot wait on more than 63 handles at once
_THREAD_SETTINGS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
_one_at_a_time = threading.Lock()


class SchedulerError(ValueError):
    """The Dask scheduler that was asked for cannot be used."""


class WorkerError(RuntimeError):
    """The run lost the processes that it needed to finish."""


def available_cores() -> int:
    """The cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def run_tasks(
    function: Callable[[T], R],
    tasks: Iterable[T],
    *,
    workers: int | None = None,
    scheduler: str | None = None,
) -> Generator[tuple[int, R], None, None]:
    """Yield `(index of task, function(task))` as tasks finish.

    Tasks are drawn lazily and started in order, one at a time in each process. With `workers=1`,
    or a single task, they run in this process; otherwise function, tasks and results must pickle.
    A task's exception is raised here. Closing the iterator stops the remaining work.
    """
    if workers is not None and workers < 1:
        raise ValueError(f"workers must be at least 1, not {workers}")
    if scheduler is None:
        return _run_locally(function, enumerate(tasks), workers or available_cores())
    if workers is not None:
        raise ValueError("give a number of local workers or a Dask scheduler, not both")
    return _run_on_dask(function, enumerate(tasks), scheduler)


def _run_locally(
    function: Callable[[T], R], tasks: Iterator[tuple[int, T]], workers: int
) -> Generator[tuple[int, R], None, None]:
    first = list(itertools.islice(tasks, workers))
    if len(first) <= 1:
        for index, task in itertools.chain(first, tasks):
            yield index, function(task)
        return
    context = multiprocessing.get_context("spawn")
    processes: dict[Any, BaseProcess] = {}
    running: dict[Any, int] = {}
    try:
        with _interrupts_held():
            for _ in first:
                ours, theirs = context.Pipe()
                process = context.Process(target=_serve, args=(theirs,), daemon=True)
                process.start()
                processes[ours] = process
                theirs.close()
        for (pipe, worker), (index, task) in zip(processes.items(), first, strict=True):
            with _watching(worker):
                pipe.send(function)
                pipe.send(task)
            running[pipe] = index
        while running:
            for pipe in _ready(list(running)):
                finished = running.pop(pipe)
                with _watching(processes[pipe]):
                    succeeded, outcome = pipe.recv()
                if not succeeded:
                    raise outcome
                for index, task in itertools.islice(tasks, 1):
                    with _watching(processes[pipe]):
                        pipe.send(task)
                    running[pipe] = index
                yield finished, outcome
    finally:
        for worker in processes.values():
            worker.kill()
        for pipe, worker in processes.items():
            worker.join()
            pipe.close()


def _ready(pipes: list[Any]) -> list[Any]:
    """The pipes that can be read, once there is one."""
    if len(pipes) <= _WAIT_LIMIT:
        return wait(pipes)
    groups = [pipes[at : at + _WAIT_LIMIT] for at in range(0, len(pipes), _WAIT_LIMIT)]
    while not (ready := [pipe for group in groups for pipe in wait(group, 0)]):
        time.sleep(0.002)
    return ready


@contextlib.contextmanager
def _interrupts_held() -> Iterator[None]:
    """Processes started in here do not see Ctrl-C while they load, and so leave it to us.

    They inherit this thread's signal mask. A handler would be shared with the caller's threads.
    """
    if sys.platform == "win32":
        yield
        return
    resource_tracker.ensure_running()  # its first start resets the mask
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def _use_one_thread() -> None:
    """Each worker has one core, unless the user's environment asks for more threads."""
    from threadpoolctl import threadpool_limits

    if not any(name in os.environ for name in _THREAD_SETTINGS):
        threadpool_limits(1)  # for NumPy, which is loaded already
    for name in _THREAD_SETTINGS:
        os.environ.setdefault(name, "1")


@contextlib.contextmanager
def _watching(worker: BaseProcess) -> Iterator[None]:
    try:
        yield
    except (EOFError, ConnectionError):
        worker.join(1)
        raise WorkerError(
            f"a worker process died (exit status {worker.exitcode}); it may have run out of "
            "memory, or the calling script may lack an `if __name__ == '__main__':` guard"
        ) from None


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _use_one_thread()
    with contextlib.suppress(EOFError, ConnectionError):  # the parent has gone
        function = pipe.recv()
        while True:
            task = pipe.recv()
            try:
                reply = (True, function(task))
            except Exception as error:
                error.add_note("In the worker:\n" + traceback.format_exc())
                reply = (False, error)
            pipe.send(reply)


class _Job:
    """A task that runs when it is unpickled.

    Dask is given only `pickle.loads` and bytes. So it does not look inside lists and tuples for
    keys, and a worker that lacks our modules reports that, where it would otherwise shut down.
    """

    def __init__(self, function: Callable[[Any], Any], task: object) -> None:
        self.function, self.task = function, task

    def __reduce__(self) -> tuple[object, ...]:
        return _run_alone, (self.function, self.task)


def _run_alone(function: Callable[[T], R], task: T) -> R:
    # Dask workers may have several threads, and callers need not be thread-safe.
    with _one_at_a_time:
        return function(task)


def _connect(address: str) -> Any:
    try:
        import distributed
    except ImportError:
        raise SchedulerError(
            "a scheduler address needs Dask: pip install 'dask[distributed]'"
        ) from None
    if not address.strip():
        raise SchedulerError("the scheduler's address is empty; it looks like tcp://HOST:8786")
    try:
        return distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        raise SchedulerError(f"no Dask scheduler answers at {address!r}: {error}") from None


def _run_on_dask(
    function: Callable[[T], R], tasks: Iterator[tuple[int, T]], address: str
) -> Generator[tuple[int, R], None, None]:
    with _connect(address) as client:
        import cloudpickle
        import distributed

        def count_workers() -> int:
            if client.status == "running":
                with contextlib.suppress(OSError, AttributeError):  # closed under us
                    return len(client.nthreads())
            raise WorkerError(f"lost the Dask scheduler at {address!r}")

        if not count_workers():
            raise SchedulerError(f"the Dask scheduler at {address!r} has no workers")
        running: dict[Any, int] = {}
        news = threading.Event()
        last_seen = time.monotonic()
        while True:
            workers = count_workers()
            if workers:
                last_seen = time.monotonic()
            elif time.monotonic() - last_seen > PATIENCE_SECONDS:
                raise WorkerError(f"the Dask scheduler at {address!r} has lost all its workers")
            for index, task in itertools.islice(tasks, max(0, 4 * workers - len(running))):
                job = cloudpickle.dumps(_Job(function, task))
                future = client.submit(pickle.loads, job, pure=False, priority=-index)
                future.add_done_callback(lambda _: news.set())
                running[future] = index
            if workers and not running:
                return
            news.wait(0.5)
            news.clear()
            for future in [future for future in running if future.done()]:
                try:
                    result = future.result(timeout=PATIENCE_SECONDS)
                except TimeoutError:
                    if future.status == "error":
                        raise
                    continue  # the result went down with its worker, and Dask is redoing it
                except (distributed.KilledWorker, distributed.CancelledError) as error:
                    cause = " ".join(str(error).split())
                    raise WorkerError(f"the Dask cluster gave up on a task: {cause}") from None
                yield running.pop(future), result
