"""A fault of the machine or of a checker is no verdict, and loses no result."""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from robust_gray_audit import run as auditing
from robust_gray_audit.checks import noise_free
from robust_gray_audit.checks.depth import DEFAULT, QUICK
from robust_gray_audit.engine.readings import reading
from robust_gray_audit.engine.sources import SOURCES, WorkerRefused, vouch
from robust_gray_audit.run import run_audit

ROOT = Path(__file__).parents[2]
AUDIT = [sys.executable, "-m", "robust_gray_audit"]
BRIEF = ["--quick", "--workers", "1", "--code", "repetition:1"]


def raising(error):
    def fail(*arguments, **named):
        raise error

    return fail


def outcome(key, checker, depth=QUICK):
    (finding,) = run_audit(depth, [key], [checker], workers=1).findings
    return finding.verdict, " ".join(finding.problems)


@pytest.mark.parametrize("error", [MemoryError(), OSError(28, "No space left on device")])
def test_the_machine_failing_inside_a_claim_refutes_nothing(error):
    with reading(lemma_1=raising(error)):
        verdict, why = outcome("lemma-1", "exhaustive")
    assert verdict == "unchecked"
    assert f"could not run: {type(error).__name__}" in why


def test_an_error_of_the_claim_itself_still_refutes_it():
    with reading(lemma_1=raising(IndexError("no such row"))):
        assert outcome("lemma-1", "exhaustive")[0] == "refuted"


def test_a_crash_of_a_checker_refutes_nothing(monkeypatch):
    monkeypatch.setattr(noise_free, "check_indices", raising(KeyError("ours")))
    assert outcome("lemma-1", "exhaustive")[0] == "unchecked"


def test_a_missing_solver_refutes_nothing(monkeypatch):
    monkeypatch.setitem(sys.modules, "crosshair.core", None)
    verdict, why = outcome("lemma-1", "crosshair", DEFAULT)
    assert (verdict, "crosshair.core" in why) == ("unchecked", True)


def test_an_unwritable_temporary_folder_refutes_nothing(monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "missing"))
    verdict, why = outcome("nearest-decoder", "hypothesis")
    assert (verdict, "FileNotFoundError" in why) == ("unchecked", True)


def test_a_worker_that_dies_leaves_its_work_unchecked(monkeypatch):
    def dying(job, work, **where):
        yield 0, job(work[0])
        raise auditing.WorkerError("a worker process died")

    monkeypatch.setattr(auditing, "run_tasks", dying)
    verdict, why = outcome("lemma-1", "exhaustive")
    assert (verdict, "a worker process died" in why) == ("unchecked", True)


def test_a_worker_with_other_sources_is_refused():
    vouch(SOURCES)
    with pytest.raises(WorkerRefused, match="differ from these, in the spec;"):
        vouch(SOURCES | {"spec": "0" * 64})


@pytest.mark.slow
@pytest.mark.parametrize("fault", ["contracts off", "in the spec", "differ from these"])
def test_a_cluster_that_would_check_something_else_is_refused(command, tmp_path, fault):
    from distributed import LocalCluster

    folder = "spec" if fault == "in the spec" else "proofs"
    copy = shutil.copytree(ROOT / folder, tmp_path / folder)
    if fault == "in the spec":
        with (copy / "robust_gray_spec" / "construction.py").open("a") as file:
            file.write("lemma_1 = lambda code, message: 7\n")
    elif fault == "differ from these":  # another release, which cannot even load the task
        (copy / "robust_gray_audit" / "run.py").unlink()
    env = {"PYTHONOPTIMIZE": "1"} if fault == "contracts off" else {"PYTHONPATH": str(copy)}
    with LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address=None) as cluster:
        start = [sys.executable, "-m", "distributed.cli.dask_worker", cluster.scheduler_address]
        start += ["--host", "127.0.0.1", "--no-nanny", "--no-dashboard", "--nthreads", "1"]
        start += ["--dashboard-address", "127.0.0.1:0"]
        with subprocess.Popen(start, env=os.environ | env, stderr=subprocess.DEVNULL) as worker:
            try:
                cluster.wait_for_workers(1, timeout=120)
                done = command(
                    "show", "lemma-1", "--quick", "--scheduler", cluster.scheduler_address
                )
            finally:
                worker.kill()
    assert done.returncode == 2
    assert "a worker is refused" in done.stderr
    assert fault in done.stderr
    assert "Traceback" not in done.stderr


def test_a_closed_pipe_is_not_a_failed_check_and_spares_the_files(tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run(
        [*AUDIT, *BRIEF, "--junit", tmp_path / "j.xml"], stdout=writer, stderr=subprocess.PIPE
    )
    os.close(writer)
    assert (done.returncode, b"Traceback" in done.stderr) == (141, False)
    assert 'failures="0"' in (tmp_path / "j.xml").read_text()


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
@pytest.mark.parametrize(("redirection", "cause"), [(">/dev/full", "No space"), (">&-", "closed")])
def test_output_that_cannot_be_written_is_status_2(redirection, cause):
    shell = ["sh", "-c", f'"$@" {redirection}', "sh", *AUDIT, "show", "flip-count"]
    done = subprocess.run(shell, capture_output=True, text=True)
    assert (done.returncode, cause in done.stderr, "Traceback" in done.stderr) == (2, True, False)


@pytest.mark.skipif(not hasattr(signal, "SIGHUP"), reason="needs POSIX signals")
def test_an_ignored_hang_up_and_a_failed_page_cost_no_result(tmp_path):
    folder = tmp_path / "gone"
    folder.mkdir()
    with subprocess.Popen(
        ["nohup", *AUDIT, *BRIEF, "--html", folder / "r.html"],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    ) as audit:
        assert "auditing" in audit.stderr.readline()
        audit.send_signal(signal.SIGHUP)
        folder.rmdir()
        output, errors = audit.communicate()
    assert (audit.returncode, "r.html: No such file" in errors) == (2, True)
    assert "passes every check" in output
