"""Values, calls and results as an auditor would write them."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from robust_gray_spec import Code
from robust_gray_spec.channel import Enclosure

TERMS = {
    "reflected_code": "R_{width}({index})",
    "flipped_row": "z_{index}",
    "ordered_codeword": "c_{index}",
    "milestone": "w_{index}",
    "block_start": "r_{index}",
    "flips": "h_{block}",
    "encode": "g_{value}",
    "block_of": "the block of {value}",
    "offset": "the block of {value}",
    "crossover": "the crossover of g_{value}",
    "compute_r": "compute-r({index})",
    "unary_encode": "Enc_U({value}) at length {length}",
    "base_encode": "Enc_C({message})",
    "nearest_message": "Dec_C({word})",
}
"""How the paper writes a call of each function."""


def bit_string(bits: Iterable[int]) -> str:
    return "".join(map(str, bits))


def parse_bits(text: str) -> tuple[int, ...]:
    return tuple(map(int, text))


def describe(value: object) -> str:
    if isinstance(value, Code):
        return f"rows {' '.join(map(bit_string, value.generator))} with marker {value.marker}"
    if isinstance(value, Enclosure):
        return describe(float(value.low))
    if isinstance(value, Fraction) and value.denominator > 1000:
        return describe(float(value))
    if isinstance(value, float):
        return f"{value:.4g}"
    if isinstance(value, tuple) and hasattr(value, "_asdict"):
        fields = (f"{name} {describe(x)}" for name, x in value._asdict().items() if x is not None)
        return f"({', '.join(fields)})"
    if isinstance(value, tuple):
        if value and all(type(item) is int and item in (0, 1) for item in value):
            return bit_string(value)
        return f"({', '.join(map(describe, value))})"
    if isinstance(value, dict):
        return " ".join(f"{describe(key)}>{describe(item)}" for key, item in value.items())
    return getattr(value, "__name__", None) or str(value)


def describe_call(name: str, arguments: Mapping[str, object]) -> str:
    shown = {key: describe(x) for key, x in arguments.items() if key not in ("code", "tie")}
    if name in TERMS:
        return re.sub(r"_(-\d+)", r"_(\1)", TERMS[name].format_map(shown))
    return f"{name}({', '.join(f'{key}={text}' for key, text in shown.items())})"


def describe_error(error: BaseException) -> str:
    return f"{type(error).__name__}: {' '.join(str(error).split())}".removesuffix(": ")


@dataclass(frozen=True)
class Phrase:
    """How a check's result is put into words."""

    quantity: str = "the result"  # what the function computes
    must: str = ""  # its conclusions
    gives: str = ""  # a sentence with `{result}` or the result's fields, if not "quantity is ..."
    noise_free: bool = False  # an input with no received word is sent without noise
    symbols: Mapping[str, str] = field(default_factory=dict)  # for parameters, if not the usual

    def giving(self, shown: str, then: str = "") -> str:
        fields = dict(re.findall(r"(\w+) ([-+./\w]+)[,)]", shown), result=shown)
        try:
            return ((self.gives or f"{self.quantity} is {{result}}") + then).format_map(fields)
        except KeyError:  # a user's own function may return anything
            return f"the result is {shown}"

    def broken_by(self, shown: str, wanted: str | None = None) -> str:
        """`wanted` is the right result, where there is only one."""
        said = self.giving(shown, f", but {self.must}" if self.must else "")
        if wanted is None:
            return said
        return f"{said} (here {wanted})" if self.must else f"{said}, and should be {wanted}"
