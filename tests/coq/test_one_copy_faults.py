"""Planted faults in the one-copy code's proofs, model and spec must each turn the Coq check red."""

import runpy
from fractions import Fraction
from pathlib import Path

import pytest

from robust_gray_audit.coq import check, one_copy
from robust_gray_audit.coq.assumptions import check_assumptions
from robust_gray_audit.coq.programs import CoqFailure
from robust_gray_audit.engine.readings import reading, written

pytestmark = pytest.mark.coq

SHARED = runpy.run_path(str(Path(__file__).with_name("test_faults.py")))
edit, rebuild = SHARED["edit"], SHARED["rebuild"]

STATEMENTS = "one_copy/OneCopyStatements.v"
TOTAL = "Proof. exact (OneCopyDecoder.one_copy_total valid decoders x). Qed."


def test_the_model_agrees_with_the_spec(built):
    for compare in one_copy.ONE_COPY.comparisons:
        assert check.check_comparison(built, compare()) > 20


def test_an_admitted_proof_is_caught(copy):
    edit(copy / STATEMENTS, TOTAL, "Proof using All. Admitted.")
    rebuild(copy, STATEMENTS, "one_copy/OneCopyExamples.v", "one_copy/OneCopyPins.v")
    with pytest.raises(CoqFailure, match=r"Assumed without proof: .*one_copy_total"):
        check_assumptions(copy, [one_copy.ONE_COPY])


def test_a_true_but_weaker_theorem_fails_its_pin(copy):
    edit(copy / STATEMENTS, "estimate x < N.", "estimate x <= N.")
    edit(copy / STATEMENTS, TOTAL, TOTAL.replace("exact", "apply Nat.lt_le_incl. exact"))
    with pytest.raises(CoqFailure, match=r"Compiling one_copy/OneCopyPins\.v"):
        rebuild(copy, STATEMENTS, "one_copy/OneCopyPins.v")


def test_a_single_try_in_case_3_breaks_the_proof(copy):
    edit(
        copy / "one_copy/OneCopyModel.v", "[attempt column; attempt (S column)]", "[attempt column]"
    )
    with pytest.raises(CoqFailure, match=r"Compiling one_copy/OneCopyDecoder\.v"):
        rebuild(copy, "one_copy/OneCopyModel.v", "one_copy/OneCopyDecoder.v")


def test_another_f_in_the_spec_differs_from_the_model(built):
    def larger(*given):
        return written.one_copy_try_failure(*given) * Fraction(1001, 1000)

    with reading(one_copy_try_failure=larger), pytest.raises(CoqFailure, match="first on F at"):
        check.check_comparison(built, one_copy.probabilities())
