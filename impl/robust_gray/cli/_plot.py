"""The plot of a simulation."""

import importlib.util
import io
from pathlib import Path
from typing import Any

from robust_gray.cli._summary import Code, bound_titles, percent

_FORMATS = (".png", ".svg", ".pdf")


def check(path: Path) -> None:
    """Refuse before the simulation what would fail after it."""
    if path.suffix.lower() not in _FORMATS:
        raise ValueError(f"the plot's name must end in .png, .svg or .pdf, not {path.name!r}")
    if importlib.util.find_spec("matplotlib") is None:
        raise ValueError("--plot needs Matplotlib: pip install matplotlib")


def draw(code: Code, result: dict[str, Any], path: Path) -> bytes:
    """The image of `simulate`'s JSON document, in the format that `path` names."""
    from matplotlib.figure import Figure
    from matplotlib.ticker import MaxNLocator

    figure = Figure(figsize=(7, 4.4), layout="constrained")
    axes = figure.add_subplot(yscale="log")
    tails = result["tails"]
    tolerances = [tail["tolerance"] for tail in tails]
    whose = "" if result["bounds_apply"] else f" (for {code._BOUND.decoder})"
    for key, color, style in (("theorem_1", "#d55e00", "--"), ("sharper_bound", "#009e73", "-")):
        if tails[0][key] is not None:
            label = bound_titles(code)[key]
            values = [tail[key] or float("nan") for tail in tails]
            axes.plot(tolerances, values, style, marker=".", color=color, label=label + whose)
    level = percent(result["confidence"])
    if seen := [tail for tail in tails if tail["errors"]]:
        axes.errorbar(
            [tail["tolerance"] for tail in seen],
            [tail["rate"] for tail in seen],
            yerr=[[abs(tail["interval"][side] - tail["rate"]) for tail in seen] for side in (0, 1)],
            fmt="o",
            markersize=4,
            capsize=3,
            color="#0072b2",
            label=f"measured, with {level} interval",
        )
    if unseen := [tail for tail in tails if not tail["errors"]]:
        axes.plot(
            [tail["tolerance"] for tail in unseen],
            [tail["interval"][1] for tail in unseen],
            "v",
            fillstyle="none",
            color="#0072b2",
            label=f"none seen: top of {level} interval",
        )
    floor = min(tail["interval"][0] or tail["interval"][1] for tail in tails)
    axes.set_ylim(floor / 10, 2)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    name = " with header ".join(
        part.name or f"({part.length}, {part.dimension}) code" for part in code._parts.values()
    )
    gap = "\n" if len(code._parts) > 1 else " "
    axes.set(
        xlabel="tolerance t",
        ylabel="Pr[|value - estimate| > t]",
        title=f"{name}, marker {code.marker}, p = {result['p']:g},{gap}"
        f"method {result['method']}, {result['trials']:,} trials",
    )
    axes.grid(alpha=0.3)
    axes.legend()
    image = io.BytesIO()
    figure.savefig(image, format=path.suffix[1:].lower(), dpi=120)
    return image.getvalue()
