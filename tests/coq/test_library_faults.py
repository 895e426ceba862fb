"""A fault in the library's one-word path must turn the Coq check red, and name the function."""

import runpy
import shutil
from pathlib import Path

import pytest

from robust_gray_audit.coq import translation
from robust_gray_audit.coq.programs import CoqFailure

pytestmark = pytest.mark.coq

SHARED = runpy.run_path(str(Path(__file__).with_name("test_faults.py")))
edit, rebuild = SHARED["edit"], SHARED["rebuild"]

TRANSLATED, PINS = "python/Library.v", "library/LibraryPins.v"


def translate_edited(directory, module, old, new):
    """Translate a copy of the library in which one module is edited."""
    library = shutil.copytree(translation.PACKAGES["Library"], directory.parent / "robust_gray")
    edit(library / f"{module.replace('.', '/')}.py", old, new)
    translation.write(directory, {"Library": library})


# For each function: a line of it, and that line with a fault that shows only on rare inputs.
FAULTS = {
    "_bits._ints.unreflect": (
        "    shift = 1\n",
        f"    if message == {2**199 + 12345}:\n        return 0\n    shift = 1\n",
    ),
    "_bits._blocks.make_starts": ("slack.bit_length() + 1", "slack.bit_length()"),
    "_two_copies._one_word.case_3": ("if anchor > 0:", "if anchor % 2**200 > 0:"),
    "_one_copy._one_word.place": ("min(message,", "min(message % 2**64,"),
}


@pytest.mark.parametrize("function", FAULTS)
def test_a_rare_fault_is_caught_and_its_function_named(copy, function):
    translate_edited(copy, function.rpartition(".")[0], *FAULTS[function])
    with pytest.raises(CoqFailure, match=f"What was proved of robust_gray.{function} does not"):
        rebuild(copy, TRANSLATED, PINS)


def test_comments_and_layout_change_nothing(copy):
    before = (copy / TRANSLATED).read_text()
    spread = "    shift = (  # a comment\n        1\n    )\n\n"
    translate_edited(copy, "_bits._ints", "    shift = 1\n", spread)
    assert (copy / TRANSLATED).read_text() == before


WEAKER = {
    "library/LibraryStatements.v": (
        ("library_encode j : j < size code", "library_encode j : j < size code /\\ j < 1000"),
        (
            "exact (LibraryTwoCopies.encoder_right valid given j)",
            "intros [? _]. now apply (LibraryTwoCopies.encoder_right valid given)",
        ),
    ),
    "bounded_errors/BoundedErrorsStatements.v": (
        ("(encode code j) noise)) <= 2 * e.", "(encode code j) noise)) <= S (2 * e)."),
        (
            "exact (fun valid allowed => BoundedErrors.bounded_error valid allowed e j noise)",
            "intros. now apply le_S, BoundedErrors.bounded_error",
        ),
    ),
}


@pytest.mark.parametrize("file", WEAKER)
def test_a_true_but_weaker_theorem_fails_its_pin(copy, file):
    for old, new in WEAKER[file]:
        edit(copy / file, old, new)
    pins = file.replace("Statements", "Pins")
    with pytest.raises(CoqFailure, match=f"Compiling {pins}"):
        rebuild(copy, file, pins)
