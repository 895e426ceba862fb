"""The claims that a printed reading can break, and which of them shows each erratum."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from inspect import signature
from typing import NamedTuple

from robust_gray_spec import Code
from robust_gray_spec.decoder import Run
from robust_gray_spec.five_chunks import C1, C2, Reading
from robust_gray_spec.running_time import Cost

from ..engine.claims import Claim
from ..engine.copies import FUNCTIONS
from ..engine.readings import CLAIMS
from ..errata import steps
from . import probe_inputs as inputs
from .probe_inputs import Axis, Given, among, indices, messages, values, words
from .small_codes import every_decoder, make, paper_codes


def small_codes() -> Iterable[Code]:
    return paper_codes(3, 3)


def listed(*codes: str) -> Callable[[], Iterable[Code]]:
    return lambda: map(make, codes)


class Probe(NamedTuple):
    """A claim, of the spec or of steps.py, and the inputs to try it on."""

    check: str
    axes: dict[str, Axis]
    codes: Callable[[], Iterable[Code]] | None = small_codes
    defined_only: bool = False  # look for a wrong result, and pass over undefined ones
    reading: str | None = None  # where it is that of an id merged into the erratum

    def inputs(self) -> Iterator[Given]:
        for start in ({"code": code} for code in self.codes()) if self.codes else [{}]:
            yield from inputs.combined(start, self.axes)


def claim_of(check: str, *, printed: bool) -> Claim:
    """Under the reading in force. A step whose own wording is at fault has a printed twin."""
    if check in CLAIMS:
        return CLAIMS[check]
    twin = getattr(steps, f"printed_{check}", None) if printed else None
    return Claim.of(twin or getattr(steps, check))


def unmeasured(action: Callable[[], object]) -> Cost:
    """A reading can leave a running time undefined. What the time is, the audit measures."""
    action()
    return Cost(*[0] * len(Cost._fields))


def arguments(claim: Claim, given: Given) -> Sequence[object]:
    """What an input leaves open is chosen as format 1 chooses it."""
    parameters = signature(FUNCTIONS.get(claim.name, claim.body)).parameters
    types = [parameter.annotation for parameter in parameters.values()]
    if Run in types or Reading in types:
        code, value, run = inputs.with_run(claim.name, given)
        return code, value, run if Run in types else run.reading
    if "code" in given:
        code = given["code"]
        choices = inputs.reference(code)
        open_ = {"choices": choices, "decoder": choices.base_decoder, "meter": unmeasured}
        if "names" in claim.parameters:
            open_["names"] = next(inputs.namings(code))
        if claim.name == "overhead":
            open_["meter"] = lambda action: 1 + sum(unmeasured(action))
        given = given | open_ | given
    # A parameter that was renamed since the input was stored takes the next input in its order.
    spare = (found for name, found in given.items() if name not in claim.parameters)
    return [given[name] if name in given else next(spare) for name in claim.parameters]


def on_codes(check: str, **axes: Axis) -> Probe:
    return Probe(check, axes)


def on_few(*codes: str) -> Callable[..., Probe]:
    return lambda check, **axes: Probe(check, axes, listed(*codes))


def on_strings(check: str, **axes: Axis) -> Probe:
    reflected: dict[str, Axis] = {
        "width": among(1, 2, 3, 4),
        "index": lambda given: range(2 ** given["width"]),
    }
    return Probe(check, reflected | axes, None)


on_least = on_few("1", "01", "10", "11", "01 10", "01 11", "10 01", "11 01", "001 111", "111 001")
wrong_guesses = partial(on_codes, value=inputs.just_past_a_milestone, word=words, coin=inputs.coins)
ONE_IN_20 = among(Fraction(1, 20))

NEIGHBOURS = on_strings("reflected_step")
BLOCK_START = on_codes("lemma_6", index=indices)
DECODED = on_codes("noise_free_decoding", value=values)
MISDECODED = DECODED._replace(defined_only=True)

PROBES: dict[str, tuple[Probe, ...]] = {
    "rate-inverted": (on_codes("rate"),),
    # A short code could show nothing of a limit.
    "rate-limit": (
        Probe("usable_rate", {"n": among(1000), "k": among(800), "p": ONE_IN_20}, None),
    ),
    "block-error": (on_few("Reed-Muller (8,4)")("block_error", p=ONE_IN_20),),
    "minimum-distance": (on_codes("minimum_distance"),),
    "prefix-length": (on_codes("prefix", index=lambda given: [given["code"].marker]),),
    "reflection-index": (NEIGHBOURS,),
    "reflection-overline": (NEIGHBOURS,),
    "swapped-maps": (on_codes("encoding_map", message=messages),),
    "linear-encoder": (MISDECODED,),
    "ordering-step": (on_codes("ordered_codeword", index=lambda given: indices(given)[::-1]),),
    "missing-milestone": (on_codes("milestone_count"),),
    "code-size": (
        on_codes("size"),
        on_codes("encode", value=values)._replace(reading="block-range"),
    ),
    "crossover-at-start": (on_codes("crossover", value=values),),
    "gray-range": (on_codes("observation_1", value=values),),
    "unary-length": (on_codes("observation_3", value=values),),
    "full-chunk": (on_codes("chunks_not_full", value=values),),
    "flip-count": (BLOCK_START,),
    "marker-term": (BLOCK_START,),
    "row-order": (BLOCK_START,),
    "output-range": (DECODED,),
    "missing-patterns": (on_codes("decode_word", word=words),),
    "end-blocks": (DECODED,),
    "comment-offsets": (on_codes("comment", value=values),),
    "case-2-block": (MISDECODED, DECODED),
    "case-3-window": (
        MISDECODED,
        on_codes("claim_1", value=values)._replace(
            defined_only=True, reading="case-3-whole-marker"
        ),
    ),
    "min-for-argmin": (DECODED,),
    "generator-rows": (on_codes("lemma_7_lookup", row=indices),),
    "noise-length": (on_codes("noisy_input", value=values),),
    "value-for-offset": (on_codes("unary_part", value=values),),
    "word-for-start": (on_codes("block_end", value=values),),
    "offset-for-crossover": (wrong_guesses("early_offset"), on_codes("late_offset", value=values)),
    "wrong-guess-error": (wrong_guesses("wrong_guess_error"),),
    "base-noise": (on_codes("noisy_codeword", message=messages),),
    "length-for-weight": (on_codes("last_flips", value=values),),
    "alpha-sign": (
        on_few("1")("stated_theorem_1", value=values, p=ONE_IN_20, t=values),
        on_few("Hamming (7,4)")("bound", p=ONE_IN_20, t=among(10)),
    ),
    "uncovered-value": (on_codes("theorem_1_cases", value=values),),
    "conditional-step": (
        on_few("1")(
            "joint_step",
            decoder=lambda given: every_decoder(given["code"]),
            value=values,
            estimate=values,
            p=ONE_IN_20,
        ),
    ),
}
"""The first probe of each is also tried on the Hamming code, if it runs on every small code."""

_LEMMAS = ("lemma_5", "lemma_8", "lemma_9", "lemma_10", "claim_1", "lemma_14")
_PER_VALUE = ("encode", "block_of", "offset", "observation_1", "observation_3", "lemma_3")
_PER_CODE = ("intermediate_code", "covered_values", "observation_2", "lemma_2", "base_encoder")

STATEMENT_PROBES = (
    NEIGHBOURS,
    *(on_codes(check, index=indices) for check in ("ordered_codeword", "milestone", "compute_r")),
    BLOCK_START,
    on_strings("counted_flips", bit=lambda given: range(given["width"])),
    on_codes("lemma_1", message=messages),
    *(on_codes(check, value=values) for check in _PER_VALUE),
    *map(on_codes, (*_PER_CODE, "rate", "minimum_distance")),
    on_codes("lemma_4", value=values, chunk=among(C1, C2)),
    DECODED,
    on_least("run_decoder", word=words),
    on_least("lemma_7_encoder", value=values),
    *(on_least(check, word=words) for check in ("lemma_7", "overhead")),
    on_codes("lemma_7_lookup", row=indices),
    *(on_codes(check, value=values) for check in _LEMMAS),
    *(on_least(check, value=values, word=words, coin=inputs.coins) for check in _LEMMAS),
    on_few("011 101")("claim_1", value=inputs.beside_a_milestone, word=words, coin=inputs.coins),
    *(on_least(check, p=ONE_IN_20) for check in ("failure_probability", "lemma_11")),
    on_least("theorem_1", value=values, p=among(Fraction(1, 1000)), t=values),
)
"""Where a statement may fail under another's erratum. Its first probe that does is kept."""
