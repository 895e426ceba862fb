"""Each operation of the subset gives in Coq what it gives in CPython, on seeded random inputs.

Where Python raises, or leaves the integers, the translation must give `Error`.
"""

import ast
import random
import re
import runpy
import shutil

import pytest

from robust_gray_audit.coq import programs, translation
from robust_gray_audit.coq.translator import operators

pytestmark = pytest.mark.coq

# `a` and `z` are small or have up to 200 bits. `b` and `c` are small. All may be negative.
PARAMETERS = "a: int, z: int, b: int, c: int, xs: Ints, ys: Ints"
EXPRESSIONS = {
    "int": """
        a + z; a - z; a * z; a // z; a % z; a // b; a % b; a // 3; a % 3; a // -3; a % -3; a // 0
        a & z; a | z; a ^ z; ~a; -a; abs(a); a << b; a >> b; a << 3; a >> 3; a >> -1; a << 0
        b ** c; b ** 2; 2 ** c; -b ** 2; a.bit_length(); a.bit_count(); min(a, z); max(a, z)
        a >> b & 1; a + z << 1; int(a < z); (b < c) + (a < z); (b < c) & (a < z); ~(b < c)
        a if b else z; a // b if b else 0; len(xs); sum(xs); min(xs); max(xs); xs[b]; xs[-1]; xs[0]
        xs.count(b); xs.index(b); (a, z, b)[c]; (a, z, b)[-1]; len(range(b, c)); range(b, c)[-2]
        range(b, c).start; range(b, c)[:-1].stop; range(b, 5)[:c].stop; len(set(xs)); sum(set(xs))
        min(xs, key=abs); max(xs, key=lambda x: x * x); min(xs, key=lambda x: (x % 2, -x))
        sum(x > b for x in xs); {1: a, 2: z, 1: b}[c]; len({x % 3 for x in xs})
        len(set().union(*(range(x) for x in xs))); sum(frozenset(xs).union(*(ys, (b,))))
        bisect_left(range(-3, 4), b); bisect_right((0, 1, 1, 1, 3), b)
        bisect_left(((0, 1), (1, 0), (1, 2)), (b, c)); partial(divmod, a)(b)[1]
        scaled(a); scaled(a, b); scaled(by=b, value=a); Pair(a).second
        Pair(second=z, first=a).total
        Positive(b).value; Positive(b).double; SECOND + LIMIT; checked(b); factorial(b)
        apply(None, b); apply(scaled_by_default, b); apply(lambda x: x // c, b); first_even(xs)
        last_of(b, xs); logarithm(a); nested_loops(b, xs); with_inner_function(b, xs)
        looked_up({x % 3: x for x in xs}, b)
    """,
    "bool": """
        a < z; a <= z; b > c; b >= c; b == c; b != c; 0 <= b < c; 0 < b < 9 // b; not b; not xs
        b != 0 and 5 // b > 0; b == 0 or 5 // b > 0; b > 0 and c > 0 or a > 0; not (b and xs or c)
        xs == ys; xs != ys; xs < ys; xs <= ys; xs > ys; xs >= ys; (b, xs) < (c, ys)
        (*xs, b, c)[:2] == (b, c)
        [b] == list(xs); (b, c) == (c, b); b in xs; b not in xs; b in range(c); b in set(xs)
        xs in (ys, (), (b,)); b in {1: a, 2: z}; all(xs); any(xs); all(6 // x > 0 for x in xs)
        any(6 // x > 0 for x in xs); all(x < y for x in xs if x for y in ys if y != b)
        any(x == y for x in xs for y in ys); maybe(b) is None; maybe(b) is not None
        maybe(b) == c; maybe(b) == maybe(c); Pair(b, c) == Pair(c, b); (b < 0) == (c < 0)
        int.__ge__(b, c); all(map(int.__ge__, xs, ys)); sorted(xs) == list(ys)
    """,
    "Ints": """
        xs[:b]; xs[b:]; xs[b:c]; xs[:-1]; xs[::2]; xs[::3]; xs[::-1]; xs[:a]; xs[a:]; xs + ys
        xs * b; (a,) * b; (*xs, a, *ys); (a, z) + xs; (); divmod(a, b); tuple(range(b, c))
        tuple(range(b)); tuple(range(b, 5)[:c]); tuple(range(b, 5)[c:]); tuple(reversed(xs))
        tuple(accumulate(xs, initial=a)); tuple(map(abs, xs)); tuple(map(scaled, xs, ys))
        tuple(x * y for x, y in zip(xs, ys)); tuple(x - y for x, y in zip(xs, ys, strict=True))
        tuple(x + y * w for x, y, w in zip(xs, ys, range(b))); tuple(Pair(a, z))
        tuple(i * x for i, x in enumerate(xs)); tuple([6 // x for x in xs if x])
        tuple(x for x in xs for x in range(x)); tuple(x for x in xs if x > 0 if 6 // x > 2)
        tuple({x % 3: x for x in xs}); tuple({x % 3: x for x in xs}.values())
        tuple(k - v for k, v in {x % 2: x for x in xs}.items()); tuple(running_sums(xs))
        tuple(x for x in (maybe(b), maybe(c)) if x is not None); swapped(xs); drained(xs)
        tuple(sorted(xs)); tuple(sorted({x % 3: x for x in xs})); tuple(sorted(set(xs)))
    """,
    "tuple[Ints, ...]": """
        tuple(product(xs[:2], repeat=b % 5 - 1)); tuple(combinations(xs, 2)); tuple(pairwise(xs))
        (min((xs, ys, (b,))), max((xs, ys))); tuple(sorted((xs, ys, (b,), xs[:1])))
    """,
}

DEFINITIONS = """
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import accumulate, combinations, pairwise, product
from typing import NamedTuple
from icontract import ensure, require

Ints = tuple[int, ...]
FIRST, SECOND = range(2)
LIMIT = 3 + SECOND

class Pair(NamedTuple):
    first: int
    second: int = 7
    @property
    def total(self) -> int:
        return self.first + 2 * self.second

@dataclass(frozen=True)
class Positive:
    value: int
    def __post_init__(self) -> None:
        if self.value <= 0:
            raise ValueError
    @property
    def double(self) -> int:
        return 2 * self.value

def scaled(value: int, by: int = LIMIT) -> int:
    return value * by + 1

def scaled_by_default(value: int) -> int:
    return scaled(value)

def maybe(b: int) -> int | None:
    if b < 0:
        return None
    return b

@require(lambda b: b != 1)
@require(lambda b: b != 2, "a description")
@ensure(lambda result, b: result != 6 and b != -1)
def checked(b: int) -> int:
    return 2 * b

@lru_cache(maxsize=4)
def factorial(b: int) -> int:
    return b * factorial(b - 1) if b > 0 else 1

def apply(f: Callable[[int], int] | None, b: int) -> int:
    return (f or abs)(b)

def first_even(xs: Ints) -> int:
    i = 0
    while i < 4:
        if xs[i] % 2 == 0:
            return i
        i += 1
    return -1

def last_of(b: int, xs: Ints) -> int:
    for b in xs:
        unused = b
    return b

def logarithm(a: int) -> int:
    count = 0
    while a > 1:
        a >>= 1
        count += 1
    return count

def nested_loops(b: int, xs: Ints) -> int:
    total = 0
    for x in xs:
        if x == b:
            total = -total
        elif x > b:
            while x > 0:
                total, x = total + x, x - 2
    return total

def with_inner_function(b: int, xs: Ints) -> int:
    def away(x: int) -> int:
        gap = x - b
        return gap * gap
    return min(xs, key=away)

def running_sums(xs: Ints) -> list[int]:
    sums, total = [], 0
    for x in xs:
        total += x
        sums.append(total)
    return sums

def looked_up(names: Mapping[int, int], b: int) -> int:
    return names[b] + len(sorted(names))

def swapped(xs: Ints) -> Ints:
    x, y = xs
    x, y = y, x
    (w,) = xs[1:]
    return x, y, w

def drained(xs: Ints) -> Ints:
    left = list(xs)
    found = [left_first for left_first in xs[:1]]
    first = left.pop()
    while left:
        x = left.pop()
        found.append(x - first)
    return tuple(found)
"""

CASES = [
    (result, text.strip())
    for result, table in EXPRESSIONS.items()
    for text in re.split(r"[;\n]", table)
    if text.strip()
]
CONSTANT = ("a // 0", "a >> -1", "()", "Pair(a).second", "SECOND + LIMIT")
TRIALS = 100


def arguments(source):
    def small():
        return source.randint(-5, 5) if source.random() < 0.5 else source.randint(-1, 2)

    def wide():
        bits = source.choice([2, 4, 64, 200])
        return source.choice([-1, 1]) * source.choice([source.getrandbits(bits), 1 << bits])

    xs, ys = (tuple(small() for _ in range(source.choice([0, 1, 2, 2, 3, 5]))) for _ in range(2))
    return wide(), wide(), small(), small(), xs, source.choice([ys, ys, xs, xs[::-1]])


def literal(value, result):
    if isinstance(value, tuple):
        return f"[{'; '.join(literal(item, result) for item in value)}]"
    return str(value).lower() if result == "bool" else f"({value:#x})"


def outcome(function, given, result):
    try:
        value = function(*given)
    except (ArithmeticError, AssertionError, LookupError, ValueError):
        return "Error"
    return "Error" if isinstance(value, float) else f"Ok {literal(value, result)}"


@pytest.fixture
def prelude(tmp_path):
    programs.require("coqc")
    (tmp_path / "python").mkdir()
    return shutil.copyfile(programs.sources() / "python/Python.v", tmp_path / "python/Python.v")


def translated(prelude, cases):
    """A module with a function for each case, and its translation beside the prelude."""
    sample = prelude.parents[1] / "package" / "sample.py"
    sample.parent.mkdir()
    functions = (
        f"def f{i}({PARAMETERS}) -> {result}:\n    return {text}\n"
        for i, (result, text) in enumerate(cases)
    )
    sample.write_text("\n".join([DEFINITIONS, *functions]))
    names = " ".join(f"Spec.f{i}" for i in range(len(cases)))
    prelude.with_name("Spec.v").write_text(translation.translate("Spec", sample.parent, names))
    return sample


def differing(prelude, cases):
    """The expressions on which Coq and CPython differ."""
    directory, sample, source = prelude.parents[1], translated(prelude, cases), random.Random(0)
    programs.build(directory, programs.source_files(directory))
    inputs, module = [arguments(source) for _ in range(TRIALS)], runpy.run_path(str(sample))
    rows = "; ".join(f"({', '.join(literal(x, 'int') for x in given)})" for given in inputs)
    script = f"""From RobustGray Require Import Python Spec. Open Scope Z_scope.
        #[local] Instance order : Py.SetOrder := Py.Build_SetOrder (@rev) (@Permutation_rev).
        Definition run {{A}} (f : _ -> _ -> _ -> _ -> list Z -> list Z -> Outcome A) :=
          map (fun '(a, z, b, c, xs, ys) => f a z b c xs ys) [{rows}].
    """
    for i, (result, text) in enumerate(cases):
        outcomes = [outcome(module[f"f{i}"], given, result) for given in inputs]
        assert len(set(outcomes)) > 1 or text in CONSTANT, f"the inputs do not exercise {text}"
        script += f"""Goal run f{i} = [{"; ".join(outcomes)}].
            first [vm_compute; reflexivity | idtac "differs:{i}"]. Abort.\n"""
    output = programs.ask(directory, script, "Running the samples")
    return [cases[int(i)][1] for i in re.findall(r"differs:(\d+)", output)]


def test_coq_and_cpython_agree(prelude):
    assert differing(prelude, CASES) == []


def test_the_samples_use_every_definition_of_the_prelude(prelude):
    translated(prelude, CASES)
    used = prelude.with_name("Spec.v").read_text()
    text = re.sub(r"\(\*.*?\*\)", "", prelude.read_text(), flags=re.DOTALL)
    for name in re.findall(r"^  (?:Definition|Fixpoint) (\w+)", text, re.MULTILINE):
        in_another = re.search(
            rf"\b{name}\b", re.sub(rf"(?s)\w+ {name} .*?\.\n", "", text, count=1)
        )
        assert in_another or re.search(rf"Py\.{name}\b", used), name


def test_a_loop_that_does_not_end_is_an_error(prelude):
    package = prelude.parents[1] / "package"
    package.mkdir()
    (package / "m.py").write_text(
        "def f(x: int) -> int:\n    while x:\n        x -= 2\n    return x"
    )
    prelude.with_name("Spec.v").write_text(translation.translate("Spec", package, "Spec.f"))
    programs.build(package.parent, programs.source_files(package.parent))
    script = """From RobustGray Require Import Python Spec.
        Goal (f 1000, f 1001) = (Ok 0%Z, Error). reflexivity. Qed."""
    programs.ask(package.parent, script, "Running the loop")


@pytest.mark.parametrize(
    ("old", "new", "expression"),
    [
        ("Ok (a / b)", "Ok (Z.quot a b)", "a // b"),
        ("Ok (a mod b)", "Ok (Z.rem a b)", "a % b"),
        (
            "if b <? 0 then Error else Ok (Z.shiftr",
            "if false then Error else Ok (Z.shiftr",
            "a >> b",
        ),
        ("then i + count else i", "then 0 else i", "xs[b:c]"),
        (
            "if beats x held then x else held",
            "if beats held x then held else x",
            "min(xs, key=abs)",
        ),
        ("if len xs =? len ys", "if true", "tuple(x - y for x, y in zip(xs, ys, strict=True))"),
    ],
)
def test_a_fault_in_the_prelude_is_caught(prelude, old, new, expression):
    assert old in prelude.read_text()
    prelude.write_text(prelude.read_text().replace(old, new))
    assert differing(prelude, [case for case in CASES if case[1] == expression]) == [expression]


def test_a_fault_in_the_translator_is_caught(prelude, monkeypatch):
    monkeypatch.setitem(operators.TOTAL, ast.BitXor, "lor")
    assert differing(prelude, [("int", "a | z"), ("int", "a ^ z")]) == ["a ^ z"]
