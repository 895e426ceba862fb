import functools
import os
import signal
import subprocess
import sys
import time
from pathlib import Path
from unittest import mock

import pytest

from robust_gray_audit.porting import conform as runner
from robust_gray_audit.porting import diagnosis, process, protocol, vectors, verdict
from robust_gray_audit.porting.mistakes import MISTAKES, could_change, mistaken_answers
from robust_gray_audit.porting.rules import NAMED_MISTAKES, ONE_COPY_MISTAKES

PORT = Path(__file__).parents[2] / "examples/port.js"
LIBRARY = [sys.executable, "-m", "robust_gray_audit.porting.library_port"]
COMMAND = [sys.executable, "-m", "robust_gray_audit", "conform", "--seed", "1"]


@functools.cache
def short_cases():
    return [vector for vector in runner.all_cases(1, 0) if vector.bulk < 8000]


def conform(command, timeout=30, cases=None):
    outcome = runner.put(command, runner.Outcome(1, cases or short_cases()), timeout)
    return outcome, "\n".join(verdict.report(outcome))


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


@pytest.mark.slow
def test_the_library_conforms():
    done = subprocess.run([*COMMAND, "--", *LIBRARY], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout
    assert "The port conforms to format 1 for codes with rows of at most 16,384 bits" in done.stdout
    assert "decoders that conform: bch, golay, hamming, polar, repetition, rm." in done.stdout


def test_the_verdict_names_the_limits():
    limits = ["--max-bits", "9", "--max-length", "24", "--cases", "30"]
    done = subprocess.run([*COMMAND, *limits, "--", *LIBRARY], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout
    scope = "for codes with N below 2^9 and words of at most 24 bits"
    assert f"The port conforms to format 1 {scope} (" in done.stdout


@pytest.mark.parametrize(("past", "excused"), [(16_384, True), (16_383, False), (32_767, False)])
def test_only_the_library_s_own_limit_is_excused(past, excused):
    cases = [vector for vector in vectors.load(2) if vector.layer == "encode"]
    refusal = {"error": "too long"}
    answered = [
        (v, refusal if len(v.request["generator"][0]) > past else v.response) for v in cases
    ]
    outcome = runner.Outcome(0, cases, answered=answered)
    runner.excuse_refusals(outcome, "n")
    assert outcome.passed == excused


def test_on_windows_a_cmd_file_is_looked_up_and_its_tree_ended(monkeypatch):
    """With stand-ins for Windows, where this has not been run."""
    popen, run = mock.MagicMock(), mock.Mock()
    popen().poll.return_value, popen().pid = None, 77
    monkeypatch.setattr(process, "sys", mock.Mock(platform="win32"))
    monkeypatch.setattr(process, "shutil", mock.Mock(which={"npx": r"C:\node\npx.cmd"}.get))
    monkeypatch.setattr(process, "subprocess", mock.Mock(Popen=popen, run=run))
    monkeypatch.setattr(process, "threading", mock.Mock())
    process.Port(["npx", "my-port"], 1).kill()
    assert popen.call_args.args == ([r"C:\node\npx.cmd", "my-port"],)
    assert run.call_args.args == (["taskkill", "/F", "/T", "/PID", "77"],)


def diagnosed(names, searching):
    """What a port with these mistakes, and only the required ops, would be told."""
    required = [v for v in vectors.load() if v.request["op"] in protocol.REQUIRED]
    required = [v for v in required if protocol.dimension(v.request) != protocol.LISTED_K]
    answers = mistaken_answers(names, [vector.request for vector in required], searching)
    answered = list(zip(required, answers, strict=True))
    return [set(found.mistakes) for found in diagnosis.diagnose(answered)]


@pytest.mark.slow
@pytest.mark.parametrize("name", sorted(set(MISTAKES) - {"minimum-distance"}))
def test_each_mistake_is_named(name):
    assert {name} in diagnosed([name], searching=False)


@pytest.mark.slow
@pytest.mark.parametrize("name", NAMED_MISTAKES | ONE_COPY_MISTAKES)
def test_each_missed_rule_is_named(name):
    field = "name" if name in NAMED_MISTAKES else "header"
    longest = 1200 if name.startswith("narrow") else 600
    cases = [v for v in short_cases() if field in v.request and v.bulk < longest]
    cases = [v for v in cases if could_change(name, v.request, v.response)]
    cases = [v for v in cases if name in v.flags or int(v.id.split("-")[1]) < 10_000]
    answers = mistaken_answers([name], [vector.request for vector in cases], True)
    found = diagnosis.diagnose(list(zip(cases, answers, strict=True)))
    assert [diagnosed.mistakes for diagnosed in found] == [(name,)]


def test_a_port_that_reads_long_lines_in_pieces_is_told_so():
    text = "while sys.stdin.readline(230): print('{\"skip\": true}')"
    unary = [vector for vector in short_cases() if vector.layer == "unary"]
    # The long one goes last, where the runner waits for an extra line: no race decides the report.
    cases = [v for v in unary if v.line < 200] + [next(v for v in unary if v.line > 240)]
    _, report = conform(script(text), cases=cases)
    assert "A line buffer that is too short" in report
    assert "match" not in report


@pytest.mark.parametrize(
    "names", [diagnosis.TOGETHER[0], pytest.param(diagnosis.TOGETHER[1], marks=pytest.mark.slow)]
)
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
    outcome, report = conform(script(text), cases=[v for v in short_cases() if v.bulk < 130])
    assert not outcome.passed
    assert cause in report
    assert "erratum" not in report
    assert "line buffer" not in report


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
        [*COMMAND, "--cases", "0", "--timeout", "600", "--", *script(text)],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while not (started := list(tmp_path.iterdir())) and process.poll() is None:
        time.sleep(0.05)
    process.send_signal(number)
    assert b"Traceback" not in process.communicate()[1]
    assert process.returncode == 128 + number
    assert not is_running(int(started[0].name))


def planted(tmp_path, right, wrong):
    text = PORT.read_text()
    assert text.count(right) == 1
    (tmp_path / "port.js").write_text(text.replace(right, wrong))
    return ["node", str(tmp_path / "port.js")]


@pytest.mark.node
def test_the_javascript_port_conforms_and_skips_only_the_ops_it_predates():
    outcome, report = conform(["node", str(PORT)], cases=runner.all_cases(1, 300))
    assert "The port conforms to format 1 (" in report
    assert all(vector.layer.startswith(("named_", "one_copy_")) for vector in outcome.skipped)


@pytest.mark.node
@pytest.mark.parametrize(
    ("right", "wrong", "told"),
    [
        ("if (gain > bestGain)", "if (gain >= bestGain)", "unary-tie"),
        ("(i + power) / (2n", "(i > power ? i - power : 0n) / (2n", "erratum flip-count"),
        ("weight(rows[k - 1 - z])", "weight(rows[z])", "erratum row-order"),
        ("return BigInt(text);", "return BigInt(Number(text));", "past-53-bits"),
        ("1n << BigInt(z);", "BigInt(1 << z);", "a block index of 32 bits or more"),
    ],
)
def test_a_bug_planted_in_the_javascript_port_is_named(tmp_path, right, wrong, told):
    cases = [v for v in short_cases() if v.layer in protocol.LAYERS[:7]]
    outcome, report = conform(planted(tmp_path, right, wrong), cases=cases)
    assert not outcome.passed
    assert told in report
    assert report.count("erratum") == told.count("erratum")


def wrapped(bits, text):
    return text, f"BigInt.asUintN({bits}, {text})"


@pytest.mark.node
@pytest.mark.parametrize(
    ("op", "right", "wrong"),
    [
        ("encode", *wrapped(64, "i >> 1n")),
        ("encode", *wrapped(128, "i >> 1n")),
        ("encode", *wrapped(128, "BigInt(text)")),
        ("encode", *wrapped(1024, "BigInt(text)")),
        (
            "encode",
            "milestone(i + 1n)",
            "milestone((i >> 64n << 64n) | BigInt.asUintN(64, i + 1n))",
        ),
        ("encode", "offset -= start;", "offset = BigInt.asUintN(128, offset - start);"),
        ("encode", "if (start <= offset)", "if (Number(start) <= Number(offset))"),
        ("encode", "rows.map(toBigInt)", "rows.slice(0, 128).map(toBigInt)"),
        ("locate", "if (i >= 1n)", "if (BigInt.asUintN(64, i) >= 1n)"),
        ("locate", "i > this.lastBlock ?", "Number(i) >= Number(this.lastBlock) ?"),
        (
            "locate",
            "cost(guess) < cost(best)",
            "(cost(guess) - cost(best) || guess % 2n ** 64n - best % 2n ** 64n) < 0",
        ),
        ("locate", "String(number)", "String(number).replace(/(?<=^\\d+)0(?=\\d{18}$)/, '')"),
    ],
)
def test_a_bug_past_64_bits_is_caught(tmp_path, op, right, wrong):
    """The C port stops at 64 bits, so these carries and limbs are planted here."""
    cases = [v for v in vectors.load(2) if v.request["op"] == op and v.bulk < 22_000]
    cases.sort(key=lambda vector: -protocol.dimension(vector.request))
    wide = [v for v in cases if protocol.dimension(v.request) > 55 or v.layer == protocol.INVALID]
    outcome = runner.put(planted(tmp_path, right, wrong), runner.Outcome(0, wide), 30)
    assert outcome.failures
    assert len(outcome.failures) < len(wide), "the port is broken outright"
