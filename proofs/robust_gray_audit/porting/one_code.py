"""The cases for a port of one fixed code, whose requests carry only a value or a word.

The spec is plain Python, and too slow for the largest codes. There the library answers in its
place, and `sources` says so.
"""

import random
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from functools import cache, partial
from itertools import chain, count, islice
from typing import Any, NamedTuple

from robust_gray_spec import Code
from robust_gray_spec.base_code import BaseDecoder
from robust_gray_spec.beyond import one_copy as in_spec
from robust_gray_spec.bits import Bits

from ..engine.describe import bit_string, parse_bits
from ..engine.readings import remembering, spec
from .aiming.edges import AIMS, Question, chunk_errors, noise, ties
from .aiming.one_copy import OneCopy
from .aiming.target import Target
from .aiming.two_copies import TwoCopies
from .aiming.words import Part, text
from .protocol import LAYERS, Message, quick_spec
from .vectors import Vector, file_text

# Within these limits the spec answers all of a code's cases in under half a minute.
MOST_GENERATOR_BITS = 2**17
MOST_WORD_BITS = 2**13
MOST_COMPARED_BITS = 2**18  # in all the words that one decoding compares
MOST_SEARCHED_BITS = 2**17  # in all the codewords of a code that is given by a matrix
MOST_BCH_WORK = 2**15  # n times t


def decimal(number: int) -> str:
    """`str` refuses numbers of over 4,300 digits, which the largest codes have."""
    return f"{Decimal(number):f}"


def spec_can_build(target: Target) -> bool:
    return (
        all(part.k * part.n <= MOST_GENERATOR_BITS for part in target.parts.values())
        and target.length <= MOST_WORD_BITS
        and target.length * target.compared_words <= MOST_COMPARED_BITS
    )


def spec_can_decode(part: Part) -> bool:
    if part.code.name is None:
        return part.n << part.k <= MOST_SEARCHED_BITS
    return part.code.decoder_name != "berlekamp-massey" or part.n * part.radius <= MOST_BCH_WORK


def spec_part(part: Part, marker: int = 1) -> tuple[Code, BaseDecoder]:
    """The spec's form of a base or header code, and its decoder. Named rows are the spec's."""
    decoder: BaseDecoder
    if part.code.name is None:
        code = Code(tuple(parse_bits(text(row, part.n)) for row in part.rows), marker)
        decoder = partial(spec.nearest_message, code)
    else:
        named = spec.named_code(part.code.name)
        code, decoder = Code(spec.named_generator(named), marker), named.decode

    def library_decoder(word: Bits) -> Bits:
        return tuple(part.code.decode(word).tolist())

    return code, cache(decoder if spec_can_decode(part) else library_decoder)


class Oracle(NamedTuple):
    """What gives the expected answers. Words are written as in the protocol."""

    size: int
    encode: Callable[[int], str]
    decode: Callable[[str], int]


def two_copies_by_spec(target: Target) -> Oracle:
    code, decoder = spec_part(target.base, target.marker)

    def decode(received: str) -> int:
        # Algorithm 2 decodes both base chunks, but each case uses only one of the messages.
        word = parse_bits(received)
        s1, c1, s2, c2, s3 = spec.chunks(code, word)
        case = spec.case_of(tuple(map(spec.majority, (s1, s2, s3))))
        message = decoder(c2 if case == 2 else c1)
        return int(spec.decode(code, word, lambda _: message))

    return Oracle(spec.size(code), lambda value: bit_string(spec.encode(code, value)), decode)


def one_copy_by_spec(target: Target) -> Oracle:
    base, base_decoder = spec_part(target.base)
    header, header_decoder = spec_part(target.copied, target.marker)
    code, decoders = in_spec.OneCopy(base, header), in_spec.Decoders(base_decoder, header_decoder)
    return Oracle(
        spec.one_copy_size(code),
        lambda value: bit_string(spec.one_copy_encode(code, value)),
        lambda word: spec.one_copy_decode(code, parse_bits(word), decoders),
    )


def by_library(target: Target) -> Oracle:
    return Oracle(target.size, lambda j: text(target.word(j), target.length), target.code.decode)


CONSTRUCTIONS: dict[str, tuple[Callable[[Any], Target], Callable[[Target], Oracle]]] = {
    "two-copy": (TwoCopies, two_copies_by_spec),
    "one-copy": (OneCopy, one_copy_by_spec),
}
"""What chooses the questions for each construction, and what answers them."""


class OneCode:
    """One code of the library, with the cases that test a port of it."""

    def __init__(self, code: Any) -> None:
        aim_at, by_spec = CONSTRUCTIONS[code.construction]
        self.target = aim_at(code)
        self.make_oracle = by_spec if spec_can_build(self.target) else by_library
        self.is_reproducible = all(part.is_reproducible for part in self.target.parts.values())
        parts = ", ".join(
            f"{role} code {part.code.name or f'of a {part.k} by {part.n} matrix'}"
            for role, part in self.target.parts.items()
        )
        self.name = f"the {code.construction} code with {parts} and marker {code.marker}"

    def sources(self) -> Iterator[str]:
        """Where the expected answers come from, in sentences."""
        if self.make_oracle is by_library:
            yield "The expected answers are the library's: the code is too large for the spec."
        else:
            yield "The expected answers are the spec's."
            for role, part in self.target.parts.items():
                if part.is_reproducible and not spec_can_decode(part):
                    yield f"The spec's {role} decoder is too slow here, so the library's is used."
        if not self.is_reproducible:
            yield "Only words without noise are sent, since bp-osd decoders may differ on others."

    def aimed(self) -> list[Vector]:
        """The cases that are the same in every run."""
        asked: dict[tuple[str, int], tuple[str, Question]] = {}
        for name, aim in AIMS.items():
            for question in filter(self.has_answer, aim(self.target, random.Random(name))):
                asked.setdefault((question.op, question.number), (name, question))
        return self.answered(asked.values())

    def fresh(self, seed: int, cases: int) -> list[Vector]:
        source = random.Random(seed)
        rounds = (
            [*chain.from_iterable(aim(self.target, source) for aim in (noise, chunk_errors, ties))]
            for _ in count()
        )
        shuffled = chain.from_iterable(source.sample(some, len(some)) for some in rounds)
        questions = islice(filter(self.has_answer, shuffled), cases)
        return self.answered([("fresh", question) for question in questions])

    def all_cases(self, seed: int, fresh_cases: int) -> list[Vector]:
        cases = self.aimed() + self.fresh(seed, fresh_cases)
        return sorted(cases, key=lambda vector: LAYERS.index(vector.layer))

    def has_answer(self, question: Question) -> bool:
        return self.is_reproducible or question.op == "encode" or question.sent is not None

    def answered(self, questions: Iterable[tuple[str, Question]]) -> list[Vector]:
        vectors, numbers = [], {name: count(1) for name in (*AIMS, "fresh")}
        with quick_spec(), remembering("base_encode"):
            oracle = self.make_oracle(self.target)
            for name, question in questions:
                request, response = self.exchange(oracle, question)
                label = f"{name}-{next(numbers[name])}"
                vectors.append(Vector(label, question.comment, [], request, response))
        return vectors

    def exchange(self, oracle: Oracle, question: Question) -> tuple[Message, Message]:
        if question.op == "encode":
            request = {"op": "encode", "value": decimal(question.number)}
            if question.number >= oracle.size:
                return request, {"error": "the value is out of range"}
            return request, {"word": oracle.encode(question.number)}
        word, value = text(question.number, self.target.length), question.sent
        # Without noise, any base decoder leads back to the value that was sent.
        if self.is_reproducible or value is None:
            value = oracle.decode(word)
        return {"op": "decode", "word": word}, {"value": decimal(value)}

    def vectors_text(self) -> str:
        """What `vectors --code` prints."""
        about = {
            "name": self.name,
            "length": self.target.length,
            "size": decimal(self.target.size),
            "answers": " ".join(self.sources()),
        }
        return file_text({"code": about, "flags": {}}, self.aimed())
