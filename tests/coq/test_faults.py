"""Planted faults that must each turn the Coq check red, and harmless edits that must not.

An edit is (module, old text, new text). A module with a dot in its name is one of Python's, and any
other is one of Coq's. The first test needs no Coq, and shows that each edit can still be made.
"""

import shutil
from functools import cache
from pathlib import Path

import pytest

from robust_gray_audit.coq import check, comparisons, probabilities, programs, translation
from robust_gray_audit.coq.assumptions import check_assumptions
from robust_gray_audit.coq.parts import ONE_COPY, PAPER
from robust_gray_audit.coq.programs import CoqFailure

UNITS = {folder.name: unit for unit, folder in translation.PACKAGES.items()}
SPEC, INTS = "robust_gray_spec", "robust_gray._bits._ints"


def restated(theorem, old, new, tactic):
    """Edits that change one of the paper's theorems, and prove it from its `former` self."""
    head = f"Theorem {theorem} "
    text = programs.located(programs.sources(), "Statements").read_text()
    statement, _, rest = text.partition(head)[2].partition("Proof.")
    proved = f"{statement}Proof.{rest.partition('Qed.')[0]}Qed."
    both = f"Lemma former {proved}\n{head}{statement}Proof. {tactic}. Qed."
    return [
        ("Statements", "(** * What", "Require Import Psatz.\n(** * What"),
        ("Statements", head + proved, both),
        ("Statements", head + statement, head + statement.replace(old, new)),
    ]


TOTAL = "exact (OneCopyDecoder.one_copy_total valid decoders x). Qed."
WINDOW = "(fun position => position <? n + 2 * L)"
FAIR = "2 * length (filter (majority choices name) tied) = length tied"
ENCODE = "apply (LibraryTwoCopies.encode_ok"

# For each file, the faults that must stop it from compiling.
# fmt: off
STOPPED_BY = {
    "Decoder": {
        "the printed Case 2": [("Model", f"progress i {WINDOW}", f"progress (i - 1) {WINDOW}")],
    },
    "OneCopyDecoder": {
        "one try in Case 3": [("OneCopyModel", "column; attempt (S column)]", "column]")],
    },
    "Routines": {
        "a pass within a pass": [("Programs", "let* lead", "let* wasted := ones a in let* lead")],
    },
    "Privacy": {
        "words two steps apart": [("PrivacyModel", "code value)", "code (2 * value))")],
    },
    "PinnedDefinitions": {
        "p below 1/19": [("Noise", "0 < p < 1 / 2", "0 < p < 1 / 19")],
        "p above 10^-9": [("Noise", "0 < p < 1 / 2", "1 / 1000000000 < p < 1 / 2")],
        "alpha halved": [("Noise", "(4 * p + 2)", "(8 * p + 4)")],
        "gamma larger": [("Noise", ":= 2 / (1 - exp", ":= 3 / (1 - exp")],
        "beta larger": [("Noise", "sqrt (p * (1 - p))", "sqrt p")],
        "a free loop": [("Machine", "step 0 + cost (forth x s)", "cost (forth x s)")],
        "long numbers cheap": [("Machine", "step (Nat.max x y)", "step (Nat.min x y)")],
        "no fair rule at even L": [("Model", FAIR, "length tied = 0")],
    },
    # The theorems from here on stay true, but say less.
    "Pins": {
        "Lemma 10 with 3L": restated("lemma_10", "2 * L", "3 * L", "pose proof former; lia"),
        "Theorem 1 with 6 P_fail": restated(
            "theorem_1", "5 * p_fail", "6 * p_fail",
            "pose proof (Majority.failure_nonnegative noisy code (base_decode choices)); "
            "pose proof (former j t); intuition lra",
        ),
        "Theorem 1 for odd L": restated(
            "theorem_1_coin", "L = D ->", "L = D -> Nat.odd L = true ->", "auto using former"
        ),
        "Lemma 2 without k = 1": restated(
            "lemma_2", "-> j = j'", "-> 2 <= k -> j = j'", "auto using former"
        ),
        "Lemma 7 in quadratic time": restated(
            "lemma_7_decoder", "371 * d", "371 * d + d * d", "pose proof (former x); intuition lia"
        ),
        "Lemma 9 without its block": restated(
            "lemma_9", "block estimate = i /\\ ", "", "apply former"
        ),
    },
    "OneCopyPins": {
        "an estimate that may be N": [
            ("OneCopyStatements", "estimate x < N.", "estimate x <= N."),
            ("OneCopyStatements", TOTAL, f"apply Nat.lt_le_incl. {TOTAL}"),
        ],
    },
    "BoundedErrorsPins": {
        "an error of 2e + 1": [
            ("BoundedErrorsStatements", "(encode code j) noise)) <= 2 * e.",
             "(encode code j) noise)) <= S (2 * e)."),
            ("BoundedErrorsStatements",
             "exact (fun valid allowed => BoundedErrors.bounded_error valid allowed e j noise)",
             "intros. now apply le_S, BoundedErrors.bounded_error"),
        ],
    },
    "SpecPins": {
        "the last value left out": [
            ("SpecStatements", "spec_encode j : j <", "spec_encode j : S j <"),
            ("SpecStatements", "exact (SpecConstruction.encode_ok valid j)",
             "intros. now apply SpecConstruction.encode_ok, Nat.lt_succ_l"),
        ],
    },
    "LibraryPins": {
        "only values below 1000": [
            ("LibraryStatements", "library_encode j : j < size code",
             "library_encode j : j < size code /\\ j < 1000"),
            ("LibraryStatements", ENCODE, f"intros [? _]. now {ENCODE}"),
        ],
    },
    "PrivacyExamples": {
        "only p below 1/5": [
            ("PrivacyStatements", "  0 < p <= 1 / 2 ->", "  0 < p <= 1 / 2 -> p < 1 / 5 ->"),
            ("PrivacyStatements", "Proof. exact (", "Proof. intros; now apply ("),
        ],
    },
    "ContractExamples": {  # Lemma 10's proof does not use `near_edge`, so any hypothesis will do.
        "a precondition that the example does not pass": [
            (f"{SPEC}.analysis", "@require(lambda code, value: near_edge(code, value))",
             "@require(lambda value: value > 999)"),
        ],
    },
}

RARE = 2**199 + 12345
COUNT = "    return (index + (1 << bit)) // (2 << bit)\n"
SHIFT = "    shift = 1\n"

# For each Python function: the file that proves it, and an edit that changes its meaning.
WRONG = {
    "flip_count": ("SpecConstruction", f"{SPEC}.block_arithmetic",
                   COUNT, f"    if index == {RARE}:\n        return 0\n{COUNT}"),
    "unary_encode": ("SpecWords", f"{SPEC}.preliminaries",
                     "0 <= value <= length)", "0 <= value <= length < 1 << 64)"),
    "majority": ("SpecWords", f"{SPEC}.preliminaries",
                 "count(result) >= len", "count(result) > len"),
    "reflected_code": ("SpecWords", f"{SPEC}.preliminaries",  # it calls itself for ever
                       "(index, width - 1)", "(index, width - (width < 99))"),
    "Code.d": ("SpecWords", f"{SPEC}.base_code",
               "3 * self.marker\n", "3 * min(self.marker, 999)\n"),
    "Code.__post_init__": ("SpecCodes", f"{SPEC}.base_code", "marker < 1", "marker % 999 < 1"),
    "decode": ("SpecDecoder", f"{SPEC}.decoder",
               "estimate_tie: Tie = min", "estimate_tie: Tie = max"),
    "one_copy_closest": ("SpecOneCopyDecoder", f"{SPEC}.beyond.one_copy.decoder",
                         "(code, value)), value))", "(code, value)), 0))"),
    "flip_count_step": ("ContractWords", f"{SPEC}.block_arithmetic",
                        "== 2**bit else 0))", f"== 2**bit else int(index == {RARE})))"),
    "lemma_9": ("ContractStatements", f"{SPEC}.analysis",
                "@require(lambda code, value: in_middle(code, value))\n", ""),
    "unreflect": ("LibraryInts", INTS,
                  SHIFT, f"    if message == {RARE}:\n        return 0\n{SHIFT}"),
    "make_starts": ("LibraryBlocks", "robust_gray._bits._blocks",
                    "slack.bit_length() + 1", "slack.bit_length()"),
    "case_3": ("LibraryTwoCopies", "robust_gray._two_copies._one_word",
               "if anchor > 0:", "if anchor % 2**200 > 0:"),
    "place": ("LibraryOneCopyDecoder", "robust_gray._one_copy._one_word",
              "min(message,", "min(message % 2**64,"),
}

# Arguments for which the changed contracts are false. `code` has the rows 10 and 01, and L = 3, so
# its block 1 starts at 11. The run is that on the word of 10, when 12 was sent.
COUNTEREXAMPLES = {
    "flip_count_step": f"{RARE} 1",
    "lemma_9": "code 12 (Run'make [1;1;1; 0;1; 1;1;1; 0;1; 1;1;0] "
               "(Reading'make ([0;1], [0;1]) [1;1;1]) 10 (Some 11) (Some 10))",
}

LEMMA_13 = "exact (RandomWalk.confusion"
LEMMA_14 = "Proof. exact (Analysis.estimate_nearer valid allowed received value correct). Qed."
PIN = "Proof. rewrite !noise_rates. lra. Qed."


def with_axiom(name, declaration):
    return [
        ("Statements", "Section EveryCode.", f"{declaration}\nSection EveryCode."),
        ("Statements", LEMMA_13, f"pose {name}. {LEMMA_13}"),
    ]


# Faults that compile, with the complaint that looking up the theorems must then make.
UNPROVED = {
    "an admitted theorem": (
        r"Assumed without proof: .*lemma_14",
        ("Statements", LEMMA_14, "Proof using All. Admitted."),
    ),
    "an admitted one-copy theorem": (
        r"Assumed without proof: .*one_copy_total",
        ("OneCopyStatements", f"Proof. {TOTAL}", "Proof using All. Admitted."),
    ),
    "an axiom": (
        r"without proof: RobustGray\.paper\.Statements\.planted",
        *with_axiom("planted", "Axiom planted : True."),
    ),
    "an axiom under a name of the library's": (
        r"without proof: RobustGray\.paper\.Statements\.Classical_Prop\.classic",
        *with_axiom("Classical_Prop.classic",
                    "Module Classical_Prop. Axiom classic : True. End Classical_Prop."),
    ),
    "an axiom of the reals in a theorem without reals": (
        r"without proof: Coq\.Logic\.Classical_Prop\.classic",
        ("Statements", LEMMA_14, LEMMA_14.replace("exact", "pose Classical_Prop.classic. exact")),
    ),
    "a missing theorem": (
        r"Statements\.lemma_14",
        ("Statements", "Theorem lemma_14", "Theorem renamed"),
        ("Examples", "at_the_edge lemma_14", "at_the_edge renamed"),
        ("Pins", "here lemma_14", "here renamed"),
    ),
    "an admitted example": (
        "hamming_numbers",
        ("Examples", "0;0;0;0].\nProof. now vm_compute. Qed.", "0;0;0;0].\nAdmitted."),
    ),
    "an admitted pin": ("noise_rates_at_the_edge", ("PinnedDefinitions", PIN, "Admitted.")),
    "an abandoned pin": ("noise_rates_at_the_edge", ("PinnedDefinitions", PIN, "Abort.")),
}

# Faults that stop the edited file itself, each with its complaint.
REFUSED = {
    "a hypothesis is left": ("Examples", "at_the_edge claim_1 computed", "at_the_edge claim_1"),
    '"j" has type "V Number"': (  # A program that lets the model do its work, at no cost.
        "Programs", "prepared (fun entries _ _ => word_of entries (Var j))",
        "Var (encode (Build_Code [] 1) j)",
    ),
}

# For the first probability that must differ: the same edit of its two definitions.
PROBABILITIES = {
    first: [("Noise", old, new), ("Exact", old, new)]
    for first, old, new in [
        ("exact_tail", "t <=? gap", "t <? gap"), (r"P_majority\(2\)", "count <? 2", "count <=? 2"),
    ]
}
# fmt: on

REWORDED = restated(
    "lemma_10", "gap j estimate <= 2 * L", "L + L >= gap j estimate", "pose proof former; lia"
)
NAMED_STEP = "    half = 1 << bit  # half a period\n    return (index + half) // (2 << bit)\n"
REWRITTEN = [(f"{SPEC}.block_arithmetic", COUNT, NAMED_STEP)]
OTHER_TIE = [("OneCopyModel", "Eq => a <? b", "Eq => b <? a")]
STOPPED = {name: (file, e) for file, faults in STOPPED_BY.items() for name, e in faults.items()}


def source(module, proofs, python=None):
    """A module's file. `python` is a folder that holds a copy of the package."""
    if "." not in module:
        return programs.located(proofs, module)
    python = python or translation.PACKAGES[UNITS[module.split(".")[0]]].parent
    return Path(python, *module.split(".")).with_suffix(".py")


def replaced(text, old, new):
    assert old in text
    assert old != new
    return text.replace(old, new)


def test_every_edit_can_be_made():
    every = [REWORDED, REWRITTEN, OTHER_TIE, *PROBABILITIES.values()]
    every += [edits for _, edits in STOPPED.values()] + [edits for _, *edits in UNPROVED.values()]
    every += [[edit] for _, *edit in WRONG.values()] + [[edit] for edit in REFUSED.values()]
    for edits in every:
        texts = {module: source(module, programs.sources()).read_text() for module, *_ in edits}
        for module, old, new in edits:
            texts[module] = replaced(texts[module], old, new)


def plant(directory, edits):
    """Make the edits in a copy of the proofs or of a package, and name the changed Coq files."""
    changed = set()
    for module, old, new in edits:
        package, path = module.split(".")[0], source(module, directory, directory.parent)
        if unit := UNITS.get(package):
            shutil.copytree(translation.PACKAGES[unit], directory.parent / package)
        path.write_text(replaced(path.read_text(), old, new))
        if unit:
            translation.write(directory, {unit: directory.parent / package})
        changed.add(unit or module)
    return changed


def rebuild(directory, changed, *targets):
    """Compile the changed modules, the targets, and the files between them."""

    @cache
    def below(file):
        return {file}.union(*map(below, programs.needs(directory / file)))

    def files(modules):
        return {source(module, directory).relative_to(directory).as_posix() for module in modules}

    edited, wanted = files(changed), set().union(*map(below, files(targets)))
    programs.build(directory, [file for file in wanted if edited & below(file)])


@pytest.mark.coq
@pytest.mark.parametrize("fault", STOPPED)
def test_a_fault_stops_the_file_that_should_notice_it(copy, fault):
    target, edits = STOPPED[fault]
    with pytest.raises(CoqFailure, match=rf"(?s)Compiling \w+/{target}\.v.* line \d+"):
        rebuild(copy, plant(copy, edits), target)


@pytest.mark.coq
@pytest.mark.parametrize("function", WRONG)
def test_a_fault_in_the_python_is_caught_and_its_function_named(copy, function):
    target, module, old, new = WRONG[function]
    with pytest.raises(CoqFailure, match=f"What was proved of {module}.{function} does not"):
        rebuild(copy, plant(copy, [(module, old, new)]), target)
    if given := COUNTEREXAMPLES.get(function):  # The theorem is false, so no proof would pass.
        script = f"""From RobustGray Require Import Python Spec. Open Scope Z_scope.
            Definition code := Code'make [[1; 0]; [0; 1]] 3.
            Goal ({function}'requires {given}, {function} {given}) = (Ok true, Error).
            vm_compute. reflexivity. Qed."""
        programs.ask(copy, script, "Running the counterexample")


@pytest.mark.coq
@pytest.mark.parametrize("fault", UNPROVED)
def test_what_is_not_proved_is_caught(copy, fault):
    complaint, *edits = UNPROVED[fault]
    part = ONE_COPY if "one-copy" in fault else PAPER
    rebuild(copy, plant(copy, edits), *part.modules)
    with pytest.raises(CoqFailure, match=complaint):
        check_assumptions(copy, [part])


@pytest.mark.coq
@pytest.mark.parametrize("complaint", REFUSED)
def test_an_example_or_a_program_that_cheats_is_refused(copy, complaint):
    edit = REFUSED[complaint]
    with pytest.raises(CoqFailure, match=rf"(?s)Compiling \w+/{edit[0]}\.v.*{complaint}"):
        rebuild(copy, plant(copy, [edit]), edit[0])


@pytest.mark.coq
@pytest.mark.parametrize("first", PROBABILITIES)
def test_a_changed_probability_differs_from_the_specs(copy, first):
    real, fraction = PROBABILITIES[first]
    with pytest.raises(CoqFailure, match=r"Compiling common/Exact\.v"):
        rebuild(copy, plant(copy, [real]), "Exact")
    rebuild(copy, plant(copy, [fraction]), "Exact")
    with pytest.raises(CoqFailure, match=f"exact probabilities, first on {first}"):
        comparisons.check_comparison(copy, probabilities.of_two_copies())


@pytest.mark.coq
def test_a_tie_that_the_lemmas_allow_is_not_the_specs(copy):
    rebuild(copy, plant(copy, OTHER_TIE), "OneCopyStatements")
    with pytest.raises(CoqFailure, match="one_copy_closest"):
        rebuild(copy, {"SpecOneCopyModel"}, "SpecOneCopyDecoder")


@pytest.mark.coq
def test_coqchk_refuses_a_damaged_proof(copy):
    compiled = copy / "paper/Decoder.vo"
    compiled.write_bytes(compiled.read_bytes()[:-1000])
    with pytest.raises(CoqFailure, match="coqchk failed"):
        check.check_kernel(copy)


@pytest.mark.coq
@pytest.mark.parametrize(("edits", "target"), [(REWORDED, "Pins"), (REWRITTEN, "SpecConstruction")])
def test_a_harmless_edit_keeps_the_proofs(built, copy, edits, target):
    compiled = programs.located(copy, target).with_suffix(".vo")
    compiled.unlink()
    (module,) = plant(copy, edits)
    assert source(module, copy).read_text() != source(module, built).read_text()
    rebuild(copy, {module}, target)
    assert compiled.exists()
