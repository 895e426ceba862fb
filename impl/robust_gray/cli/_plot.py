"""The plot of a simulation."""

import io
from pathlib import Path
from typing import Any

import numpy as np

from robust_gray import simulation
from robust_gray.cli import _summary


def draw(
    code: _summary.Code, result: dict[str, Any], tails: list[simulation.Tail], path: Path
) -> bytes:
    """The image of the tails and their JSON document, in the format that `path` names."""
    from matplotlib.figure import Figure
    from matplotlib.ticker import MaxNLocator

    figure = Figure(figsize=(7, 4.4), layout="constrained")
    axes = figure.add_subplot(yscale="log")
    tolerances = [tail.tolerance for tail in tails]
    whose = "" if result["bounds_apply"] else f" (for {code._BOUND.decoder})"
    for key, color, style in (("theorem_1", "#d55e00", "--"), ("sharper_bound", "#009e73", "-")):
        if result["tails"][0][key] is not None:
            label = _summary.bound_titles(code)[key] + whose
            values = [row[key] or float("nan") for row in result["tails"]]
            axes.plot(tolerances, values, style, marker=".", color=color, label=label)
    level, blue = _summary.percent(result["confidence"]), "#0072b2"
    if seen := [(t.tolerance, t.rate, t.low, t.high) for t in tails if t.errors]:
        x, y, *ends = zip(*seen, strict=True)
        label = f"measured, with {level} interval"
        bars = np.abs(np.subtract(ends, y))
        axes.errorbar(x, y, bars, fmt="o", markersize=4, capsize=3, color=blue, label=label)
    if unseen := [(tail.tolerance, tail.high) for tail in tails if not tail.errors]:
        x, y = zip(*unseen, strict=True)
        label = f"none seen: top of {level} interval"
        axes.plot(x, y, "v", fillstyle="none", color=blue, label=label)
    axes.set_ylim(min(tail.low or tail.high for tail in tails) / 10, 2)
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
