"""`nox` runs the everyday sessions, and `nox -l` lists them all."""

import shutil
from pathlib import Path

import nox

ROOT = Path(__file__).parent
SPHINX = ("sphinx~=9.0.4", "myst-parser~=5.2.1", "furo==2025.12.19")
PEERS = ("komm", "galois")
PYTHONS = nox.project.python_versions(nox.project.load_toml(ROOT / "pyproject.toml"))

nox.options.sessions = ["lint", "types", "tests", "audit"]
nox.options.default_venv_backend = "uv|venv"
nox.options.reuse_venv = "yes"
nox.options.error_on_missing_interpreters = False  # each Python is tested where it is present
nox.options.download_python = "never"


def need(session: nox.Session, package: str, *programs: str) -> None:
    if not any(map(shutil.which, programs)):
        session.error(f"{programs[0]} is missing. On Debian: apt-get install {package}")


def pytest(session: nox.Session, *options: str) -> None:
    session.run("pytest", "-q", *options, *session.posargs)


@nox.session
def lint(session: nox.Session) -> None:
    """ruff on all code, the rules for imports, and the workflow's schema."""
    session.install("-e", ".", "ruff~=0.17.8", "import-linter~=2.18", "check-jsonschema~=0.40.0")
    workflows = (ROOT / ".github/workflows").glob("*.yml")
    session.run("check-jsonschema", "--builtin-schema", "vendor.github-workflows", *workflows)
    session.run("lint-imports", "--no-cache")
    session.run("ruff", "check")
    session.run("ruff", "format", "--check")


@nox.session
def types(session: nox.Session) -> None:
    """mypy --strict, on the source."""
    session.install("-e", ".[plot]", "mypy~=2.5.0", "nox", "types-Pygments")
    session.run("mypy")


@nox.session(python=PYTHONS)
def tests(session: nox.Session) -> None:
    """The README's tests, on each supported Python that is installed."""
    session.install("-e", ".[test]")
    pytest(session, "-n", "auto")


@nox.session(python=PYTHONS[0], reuse_venv=False)
def lowest(session: nox.Session) -> None:
    """The README's tests, on the lowest declared version of each dependency."""
    session.install("uv")
    session.run("uv", "pip", "install", "-q", "--resolution", "lowest-direct", "-e", ".[test]")
    for command in ("robust-gray", "robust-gray-audit"):
        session.run(command, "--help", silent=True)
    pytest(session, "-n", "auto")


@nox.session
def audit(session: nox.Session) -> None:
    """The whole audit. Arguments pass through: nox -s audit -- --deep."""
    session.install("-e", ".")
    session.run("robust-gray-audit", *session.posargs)


@nox.session
def exhaustive(session: nox.Session) -> None:
    """The audit's enumeration alone."""
    session.install("-e", ".")
    session.run("robust-gray-audit", "--checker", "exhaustive", *session.posargs)


@nox.session
def crosshair(session: nox.Session) -> None:
    """The audit's CrossHair searches alone. Fails if one that should finish does not."""
    session.install("-e", ".[test]")
    pytest(session, "-m", "crosshair")


@nox.session
def slow(session: nox.Session) -> None:
    """Tests too long for the README's command."""
    session.install("-e", ".[test]")
    pytest(session, "-n", "auto", "-m", "slow")


@nox.session
def peers(session: nox.Session) -> None:
    """Cross-check the base codes against komm and galois."""
    session.install("-e", ".[test]", *PEERS)
    pytest(session, "-n", "auto", "-m", "peers")


@nox.session
def port(session: nox.Session) -> None:
    """The JavaScript port conforms, and bugs planted in it are named."""
    need(session, "nodejs", "node")
    session.install("-e", ".[test]")
    pytest(session, "-n", "auto", "-m", "node")


@nox.session(name="c-port")
def c_port(session: nox.Session) -> None:
    """Exported C and the C port build cleanly and conform, and planted bugs are caught."""
    need(session, "gcc gcc-multilib", "cc")
    need(session, "gcc-arm-none-eabi", "arm-none-eabi-gcc")
    session.install("-e", ".[test]")
    pytest(session, "-n", "auto", "-m", "cc")


@nox.session
def vectors(session: nox.Session) -> None:
    """The spec gives the answers of part 3 of the vectors, and the mistakes give all the flags."""
    session.install("-e", ".[test]")
    pytest(session, "-m", "vectors")


@nox.session
def browser(session: nox.Session) -> None:
    """The HTML report, in Chromium."""
    need(session, "chromium", "chromium", "chromium-browser", "google-chrome")
    session.install("-e", ".[test]", "playwright")
    pytest(session, "-m", "browser")


@nox.session
def coq(session: nox.Session) -> None:
    """Test the translator against CPython, and then run the whole check of the proofs."""
    need(session, "coq", "coqc")
    session.install("-e", ".[test]")
    pytest(session, "-m", "coq", "tests/coq/test_subset.py")
    session.run("python", "-m", "robust_gray_audit.coq")


@nox.session(name="coq-faults")
def coq_faults(session: nox.Session) -> None:
    """Faults planted in the proofs turn their check red."""
    need(session, "coq", "coqc")
    session.install("-e", ".[test]")
    pytest(session, "-m", "coq", "--ignore", "tests/coq/test_subset.py")  # `coq` runs that file


@nox.session(reuse_venv=False)
@nox.parametrize("source", ["wheel", "git"])
def packaging(session: nox.Session, source: str) -> None:
    """A plain install, from a wheel or from the last commit, works outside the checkout."""
    folder = Path(session.create_tmp()).resolve()
    if source == "wheel":
        session.install("build")
        session.run("python", "-m", "build", "--outdir", folder, silent=True)
        session.install(*map(str, folder.glob("*.whl")))
    else:
        # uv cannot install from the git URL of a shallow clone, which is what GitHub checks out.
        archive = folder / "last-commit.tar.gz"
        session.run("git", "archive", "--prefix=source/", "-o", archive, "HEAD", external=True)
        session.install(str(archive))
    session.chdir(folder)
    output = session.run(
        "robust-gray-audit", "--quick", "--json", "--html", "report.html", silent=True, stderr=None
    )
    for line in (ROOT / "docs/paper-to-code.md").read_text("utf-8").splitlines():
        key = line.split("`")[1] if line.startswith("| `") else None
        if key and f'"id": "{key}"' not in str(output):
            session.error(f"the installed audit did not cover {key}")
    library = ("python", "-m", "robust_gray_audit.porting.library_port")
    session.run("robust-gray-audit", "conform", "--seed", "1", "--", *library)
    session.run("robust-gray-audit", "vectors", "--schema", silent=True)
    session.run("robust-gray", "encode", "--code", "golay", "1000")
    proofs = "from robust_gray_audit import coq; assert (coq.sources() / '_CoqProject').is_file()"
    session.run("python", "-c", proofs)


@nox.session
def docs(session: nox.Session) -> None:
    """Rewrite the generated pages. The tests check that they are current."""
    session.install("-e", ".")
    session.run("python", "-m", "robust_gray_audit.documents", "docs")


@nox.session
def site(session: nox.Session) -> None:
    """Build the pages and the API reference into build/site. Any warning is an error."""
    session.install("-e", ".", *SPHINX)
    session.run("sphinx-build", "-q", "--fail-on-warning", "--fresh-env", "docs", "build/site")


@nox.session
def witnesses(session: nox.Session) -> None:
    """Search again for what every audit replays. It is long; name errata to narrow it."""
    session.install("-e", ".")
    session.run("python", "-m", "robust_gray_audit.witnesses", *session.posargs)
    session.run("python", "-m", "robust_gray_audit.documents", "docs")


@nox.session
def bench(session: nox.Session) -> None:
    """The speed of the library and of exported C, beside komm, galois and bchlib."""
    session.install("-e", ".", *PEERS, "bchlib~=2.1.3")
    if not session.posargs:
        need(session, "gcc", "cc")
        session.run("python", "benchmarks/c_port.py")
    session.run("python", "benchmarks/speed.py", *session.posargs)


@nox.session(name="bench-privacy")
def bench_privacy(session: nox.Session) -> None:
    """The private histogram beside OpenDP's, with a picture in build/. It takes a few minutes."""
    session.install("-e", ".[plot]", "opendp~=0.16.0", "symspellpy~=6.10")
    session.run("python", "benchmarks/private_histogram.py", *session.posargs)


@nox.session
def figures(session: nox.Session) -> None:
    """Measure the better decoder, and draw the comparison into build/."""
    session.install("-e", ".[plot]")
    session.run("python", "benchmarks/nearest.py")
    session.run("python", "benchmarks/one_copy.py")
    session.run("python", "benchmarks/comparison.py", *session.posargs)


@nox.session
def mutation(session: nox.Session) -> None:
    """Mutation testing. It is long, and resumes. For one part: nox -s mutation -- --part batch."""
    session.install("-e", ".[test]", "cosmic-ray~=8.9.0")
    session.run("python", "tests/mutation/run.py", *session.posargs)
