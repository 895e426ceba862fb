"""Inputs and results as sentences in the paper's notation.

They are made from the strings that the JSON holds, so a witness and a failure read alike.
"""

import re
from collections.abc import Mapping
from dataclasses import replace

from .catalog import PHRASES
from .engine.describe import Phrase

_NAMED = {
    "1000110 0100101 0010011 0001111": "the Hamming code",
    "11111111 01010101 00110011 00001111": "the Reed-Muller code RM(1, 3)",
}
_SYMBOLS = {
    **{"value": "j", "index": "i", "block": "i", "width": "k", "row": "z", "bit": "z"},
    **{"message": "v", "word": "x", "sent": "x_1", "other": "x_2", "order": "r", "variables": "m"},
}
_NORMATIVE = (
    "(base_decoder reference, majority_ties (first_bit, first_bit, first_bit), unary_tie min, "
    "estimate_tie min)"
)
_CLAUSES = {
    "chunk": {"1": "Look at the first base chunk.", "3": "Look at the second base chunk."},
    "coin": {bit: f"A tied marker is read as {bit}." for bit in "01"},
    "tie": {
        "min": "A tie goes to the smallest choice.",
        "max": "A tie goes to the largest choice.",
        "first_bit": "A tied marker is read as its first bit.",
    },
    "decoder": {"reference": "Use the minimum-distance decoder."},
    "choices": {_NORMATIVE: "Use the minimum-distance decoder, and break ties as format 1 does."},
}


def phrase(check: str, broken: str | None = None) -> Phrase:
    """The wording of a check. `broken` names the conclusion that failed, whose own words win."""
    plain = Phrase()
    own = vars(PHRASES.get(broken or "", plain))
    changes = {name: words for name, words in own.items() if words != getattr(plain, name)}
    return replace(PHRASES.get(check, plain), **changes)


def series(items: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))


def _least_weight(rows: list[str]) -> int:
    # This does not call the spec, since the sentence must be right even when the spec is wrong.
    codewords = [0]
    for row in rows:
        codewords += [codeword ^ int(row, 2) for codeword in codewords]
    return min(codeword.bit_count() for codeword in codewords[1:])


def _take(code: str) -> str:
    found = re.fullmatch(r"(?:rows ([01 ]+)|(.+)) with marker (\d+)", code)
    if found is None:
        return f"Take {code}."
    listed, name, marker = found.groups()
    if name:
        return f"Take the base code {name}, with markers of length L = {marker}."
    length = f"and markers of length L = {marker}"
    rows = listed.split()
    if len(rows) <= 12 and _least_weight(rows) == int(marker):
        length = f"so D = {marker}"
    if len(listed) > 200:
        return f"Take the generator with k = {len(rows)} and n = {len(rows[0])}, {length}."
    which = f"rows {series(rows)}" if len(rows) > 1 else f"the single row {listed}"
    return f"Take {_NAMED.get(listed, 'the generator')} with {which}, {length}."


def _clause(name: str, text: str) -> str | None:
    """A sentence of its own for this input, or None if "Let name = text" will do."""
    if fixed := _CLAUSES.get(name, {}).get(text):
        return fixed
    table = re.findall("([01]+)>([01]+)", text)
    if name == "decoder" and table:
        return f"The base decoder takes {series([f'{x} to {v}' for x, v in table])}."
    if name == "decoder":
        return f"The base decoder is: {text}."
    if name == "names":
        moved = [f"Enc_C({message}) = ({v})A" for v, message in table if v != message]
        return f"Enc_C(v) = vA, except that {series(moved)}." if moved else "Enc_C(v) = vA."
    if name == "choices" and (answers := text.partition("in the order asked: ")[2]):
        return f"The base decoder and the ties answer {answers}, in the order asked."
    return f"The decoder's choices are {text.replace('_', ' ')}." if name == "choices" else None


def setting(check: str, given: Mapping[str, str]) -> str:
    """Such as: "Take the generator with rows 01 and 10, so D = 1. Send j = 7 with no noise." """
    left = {name: text for name, text in given.items() if name != "meter"}
    first = [_take(left.pop("code"))] if "code" in left else []
    last = []
    run = left.get("run") or left.get("reading") or ""
    if read := re.search(r"messages \((\w+), (\w+)\), markers (\d+)", run):
        last = [f"The base chunks decode to {read[1]} and {read[2]}, and the markers to {read[3]}."]
        left |= dict(re.findall(r"^\((word) ([01]+)", left.pop("run", "")))
        left.pop("reading", None)
    if "value" in left and "word" in left:
        first.append(f"Send j = {left.pop('value')}, and receive x = {left.pop('word')}.")
    elif "value" in left and phrase(check).noise_free:
        first.append(f"Send j = {left.pop('value')}{'' if last else ' with no noise'}.")
    for name, text in list(left.items()):
        if clause := _clause(name, text):
            last.append(clause)
            del left[name]
    if "scope" in left:
        last.append(f"The scope was: {left.pop('scope')}.")
    symbols = {**_SYMBOLS, **phrase(check).symbols}
    if left:
        first.append(f"Let {series([f'{symbols.get(k, k)} = {v}' for k, v in left.items()])}.")
    return " ".join(first + last)
