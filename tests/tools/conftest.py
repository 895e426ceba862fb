import importlib
from pathlib import Path

import pytest
from typer.testing import CliRunner

from robust_gray.cli._app import app

ROOT = Path(__file__).parents[2]


@pytest.fixture
def run(tmp_path, monkeypatch):
    """The command, run in this process in an empty folder. No exception may escape it."""
    monkeypatch.chdir(tmp_path)

    def invoke(line, stdin=None):
        arguments = line.split() if isinstance(line, str) else line
        return CliRunner().invoke(app, arguments, input=stdin, catch_exceptions=False)

    return invoke


@pytest.fixture
def script(monkeypatch):
    """Import a script of the repository, such as `benchmarks/comparison`."""

    def load(name):
        monkeypatch.syspath_prepend((ROOT / name).parent)
        return importlib.import_module(Path(name).name)

    return load
