"""A code and its bounds, described once for people and once for JSON."""

import math
from typing import Any

from robust_gray import OneCopyCode, RobustGrayCode, bounds, simulation
from robust_gray._core._bound import Failures, error_bound
from robust_gray._core._trace import decoder_title
from robust_gray._support import _text
from robust_gray.bounds import Failure
from robust_gray.cli._output import chance, progress
from robust_gray.codes import BaseCode

Code = RobustGrayCode | OneCopyCode


def code_json(code: Code) -> dict[str, Any]:
    return {
        "construction": code.construction,
        "length": code.length,
        "size": _text.format_integer(code.size),
        "rate": code.rate,
        "marker": code.marker,
        **{name: _base_json(part) for name, part in code._parts.items()},
    }


def _base_json(base: BaseCode) -> dict[str, Any]:
    return {
        "name": base.name,
        "length": base.length,
        "dimension": base.dimension,
        "distance": base.distance,
        "distance_kind": base.distance_kind,
        "decoder": base.decoder_name,
    }


def code_fields(code: Code) -> dict[str, str]:
    top, parts = _text.describe_integer(code.size - 1), code._parts.items()
    variant = code._VARIANT and f", {code._VARIANT}"
    return {
        **{name.replace("base", "base code"): _base_text(part) for name, part in parts},
        "marker": _text.plural(code.marker, "bit"),
        "length": f"{code.length} bits{variant}",
        "values": f"0 to {top} ({math.log2(code.size):.1f} bits' worth)",
        "rate": f"{code.rate:.4f}",
    }


def _base_text(base: BaseCode) -> str:
    distance = {
        "exact": f"distance {base.distance}",
        "designed": f"designed distance {base.distance}",
        "unknown": "distance unknown",
    }[base.distance_kind]
    shape = f"n = {base.length}, k = {base.dimension}, {distance}"
    return f"{base.name or 'from a matrix'} ({shape}; {decoder_title(base)} decoder)"


def bounded_errors(code: Code) -> str:
    """What is proved when the number of flipped bits is bounded, and not random."""
    flips = code._tolerated_flips
    if flips < 0:
        return "No limit is proved, since a base decoder of this code promises nothing."
    if flips == 0:
        return "Only a word without noise is proved to decode to a nearby value."
    subject = "1 bit flips" if flips == 1 else f"{flips} bits flip"
    return f"If at most {subject}, the estimate is always within {2 * flips} of the value."


def find_failures(code: Code, p: float, shown: bool | None, **options: Any) -> Failures:
    with progress("trials for P_fail", options["trials"], shown) as report:
        return by_part(*simulation.code_failures(code, p, progress=report, **options))


def by_part(base: Failure, header: Failure | None) -> Failures:
    return {"base": base, "header": header} if header else {"base": base}


def failures_json(code: Code, failures: Failures) -> dict[str, Any]:
    found = {"p_fail": failures["base"], **code._BOUND.terms(code.base, failures)}
    return {key: _failure_json(failure) for key, failure in found.items()}


def failure_fields(code: Code, failures: Failures) -> dict[str, str]:
    fields = {"P_fail": _failure_text(failures["base"])}
    if tried := code._BOUND.terms(code.base, failures).get("try_failure"):
        limit = chance(tried.value) if tried.value <= 1 else f"{math.ceil(100 * tried.value) / 100}"
        limit = f"{tried.value:.3g}" if tried.kind == "exact" else f"at most {limit}"
        basis = "from the simulated P_fail" if tried.kind == "simulated" else tried.kind
        fields["F"] = f"{limit} ({basis}; it takes P_fail's place in the bound)"
    if header := failures.get("header"):
        fields["header P_fail"] = _failure_text(header)
    return fields


def _failure_json(failure: Failure) -> dict[str, Any]:
    fields = vars(failure).items()
    return {key: value for key, value in fields if key != "p" and value is not None}


def _failure_text(failure: Failure) -> str:
    if failure.kind == "exact":
        return f"{failure.value:.3g} (exact)"
    if failure.kind == "guaranteed":
        return f"at most {chance(failure.value)} (guaranteed: every error under D/2 is corrected)"
    return (
        f"at most {chance(failure.value)} (simulated: {failure.failures:,} failures in "
        f"{failure.trials:,} trials, {percent(failure.confidence or 0)} confidence)"
    )


def percent(confidence: float) -> str:
    return f"{100 * confidence:.8g}%"


def bounds_json(code: Code, failures: Failures, tolerance: int) -> dict[str, Any]:
    bound = error_bound(code._BOUND, code._parts, code.marker, failures, tolerance)
    theorem_1 = bounds.theorem_1_bound(code, failures["base"], tolerance)
    return {"tolerance": tolerance, "sharper_bound": bound, "theorem_1": theorem_1}


def bound_titles(code: Code) -> dict[str, str]:
    """What people call the fields of `bounds_json` that concern this code."""
    theorem_1 = {"theorem_1": "Theorem 1, repaired"} if code._BOUND.theorem_1 else {}
    return {"sharper_bound": code._BOUND.title, **theorem_1}


def print_bounds(code: Code, rows: list[dict[str, Any]], measured: dict[str, list[str]]) -> None:
    """A line for each tolerance: any measured columns, then the bounds."""
    titles = bound_titles(code)
    columns = {
        "t": [str(row["tolerance"]) for row in rows],
        **measured,
        **{title: [chance(row[key]) for row in rows] for key, title in titles.items()},
    }
    widths = [max(map(len, [title, *cells])) for title, cells in columns.items()]
    for line in (columns.keys(), *zip(*columns.values(), strict=True)):
        print("  ".join(map(str.rjust, line, widths)))
    if "theorem_1" in titles and rows[0]["theorem_1"] is None:
        print("\nTheorem 1 applies only where the marker's length is the base code's distance.")
