"""A module for each place where the printed paper goes wrong.

The module's name is the erratum's id, with `_` for `-`, and its docstring is the title. It holds
the erratum in words, the printed text as running code, and probes: the claims on which that code
fails. The catalog finds the modules. After adding one, run `nox -s witnesses -- ID` to find and
store its counterexamples. The names that most errata need can be imported from here.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits

from ..checks.probes import Probe
from ..engine.claims import Function, Undefined
from ..engine.describe import Phrase
from ..engine.readings import spec, written

__all__ = ["Bits", "Code", "Erratum", "Headline", "Phrase", "Probe", "Undefined"]
__all__ += ["spec", "worded", "written"]

Definitions = Mapping[str, Function]
"""Functions of the spec, by name, as the paper prints them."""

Step = TypeVar("Step", bound=Function)
PHRASES: dict[str, Phrase] = {}


def worded(*words: Any, printed: Phrase | None = None, **more: Any) -> Callable[[Step], Step]:
    """How a witness words the result of this step or conclusion. The arguments are a `Phrase`'s.

    `printed` replaces some of those words where the step fails as the paper prints it.
    """

    def register(step: Step) -> Step:
        PHRASES[step.__name__] = Phrase(*words, **more)
        if printed:
            PHRASES[f"printed_{step.__name__}"] = printed
        return step

    return register


class Headline(NamedTuple):
    """An erratum in one line, for the top of a report.

    Give one to an erratum that changes a result and is easy to miss: the printed text runs, or
    reads well, and the answer is wrong.
    """

    where: str
    formulas: tuple[str, str] | None = None  # shorter ones, if the erratum's first pair is too long


@dataclass(frozen=True, kw_only=True, eq=False)
class Erratum:
    id: str = ""  # the catalog fills in these two from the module's name and docstring
    title: str = ""
    statements: Sequence[str]  # those whose text or proof has one of the lines
    lines: Sequence[int]  # of the paper's source
    # "misprint", "undefined", "unstated hypothesis", "gap in a proof", "false as stated", or
    # "withdrawn" for one that turned out to be no error
    kind: str
    printed: str
    repair: str
    formulas: Sequence[tuple[str, str]] = ()  # LaTeX, as printed and as repaired
    in_proof: bool = False  # the fault is in the proof alone, so the statement holds as printed
    changes_results: bool = False  # a careful reader could compute or conclude the wrong thing
    headline: Headline | None = None
    after: str | None = None  # list it after this erratum, and not by its first line

    reading: Definitions = field(default_factory=dict)
    # By the id of another erratum that changes the same function: the reading with both faults.
    together: Mapping[str, Definitions] = field(default_factory=dict)
    formerly: Mapping[str, Definitions] = field(default_factory=dict)  # errata merged into this one
    probes: Sequence[Probe] = ()  # the first is also tried on the Hamming code

    @property
    def is_slip(self) -> bool:
        """A wrong symbol or range that the text around it corrects. It changes no verdict."""
        return self.kind != "withdrawn" and not (self.changes_results or self.in_proof)

    @property
    def in_one_line(self) -> tuple[str, str, str]:
        """Its headline: where it is, and the formula as printed and as repaired."""
        assert self.headline
        return self.headline.where, *(self.headline.formulas or self.formulas[0])

    @property
    def label(self) -> str:
        if self.is_slip:
            return "slip"
        return "misprint in a proof" if self.in_proof and self.kind == "misprint" else self.kind

    def to_json(self) -> dict[str, Any]:
        names = ("id", "title", "statements", "lines", "kind", "printed", "repair", "formulas")
        found = {name: getattr(self, name) for name in (*names, "in_proof", "changes_results")}
        return found | {"formerly": list(self.formerly), "slip": self.is_slip}
