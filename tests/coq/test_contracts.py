"""Every contract of the spec has its theorem, or is listed with the reason why it has none.

These tests read the source files and need no Coq. The Coq check shows that the theorems are true.
"""

import ast
import re
from pathlib import Path

import pytest

from robust_gray_audit.catalog import STATEMENTS
from robust_gray_audit.coq import programs, translation
from robust_gray_audit.coq.parts import CONTRACTS, THEOREMS

TEXT = programs.located(programs.sources(), CONTRACTS.statements).read_text()
LISTED = [name for statement in STATEMENTS.values() for name in statement.unproved]

# All that a theorem may assume of an argument, by the argument's type. Of other types, nothing.
HYPOTHESES = {
    "Code": "is_code {}",
    "OneCopy": "is_one_copy {}",
    "Tie": "is_tie {}",
    "MajorityTie": "is_majority_tie {}",
    "Choices": "are_choices code {}",
    "Decoders": "are_decoders code {}",
    "Reading": "is_reading code {}",
    "Run": "is_run code {}",
    "OneCopyRun": "is_one_copy_run code {}",
}

FUNCTIONS = {
    node.name: node
    for path in translation.PACKAGES["Spec"].rglob("*.py")
    for node in ast.walk(ast.parse(path.read_text()))
    if isinstance(node, ast.FunctionDef)
    and any(ast.unparse(decorator).startswith("ensure(") for decorator in node.decorator_list)
}


def full_statement(function):
    """The theorem that says that this function's contract holds for all arguments."""
    name, parameters = function.name, function.args.args
    arguments = " ".join(parameter.arg for parameter in parameters)
    hypotheses = "".join(
        HYPOTHESES[kind].format(parameter.arg) + " -> "
        for parameter in parameters
        if (kind := ast.unparse(parameter.annotation)) in HYPOTHESES
    )
    conclusion = f"holds (Spec.{name}'requires {arguments}) (Spec.{name} {arguments})"
    return f"Theorem contract_{name} {arguments} : {hypotheses}{conclusion}."


def proved(text):
    """The functions whose contracts this text states in full."""
    text = re.sub(r"\(\*.*?\*\)", "", text, flags=re.DOTALL)
    assert not re.search(r"\b(Section|Module|Context|Variable|Hypothes|Definition|Notation)", text)
    text = " ".join(text.replace("(order : Py.SetOrder)", "").split())
    return {name for name, function in FUNCTIONS.items() if full_statement(function) in text}


def test_every_contract_is_either_proved_or_listed_with_a_reason():
    assert sorted([*proved(TEXT), *LISTED]) == sorted(FUNCTIONS)
    assert CONTRACTS.names == {f"contract_{name}" for name in proved(TEXT)}


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("contract_lemma_3 code value : ", "contract_lemma_3 code value : (value < 999)%Z -> "),
        ("(Spec.lemma_3 code value)", "(Spec.lemma_3'body code value)"),
        ("(Spec.lemma_3'requires code value)", "(Spec.lemma_4'requires code value 1)"),
    ],
)
def test_a_weaker_theorem_does_not_count(old, new):
    assert proved(TEXT) - proved(TEXT.replace(old, new)) == {"lemma_3"}


def test_a_statement_that_is_proved_only_in_part_has_no_proved_row():
    assert "contract_lemma_9" in THEOREMS["lemma-9"]
    assert set(STATEMENTS["example-codes"].claims) == {"sublinear_distance", "bit_error"}
    assert "contract_sublinear_distance" in CONTRACTS.names
    assert "example-codes" not in THEOREMS


def test_the_manual_names_just_the_contracts_that_are_left_out():
    page = (Path(__file__).parents[2] / "docs/coq.md").read_text()
    table = page.split("| not proved as written |")[1].split("\n\n")[0]
    assert sorted(re.findall(r"`(\w+)`", table)) == sorted(LISTED)
