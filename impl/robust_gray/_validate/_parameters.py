"""Checks on single arguments: lengths, counts and probabilities."""

import math
import numbers
from fractions import Fraction

import numpy as np


def show(item: object) -> str:
    """A short form of anything, even an integer too long for `str`."""
    if isinstance(item, np.generic):
        item = item.item()
    if isinstance(item, int) and item.bit_length() > 128:
        return f"about {'-' * (item < 0)}2^{math.log2(abs(item)):.2f}"
    if isinstance(item, Fraction):
        return f"Fraction({show(item.numerator)}, {show(item.denominator)})"
    try:
        text = repr(item)
    except ValueError:  # it holds an integer of more digits than Python will print
        return f"a {type(item).__name__} that holds a huge number"
    return text if len(text) <= 60 else text[:57] + "..."


def integer(item: object, name: str, least: int, most: int | None = None) -> int:
    """A parameter, as a Python integer within its limits."""
    if isinstance(item, bool) or not isinstance(item, numbers.Integral):
        raise TypeError(f"{name} must be an integer, not {show(item)}")
    if int(item) < least or (most is not None and int(item) > most):
        limits = f"at least {least}" if most is None else f"from {least} to {most}"
        raise ValueError(f"{name} must be {limits}, not {show(item)}")
    return int(item)


def trials(value: int) -> int:
    count = integer(value, "trials", 1)
    if count > 10**15:  # counts must stay exact as floats
        raise ValueError(f"trials must be at most 10^15, not {show(count)}")
    return count


def flip_probability(p: float) -> float:
    if not 0 <= _real("the flip probability", p) < 0.5:
        raise ValueError(f"the flip probability must be at least 0 and below 0.5, not {show(p)}")
    return float(p)


def fraction(name: str, value: float) -> float:
    if not 0 < _real(name, value) < 1:
        raise ValueError(f"{name} must lie strictly between 0 and 1, not {show(value)}")
    return float(value)


def _real(name: str, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a number, not {type(value).__name__}")
    try:
        return float(value)
    except OverflowError:
        raise ValueError(f"{name} is far too large: {show(value)}") from None
