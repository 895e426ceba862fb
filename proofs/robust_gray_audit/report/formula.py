"""LaTeX as one line of text, by way of the MathML that the page shows."""

import re
import unicodedata
from xml.etree.ElementTree import Element, fromstring

from latex2mathml.converter import convert

RELATIONS = "=<>≤≥≠≈~∼∈∉⊆→⇒⟹⟺:"  # noqa: RUF001
OPERATIONS = "+-∘⊕·×"  # noqa: RUF001
ACCENTS = {
    "^": ("\N{COMBINING CIRCUMFLEX ACCENT}", "hat"),
    "~": ("\N{COMBINING TILDE}", "tilde"),
    "¯": ("\N{COMBINING MACRON}", "bar"),
}
# Characters for which Unicode's normal form NFKC would be wrong, or hard to read.
KEPT = {"ℓ": "ℓ", "…": "…", "\N{MINUS SIGN}": "-", "\N{PRIME}": "'", "\N{DIVIDES}": "|"}  # noqa: RUF001
ASCII = {
    **{"≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "\N{TILDE OPERATOR}": "~", "∈": "in", "∘": "o"},
    **{"→": "->", "⟹": "=>", "⇒": "=>"},
    **{"‖": "||", "⌊": "floor(", "⌋": ")", "⌈": "ceil(", "⌉": ")"},
    **{"∑": "sum", "√": "sqrt", "∀": "for all ", "…": "...", "\N{SCRIPT SMALL L}": "l", "·": "*"},
}


def _ascii(character: str) -> str:
    if character.isascii() or character in ASCII:
        return ASCII.get(character, character)
    name = unicodedata.name(character, "?")
    word = name.split()[-1].capitalize() if "CAPITAL" in name else name.split()[-1].lower()
    return word if name.startswith("GREEK") else f"[{name.lower()}]"


def _grouped(text: str, alone: str) -> str:
    return text if re.fullmatch(alone, text) else f"({text})"


class _Writer:
    def __init__(self, plain: bool) -> None:
        self._plain = plain

    def symbol(self, text: str) -> str:
        return "".join(map(_ascii, text)) if self._plain else text

    def row(self, nodes: list[Element], tight: bool) -> str:
        """Write these nodes side by side. `tight` leaves out spaces, as a subscript needs."""
        line, after_operand, loose = "", False, False
        for place, node in enumerate(nodes):
            sign, text = _token(node), self.write(node, tight)
            binary = len(sign) == 1 and (
                sign in RELATIONS or (sign in OPERATIONS and after_operand)
            )
            ends_word = line[-1:].isalnum()
            if binary and line.endswith("["):
                text += " "
            elif binary:
                text = f" {text} " if not tight or text.isalpha() else text
            elif sign == ",":
                text += "" if tight else " "
            elif re.match(r"[\w⌊]" if loose else "[A-Za-z]{3}", text) and (loose or ends_word):
                text = f" {text}"
            following = _token(nodes[place + 1]) if place + 1 < len(nodes) else ")"
            if _tag(node) == "mfrac" and following not in (*RELATIONS, *"+-,)]⌋", "mspace"):
                text = f"({text})"
            line += text
            after_operand = not binary and sign not in (*"([{,⌊", "mspace")
            loose = _tag(node) in ("msub", "msup", "msubsup", "munderover", "mrow") or (
                text[-3:].isalpha() and text[-3:].isascii() and len(text) >= 3
            )
        return line

    def write(self, node: Element, tight: bool = False) -> str:
        tag, parts = _tag(node), list(node)
        if tag == "mspace":
            return "\t" if node.get("width") in ("1em", "2em") else " "
        if not parts:
            return self.symbol(_token(node)) if node.text else ""
        if tag == "mfrac":
            sides = (self.write(part, tight) for part in parts)
            return "/".join(
                _grouped(side, r"(\d+|\w|(max)?\([^()]*\))(\^\w|\^\([^()]*\))?") for side in sides
            )
        if tag == "msqrt":
            return f"{self.symbol('√')}({self.row(parts, tight)})"
        if tag == "mover" and (accent := ACCENTS.get(parts[1].text or "")):
            base = self.write(parts[0], tight)
            return f"{accent[1]}({base})" if self._plain or len(base) > 1 else base + accent[0]
        marks = {"msub": "_", "munder": "_", "msup": "^", "mover": "^"}.get(tag)
        if marks or tag in ("msubsup", "munderover"):
            line = self.write(parts[0], tight)
            for mark, part in zip(marks or "_^", parts[1:], strict=True):
                script = self.write(part, tight=True).strip()
                line += script if script == "'" else mark + _grouped(script, r"\w|[a-z]{3,}|\d+")
            return line
        return self.row(parts, tight)


def _tag(node: Element) -> str:
    return node.tag.rpartition("}")[2]


def _token(node: Element) -> str:
    """A leaf's characters, in the ordinary font. For any other node, its tag."""
    if not node.text:
        return _tag(node)
    return "".join(KEPT.get(c) or unicodedata.normalize("NFKC", c) for c in node.text)


def as_text(latex: str, *, plain: bool = False) -> str:
    r"""With `plain`, in ASCII.

    >>> as_text(r"\alpha \le \frac{i + 2^z}{2^{z+1}}", plain=True)
    'alpha <= (i + 2^z)/2^(z+1)'
    """
    line = _Writer(plain).write(fromstring(convert(latex)))
    spaced = re.sub(r" *\t *", "   ", re.sub(" +", " ", line)).strip()
    return unicodedata.normalize("NFC", spaced)
