"""Requests of the general protocol that test the named codes and the one-copy code."""

import random
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import pairwise

from robust_gray_spec import Code

from ..engine.describe import bit_string
from .aiming.edges import Question
from .aiming.one_copy import OneCopy
from .aiming.words import Part, ones, scattered, text
from .library_port import one_copy_code
from .protocol import LISTED_K, Message
from .requests import about, dense_code

Commented = Iterator[tuple[str, Message]]
"""Requests, each after a sentence that says what it aims at."""

DENSE_UP_TO = 256


def named_decode(part: Part, error: int, source: random.Random) -> Message:
    """Ask to decode a codeword plus this error. It is not zero, which a failure may return."""
    weight = source.randint(1, part.k) if part.n <= DENSE_UP_TO else 3
    word = part.codeword(scattered(source, part.k, weight)) ^ error
    return {"op": "named_decode", "name": part.code.name, "word": text(word, part.n)}


def polar_weights(terms: Iterable[float]) -> list[float]:
    """For each index, the sum of the terms at its set bits."""
    weights = [0.0]
    for term in terms:
        weights += [weight + term for weight in weights]
    return weights


@cache
def polar_close_calls(n: int) -> dict[int, int]:
    """Each K at which rounding could change the last row of polar:n,K, with the right row."""
    bits = range(n.bit_length() - 1)
    exact = polar_weights(2 ** (bit / 4) for bit in bits)
    best_first = sorted(range(n), key=exact.__getitem__, reverse=True)

    def leads(weights: list[float]) -> dict[int, float]:
        """For each K, by how much the K-th row's weight exceeds the next one's."""
        return {k: weights[a] - weights[b] for k, (a, b) in enumerate(pairwise(best_first), 1)}

    gaps = leads(exact)
    # Any rounding of the terms first matters where two weights are closest.
    by_gap = {round(gap, 9): k for k, gap in reversed(gaps.items())}
    found = [by_gap[gap] for gap in sorted(by_gap)[:3]]
    # A rounded 2^(1/4) first matters where the least change of it, up or down, closes a gap.
    moved = leads(polar_weights((2**0.25 + 1e-6) ** bit for bit in bits))
    found += [pick(gaps, key=lambda k: round(moved[k] / gaps[k], 7)) for pick in (min, max)]
    for decimals in (2, 3, 4):
        rounded = leads(polar_weights(round(2 ** (bit / 4), decimals) for bit in bits))
        found += [k for k, lead in rounded.items() if lead < 0][:1]
    return {k: best_first[k - 1] for k in found}


def polar_order(n: int) -> Commented:
    for k, index in polar_close_calls(n).items():
        word = text(ones(n, (j for j in range(n) if j & index == j)), n)
        comment = f"Row {index} is in polar:{n},{k}, and the next row's weight is nearly as great."
        yield comment, {"op": "named_decode", "name": f"polar:{n},{k}", "word": word}


def header_for(base: Code, length: int, marker: int, source: random.Random) -> Code:
    """A random header code with enough messages, and at least this length."""
    labels = sum(map(sum, base.generator))
    k = max(labels - 1, 1).bit_length()
    return dense_code(source, k, max(length, k), marker)


class OneCopyRequests:
    """Turns the questions about one one-copy code into requests. The marker is the header's."""

    def __init__(self, base: Code, header: Code) -> None:
        self.base, self.header, self.locating = base, header, base.k > LISTED_K
        self.decode_op = "one_copy_locate" if self.locating else "one_copy_decode"
        self.target = OneCopy(one_copy_code(self.about(self.decode_op)))

    def about(self, op: str, **fields: object) -> Message:
        header = list(map(bit_string, self.header.generator))
        return about(self.base, op, header=header, marker=self.header.marker, **fields)

    def request(self, question: Question) -> Message:
        if question.op == "encode":
            return self.about("one_copy_encode", value=str(question.number))
        return self.about(self.decode_op, word=text(question.number, self.target.length))

    def lengthened(self, question: Question, columns: int, distance: int) -> Message:
        """The same request, with so many columns of zeros added to the base code's rows.

        Noise in them puts the nearest word at this distance, and leaves the answer as it was.
        """
        request = self.request(question)
        at = self.base.k if self.locating else 0  # `one_copy_locate` reads the first k columns
        request["generator"] = [row[:at] + "0" * columns + row[at:] for row in request["generator"]]
        if word := request.get("word"):
            nearest = self.target.word(self.target.code.decode(word))
            noise = "1" * (distance - (nearest ^ question.number).bit_count())
            cut = self.header.d + at
            request["word"] = word[:cut] + noise.ljust(columns, "0") + word[cut:]
        return request
