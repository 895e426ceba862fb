import json
from pathlib import Path

import pytest

from robust_gray_audit.checks.depth import QUICK
from robust_gray_audit.run import run_audit


def test_show_prints_evidence_witness_and_repair(command):
    done = command("show", "Lemma 6", "--quick")
    text = " ".join(done.stdout.split())
    assert done.returncode == 0
    assert text.startswith("Lemma 6: repaired As printed it is wrong")
    assert "Algorithm 1 returns r_i" in text
    assert "exhaustive lemma_6:" in text
    assert "Let i = 1. as printed compute-r returns 3, but it must return r_i (here 5)" in text
    assert "(i + 2^z)/2^(z+1)" in text
    assert "auditing: 100%" in done.stderr


def test_show_takes_a_question(command):
    options = ("--quick", "--workers", "1", "--as-printed", "flip-count")
    done = command("show", "lemma-6", *options)
    assert (done.returncode, done.stdout.splitlines()[0]) == (1, "Lemma 6: refuted")
    wrong = Path(__file__).parents[2] / "examples" / "readings" / "round_up.py"
    done = command("show", "flip-count", "--json", *options, "--reading", wrong)
    shown = json.loads(done.stdout)
    assert (done.returncode, shown["id"]) == (1, "flip-count")
    assert [finding["verdict"] for finding in shown["findings"]] == ["refuted", "refuted"]


def test_json_and_html_come_from_one_run_that_leaves_nothing_else(command, tmp_path):
    done = command("--quick", "--checker", "hypothesis", "--json", "--html", "report.html")
    assert done.returncode == 0
    assert json.loads(done.stdout)["passed"] is True
    assert [path.name for path in tmp_path.iterdir()] == ["report.html"]
    assert "A partial run" in (tmp_path / "report.html").read_text("utf-8")


def test_a_file_is_not_overwritten_unasked(command, tmp_path):
    (tmp_path / "notes.html").write_text("mine")
    done = command("--html", "notes.html")
    assert (done.returncode, (tmp_path / "notes.html").read_text()) == (2, "mine")
    assert "--force" in done.stderr


@pytest.mark.parametrize(
    ("arguments", "environment", "cause"),
    [
        (["show", "lemma-60"], {}, "try lemma-6"),
        (["--deep", "--quick"], {}, "not both"),
        (["--json", "show", "lemma-6"], {}, "after the command"),
        (["--html", "missing/report.html"], {}, "No such file"),
        (["--as-printed", "flip-cont"], {}, "flip-count"),
        (["--as-printed", "all", "--coq"], {}, "leave out --coq"),
        (["--as-printed", "all", "--code", "bch:63,36"], {}, "can be listed"),
        (["--reading", "missing.py"], {}, "missing.py: No such file"),
        (["--marker", "3"], {}, "exactly one of --code"),
        (["--html", "x", "--junit", "x"], {}, "named twice"),
        (["--coq"], {"PATH": ""}, "apt-get install coq"),
        ([], {"PYTHONOPTIMIZE": "1"}, "turns contracts off"),
        (["conform", "--", "./no-such-port"], {}, "not found"),
        (["conform", "--timeout", "nan", "--", "true"], {}, "--timeout"),
        (["conform", "--code", "golay", "--max-bits", "64", "--", "true"], {}, "--max-bits"),
        (["vectors", "--code", "golay", "--part", "1"], {}, "--part"),
    ],
)
def test_bad_usage_names_its_cause(command, arguments, environment, cause):
    done = command(*arguments, **environment)
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr
    assert "Traceback" not in done.stderr


@pytest.mark.slow
def test_a_cluster_that_loses_a_worker_gives_the_same_audit(quick_audit):
    from distributed import LocalCluster

    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with LocalCluster(n_workers=2, **options) as cluster:
        victims = [cluster.workers[0].process.process]

        def lose_a_worker(share):
            if victims:
                victims.pop()._process.kill()

        result = run_audit(QUICK, scheduler=cluster.scheduler_address, progress=lose_a_worker)
    assert not victims
    assert result.to_json()["statements"] == quick_audit.to_json()["statements"]
    assert result.passed
