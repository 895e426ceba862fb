"""Coq's answers are compared with Python's, and a wrong answer on either side must be noticed."""

import ast
from dataclasses import replace
from fractions import Fraction

import pytest

from robust_gray_audit.coq import probabilities, programs, translation, vectors
from robust_gray_audit.coq.comparisons import check_comparison
from robust_gray_audit.coq.programs import CoqFailure
from robust_gray_audit.coq.translator import operators
from robust_gray_audit.engine.readings import reading, written
from robust_gray_audit.porting.vectors import load

pytestmark = pytest.mark.coq


@pytest.mark.parametrize(
    ("compute", "function", "first"),
    [
        (probabilities.of_two_copies, "failure_probability", "P_fail"),
        (probabilities.of_one_copy, "one_copy_try_failure", "F at"),
    ],
)
def test_the_spec_computes_its_probabilities_in_each_run(built, compute, function, first):
    assert check_comparison(built, compute()) > 20

    def larger(*given):
        return getattr(written, function)(*given) + Fraction(1, 10**60)

    with reading(**{function: larger}), pytest.raises(CoqFailure, match=f"first on {first}"):
        check_comparison(built, compute())


def one_vector_of_each_op():
    runs = {question.label for question in vectors.on_vectors([*load(1), *load(2)])[0].questions}
    valid = (v for v in [*load(2), *load(1)] if v.id in runs and "error" not in v.response)
    return list({vector.request["op"]: vector for vector in valid}.values())


def test_a_wrong_answer_is_caught_for_every_op(built):
    right = one_vector_of_each_op()
    assert {vector.request["op"] for vector in right} == set(vectors.CALLS)
    assert check_comparison(built, vectors.on_vectors(right)[0]) == len(right)
    for change in (lambda key, text: {key: f"1{text}"}, lambda key, text: {"error": "refused"}):
        wrong = [replace(v, response=change(*next(iter(v.response.items())))) for v in right]
        with pytest.raises(CoqFailure, match=f"differ on {len(right)} of {len(right)} vectors"):
            check_comparison(built, vectors.on_vectors(wrong)[0])


def test_a_fault_in_the_translator_fails_the_vectors(copy, monkeypatch):
    monkeypatch.setitem(operators.PARTIAL, ast.FloorDiv, "modulo")
    translation.write(copy)
    programs.compile_file(copy, "python/Spec.v")
    with pytest.raises(CoqFailure, match="Coq and Python differ"):
        check_comparison(copy, vectors.on_vectors(one_vector_of_each_op())[0])
