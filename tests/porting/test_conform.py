"""The runner: what it reports of a right port, a mistaken one, and one that misbehaves."""

import functools
import os
import signal
import subprocess
import sys
import time
from unittest import mock

import pytest
from ports import CONFORM, ROOT, report, run, with_bug

from robust_gray_audit.porting import conform as runner
from robust_gray_audit.porting import diagnosis, process, protocol, vectors
from robust_gray_audit.porting.mistakes import MISTAKES, could_change, mistaken_answers
from robust_gray_audit.porting.rules import NAMED_MISTAKES, ONE_COPY_MISTAKES

PORT = ROOT / "examples/port.js"
LIBRARY = [sys.executable, "-m", "robust_gray_audit.porting.library_port"]
REQUIRED = [v for v in vectors.load() if v.request["op"] in protocol.REQUIRED]
REQUIRED = [v for v in REQUIRED if protocol.dimension(v.request) != protocol.LISTED_K]


@functools.cache
def short_cases():
    return [vector for vector in runner.all_cases(1, 0) if vector.bulk < 8000]


def failure(command, cases, timeout=30):
    """The report on a port that must not pass."""
    outcome = runner.conform(command, cases, timeout)
    assert not outcome.passed
    return report(outcome)


def script(text):
    return [sys.executable, "-S", "-u", "-c", f"import os, sys, time\n{text}"]


def is_running(pid):
    for _ in range(100):
        state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True).stdout
        if state.strip()[:1] in (b"", b"Z"):
            return False
        time.sleep(0.05)
    return True


@pytest.mark.slow
def test_the_library_conforms():
    said = run(*CONFORM, "--", *LIBRARY)
    assert b"The port conforms to format 1 for codes with rows of at most 16,384 bits" in said
    assert b"decoders that conform: bch, golay, hamming, polar, repetition, rm." in said


def test_the_verdict_names_the_limits():
    said = run(*CONFORM, "--max-bits", 9, "--max-length", 24, "--cases", 30, "--", *LIBRARY)
    scope = "for codes with N below 2^9 and words of at most 24 bits"
    assert f"The port conforms to format 1 {scope} (" in said.decode()


@pytest.mark.parametrize(("past", "excused"), [(16_384, True), (16_383, False), (32_767, False)])
def test_only_the_library_s_own_limit_is_excused(past, excused):
    cases = [vector for vector in vectors.load(2) if vector.layer == "encode"]
    refusals = {v.id: {"error": "too long"} for v in cases if len(v.request["generator"][0]) > past}
    outcome = runner.Outcome(cases, [(v, refusals.get(v.id, v.response)) for v in cases])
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


def diagnosed(names, cases, searching):
    """What a port with these mistakes would be told."""
    answered = list(zip(cases, mistaken_answers(names, cases, searching), strict=True))
    return [set(found.mistakes) for found in diagnosis.diagnose(answered)]


@pytest.mark.slow
@pytest.mark.parametrize("name", sorted(set(MISTAKES) - {"minimum-distance"}))
def test_each_mistake_is_named(name):
    assert {name} in diagnosed([name], REQUIRED, searching=False)


@pytest.mark.slow
@pytest.mark.parametrize("name", NAMED_MISTAKES | ONE_COPY_MISTAKES)
def test_each_missed_rule_is_named(name):
    longest = 1200 if name.startswith("narrow") else 600
    cases = [v for v in short_cases() if v.bulk < longest and could_change(name, v)]
    cases = [v for v in cases if name in v.flags or int(v.id.split("-")[1]) < 10_000]
    assert diagnosed([name], cases, searching=True) == [{name}]


def test_a_port_that_reads_long_lines_in_pieces_is_told_so():
    text = "while sys.stdin.readline(230): print('{\"skip\": true}')"
    unary = [vector for vector in short_cases() if vector.layer == "unary"]
    # The long one goes last, where the runner waits for an extra line: no race decides the report.
    cases = [v for v in unary if v.line < 200] + [next(v for v in unary if v.line > 240)]
    said = failure(script(text), cases)
    assert "A line buffer that is too short" in said
    assert "match" not in said


@pytest.mark.parametrize(
    "names", [diagnosis.TOGETHER[0], pytest.param(diagnosis.TOGETHER[1], marks=pytest.mark.slow)]
)
def test_a_port_of_a_printed_algorithm_is_told_its_errata(names):
    assert set(names) in diagnosed(names, REQUIRED, searching=True)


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
    said = failure(script(text), [v for v in short_cases() if v.bulk < 130])
    assert cause in said
    assert "erratum" not in said
    assert "line buffer" not in said


@pytest.mark.skipif(os.name != "posix", reason="process groups")
def test_a_port_that_hangs_is_ended_with_its_children(tmp_path):
    text = (
        f"os.fork(); open({str(tmp_path)!r} + f'/{{os.getpid()}}', 'w')\n"
        "while True: os.write(2, b'noise' * 1000); time.sleep(0.01)"
    )
    said = failure(script(text), short_cases(), timeout=2)
    assert "no reply within 2 s" in said
    assert len(said) < 5000
    assert [is_running(int(path.name)) for path in tmp_path.iterdir()] == [False, False]


@pytest.mark.skipif(os.name != "posix", reason="signals")
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_runner_leaves_no_port_behind(tmp_path, number):
    text = f"input(); open({str(tmp_path)!r} + f'/{{os.getpid()}}', 'w'); time.sleep(600)"
    process = subprocess.Popen(
        [*CONFORM, "--cases", "0", "--timeout", "600", "--", *script(text)],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while not (started := list(tmp_path.iterdir())) and process.poll() is None:
        time.sleep(0.05)
    process.send_signal(number)
    assert b"Traceback" not in process.communicate()[1]
    assert process.returncode == 128 + number
    assert not is_running(int(started[0].name))


def planted(tmp_path, place, wrong):
    (tmp_path / "port.js").write_text(with_bug(PORT.read_text(), place, wrong))
    return ["node", str(tmp_path / "port.js")]


@pytest.mark.node
def test_the_javascript_port_conforms_and_skips_only_the_ops_it_predates():
    outcome = runner.conform(["node", str(PORT)], runner.all_cases(1, 300), 30)
    assert "The port conforms to format 1 (" in report(outcome)
    assert all(vector.layer.startswith(("named_", "one_copy_")) for vector in outcome.skipped)


@pytest.mark.node
@pytest.mark.parametrize(
    ("place", "wrong", "told"),
    [
        ("if (gain > bestGain)", "if (gain >= bestGain)", "unary-tie"),
        ("(i + power) / (2n", "(i > power ? i - power : 0n) / (2n", "erratum flip-count"),
        ("weight(rows[k - 1 - z])", "weight(rows[z])", "erratum row-order"),
        ("return BigInt(text);", "return BigInt(Number(text));", "past-53-bits"),
        ("1n << BigInt(z);", "BigInt(1 << z);", "a block index of 32 bits or more"),
    ],
)
def test_a_bug_planted_in_the_javascript_port_is_named(tmp_path, place, wrong, told):
    cases = [v for v in short_cases() if v.layer in protocol.LAYERS[:7]]
    said = failure(planted(tmp_path, place, wrong), cases)
    assert told in said
    assert said.count("erratum") == told.count("erratum")


@pytest.mark.node
@pytest.mark.parametrize(
    ("op", "place", "wrong"),
    [
        *(("encode", "i >> 1n", f"BigInt.asUintN({bits}, @)") for bits in (64, 128)),
        *(("encode", "BigInt(text)", f"BigInt.asUintN({bits}, @)") for bits in (128, 1024)),
        ("encode", "milestone(¦i + 1n¦)", "(i >> 64n << 64n) | BigInt.asUintN(64, @)"),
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
def test_a_bug_past_64_bits_is_caught(tmp_path, op, place, wrong):
    """The C port stops at 64 bits, so these carries and limbs are planted here."""
    cases = [v for v in vectors.load(2) if v.request["op"] == op and v.bulk < 22_000]
    cases.sort(key=lambda vector: -protocol.dimension(vector.request))
    wide = [v for v in cases if protocol.dimension(v.request) > 55 or v.layer == protocol.INVALID]
    outcome = runner.conform(planted(tmp_path, place, wrong), wide, 30)
    assert outcome.failures
    assert len(outcome.failures) < len(wide), "the port is broken outright"
