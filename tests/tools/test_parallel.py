import contextlib
import math
import multiprocessing
import os
import shlex
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path

import pytest

from robust_gray import RobustGrayCode, codes, simulation
from robust_gray._support import _workers
from robust_gray._support._workers import SchedulerError, WorkerError, run_tasks


@pytest.fixture
def cluster():
    """One worker process on loopback. Its nanny replaces it if it dies."""
    import distributed

    pages = {"dashboard_address": "127.0.0.1:0", "worker_dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(
        n_workers=1, threads_per_worker=1, host="127.0.0.1", **pages
    ) as running:
        yield running


@pytest.mark.parametrize("workers", [1, 2])
def test_every_result_comes_with_its_index(workers):
    results = run_tasks(math.factorial, iter(range(9)), workers=workers)
    assert sorted(results) == [(n, math.factorial(n)) for n in range(9)]


def test_one_worker_is_this_process():
    here = os.getpid()
    assert list(run_tasks(lambda _: os.getpid(), "ab", workers=1)) == [(0, here), (1, here)]
    assert list(run_tasks(abs, [])) == []


@pytest.mark.parametrize(
    ("function", "tasks", "error", "message"),
    [(time.sleep, [600, -1], ValueError, "negative"), (os._exit, [7, 7], WorkerError, "status 7")],
)
def test_a_failure_stops_the_other_workers(function, tasks, error, message):
    before = set(multiprocessing.active_children())
    with pytest.raises(error, match=message):
        list(run_tasks(function, tasks, workers=2))
    assert set(multiprocessing.active_children()) <= before


def test_no_wait_is_on_more_pipes_than_windows_allows(monkeypatch):
    real = _workers.wait

    def as_on_windows(pipes, timeout=None):
        assert len(pipes) <= 63
        return real(pipes, timeout)

    monkeypatch.setattr(_workers, "wait", as_on_windows)
    ours, theirs = zip(*(multiprocessing.Pipe() for _ in range(130)), strict=True)
    for index in (0, 64, 129):
        theirs[index].send(index)
    assert [pipe.recv() for pipe in _workers._ready(list(ours))] == [0, 64, 129]
    monkeypatch.setattr(_workers, "_WAIT_LIMIT", 1)
    assert sorted(run_tasks(abs, [-5, -6, -7], workers=2)) == [(0, 5), (1, 6), (2, 7)]


@pytest.mark.skipif(sys.platform == "win32", reason="signals are not inherited there")
def test_ignored_signals_stay_ignored_here_and_in_the_workers():
    numbers = [signal.SIGHUP, signal.SIGTERM, signal.SIGINT]
    before = [signal.signal(number, signal.SIG_IGN) for number in numbers]
    try:
        theirs = [handler for _, handler in run_tasks(signal.getsignal, numbers, workers=2)]
        assert theirs == [*map(signal.getsignal, numbers)] == [signal.SIG_IGN] * 3
    finally:
        for number, handler in zip(numbers, before, strict=True):
            signal.signal(number, handler)


def listening_hosts(process):
    connections = [c for p in (process, *process.children(True)) for c in p.net_connections()]
    return [connection.laddr.ip for connection in connections if connection.status == "LISTEN"]


@pytest.mark.slow
def test_the_documented_cluster_listens_on_loopback_alone(tmp_path):
    import distributed
    import psutil

    page = (Path(__file__).parents[2] / "docs/command.md").read_text().replace("\\\n", "")
    lines = [line[2:].rstrip(" &") for line in page.splitlines() if line.startswith("$ dask ")]
    assert len(lines) == 2
    for line in lines:  # checked first, so that a wrong page opens nothing
        assert "--host 127.0.0.1" in line
        assert "--dashboard-address 127.0.0.1:" in line
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = str(free.getsockname()[1])
    lines = [line.replace(":8787", ":0").replace("8786", port) for line in lines]
    commands = [[sys.executable, "-m", *shlex.split(line.replace("auto", "2"))] for line in lines]
    started = [psutil.Popen(c, cwd=tmp_path, stderr=subprocess.DEVNULL) for c in commands]
    try:
        with distributed.Client(f"tcp://127.0.0.1:{port}", timeout=90) as client:
            client.wait_for_workers(2, timeout=90)
        hosts = [host for process in started for host in listening_hosts(process)]
    finally:
        for process in started:
            for member in (*process.children(True), process):
                with contextlib.suppress(psutil.NoSuchProcess):
                    member.kill()
            process.wait()
    assert hosts == ["127.0.0.1"] * 8  # the scheduler, two workers, a page for each, two nannies


def test_dask_gives_the_local_result_though_a_worker_is_killed(cluster, monkeypatch):
    monkeypatch.setattr(simulation, "_TASK_SECONDS", 0)
    code, trials = RobustGrayCode(codes.golay()), 200_000
    (nanny,) = cluster.workers.values()
    victim, killed_at = nanny.pid, []

    def kill_once(done):
        if not killed_at:
            killed_at.append(done)
            os.kill(victim, 9)

    remote = simulation.simulate(
        code, 0.05, trials=trials, scheduler=cluster.scheduler_address, progress=kill_once
    )
    assert killed_at[0] < trials / 2
    assert nanny.pid != victim
    assert remote == simulation.simulate(code, 0.05, trials=trials)


def test_dask_reports_a_tasks_error_and_the_loss_of_every_worker(cluster, monkeypatch):
    address = cluster.scheduler_address
    with pytest.raises(ValueError, match="negative"):
        list(run_tasks(math.factorial, [1, -1], scheduler=address))
    monkeypatch.setattr(_workers, "PATIENCE_SECONDS", 0.5)
    results = run_tasks(time.sleep, [0.05] * 10_000, scheduler=address)
    next(results)
    cluster.scale(0)
    with pytest.raises(WorkerError, match="lost all its workers"):
        list(results)
    with pytest.raises(SchedulerError, match="no workers"):
        list(run_tasks(abs, [1], scheduler=address))


@pytest.mark.slow
def test_a_lost_scheduler_is_reported(cluster):
    results = run_tasks(time.sleep, [0.05] * 10_000, scheduler=cluster.scheduler_address)
    next(results)
    cluster.close()
    with pytest.raises(WorkerError, match="Dask"):
        list(results)


def test_a_scheduler_that_does_not_answer(monkeypatch):
    monkeypatch.setattr(_workers, "CONNECT_SECONDS", 0.3)
    with socket.socket() as ours:  # held, so that nothing else can be listening there
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        with pytest.raises(SchedulerError, match="no Dask scheduler answers"):
            list(run_tasks(abs, [1], scheduler=address))


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(SchedulerError, match=r"pip install .dask\[distributed\]"):
        list(run_tasks(abs, [1], scheduler=""))
