"""The proof of privacy needs the Gray property and the flip rate, and cannot be weakened unseen."""

import runpy
from pathlib import Path

import pytest

from robust_gray_audit.coq.programs import CoqFailure

pytestmark = pytest.mark.coq

SHARED = runpy.run_path(str(Path(__file__).with_name("test_faults.py")))
edit, rebuild = SHARED["edit"], SHARED["rebuild"]

MODEL, PROOFS = "privacy/PrivacyModel.v", "privacy/Privacy.v"
STATEMENTS, EXAMPLES = "privacy/PrivacyStatements.v", "privacy/PrivacyExamples.v"


def test_words_two_steps_apart_break_the_proof(copy):
    edit(copy / MODEL, "(encode code value)", "(encode code (2 * value))")
    with pytest.raises(CoqFailure, match=r"Compiling privacy/Privacy\.v"):
        rebuild(copy, MODEL, PROOFS)


def test_a_true_theorem_with_a_narrower_hypothesis_fails_its_example(copy):
    edit(copy / STATEMENTS, "  0 < p <= 1 / 2 ->", "  0 < p <= 1 / 2 -> p < 1 / 5 ->")
    edit(copy / STATEMENTS, "Proof. exact (", "Proof. intros; now apply (")
    with pytest.raises(CoqFailure, match=r"Compiling privacy/PrivacyExamples\.v"):
        rebuild(copy, STATEMENTS, EXAMPLES)
