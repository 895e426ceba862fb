"""The `robust-gray` command. test_formats.py has the ways in which its input may be written."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from robust_gray import OneCopyCode, RobustGrayCode, codes, files
from robust_gray.cli import _output

WORDS = ["11100010000000000000000", "11101000100000101010000", "11110001101111000110110"]
HAMMING = "1000110\n0100101\n0010011\n0001111\n"
COMMAND = [sys.executable, "-m", "robust_gray.cli"]


def test_the_worked_values_from_a_matrix_and_from_its_saved_file(run):
    Path("g.txt").write_text(HAMMING)
    assert run("encode --generator g.txt 4 100 240").stdout.split() == WORDS
    assert run("save code.json --generator g.txt").exit_code == 0
    Path("g.txt").unlink()
    assert run(["decode", "--code", "code.json", *WORDS]).stdout == "4\n100\n240\n"
    info = json.loads(run("info --code code.json --json").stdout)
    assert (info["length"], info["size"], info["marker"]) == (23, "241", 3)
    assert [info["base"][key] for key in ("length", "dimension", "distance")] == [7, 4, 3]


def test_a_saved_header_may_be_named_again(run):
    assert run("save one.json --code golay --header bch:15,7").exit_code == 0
    word = "".join(map(str, OneCopyCode(codes.golay(), codes.bch(15, 7)).encode(1000))) + "\n"
    assert run("encode --code one.json 1000").stdout == word
    assert run("encode --code one.json --header BCH:15,7 1000").stdout == word


def test_values_past_4300_digits(run):
    options = "--code polar:16384,14500"
    size = json.loads(run(f"info {options} --json").stdout)["size"]
    value = "9" * (len(size) - 1)
    assert len(value) > 4300
    assert run(f"decode {options}", run(f"encode {options}", value).stdout).stdout == value + "\n"
    assert f"({len(size)} digits) is out of range" in run(f"encode {options} {size}").stderr


def test_the_method_and_effort_reach_the_decoder(run):
    code = RobustGrayCode(codes.golay())
    word = code.encode(0)
    word[7:11] = 1  # too many errors for the one copy that Algorithm 2 reads
    text = "".join(map(str, word))
    assert run(f"decode --code golay {text}").stdout != "0\n"
    assert run(f"decode --code golay --method nearest --effort 4 {text}").stdout == "0\n"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("encode 1", "exactly one of"),
        ("encode --code golay --generator g.txt 1", "exactly one of"),
        ("encode --code gole 1", "unknown code 'gole'"),
        ("encode --code lost.json 1", "lost.json: No such file"),
        ("encode --code g.txt 1", "--generator"),
        ("encode --generator saved.json 1", "--code"),
        ("encode --generator . 1", "Is a directory"),
        ("encode --generator twice.txt 1", "twice.txt: the generator's rows are linearly dep"),
        ("encode --generator tall.txt 1", "transposed"),
        ("encode --parity-check large.txt 1", "--marker"),
        ("encode --code saved.json --marker 2 1", "different words"),
        ("encode --code saved.json --header golay 1", "saved with no header"),
        ("encode --code one.json --header golay 1", "saved with the header bch:15,7"),
        ("encode --code golay --header hamming:3 1", "dimension of at least 7"),
        ("encode --code golay --header 7 1", "--header: unknown code '7'"),
        ("encode --code golay --marker 0 1", "marker"),
        ("encode --code polar:32768,1 1", "16384"),
        ("encode --code golay 1 -5", "argument 2: -5 is out of range"),
        ("encode --code golay 1.5", "not a whole number"),
        ("encode --code golay 1,000", "one value a line"),
        ("encode --code golay 1.000", "may mean 1 or 1000"),
        ("encode --code golay 1.2E+04", "may have been rounded"),
        ("encode --code golay 1e999999999", "more than 20000 digits"),
        ("encode --code golay values.txt", "< FILE"),
        ("encode --code golay --mraker 3", "no such option"),
        ("decode --code golay 0101", "has 4 bits, but this code's words have 67"),
        ("decode --code golay 01201", "'2' at position 2"),
        ("decode --code golay 1,-1,1", "+1/-1"),
        ("decode --code golay --effort 3", "nearest"),
        ("decode --code hamming:3 --format raw e882a0", "use hex"),
        ("info --generator [/bold]\x1b[2J.txt", "[/bold]\\x1b[2J.txt"),  # users' text stays text
        ("info --code golay --p 0.5", "below 0.5"),
        ("info --code golay -t 3", "needs --p"),
        ("save g.txt --code golay", "--force"),
        ("save nowhere/code.json --code golay", "No such file"),
        ("simulate --code golay --p nan", "flip probability"),
        ("simulate --code golay --p 0.1 --trials 0", "trials"),
        ("simulate --code golay --p 0.1 -t -1", "at least 0"),
        ("simulate --code golay --p 0.1 --plot plot.gif", ".png"),
        ("simulate --code golay --p 0.1 --trials 1e15 --plot old.png", "--force"),
        ("design --values 0 --p 0.1 -t 30 --budget 0.01", "values"),
        ("design --values 9^999999999 --p 0.1 -t 30 --budget 0.01", "too large"),
        ("design --values 9 --p 0.1 -t 30 --budget 2", "budget"),
        ("design --values 9 --p 0.1 -t 30 --budget 0.01 --family ldpc", "families"),
        ("design --values 9 --p 0.1 -t 30 --budget 0.01 --save g.txt", "--force"),
    ],
)
def test_bad_usage_gets_one_line_and_status_2(run, line, message):
    Path("g.txt").write_text(HAMMING)
    Path("twice.txt").write_text("110\n110")
    Path("tall.txt").write_text("10\n01\n11")
    Path("large.txt").write_text("\n".join(f"{1 << i:025b}" * 2 for i in range(25)))
    Path("old.png").touch()
    files.save(RobustGrayCode(codes.golay()), "saved.json")
    files.save(OneCopyCode(codes.golay(), codes.bch(15, 7)), "one.json")
    result = run(line)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
    assert result.stderr.count("\n") == 1
    assert Path("g.txt").read_text() == HAMMING


def test_a_tall_parity_check_matrix_is_kept_and_both_readings_are_named(run):
    Path("h").write_text("1100\n1010\n1001\n0110\n0101\n0011\n")
    kept, turned = (run(f"info --json --parity-check h {more}") for more in ("", "--transpose"))
    assert json.loads(kept.stdout)["base"]["length"] == 4
    assert kept.stderr.startswith("robust-gray: warning: h: ")
    assert kept.stderr.count("\n") == 1
    assert all(part in kept.stderr for part in ("[4,1]", "[6,3]", "--transpose"))
    base = json.loads(turned.stdout)["base"]
    assert (base["length"], base["dimension"], base["distance"], turned.stderr) == (6, 3, 3, "")


@pytest.mark.parametrize(
    "line", ["encode 3", "decode 000000000001", "info", "save -", "simulate -p 0.1 --trials 9"]
)
def test_every_subcommand_transposes(run, line):
    Path("wide").write_text("110\n011")
    Path("tall").write_text("10\n11\n01")
    turned = run(f"{line} --generator tall --transpose")
    assert (turned.exit_code, turned.stdout) == (0, run(f"{line} --generator wide").stdout)
    assert "with --transpose" in run(f"{line} --generator tall").stderr
    assert "applies only" in run(f"{line} --code golay --transpose").stderr


def test_info_says_where_p_fail_comes_from(run):
    assert "0.00104 (exact)" in run("info --code golay --p 0.02").stdout
    shown = run("info --code polar:64,32 --marker 5 --p 0.02 --trials 2000").stdout
    assert "in 2,000 trials, 95% confidence" in shown
    assert "Theorem 1 applies only" in shown
    (row,) = json.loads(run("info --code golay --p 0.02 -t 20 --json").stdout)["bounds"]
    assert row["sharper_bound"] == pytest.approx(1.0606e-3, rel=1e-3)
    assert row["theorem_1"] == pytest.approx(6.01e-3, rel=1e-2)


def test_a_printed_bound_is_never_rounded_down():
    shown = {0.0010601: "0.00107", 0.001: "0.001", 1.2: "> 1", None: "-"}
    assert {bound: _output.chance(bound) for bound in shown} == shown


def test_simulate_as_table_json_and_plot(run, monkeypatch):
    monkeypatch.setattr(_output, "QUIET_SECONDS", 0)
    line = "simulate --code golay --p 0.05 --trials 1e4 -t 0,20 -t 1e6"
    result = run(f"{line} --json --progress --plot tails.svg")
    assert result.stderr.startswith("4,096 of 10,000 trials\n")
    tails = json.loads(result.stdout)["tails"]
    assert [tail["tolerance"] for tail in tails] == [0, 20, 10**6]
    assert all(tail["interval"][0] <= tail["sharper_bound"] < tail["theorem_1"] for tail in tails)
    assert "sharper bound" in Path("tails.svg").read_text()
    table = run(line)
    assert f" {tails[0]['errors']:,} " in table.stdout
    assert table.stderr == ""
    assert "measured, not proved" in run(f"{line} --method nearest").stdout


def test_design_lists_a_new_family_in_its_help_and_loads_no_scipy():
    script = (
        "import sys; from robust_gray.codes import _family;"
        "_family.declare('toy', None, {'toy': None}, ()); from robust_gray.cli._app import app;"
        "app(['design', '--help'], standalone_mode=False); sys.exit('scipy' in sys.modules)"
    )
    assert " toy," in subprocess.check_output([sys.executable, "-c", script], text=True)


def test_design_saves_its_code_or_says_why_there_is_none(run):
    line = "design --values 1e5 --p 0.02 --budget 2e-3 --save code.json"
    refused = run(f"{line} -t 2 --json")
    assert (refused.exit_code, json.loads(refused.stdout)["found"]) == (1, False)
    assert "tolerance of at least 5" in refused.stderr
    assert not Path("code.json").exists()
    assert "--code golay --marker 5" in run(f"{line} -t 10").stdout
    assert json.loads(run("info --code code.json --json").stdout)["length"] == 61


def start(line, **options):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    return subprocess.Popen(COMMAND + line.split(), text=True, bufsize=1, **pipes, **options)


def test_each_line_is_answered_at_once_and_a_closed_pipe_is_quiet():
    with start("encode --code hamming:3") as process:
        for value, word in zip((4, 100), WORDS, strict=False):
            print(value, file=process.stdin)
            assert process.stdout.readline().strip() == word
        process.stdout.close()
        print(240, file=process.stdin)
        assert (process.wait(60), process.stderr.read()) == (141, "")


@pytest.mark.skipif(os.name != "posix", reason="needs process groups")
def test_ctrl_c_stops_every_worker_without_a_traceback():
    line = "simulate --code golay --p 0.02 --trials 1e12 --workers 2 --progress"
    # A shell's background job inherits an ignored SIGINT; a terminal's command does not.
    with start(
        line, process_group=0, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    ) as process:
        try:
            assert "trials" in process.stderr.readline()
            os.killpg(process.pid, signal.SIGINT)
            # The workers share these pipes, which close only when all have gone.
            output, errors = process.communicate(timeout=60)
        finally:
            process.kill()
    assert (process.returncode, output) == (130, "")
    assert "Traceback" not in errors


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
@pytest.mark.parametrize("program", ["robust_gray.cli", "robust_gray_audit"])
def test_help_that_cannot_be_written_is_one_line(program):
    with open("/dev/full", "w") as full:
        command = [sys.executable, "-m", program, "--help"]
        done = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True)
    assert done.returncode == 2
    assert done.stderr.endswith(": No space left on device\n")
    assert done.stderr.count("\n") == 1


@pytest.mark.parametrize(
    ("options", "flips", "sentence"),
    [
        ("--code golay", 3, "If at most 3 bits flip, the estimate is always within 6 of the value"),
        ("--code golay --marker 4", 1, "If at most 1 bit flips, the estimate is always within 2"),
        ("--code hamming:3 --marker 99", 1, "at most 1 bit flips"),
        ("--code golay --header bch:15,7 --marker 9", 2, "at most 2 bits flip"),
        ("--code golay --marker 2", 0, "Only a word without noise"),
        ("--parity-check sparse.txt --marker 9", None, "No limit is proved"),
    ],
)
def test_info_says_how_many_flips_are_always_tolerated(run, options, flips, sentence):
    np.savetxt("sparse.txt", np.hstack([np.eye(30), np.eye(30)]), "%d")
    assert json.loads(run(f"info {options} --json").stdout)["tolerated_flips"] == flips
    assert sentence in run(f"info {options}").stdout
