"""The translator refuses, with file and line, what it could get wrong. These tests need no Coq."""

import ast
import shutil
import textwrap

import pytest

from robust_gray_audit.coq import programs, translation
from robust_gray_audit.coq.programs import CoqFailure

HEAD = """from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple
from icontract import ensure, require
"""
F = "def f(x: int) -> int:\n"
USES_G = F + "    return g(x)\n"
G = "def g(x: int) -> int:\n    return x\n"
USES_C = "def f(c: C) -> int:\n    return c.x\n"


def body(text):
    return F + textwrap.indent(text, "    ")


# The line that must be named ends in `# !`.
REFUSED = {
    "defined twice": (f"{G}{USES_G}def g(x: int) -> int:  # !\n    return 0", "second meaning"),
    "rebound": (f"{G}{USES_G}g = abs  # !", "second meaning"),
    "imported over": (f"{G}{USES_G}from math import isqrt as g  # !", "second meaning"),
    "a builtin redefined": (body("return abs(x)\n") + "abs = int  # !", "second meaning"),
    "rebound in an expression": (f"{G}{USES_G}y = (g := abs)  # !", "second meaning"),
    "rebound by a default": (f"{G}{USES_G}def h(y=(g := abs)): ...  # !", "second meaning"),
    "rebound under an if": (f"{G}{USES_G}if g:  # !\n    g = abs", "a module may hold only"),
    "rebound by a function": (f"{G}{USES_G}def h():\n    global g  # !", "`global`"),
    "patched": (f"{G}{USES_G}g.__code__ = f.__code__  # !", "a module may hold only"),
    "a star import": (f"{G}{USES_G}from math import *  # !", "a module may hold only"),
    "another module's min": (
        "from numpy import minimum\n" + body("return minimum(x, 1)  # !"),
        "numpy.minimum",
    ),
    "an undefined name": (body("return (lambda y: x)(nothing)  # !"), "only plain values"),
    "a decorator": (f"{G}@g  # !\n" + body("return x"), "`@g`"),
    "a contract's option": (
        "@require(lambda x: x, enabled=False)  # !\n" + body("return x"),
        "outside the subset",
    ),
    "a contract's stray name": (
        "@ensure(lambda OLD: 1)  # !\n" + body("return x"),
        "may name only",
    ),
    "a cached list": ("@lru_cache  # !\ndef f(x: int) -> list[int]:\n    return [x]", "lru_cache"),
    "a list as default": ("def f(x: list[int] = []) -> int:  # !\n    return 0", "default of `x`"),
    "a list as constant": ("TABLE = [1]  # !\n" + body("return TABLE[x]"), "no constant"),
    "mutual recursion": (USES_G + "def g(x: int) -> int:\n    return f(x)  # !", "on itself"),
    "no annotation": ("def f(x):  # !\n    return x", "needs an annotation"),
    "a float": (body("return x / 2  # !"), "Div"),
    "a string": (body("return len('x')  # !"), "'x'"),
    "a break": (body("while x:\n    break  # !\nreturn x"), "Break"),
    "a try": (body("try:  # !\n    return 1 // x\nfinally:\n    return 0"), "Try"),
    "an unreached yield": (body("return x\nyield x  # !"), "Yield"),
    "an else on a loop": (body("while x:  # !\n    x = 0\nelse:\n    x = 1\nreturn x"), "while x"),
    "a return in a for": (
        body("for y in range(x):\n    return y  # !\nreturn x"),
        "inside a `for`",
    ),
    "no return": ("def f(x: int) -> int:  # !\n    x = 1", "None stands where an int"),
    "a local before its value": (G + body("y = g(x)  # !\ng = 1\nreturn y"), "unassigned"),
    "a variable of one branch": (body("if x:\n    y = 1\nreturn y  # !"), "unassigned"),
    "a variable of a loop": (body("for y in range(x):\n    z = y\nreturn y  # !"), "unassigned"),
    "a tuple equal to a list": (body("return (x,) == [x]  # !"), "no type in common"),
    "an integer from or": (body("return x or 1  # !"), "truth values"),
    "is on integers": (body("return x is x  # !"), "is None"),
    "an iterator read twice": (
        body("ys = reversed(range(x))\nreturn sum(ys) + sum(ys)  # !"),
        "more than once",
    ),
    "an iterator in a loop": (
        "def f(ys: Iterable[int]) -> int:\n    return sum(sum(ys) for y in range(2))  # !",
        "used up",
    ),
    "an iterator in a tuple": (body("p = (reversed([x]), 1)  # !\nreturn x"), "hold an iterator"),
    "a late generator": (
        body("ys = (x for y in range(2))  # !\nx = 0\nreturn sum(ys)"),
        "may change before",
    ),
    "a generator under a loop": (
        body("for y in (x for z in range(2)):  # !\n    x += y\nreturn x"),
        "changes while",
    ),
    "a late closure": (
        body("def h(y: int) -> int:\n    return x  # !\nx = 0\nreturn h(1)"),
        "changed when this runs",
    ),
    "two names for a list": (
        body("xs = [x]\nys = xs  # !\nxs.append(1)\nreturn len(ys)"),
        "another name",
    ),
    "a list changed by its alias": (
        body("xs = [x]\nys = xs  # !\nys.append(1)\nreturn len(xs)"),
        "another name",
    ),
    "a caller's list": (
        "def f(xs: list[int]) -> int:\n    xs.append(1)  # !\n    return 0",
        "another name",
    ),
    "a list growing under its loop": (
        body("xs = [x]\nfor y in xs:  # !\n    xs.append(y)\nreturn x"),
        "another name",
    ),
    "a list extended": (body("xs = [x]\nys = xs\nxs += [1]  # !\nreturn len(ys)"), "in place"),
    "an item assigned": (body("xs = [x]\nxs[0] = 1  # !\nreturn xs[0]"), "only names"),
    "a plain class": (f"class C:  # !\n    x: int\n{USES_C}", "frozen dataclass"),
    "a class that can change": (f"@dataclass()\nclass C:  # !\n    x: int\n{USES_C}", "frozen"),
    "a special method": (
        f"class C(NamedTuple):\n    x: int\n    def __eq__(s, o): ...  # !\n{USES_C}",
        "special to Python",
    ),
    "a field redefined": (
        f"class C(NamedTuple):\n    x: int\n    def x(s): ...  # !\n{USES_C}",
        "defined twice",
    ),
    "a field with options": (
        f"@dataclass(frozen=True)\nclass C:\n    x: int = field(init=False)  # !\n{USES_C}",
        "dataclasses.field",
    ),
    "a method for a property": (
        "class C(NamedTuple):\n    y: int\n    def x(s) -> int:\n        return 1\n"
        "def f(c: C) -> int:\n    return c.x  # !",
        "neither a field nor a property",
    ),
    "objects compared": (
        "@dataclass(frozen=True, eq=False)\nclass C:\n    x: int\n"
        "def f(c: C) -> bool:\n    return c == C(1)  # !",
        "cannot be compared",
    ),
    "a syntax error": (body("return x +  # !"), "invalid syntax"),
}


@pytest.fixture
def package(tmp_path):
    (tmp_path / "package").mkdir()
    return tmp_path / "package"


@pytest.mark.parametrize("case", REFUSED)
def test_refused_with_its_place_and_its_reason(package, case):
    source, reason = REFUSED[case]
    (package / "m.py").write_text(HEAD + source)
    (line,) = (n for n, text in enumerate((HEAD + source).splitlines(), 1) if text.endswith("# !"))
    with pytest.raises(
        CoqFailure, match=rf"Cannot translate package\.m\.f: .*m\.py:{line}: "
    ) as info:
        translation.translate("Spec", package, "Spec.f")
    assert reason in str(info.value)


def test_an_import_is_followed_to_its_definition(package):
    (package / "inner").mkdir()
    (package / "inner/__init__.py").write_text("from .real import h as g\n")
    (package / "inner/real.py").write_text("def h(x: int) -> int:\n    return x + 41\n")
    (package / "decoy.py").write_text(G)
    (package / "m.py").write_text(f"from .inner import g\n{USES_G}")
    text = translation.translate("Spec", package, "Spec.f")
    assert "(* h is package.inner.real.h *)" in text
    assert "decoy" not in text


def test_the_function_that_is_exported_is_the_one_translated(package):
    (package / "m.py").write_text(G + USES_G)
    (package / "__init__.py").write_text("from .m import f as g\n")
    with pytest.raises(CoqFailure, match="exports something else as `g`"):
        translation.translate("Spec", package, "Spec.g")


@pytest.mark.parametrize("count", [0, 2])
def test_a_name_must_have_one_definition(package, count):
    for i in range(count):
        (package / f"m{i}.py").write_text(G)
    with pytest.raises(CoqFailure, match=rf"need one Spec\.g, .* defines {count}"):
        translation.translate("Spec", package, "Spec.g")


def test_comments_docstrings_and_layout_change_nothing(tmp_path):
    """Every file loses its comments and its layout, and gets new docstrings."""
    directory = translation.prepare(tmp_path / "proofs")
    before = [(directory / file).read_text() for file in programs.GENERATED]
    assert "Definition flip_count" in before[0]
    packages = {
        unit: shutil.copytree(
            folder, tmp_path / folder.name, ignore=shutil.ignore_patterns("*.pyc")
        )
        for unit, folder in translation.PACKAGES.items()
    }
    for path in tmp_path.rglob("*.py"):
        tree = ast.parse(path.read_text("utf-8"))
        for node in ast.walk(tree):
            if isinstance(node, ast.FunctionDef | ast.ClassDef):
                node.body.insert(0, ast.Expr(ast.Constant("Another docstring.")))
        path.write_text(f"# A comment.\n{ast.unparse(tree)}\n", "utf-8")
    translation.write(directory, packages)
    assert [(directory / file).read_text() for file in programs.GENERATED] == before
