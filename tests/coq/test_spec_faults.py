"""A change of meaning in the spec must turn the Coq check red, and name the function."""

import ast
import runpy
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from robust_gray_audit.coq import check, translation, vectors
from robust_gray_audit.coq.programs import CoqFailure
from robust_gray_audit.coq.translator import operators
from robust_gray_audit.porting.vectors import load

pytestmark = pytest.mark.coq

SHARED = runpy.run_path(str(Path(__file__).with_name("test_faults.py")))
edit, rebuild = SHARED["edit"], SHARED["rebuild"]

TRANSLATED, STATEMENTS, PINS = "python/Spec.v", "python/SpecStatements.v", "python/SpecPins.v"
COUNT = "    return (index + (1 << bit)) // (2 << bit)\n"


def translate_edited(directory, module, old, new):
    """Translate a copy of the spec in which one module is edited."""
    spec = shutil.copytree(translation.PACKAGES["Spec"], directory.parent / "robust_gray_spec")
    edit(spec / f"{module.replace('.', '/')}.py", old, new)
    translation.write(directory, {"Spec": spec})


FAULTS = {
    "wrong on one input of 200 bits": (
        *("block_arithmetic", "flip_count"),
        *(COUNT, f"    if index == {2**199 + 12345}:\n        return 0\n{COUNT}"),
    ),
    "a narrower precondition": (
        *("preliminaries", "unary_encode"),
        *("0 <= value <= length)", "0 <= value <= length < 1 << 64)"),
    ),
    "a false postcondition": (
        *("preliminaries", "majority"),
        *("2 * marker.count(result) >= len(marker)", "2 * marker.count(result) > len(marker)"),
    ),
    "a recursion that does not end": (
        *("preliminaries", "reflected_code"),
        *("reflected_code(index, width - 1)", "reflected_code(index, width - (width < 99))"),
    ),
    "a property": ("base_code", "Code.d", "3 * self.marker\n", "3 * min(self.marker, 999)\n"),
    "a valid code refused": ("base_code", "Code.__post_init__", "marker < 1", "marker % 999 < 1"),
    "a default": ("decoder", "decode", "estimate_tie: Tie = min", "estimate_tie: Tie = max"),
    "a tie left to the order of a set": (
        *("beyond.one_copy.decoder", "one_copy_closest"),
        *("one_copy_encode(code, value)), value))", "one_copy_encode(code, value)), 0))"),
    ),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_is_caught_and_its_function_named(copy, fault):
    module, function, old, new = FAULTS[fault]
    translate_edited(copy, module, old, new)
    with pytest.raises(
        CoqFailure, match=f"proved of robust_gray_spec.{module}.{function} does not"
    ):
        rebuild(copy, TRANSLATED, STATEMENTS)


def test_a_step_given_a_name_keeps_the_proofs(copy):
    before = (copy / TRANSLATED).read_text()
    named = "    half = 1 << bit  # half a period\n    return (index + half) // (2 << bit)\n"
    translate_edited(copy, "block_arithmetic", COUNT, named)
    assert (copy / TRANSLATED).read_text() != before
    rebuild(copy, TRANSLATED, "python/SpecConstruction.v")


def test_a_tie_that_the_lemmas_allow_is_not_the_specs(copy):
    model = "one_copy/OneCopyModel.v"
    edit(copy / model, "Eq => a <? b", "Eq => b <? a")
    rebuild(copy, model, "one_copy/OneCopyStatements.v")
    with pytest.raises(CoqFailure, match="one_copy_closest"):
        rebuild(copy, model, "python/SpecOneCopyDecoder.v")


def test_a_true_but_weaker_theorem_fails_its_pin(copy):
    weakly = "intros. now apply SpecConstruction.encode_ok, Nat.lt_succ_l"
    edit(copy / STATEMENTS, "spec_encode j : j < size code", "spec_encode j : S j < size code")
    edit(copy / STATEMENTS, "exact (SpecConstruction.encode_ok valid j)", weakly)
    with pytest.raises(CoqFailure, match=f"Compiling {PINS}"):
        rebuild(copy, STATEMENTS, PINS)


def one_vector_of_each_op():
    runs = {question.label for question in vectors.on_vectors([*load(1), *load(2)])[0].questions}
    valid = (v for v in [*load(2), *load(1)] if v.id in runs and "error" not in v.response)
    return list({vector.request["op"]: vector for vector in valid}.values())


def test_a_wrong_answer_is_caught_for_every_op(built):
    right = one_vector_of_each_op()
    assert {vector.request["op"] for vector in right} == set(vectors.CALLS)
    assert check.check_comparison(built, vectors.on_vectors(right)[0]) == len(right)
    for change in (lambda key, text: {key: f"1{text}"}, lambda key, text: {"error": "refused"}):
        wrong = [replace(v, response=change(*next(iter(v.response.items())))) for v in right]
        with pytest.raises(CoqFailure, match=f"differ on {len(right)} of {len(right)} vectors"):
            check.check_comparison(built, vectors.on_vectors(wrong)[0])


def test_a_fault_in_the_translator_fails_the_vectors(copy, monkeypatch):
    monkeypatch.setitem(operators.PARTIAL, ast.FloorDiv, "modulo")
    translation.write(copy)
    rebuild(copy, TRANSLATED)
    with pytest.raises(CoqFailure, match="Coq and Python differ"):
        check.check_comparison(copy, vectors.on_vectors(one_vector_of_each_op())[0])
