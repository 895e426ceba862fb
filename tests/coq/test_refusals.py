"""The translator refuses, with file and line, what it could get wrong. These tests need no Coq."""

import ast
import re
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
TUPLE = "class C(NamedTuple):\n    x: int\n"
USES_C = "def f(c: C) -> int:\n    return c.x\n"


def body(text):
    return F + textwrap.indent(text, "    ")


# After `# !`, the line that must be named has a piece of the reason that must be given.
REFUSED = {
    "defined twice": f"{G}{USES_G}def g(x: int) -> int:  # ! second meaning\n    return 0",
    "rebound": f"{G}{USES_G}g = abs  # ! second meaning",
    "imported over": f"{G}{USES_G}from math import isqrt as g  # ! second meaning",
    "a builtin redefined": body("return abs(x)\n") + "abs = int  # ! second meaning",
    "rebound in an expression": f"{G}{USES_G}y = (g := abs)  # ! second meaning",
    "rebound by a default": f"{G}{USES_G}def h(y=(g := abs)): ...  # ! second meaning",
    "rebound under an if": f"{G}{USES_G}if g:  # ! a module may hold only\n    g = abs",
    "rebound by a function": f"{G}{USES_G}def h():\n    global g  # ! `global`",
    "patched": f"{G}{USES_G}g.__code__ = f.__code__  # ! a module may hold only",
    "a star import": f"{G}{USES_G}from math import *  # ! a module may hold only",
    "another module's min": (
        "from numpy import minimum\n" + body("return minimum(x, 1)  # ! numpy.minimum")
    ),
    "an undefined name": body("return (lambda y: x)(nothing)  # ! only plain values"),
    "a decorator": f"{G}@g  # ! `@g`\n" + body("return x"),
    "a contract's option": (
        "@require(lambda x: x, enabled=False)  # ! outside the subset\n" + body("return x")
    ),
    "a contract's stray name": "@ensure(lambda OLD: 1)  # ! may name only\n" + body("return x"),
    "a cached list": "@lru_cache  # ! lru_cache\ndef f(x: int) -> list[int]:\n    return [x]",
    "a list as default": "def f(x: list[int] = []) -> int:  # ! default of `x`\n    return 0",
    "a list as constant": "TABLE = [1]  # ! no constant\n" + body("return TABLE[x]"),
    "mutual recursion": USES_G + "def g(x: int) -> int:\n    return f(x)  # ! on itself",
    "no annotation": "def f(x):  # ! needs an annotation\n    return x",
    "a float": body("return x / 2  # ! Div"),
    "a string": body("return len('x')  # ! 'x'"),
    "a break": body("while x:\n    break  # ! Break\nreturn x"),
    "a try": body("try:  # ! Try\n    return 1 // x\nfinally:\n    return 0"),
    "an unreached yield": body("return x\nyield x  # ! Yield"),
    "an else on a loop": body("while x:  # ! while x\n    x = 0\nelse:\n    x = 1\nreturn x"),
    "a return in a for": body("for y in range(x):\n    return y  # ! inside a `for`\nreturn x"),
    "no return": "def f(x: int) -> int:  # ! None stands where an int\n    x = 1",
    "a local before its value": G + body("y = g(x)  # ! unassigned\ng = 1\nreturn y"),
    "a variable of one branch": body("if x:\n    y = 1\nreturn y  # ! unassigned"),
    "a variable of a loop": body("for y in range(x):\n    z = y\nreturn y  # ! unassigned"),
    "a tuple equal to a list": body("return (x,) == [x]  # ! no type in common"),
    "an integer from or": body("return x or 1  # ! truth values"),
    "is on integers": body("return x is x  # ! is None"),
    "an iterator read twice": body(
        "ys = reversed(range(x))\nreturn sum(ys) + sum(ys)  # ! more than once"
    ),
    "an iterator in a loop": (
        "def f(ys: Iterable[int]) -> int:\n    return sum(sum(ys) for y in range(2))  # ! used up"
    ),
    "an iterator in a tuple": body("p = (reversed([x]), 1)  # ! hold an iterator\nreturn x"),
    "a late generator": body(
        "ys = (x for y in range(2))  # ! may change before\nx = 0\nreturn sum(ys)"
    ),
    "a generator under a loop": body(
        "for y in (x for z in range(2)):  # ! changes while\n    x += y\nreturn x"
    ),
    "a late closure": body(
        "def h(y: int) -> int:\n    return x  # ! changed when this runs\nx = 0\nreturn h(1)"
    ),
    "two names for a list": body(
        "xs = [x]\nys = xs  # ! another name\nxs.append(1)\nreturn len(ys)"
    ),
    "a list changed by its alias": body(
        "xs = [x]\nys = xs  # ! another name\nys.append(1)\nreturn len(xs)"
    ),
    "a caller's list": (
        "def f(xs: list[int]) -> int:\n    xs.append(1)  # ! another name\n    return 0"
    ),
    "a list growing under its loop": body(
        "xs = [x]\nfor y in xs:  # ! another name\n    xs.append(y)\nreturn x"
    ),
    "a list extended": body("xs = [x]\nys = xs\nxs += [1]  # ! in place\nreturn len(ys)"),
    "an item assigned": body("xs = [x]\nxs[0] = 1  # ! only names\nreturn xs[0]"),
    "a plain class": f"class C:  # ! frozen dataclass\n    x: int\n{USES_C}",
    "a class that can change": f"@dataclass()\nclass C:  # ! frozen\n    x: int\n{USES_C}",
    "a special method": f"{TUPLE}    def __eq__(s, o): ...  # ! special to Python\n{USES_C}",
    "a field redefined": f"{TUPLE}    def x(s): ...  # ! defined twice\n{USES_C}",
    "a field with options": (
        "@dataclass(frozen=True)\nclass C:\n"
        f"    x: int = field(init=False)  # ! dataclasses.field\n{USES_C}"
    ),
    "a method for a property": (
        "class C(NamedTuple):\n    y: int\n    def x(s) -> int:\n        return 1\n"
        "def f(c: C) -> int:\n    return c.x  # ! neither a field nor a property"
    ),
    "objects compared": (
        "@dataclass(frozen=True, eq=False)\nclass C:\n    x: int\n"
        "def f(c: C) -> bool:\n    return c == C(1)  # ! cannot be compared"
    ),
    "a syntax error": body("return x +  # ! invalid syntax"),
}


@pytest.fixture
def package(tmp_path):
    (tmp_path / "package").mkdir()
    return tmp_path / "package"


@pytest.mark.parametrize("case", REFUSED)
def test_refused_with_its_place_and_its_reason(package, case):
    (package / "m.py").write_text(HEAD + REFUSED[case])
    before, marked = (HEAD + REFUSED[case]).split("# ! ")
    line, reason = len(before.splitlines()), re.escape(marked.splitlines()[0])
    complaint = rf"Cannot translate package\.m\.f: .*m\.py:{line}: .*{reason}"
    with pytest.raises(CoqFailure, match=complaint):
        translation.translate("Spec", package, "Spec.f")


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
    packages = {unit: tmp_path / folder.name for unit, folder in translation.PACKAGES.items()}
    for unit, folder in translation.PACKAGES.items():
        shutil.copytree(folder, packages[unit], ignore=shutil.ignore_patterns("*.pyc"))
    for path in tmp_path.rglob("*.py"):
        tree = ast.parse(path.read_text("utf-8"))
        for node in ast.walk(tree):
            if isinstance(node, ast.FunctionDef | ast.ClassDef):
                node.body.insert(0, ast.Expr(ast.Constant("Another docstring.")))
        path.write_text(f"# A comment.\n{ast.unparse(tree)}\n", "utf-8")
    translation.write(directory, packages)
    assert [(directory / file).read_text() for file in programs.GENERATED] == before
