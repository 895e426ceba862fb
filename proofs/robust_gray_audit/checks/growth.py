"""The growing codes on which asymptotic statements are measured: Reed-Muller codes of rate 1/2."""

from collections.abc import Iterable

from robust_gray_spec import Code

from ..engine.evidence import Sheet
from ..engine.readings import spec
from .small_codes import trusted


def reed_muller_scope(sizes: Iterable[int]) -> str:
    return "Reed-Muller codes of rate 1/2 and n = " + ", ".join(str(2**m) for m in sizes)


def half_rate_code(variables: int) -> Code:
    order = (variables - 1) // 2
    return trusted(spec.reed_muller_generator(order, variables), 2 ** (variables - order))


def note(sheet: Sheet, name: str, figures: dict[int, float], what: str) -> None:
    if sheet.wants(name):
        shown = ", ".join(f"{figure:.3g} at d = {d}" for d, figure in figures.items())
        sheet.rows[name].notes.append(f"{what}: {shown}")


def listable(sizes: Iterable[int]) -> list[int]:
    """The numbers of variables for which it is quick to list a generator several times."""
    return [variables for variables in sizes if variables <= 7]
