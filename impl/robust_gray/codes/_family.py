"""What a family of base codes declares about itself. Each family's file calls `declare` once."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from .._validate import _parameters


class Shape(NamedTuple):
    """What `design` knows of a code without building it."""

    name: str
    length: int
    dimension: int
    radius: int | None = None
    """If given, the decoder corrects every pattern of at most this many errors, and no other."""
    weigh: Callable[[], list[int]] | None = None
    """If given, it computes `weights` without building the code."""

    def weights(self) -> list[int]:
        """The ones in each row of the generator, last row first."""
        if self.weigh:
            return self.weigh()
        weights: list[int] = build(self.name)._weights.tolist()
        return weights


Chains = Callable[[int], Iterable[Iterable[Shape]]]
"""A function that lists a family's codes for `design`, grouped in chains. Along a chain, each code
has a greater dimension than the one before, and fails at least as often. The function is given the
least dimension that is wanted, and may leave out smaller codes."""


class Examples(NamedTuple):
    """The names of the codes on which the audit compares a family with the spec."""

    real_sizes: Sequence[str]  # tried in long batches: a short code, and one of the longest
    tiny: Sequence[str]  # every word of these is decoded
    usual: Sequence[str]  # these get random words, in every audit
    large: Sequence[str] = ()  # the quick audit leaves these out
    largest: Sequence[str] = ()  # only the deep audit tries these


class Family(NamedTuple):
    form: str  # how its codes are named, such as "bch:N,K"
    build: Callable[..., Any]  # from the numbers in a name, to the code
    searches: Mapping[str, Chains]  # by the name that `design --family` takes
    examples: Examples


FAMILIES: dict[str, Family] = {}


def declare(
    form: str, build: Callable[..., Any], searches: Mapping[str, Chains], examples: Examples
) -> None:
    FAMILIES[form.partition(":")[0]] = Family(form, build, searches, examples)


def searches() -> dict[str, Chains]:
    return {name: each for family in FAMILIES.values() for name, each in family.searches.items()}


def build(name: str) -> Any:
    """The code with this name."""
    if not isinstance(name, str):
        raise TypeError(f"a code's name must be a string, not {_parameters.show(name)}")
    prefix, *parts = (part.strip() for part in re.split("[:,]", name.lower()))
    if prefix not in FAMILIES:
        forms = sorted((family.form for family in FAMILIES.values()), key=_number_count)
        raise ValueError(f"unknown code {_parameters.show(name)}; the names are {', '.join(forms)}")
    family = FAMILIES[prefix]
    expected = _number_count(family.form)
    if len(parts) != expected or not all(re.fullmatch("-?[0-9]{1,30}", part) for part in parts):
        numbers = ", with whole numbers" if expected else ""
        raise ValueError(
            f"cannot read the code {_parameters.show(name)}: write {family.form}{numbers}"
        )
    return family.build(*map(int, parts))


def _number_count(form: str) -> int:
    return len(re.findall("[:,]", form))
