"""A probe is a claim and the small inputs on which to look for a counterexample to it.

An erratum's probes show that its printed text is wrong. A statement's probes show which of the
other statements' errata it depends on.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from inspect import signature

from robust_gray_spec.bits import all_words
from robust_gray_spec.five_chunks import C1, C2
from robust_gray_spec.running_time import Cost, Meter

from ..engine.claims import Claim, Function
from ..engine.copies import FUNCTIONS
from ..engine.signatures import roles
from . import probe_inputs as inputs
from .probe_inputs import Axis, Given, among, coins, indices, messages, values, words
from .small_codes import make, paper_codes

LEAST_CODES = ("1", "01", "10", "11", "01 10", "01 11", "10 01", "11 01", "001 111", "111 001")
ANY_NOISE: dict[str, Axis] = {"word": words, "coin": coins}
"""Without these, a claim about a run is tried on the word that was sent."""

_USUAL: dict[str, Axis] = {
    "width": among(1, 2, 3, 4),
    "index": lambda given: indices(given) if "code" in given else range(2 ** given["width"]),
    "bit": lambda given: range(given["width"]),
    "chunk": among(C1, C2),
    "message": messages,
    "word": words,
    "p": among(Fraction(1, 20)),
    **dict.fromkeys(("block", "row"), indices),
    **dict.fromkeys(("value", "estimate", "t"), values),
}


@dataclass(frozen=True)
class Probe:
    """`claim` names a function of the spec, or is a step of a proof that an erratum writes out.

    Such a step takes a last parameter `printed` if its own wording is at fault.
    """

    claim: str | Function
    axes: Mapping[str, Axis] = field(default_factory=dict)  # where the usual inputs will not do
    codes: Sequence[str] = ()  # by default, every code with k <= 3 and n <= 3
    defined_only: bool = False  # look for a wrong result, and pass over undefined ones
    reading: str | None = None  # the id of a merged erratum, to use its printed text
    preface: str = ""  # a sentence to put before the counterexample

    @property
    def check(self) -> str:
        return self.claim if isinstance(self.claim, str) else self.claim.__name__

    @property
    def on_every_small_code(self) -> bool:
        return "code" in roles(self.claim) and not self.codes

    def inputs(self) -> Iterator[Given]:
        wanted = sorted(roles(self.claim), key=lambda role: role != "width")  # others need it
        known = {**_USUAL, **self.axes}
        axes = {role: known[role] for role in wanted if role in known} | dict(self.axes)
        if "code" not in wanted:
            yield from inputs.combined({}, axes)
            return
        for code in map(make, self.codes) if self.codes else paper_codes(3, 3):
            yield from inputs.combined({"code": code}, axes)


def arguments(claim: Claim, given: Given) -> list[object]:
    """The claim's arguments for an input. What it leaves open is chosen as format 1 chooses it."""
    function = FUNCTIONS.get(claim.name, claim.body)

    def left_open(role: str) -> object:
        match role:
            case "run":
                return inputs.run_of(claim, given)
            case "reading":
                return inputs.read(given)[1]
            case "choices":
                return inputs.reference(given["code"])
            case "decoder":
                return inputs.reference(given["code"]).base_decoder
            case "names":
                return {message: message for message in all_words(given["code"].k)}
            case "meter":
                wants_cost = signature(function).parameters[role].annotation == Meter
                return partial(unmeasured, Cost(0, 0, 0) if wants_cost else 1)
        raise LookupError(f"the input has no {role} for {claim.name}")

    return [given[role] if role in given else left_open(role) for role in roles(function)]


def unmeasured(cost: object, action: Callable[[], object]) -> object:
    """A meter that only runs the action: a probe asks if that is defined, not what it costs."""
    action()
    return cost
