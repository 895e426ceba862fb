import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from robust_gray_audit.porting import conform as runner
from robust_gray_audit.porting import diagnosis, protocol, vectors
from robust_gray_audit.porting.mistakes import MISTAKES, mistaken_answers
from robust_gray_audit.porting.requests import fresh

PORT = Path(__file__).parents[2] / "examples/port.js"
LIBRARY = [sys.executable, "-m", "robust_gray_audit.porting.library_port"]
COMMAND = [sys.executable, "-m", "robust_gray_audit", "conform", "--seed", "1"]


def conform(command, timeout=30):
    outcome = runner.conform(command, seed=1, count=20, timeout=timeout)
    return outcome, "\n".join(runner.report(outcome))


def script(text):
    return [sys.executable, "-S", "-u", "-c", f"import os, sys, time\n{text}"]


def is_running(pid):
    for _ in range(100):
        state = subprocess.run(
            ["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True
        )
        if state.stdout.strip()[:1] in ("", "Z"):
            return False
        time.sleep(0.05)
    return True


def test_the_library_conforms():
    done = subprocess.run([*COMMAND, "--", *LIBRARY], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout
    assert "The port conforms" in done.stdout


def test_fresh_cases_follow_the_seed():
    assert fresh(1, 30) == fresh(1, 30) != fresh(2, 30)


def diagnosed(names, searching):
    """What a port with these mistakes, and only the required ops, would be told."""
    required = [v for v in vectors.load() if v.request["op"] in protocol.REQUIRED]
    answers = mistaken_answers(names, [vector.request for vector in required], searching)
    answered = list(zip(required, answers, strict=True))
    return [set(found.mistakes) for found in diagnosis.diagnose(answered)]


@pytest.mark.slow
@pytest.mark.parametrize("name", sorted(set(MISTAKES) - {"minimum-distance"}))
def test_each_mistake_is_named(name):
    assert {name} in diagnosed([name], searching=False)


@pytest.mark.parametrize("names", diagnosis.TOGETHER[:2])
def test_a_port_of_a_printed_algorithm_is_told_its_errata(names):
    assert set(names) in diagnosed(names, searching=True)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("input(); print('hello')", "not a JSON object: 'hello'"),
        ("input(); print('[' * 100000)", "not a JSON object"),
        ("input(); os.write(1, b'\\xff\\x1b[2J\\n')", "not a JSON object"),
        ("input()\nwhile True: os.write(1, b'x' * 65536)", "flooded"),
        ("while True: print('{\"skip\": true}')", "more than one line"),
        ("input(); print('{\"debug\": 1}')", "none of the protocol's fields"),
        ("sys.exit('out of cheese')", "out of cheese"),
        ("for line in sys.stdin: print('{\"skip\": true}')", "may not be skipped"),
        ('for line in sys.stdin: print(\'{"error": "no"}\')', "lacks the op reflected"),
    ],
)
def test_a_misbehaving_port_gets_a_clear_report(text, cause, monkeypatch):
    monkeypatch.setattr(runner, "MOST_CRASHES", 3)
    outcome, report = conform(script(text))
    assert not outcome.passed
    assert cause in report
    assert "erratum" not in report


@pytest.mark.skipif(os.name != "posix", reason="process groups")
def test_a_port_that_hangs_is_ended_with_its_children(tmp_path):
    text = (
        f"os.fork(); open({str(tmp_path)!r} + f'/{{os.getpid()}}', 'w')\n"
        "while True: os.write(2, b'noise' * 1000); time.sleep(0.01)"
    )
    outcome, report = conform(script(text), timeout=2)
    assert not outcome.passed
    assert "no reply within 2 s" in report
    assert len(report) < 5000
    assert [is_running(int(path.name)) for path in tmp_path.iterdir()] == [False, False]


@pytest.mark.skipif(os.name != "posix", reason="signals")
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_runner_leaves_no_port_behind(tmp_path, number):
    text = f"input(); open({str(tmp_path)!r} + f'/{{os.getpid()}}', 'w'); time.sleep(600)"
    process = subprocess.Popen(
        [*COMMAND, "--timeout", "600", "--", *script(text)],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while not (started := list(tmp_path.iterdir())) and process.poll() is None:
        time.sleep(0.05)
    process.send_signal(number)
    assert b"Traceback" not in process.communicate()[1]
    assert process.returncode == 128 + number
    assert not is_running(int(started[0].name))


@pytest.mark.node
def test_the_javascript_port_conforms_at_every_layer():
    outcome, report = conform(["node", str(PORT)])
    assert outcome.passed, report
    assert not outcome.skipped


@pytest.mark.node
@pytest.mark.parametrize(
    ("right", "wrong", "told"),
    [
        ("if (gain > bestGain)", "if (gain >= bestGain)", "unary-tie"),
        ("(i + power) / (2n", "(i > power ? i - power : 0n) / (2n", "erratum flip-count"),
        ("weight(rows[k - 1 - z])", "weight(rows[z])", "erratum row-order"),
        ("return BigInt(text);", "return BigInt(Number(text));", "past-53-bits"),
        ("1n << BigInt(z);", "BigInt(1 << z);", "32-bit shift"),
    ],
)
def test_a_bug_planted_in_the_javascript_port_is_named(tmp_path, right, wrong, told):
    text = PORT.read_text()
    assert text.count(right) == 1
    (tmp_path / "port.js").write_text(text.replace(right, wrong))
    outcome, report = conform(["node", str(tmp_path / "port.js")])
    assert not outcome.passed
    assert told in report
    assert report.count("erratum") == told.count("erratum")
