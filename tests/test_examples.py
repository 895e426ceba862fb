"""The `>>>` examples of the docstrings and the manual run, and each public function has one."""

import doctest
import importlib
import inspect
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
WITH_EXAMPLES = [
    path.relative_to(ROOT).as_posix()
    for pattern in ("spec/**/*.py", "impl/**/*.py", "proofs/**/*.py", "docs/*.md")
    for path in sorted(ROOT.glob(pattern))
    if re.search(r"(?m)^ *>>> ", path.read_text("utf-8"))
]
PUBLIC = re.findall(r"automodule:: (\S+)", (ROOT / "docs/reference.rst").read_text("utf-8"))


@pytest.mark.parametrize("path", WITH_EXAMPLES)
def test_the_examples_run(path, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    flags = doctest.NORMALIZE_WHITESPACE
    if path.endswith(".md"):
        found = doctest.testfile(str(ROOT / path), False, optionflags=flags, encoding="utf-8")
    else:
        name = ".".join(path.removesuffix(".py").removesuffix("/__init__").split("/")[1:])
        found = doctest.testmod(importlib.import_module(name), optionflags=flags)
    assert found.attempted > 0
    assert found.failed == 0


@pytest.mark.parametrize("name", PUBLIC)
def test_each_public_function_has_an_example(name):
    module = importlib.import_module(name)
    functions = [key for key in module.__all__ if inspect.isfunction(getattr(module, key))]
    shown = "".join(
        inspect.getdoc(item) or ""
        for item in (module, *(getattr(module, key) for key in functions))
    )
    examples = "".join(example.source for example in doctest.DocTestParser().get_examples(shown))
    assert [key for key in functions if f"{key}(" not in examples] == []


def test_the_example_of_a_users_test_passes():
    (source,) = re.findall(r"```python\n(.*?)```", (ROOT / "docs/audit.md").read_text(), re.S)
    names = {}
    exec(source.replace("decoder=my_decoder", "decoder=my_decoder, quick=True"), names)
    names["test_my_code"]()
    names["my_decoder"] = lambda words: words[:, :12][:, ::-1]
    with pytest.raises(AssertionError, match="another generator"):
        names["test_my_code"]()
