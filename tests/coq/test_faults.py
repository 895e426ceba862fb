"""Planted faults that must each turn the Coq check red, and harmless edits that must not."""

from fractions import Fraction
from functools import cache

import pytest

from robust_gray_audit.coq import check, comparisons, programs
from robust_gray_audit.coq.assumptions import check_assumptions
from robust_gray_audit.coq.parts import PAPER
from robust_gray_audit.coq.programs import CoqFailure
from robust_gray_audit.engine.readings import reading, written

pytestmark = pytest.mark.coq


def edit(path, old, new):
    text = path.read_text()
    assert old in text
    path.write_text(text.replace(old, new))


def rebuild(directory, edited, *targets):
    """The edited file, the targets, and the files between them."""

    @cache
    def below(file):
        return {file}.union(*map(below, programs.needs(directory / file)))

    wanted = {edited}.union(*map(below, targets))
    programs.build(directory, [file for file in wanted if edited in below(file)])


LEMMA_14 = "Proof. exact (Analysis.estimate_nearer valid allowed received value correct). Qed."
LEMMA_13 = "Proof. exact (RandomWalk.confusion noisy sent other). Qed."
SECTION = "Section EveryCode."


def test_the_proofs_pass(built):
    check_assumptions(built)


def test_an_admitted_proof_is_caught(copy):
    edit(copy / "paper/Statements.v", LEMMA_14, "Proof using All. Admitted.")
    rebuild(copy, "paper/Statements.v", "paper/Examples.v", "paper/Pins.v")
    with pytest.raises(CoqFailure, match=r"Assumed without proof: .*lemma_14"):
        check_assumptions(copy, [PAPER])


@pytest.mark.parametrize(
    ("declaration", "axiom"),
    [
        ("Axiom planted : True.", "planted"),
        (
            "Module Classical_Prop. Axiom classic : True. End Classical_Prop.",
            "Classical_Prop.classic",
        ),
    ],
)
def test_an_axiom_is_caught_even_under_a_library_name(copy, declaration, axiom):
    edit(copy / "paper/Statements.v", SECTION, f"{declaration}\n{SECTION}")
    edit(copy / "paper/Statements.v", LEMMA_13, LEMMA_13.replace("exact", f"pose {axiom}. exact"))
    rebuild(copy, "paper/Statements.v", "paper/Examples.v", "paper/Pins.v")
    with pytest.raises(CoqFailure, match=rf"without proof: RobustGray\.paper\.Statements\.{axiom}"):
        check_assumptions(copy, [PAPER])


def test_a_theorem_without_reals_may_not_use_their_axioms(copy):
    classical = LEMMA_14.replace("exact", "pose Classical_Prop.classic. exact")
    edit(copy / "paper/Statements.v", LEMMA_14, classical)
    rebuild(copy, "paper/Statements.v", "paper/Examples.v", "paper/Pins.v")
    with pytest.raises(CoqFailure, match=r"without proof: Coq\.Logic\.Classical_Prop\.classic"):
        check_assumptions(copy, [PAPER])


def test_a_missing_theorem_is_caught(copy):
    edit(copy / "paper/Statements.v", "Theorem lemma_14", "Theorem renamed")
    edit(copy / "paper/Examples.v", "at_the_edge lemma_14", "at_the_edge renamed")
    edit(copy / "paper/Pins.v", "here lemma_14", "here renamed")
    rebuild(copy, "paper/Statements.v", "paper/Examples.v", "paper/Pins.v")
    with pytest.raises(CoqFailure, match=r"Statements\.lemma_14"):
        check_assumptions(copy, [PAPER])


def test_an_example_must_meet_every_hypothesis(copy):
    edit(copy / "paper/Examples.v", "at_the_edge claim_1 computed", "at_the_edge claim_1")
    with pytest.raises(CoqFailure, match="a hypothesis is left"):
        rebuild(copy, "paper/Examples.v")


def test_the_printed_case_2_breaks_the_proof(copy):
    window = "(fun position => position <? n + 2 * L)"
    edit(copy / "common/Model.v", f"progress i {window}", f"progress (i - 1) {window}")
    with pytest.raises(CoqFailure, match=r"Compiling paper/Decoder\.v"):
        rebuild(copy, "common/Model.v", "paper/Decoder.v")


def test_coqchk_refuses_a_damaged_proof(copy):
    compiled = copy / "paper/Decoder.vo"
    compiled.write_bytes(compiled.read_bytes()[:-1000])
    with pytest.raises(CoqFailure, match="coqchk failed"):
        check.check_kernel(copy)


DEFINITIONS = {
    "p below 1/19": ("common/Noise.v", "0 < p < 1 / 2", "0 < p < 1 / 19"),
    "p above 10^-9": ("common/Noise.v", "0 < p < 1 / 2", "1 / 1000000000 < p < 1 / 2"),
    "alpha halved": ("common/Noise.v", "(4 * p + 2)", "(8 * p + 4)"),
    "gamma larger": ("common/Noise.v", ":= 2 / (1 - exp", ":= 3 / (1 - exp"),
    "beta larger": ("common/Noise.v", "sqrt (p * (1 - p))", "sqrt p"),
    "a free loop": ("running_time/Machine.v", "step 0 + cost (forth x s)", "cost (forth x s)"),
    "long numbers cheap": ("running_time/Machine.v", "step (Nat.max x y)", "step (Nat.min x y)"),
    "no fair rule at even L": (
        "common/Model.v",
        "    2 * length (filter (majority choices name) tied) = length tied",
        "    length tied = 0",
    ),
}


@pytest.mark.parametrize("fault", DEFINITIONS)
def test_a_changed_definition_fails_its_pin(copy, fault):
    file, old, new = DEFINITIONS[fault]
    edit(copy / file, old, new)
    with pytest.raises(CoqFailure, match=r"Compiling paper/PinnedDefinitions\.v"):
        rebuild(copy, file, "paper/PinnedDefinitions.v")


def restate(directory, theorem, old, new, tactic):
    """Change a theorem's statement, and prove it by `tactic` from the `former` one."""
    path = directory / "paper/Statements.v"
    before, _, rest = path.read_text().partition(f"Theorem {theorem} ")
    statement, _, rest = rest.partition("Proof.")
    proof, _, after = rest.partition("Qed.")
    assert old in statement
    path.write_text(
        f"Require Import Psatz.\n{before}Lemma former {statement}Proof.{proof}Qed.\n"
        f"Theorem {theorem} {statement.replace(old, new)}Proof. {tactic}. Qed.{after}"
    )
    rebuild(directory, "paper/Statements.v")


WEAKER = {
    "Lemma 10 with 3L": ("lemma_10", "2 * L", "3 * L", "pose proof former; lia"),
    "Theorem 1 with 6 P_fail": (
        *("theorem_1", "5 * p_fail", "6 * p_fail"),
        "pose proof (Majority.failure_nonnegative noisy code (base_decode choices)); "
        "pose proof (former j t); intuition lra",
    ),
    "Theorem 1 for odd L": (
        *("theorem_1_coin", "L = D ->", "L = D -> Nat.odd L = true ->"),
        "auto using former",
    ),
    "Lemma 2 without k = 1": ("lemma_2", "-> j = j'", "-> 2 <= k -> j = j'", "auto using former"),
    "Lemma 7 in quadratic time": (
        *("lemma_7_decoder", "371 * d", "371 * d + d * d"),
        "pose proof (former x); intuition lia",
    ),
    "Lemma 9 without its block": ("lemma_9", "block estimate = i /\\ ", "", "apply former"),
}


@pytest.mark.parametrize("fault", WEAKER)
def test_a_true_but_weaker_theorem_fails_its_pin(copy, fault):
    restate(copy, *WEAKER[fault])
    with pytest.raises(CoqFailure, match=r"Compiling paper/Pins\.v"):
        rebuild(copy, "paper/Pins.v")


def test_rewording_passes_the_pins(copy):
    (copy / "paper/Pins.vo").unlink()
    restate(
        copy,
        "lemma_10",
        "gap j estimate <= 2 * L",
        "L + L >= gap j estimate",
        "pose proof former; lia",
    )
    rebuild(copy, "paper/Pins.v")
    assert (copy / "paper/Pins.vo").exists()


@pytest.mark.parametrize("ending", ["Admitted.", "Abort."])
def test_a_pin_that_is_not_proved_is_caught(copy, ending):
    edit(copy / "paper/PinnedDefinitions.v", "Proof. rewrite !noise_rates. lra. Qed.", ending)
    rebuild(copy, "paper/PinnedDefinitions.v", "paper/Pins.v")
    with pytest.raises(CoqFailure, match="noise_rates_at_the_edge"):
        check_assumptions(copy, [PAPER])


def test_a_pass_within_a_pass_breaks_lemma_7(copy):
    lead = "let* lead := if* x"
    edit(copy / "running_time/Programs.v", lead, f"let* wasted := ones a in {lead}")
    with pytest.raises(CoqFailure, match=r"Compiling running_time/Routines\.v"):
        rebuild(copy, "running_time/Programs.v", "running_time/Routines.v")


def test_a_program_cannot_have_the_model_work_for_it(copy):
    honest = "prepared (fun entries _ _ => word_of entries (Var j))"
    edit(copy / "running_time/Programs.v", honest, "Var (encode (Build_Code [] 1) j)")
    with pytest.raises(
        CoqFailure, match=r'(?s)Compiling running_time/Programs\.v.*"j" has type "V Number"'
    ):
        rebuild(copy, "running_time/Programs.v")


@pytest.mark.parametrize(
    ("old", "new", "first"),
    [("t <=? gap", "t <? gap", "exact_tail"), ("count <? 2", "count <=? 2", r"P_majority\(2\)")],
)
def test_a_changed_probability_differs_from_the_specs(copy, old, new, first):
    edit(copy / "common/Noise.v", old, new)
    with pytest.raises(CoqFailure, match=r"Compiling common/Exact\.v"):
        rebuild(copy, "common/Noise.v", "common/Exact.v")
    edit(copy / "common/Exact.v", old, new)
    rebuild(copy, "common/Exact.v")
    with pytest.raises(CoqFailure, match=f"exact probabilities, first on {first}"):
        check.check_comparison(copy, comparisons.probabilities())


def test_the_spec_computes_its_probabilities_in_each_run(built):
    assert check.check_comparison(built, comparisons.probabilities()) > 0

    def failure_probability(code, decoder, p):
        return written.failure_probability(code, decoder, p) + Fraction(1, 10**60)

    with (
        reading(failure_probability=failure_probability),
        pytest.raises(CoqFailure, match="first on P_fail"),
    ):
        check.check_comparison(built, comparisons.probabilities())
