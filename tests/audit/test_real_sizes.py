"""The parts on which the comparisons at real sizes rest: the thresholds, and the faster spec."""

import ast
import threading
from pathlib import Path
from random import Random

import numpy as np
import pytest

import robust_gray
from robust_gray import RobustGrayCode, _thresholds, codes
from robust_gray.codes._family import FAMILIES, Examples
from robust_gray_audit.checks.depth import DEFAULT, QUICK
from robust_gray_audit.engine.readings import CONSTRUCTION, remembering
from robust_gray_audit.library import edges, named_codes, real_sizes
from robust_gray_audit.library.large_spec import at_scale
from robust_gray_audit.library.one_copy import OneCopyPair
from robust_gray_audit.library.two_copies import TwoCopyPair

LIBRARY = Path(robust_gray.__file__).parent
FOLDERS = ("_bits", "_core", "_two_copies", "_one_copy", "codes", "_validate")
BIT_FACTS = {0x33, 0x55, 64, 128, 254, 256, 0x7FFF, 0xFFFF}  # masks, and the sizes of types

# Functions and constants whose large numbers are no thresholds.
NOT_THRESHOLDS = {
    "a stated limit, past which input is refused": {
        *("MAX_LENGTH", "MAX_MARKER", "MAX_EFFORT", "_MAX_DIGITS", "trials", "_whole_floats"),
    },
    "it only moves FEW_WORDS, and the audit takes both sides of that": {"_break_even"},
    "it defines a code or a decoder": {"PRIMITIVE_POLYNOMIALS", "_POLYNOMIAL", "_engines"},
    "it only shapes an error message": {"show", "_as_rows"},
    "it is only printed, in the header of exported C": {"in_c"},
    "the same for every size": {"_BIAS", "_FREED_BYTES", "_refuse_narrow_floats", "_check_exact"},
}


def sources():
    """The files that encode and decode. Bounds, design and traces work on no batch of words."""
    others = ("_bound", "_design", "_failure", "_planning", "_trace")
    paths = (path for folder in FOLDERS for path in sorted((LIBRARY / folder).glob("*.py")))
    return {path: path.read_text() for path in paths if path.stem not in others}


def number(node):
    """The value of a literal such as 9000 or 2**20, or else None."""
    parts = (ast.Constant, ast.BinOp, ast.operator)
    if isinstance(node, ast.expr) and all(isinstance(part, parts) for part in ast.walk(node)):
        value = eval(ast.unparse(node))
        return value if type(value) is int else None
    return None


def undeclared(node, excused):
    """Each large number, choice of an integer type, and loop over slices that is made by hand."""
    name = (
        ast.unparse(node.targets[0]) if isinstance(node, ast.Assign) else getattr(node, "name", "")
    )
    if name in excused:
        return
    if (value := number(node)) is not None:
        if value > 32 and value not in BIT_FACTS | {2**64}:
            yield node
        return
    if isinstance(node, ast.Compare):
        ordered = any(isinstance(op, ast.Lt | ast.LtE | ast.Gt | ast.GtE) for op in node.ops)
        if ordered and any(
            4 < (number(x) or 0) not in (256, 0x7FFF) for x in (node.left, *node.comparators)
        ):
            yield node
    if isinstance(node, ast.Call):
        called = ast.unparse(node.func)
        step = node.args[2] if called == "range" and len(node.args) == 3 else None
        stepped = isinstance(step, ast.Name) and step.id != "width"  # a digit's, which is declared
        if stepped or called.endswith(("min_scalar_type", "array_split")):
            yield node
    for child in ast.iter_child_nodes(node):
        yield from undeclared(child, excused)


def test_every_size_constant_is_a_declared_threshold():
    excused = set().union(*NOT_THRESHOLDS.values())
    found = [
        f"{path.name}:{node.lineno}: {ast.unparse(node)}"
        for path, text in sources().items()
        for node in undeclared(ast.parse(text), excused)
    ]
    assert found == [], "declare these in _thresholds.py, or say in NOT_THRESHOLDS why not"


@pytest.mark.parametrize(
    "line",
    [
        "_CELLS = 2**20",
        "fast = count < 12",
        "kind = np.min_scalar_type(count)",
        "for start in range(0, count, step): pass",
    ],
)
def test_an_undeclared_threshold_is_refused(line):
    assert list(undeclared(ast.parse(line), set()))


def test_each_threshold_is_asked_in_one_place():
    """A second place could take only one side, and hide behind the first."""
    text = "".join(sources().values()) + (LIBRARY / "_thresholds.py").read_text()
    asking = ("allows", "cap", "of", "in_steps", "holding")
    nodes = ast.walk(ast.parse(text.replace("from __future__", "#")))
    called = [x.func for x in nodes if isinstance(x, ast.Call)]
    owners = [ast.unparse(f.value) for f in called if getattr(f, "attr", "") in asking]
    asked = [owner.split(".")[-1] for owner in owners]
    assert sorted(filter(str.isupper, asked)) == sorted(_thresholds.DECLARED)


def test_listening_hears_its_own_thread_only():
    code = RobustGrayCode(codes.golay())
    with _thresholds.listening() as taken:
        other = threading.Thread(target=code.encode, args=[np.arange(1000)])
        other.start()
        other.join()
        assert taken == set()
        code.encode(np.arange(1000))
    assert (_thresholds.TO_ROWS, "in one slice") in taken
    code.encode(np.zeros(100_000, int))
    assert (_thresholds.TO_ROWS, "in several slices") not in taken


def test_a_new_family_is_compared_without_a_new_list(monkeypatch):
    examples = Examples(real_sizes=["new:5"], tiny=["new:1"], usual=["new:2"])
    monkeypatch.setitem(FAMILIES, "new", FAMILIES["golay"]._replace(examples=examples))
    scopes = {row.check: row.scope for t in real_sizes.tasks(DEFAULT) for row in t.blank_rows()}
    for check in ("impl_decode", "impl_one_copy_decode", "impl_named_decode"):
        assert "new:5" in scopes[check]
    every_word, random_words = named_codes.tasks(QUICK)
    assert "new:1" in every_word.scope
    assert "new:2" in random_words.scope


@pytest.mark.parametrize("rows", [["1"], ["1101", "0110", "1111"], ["11111", "01000", "00110"]])
@pytest.mark.parametrize("marker", [1, 2])
@pytest.mark.parametrize("kind", [TwoCopyPair, OneCopyPair])
def test_the_faster_spec_gives_what_the_definitions_give(kind, rows, marker):
    base = codes.from_generator(rows)
    large = kind.of_large(base, marker, "hamming:3")
    plain = kind.of_library(large.fast)
    source = Random(0)
    words = [edges.coin_flips(large.fast.length, 0.5, source) for _ in range(60)]

    def answers(pair):
        size, _ = pair.shape()
        return list(map(pair.encode, range(size))), pair.decode_all(words)

    with remembering(*CONSTRUCTION, *kind.REMEMBERED):
        expected = answers(plain)
    with at_scale(*kind.REMEMBERED):
        assert answers(large) == expected
