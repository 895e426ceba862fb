"""The sum that both error bounds have in common. Each construction supplies its own `terms`."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from ..codes import BaseCode
from ._failure import Failure, exact_failure, guaranteed_failure, majority_failure, walk_tail

Failures = Mapping[str, Failure]
"""P_fail of each part of a code: "base", and for the one-copy code "header"."""


class Bound(NamedTuple):
    title: str
    decoder: str  # what people call the decoder that the bound is proved for
    terms: Callable[[BaseCode, Failures], dict[str, Failure]]  # for the parts, by their JSON names
    theorem_1: Callable[[BaseCode, int, Failure, int], float | None] | None = None


def error_bound(
    bound: Bound, parts: Mapping[str, BaseCode], marker: int, known: Failures, tolerance: int
) -> float:
    """The sum of three chances: the unary count is far off, a part is misread, or a marker is."""
    p, failures = known["base"].p, {}
    for name, part in parts.items():
        failure = known.get(name) or exact_failure(part, p) or guaranteed_failure(part, p)
        if failure is None:
            raise ValueError(
                f"this {name}'s P_fail must be simulated: find both with "
                "simulation.code_failures, and give them to one_copy_bound"
            )
        if failure.p != p:
            raise ValueError(
                f"the base code's P_fail is for p = {p}, and the {name}'s for {failure.p}"
            )
        failures[name] = failure
    misread = sum(term.value for term in bound.terms(parts["base"], failures).values())
    return walk_tail(p, tolerance) + misread + 3 * majority_failure(marker, p)
