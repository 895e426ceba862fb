"""A contract that is made false, or empty, must turn the Coq check red."""

import runpy
from pathlib import Path

import pytest

from robust_gray_audit.coq import programs
from robust_gray_audit.coq.programs import CoqFailure

pytestmark = pytest.mark.coq

SHARED = runpy.run_path(str(Path(__file__).with_name("test_spec_faults.py")))
rebuild, translate_edited = SHARED["rebuild"], SHARED["translate_edited"]

TRANSLATED, EXAMPLES = "python/Spec.v", "contracts/ContractExamples.v"
MIDDLE = "@require(lambda code, value: in_middle(code, value))\n"

# Each fault comes with arguments for which the changed contract is false. `code` has the rows 10
# and 01, and L = 3. Its block 1 starts at 11.
FAULTS = {
    "a postcondition that is false on one input of 200 bits": (
        *("block_arithmetic", "flip_count_step"),
        *("== 2**bit else 0))", "== 2**bit else int(index == 2**199 + 12345)))"),
        "(2 ^ 199 + 12345) 1",
    ),
    "a dropped precondition": (
        *("analysis", "lemma_9", MIDDLE, ""),
        # The run on the word of 10, when 12 was sent.
        "code 12 (Run'make [1;1;1; 0;1; 1;1;1; 0;1; 1;1;0] (Reading'make ([0;1], [0;1]) [1;1;1]) "
        "10 (Some 11) (Some 10))",
    ),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_false_contract_is_caught_and_its_function_named(copy, fault):
    module, function, old, new, arguments = FAULTS[fault]
    translate_edited(copy, module, old, new)
    with pytest.raises(CoqFailure, match=f"proved of robust_gray_spec.{module}.{function} does"):
        rebuild(copy, TRANSLATED, "contracts/ContractDecoder.v")
    # The theorem is false, so no other proof would have gone through.
    script = f"""From RobustGray Require Import Python Spec. Open Scope Z_scope.
        Definition code := Code'make [[1; 0]; [0; 1]] 3.
        Goal ({function}'requires {arguments}, {function} {arguments}) = (Ok true, Error).
        vm_compute. reflexivity. Qed."""
    programs.ask(copy, script, "Running the counterexample")


def test_a_precondition_that_the_example_does_not_pass_is_caught(copy):
    """Lemma 10's proof does not use `near_edge`, so it goes through with any other hypothesis."""
    old = "@require(lambda code, value: near_edge(code, value))"
    translate_edited(copy, "analysis", old, "@require(lambda value: value > 999)")
    with pytest.raises(CoqFailure, match=f"Compiling {EXAMPLES}"):
        rebuild(copy, TRANSLATED, EXAMPLES)
