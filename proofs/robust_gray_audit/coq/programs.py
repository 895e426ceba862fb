"""Compiles the proofs and runs queries, with Coq's programs or their successors in Rocq 9."""

import os
import re
import shutil
import subprocess
from collections.abc import Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from graphlib import TopologicalSorter
from pathlib import Path
from tempfile import TemporaryDirectory

PATIENCE = 1800
"""The seconds that one command may take. The slowest, coqchk, needs a few minutes."""

WORKERS = min(os.cpu_count() or 1, 4)
"""Each process needs about half a gigabyte, and few files are ready to compile at the same time."""

GENERATED = ("python/Spec.v", "python/Library.v")
"""Each check writes these from the Python sources."""

_IN_ROCQ = {"coqc": "compile", "coqchk": "check"}


class CoqMissing(ValueError):
    """Coq is not installed."""


class CoqFailure(Exception):
    """A proof, an assumption or a comparison did not pass."""


def sources() -> Path:
    """The folder of the Coq files: inside the package in a wheel, and beside it in a checkout."""
    package = Path(__file__).parents[1]
    shipped = package / "coq_sources"
    return shipped if shipped.is_dir() else package.parent / "coq"


def source_files(directory: Path) -> list[str]:
    return sorted(path.relative_to(directory).as_posix() for path in directory.glob("*/*.v"))


def located(directory: Path, module: str) -> Path:
    """The file of a module. No two folders have a module of the same name."""
    (path,) = directory.glob(f"*/{module}.v")
    return path


def command(program: str) -> tuple[str, ...]:
    if shutil.which(program):
        return (program,)
    if shutil.which("rocq"):
        return "rocq", _IN_ROCQ[program]
    raise CoqMissing(
        f"Neither {program} nor rocq is on the PATH. Install Coq 8.16 with `apt-get install coq` "
        "on Debian 12, or with `opam install coq.8.16.1`."
    )


def require(*programs: str) -> None:
    for program in programs:
        command(program)


def run(directory: Path, program: str, *arguments: str, doing: str) -> str:
    line = [*command(program), "-Q", ".", "RobustGray", *arguments]
    try:
        done = subprocess.run(
            line, cwd=directory, capture_output=True, encoding="utf-8", timeout=PATIENCE
        )
    except subprocess.TimeoutExpired:
        raise CoqFailure(f"{doing} did not finish in {PATIENCE} seconds") from None
    if done.returncode < 0:
        raise CoqFailure(f"{doing} was stopped by signal {-done.returncode}")
    if done.returncode:
        complaint = (done.stderr or done.stdout).strip()
        if len(complaint) > 2000:  # the place comes first, and the reason last
            complaint = f"{complaint[:500]}\n...\n{complaint[-1500:]}"
        raise CoqFailure(f"{doing} failed:\n{complaint}")
    return done.stdout


def ask(directory: Path, script: str, doing: str) -> str:
    """What Coq prints for a script. Each has its own folder, since queries run in parallel."""
    with TemporaryDirectory(prefix="robust-gray-query-") as name:
        query = Path(name) / "Query.v"
        query.write_text(script, "utf-8")
        return run(directory, "coqc", "-q", str(query), doing=doing)


def needs(path: Path) -> set[str]:
    """The files of ours that this one loads, each as `folder/Name.v`."""
    lines = re.findall(r"^From RobustGray Require ([\w\s]+)\.", path.read_text(), re.MULTILINE)
    modules = {name for line in lines for name in line.split()} - {"Import", "Export"}
    directory = path.parents[1]
    return {located(directory, module).relative_to(directory).as_posix() for module in modules}


def blame(directory: Path, file: str, complaint: str) -> str:
    """A sentence that names the first Python function in the statement whose proof failed."""
    line = re.search(rf'File "[^"]*{re.escape(Path(file).name)}", line (\d+)', complaint)
    if not line:
        return ""
    lines = (directory / file).read_text("utf-8").splitlines()[: int(line[1])]
    sentence = re.split(r"\n\s*(?:Lemma|Theorem|Example|Definition) ", "\n".join(lines))[-1]
    mentions = re.findall(r"\b(Spec|Library)\.([\w']+)", sentence)
    if file in GENERATED:
        mentions = [(Path(file).stem, sentence.split()[0])]
    for unit, name in mentions:
        translated = (directory / f"python/{unit}.v").read_text("utf-8")
        if origin := re.search(rf"\(\* {name} is (\S+) \*\)\n.*\nDefinition", translated):
            return f"What was proved of {origin[1]} does not go through for its Python source.\n"
    return ""


def compile_file(directory: Path, file: str) -> None:
    try:
        run(directory, "coqc", "-q", file, doing=f"Compiling {file} (written for Coq 8.16)")
    except CoqFailure as failure:
        raise CoqFailure(blame(directory, file, str(failure)) + str(failure)) from None


def build(directory: Path, files: Sequence[str]) -> None:
    """Compile each file once those of `files` that it loads are compiled."""
    order = TopologicalSorter({file: needs(directory / file) & set(files) for file in files})
    order.prepare()
    running: dict[Future[None], str] = {}
    with ThreadPoolExecutor(WORKERS) as pool:
        while order.is_active():
            for file in order.get_ready():
                running[pool.submit(compile_file, directory, file)] = file
            for finished in wait(running, return_when=FIRST_COMPLETED).done:
                finished.result()
                order.done(running.pop(finished))
