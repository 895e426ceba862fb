"""What each parameter of a spec function stands for, so that a checker can supply its inputs."""

from fractions import Fraction
from functools import cache
from inspect import signature, unwrap
from types import CodeType

from robust_gray_spec.base_code import BaseDecoder, Code
from robust_gray_spec.beyond.one_copy import Decoders, OneCopy, OneCopyRun
from robust_gray_spec.decoder import Choices, Run
from robust_gray_spec.five_chunks import Reading
from robust_gray_spec.preliminaries import MajorityTie, Tie

from .claims import Claim, Function
from .copies import FUNCTIONS

Roles = tuple[str, ...]

_BY_TYPE: dict[object, str] = {
    Code: "code",
    OneCopy: "one-copy code",
    BaseDecoder: "decoder",
    Decoders: "decoders",
    Choices: "choices",
    Reading: "reading",
    Run: "run",
    OneCopyRun: "run",
    Tie: "tie",
    MajorityTie: "tie",
    Fraction: "p",
}


@cache
def roles(function: Function | str) -> Roles:
    """A parameter's role comes from its type if that tells it, and otherwise is its name.

    >>> roles("one_copy_try_failure"), roles("encode")
    (('base', 'decoder', 'p'), ('code', 'value'))
    """
    if isinstance(function, str):
        function = FUNCTIONS[function]
    found = [
        name if name == "base" else _BY_TYPE.get(parameter.annotation, name)
        for name, parameter in signature(function).parameters.items()
    ]
    # The hypotheses tell a value from an index, whatever the parameter is called.
    assumed = assumptions(Claim.of(function))
    if len(found) > 1 and found[0] == "code" and found[1] not in _BY_TYPE.values():
        if "is_value" in assumed or found[2:3] in (["run"], ["reading"]):
            found[1] = "value"
        elif "is_index" in assumed:
            found[1] = "index"
    return tuple(found)


def assumptions(claim: Claim) -> set[str]:
    """The names that a claim's hypotheses mention."""
    return set().union(*(names_in(hypothesis.test) for hypothesis in claim.hypotheses))


def names_in(function: Function) -> set[str]:
    """The global names that a function mentions, in its inner functions too."""

    def names(code: CodeType) -> set[str]:
        inner = (constant for constant in code.co_consts if isinstance(constant, CodeType))
        return set(code.co_names).union(*map(names, inner))

    return names(unwrap(function).__code__)
