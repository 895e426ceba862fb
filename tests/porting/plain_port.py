"""A port to plant bugs in, written from docs/one-copy.md and docs/porting.md.

It answers the ops of the named codes and the one-copy code. Run as `plain_port.py BASE [HEADER] L`,
it is a port of that one code. A word is an integer whose highest bit is position 0.
"""

import json
import sys
from functools import cache

from plain_decoders import Matrix, clamp, named, ones, text


def majority(marker):
    lead = 2 * marker.count("1") - len(marker)
    return int(marker[0]) if lead == 0 else int(lead > 0)


def unary(bits):
    best = most = gain = 0
    for count, bit in enumerate(bits, 1):
        gain += 1 if bit else -1
        if gain > most:
            best, most = count, gain
    return best


def index_of(message):
    index = 0
    while message:
        index, message = index ^ message, message >> 1
    return index


class Walk:
    """What both constructions need: the flips before a block, and the block of a flip."""

    def __init__(self, base, marker, copied):
        self.base, self.marker, self.copied, self.last = base, marker, copied, 2**base.k - 1
        self.weights = [row.bit_count() for row in base.rows]

    def flips_before(self, index):
        counts = ((index + 2**z) >> (z + 1) for z in range(self.base.k))
        return sum(count * w for count, w in zip(counts, self.weights[::-1], strict=True))

    def codeword(self, index):
        return self.base.encode(index ^ index >> 1)

    def search(self, rest, start):
        block = 0
        for bit in reversed(range(self.base.k)):
            if start(2**bit) <= rest:
                block, rest = block + 2**bit, rest - start(2**bit)
        return block, rest

    def five(self, parity, first, second):
        marker, n = str(parity) * self.marker, self.copied.n
        return marker + text(first, n) + marker + text(second, n) + marker

    def read(self, word):
        period = self.marker + self.copied.n
        markers = [word[at * period :][: self.marker] for at in range(3)]
        copies = [int(word[at * period + self.marker :][: self.copied.n], 2) for at in range(2)]
        b1, b2, b3 = bits = list(map(majority, markers))
        return 3 if b1 == b3 else 1 if b1 == b2 else 2, bits, copies


def distance(a, b):
    return (int(a, 2) ^ int(b, 2)).bit_count()


def part_way(before, after, count):
    differences = [p for p, pair in enumerate(zip(before, after, strict=True)) if len({*pair}) == 2]
    return after[: differences[count]] + before[differences[count] :]


class TwoCopies(Walk):
    def __init__(self, base, marker):
        super().__init__(base, marker, base)
        self.start = cache(lambda index: 3 * marker * index + 2 * self.flips_before(index))
        self.size = self.start(self.last)

    def milestone(self, index):
        return self.five(index % 2, self.codeword(index), self.codeword(index))

    def encode(self, value):
        block, offset = self.search(value, self.start)
        return part_way(self.milestone(block), self.milestone(block + 1), offset)

    def count(self, word, block, low, high):
        """The flips that come before position `low`, and those that seem made up to `high`."""
        old, new = self.milestone(block), self.milestone(block + 1)
        flips = [p for p in range(min(high, len(word) - 1)) if old[p] != new[p]]
        return sum(p < low for p in flips) + unary([word[p] != old[p] for p in flips if p >= low])

    def decode(self, word):
        (case, (b1, _, _), copies), marker, n = self.read(word), self.marker, self.base.n
        index = index_of(self.base.decode(copies[case == 2]))
        if case == 1:
            block = clamp(index - 1, 0, self.last - 1)
            return self.start(block) + self.count(word, block, marker + n, len(word))
        if case == 2:
            block = min(index, self.last - 1)
            return self.start(block) + self.count(word, block, 0, 2 * marker + n)
        guesses = []
        if index < self.last:
            guesses.append(self.start(index) + unary([int(b) != b1 for b in word[:marker]]))
        if index > 0:
            seen = unary([int(b) == b1 for b in word[-marker:-1]])
            guesses.append(self.start(index) - marker + seen)
        return min(guesses, key=lambda guess: (distance(word, self.encode(guess)), guess))


class OneCopy(Walk):
    def __init__(self, base, marker, header):
        super().__init__(base, marker, header)
        self.labels = [
            (r, column) for r, row in enumerate(base.rows) for column in ones(row, base.n)
        ]
        self.before, self.step = cache(self.flips_before), cache(self.step)
        self.period = 3 * marker + header.n + 1
        self.steps = self.before(self.last)
        self.size = (self.steps - 1) * self.period + 2

    def left_of(self, row, column):
        shift = self.base.n - column
        return self.base.rows[row] >> shift << shift

    def step(self, step):
        """Its label's codeword, its header, and the base chunk before and after it."""
        block, rank = self.search(step, self.before)
        row = self.base.k - ((block + 1) & ~block).bit_length()
        label = sum(self.weights[:row]) + rank
        column, copy = self.labels[label][1], self.copied.encode(label)
        complement = step % 2 * (2**self.copied.n - 1)
        chunks = [self.codeword(block) ^ self.left_of(row, stop) for stop in (column, column + 1)]
        return copy, self.five(step % 2, copy, copy ^ complement), chunks

    def encode(self, value):
        step, done = divmod(value, self.period)
        _, header, chunks = self.step(step)
        if done > 1:
            header = part_way(header, self.step(step + 1)[1], done - 1)
        return header + text(chunks[done > 0], self.base.n)

    def window(self, case, s):
        start, marker = s * self.period, self.marker

        def changes(step):
            return (self.step(step)[0] ^ self.step(step + 1)[0]).bit_count()

        if case == 3:
            return max(start - marker, 0), min(start + 1 + marker, self.size - 1)
        if case == 1:
            return (start - self.period + 1 + marker + changes(s - 1), start) if s else (0, 0)
        if s == self.steps - 1:
            return self.size - 1, self.size - 1
        return start + 1, start + 1 + 2 * marker + changes(s)

    def costs(self, word, first, last):
        """Each value of the window after its distance, which changes by one at each flip."""
        low, high = self.encode(first), self.encode(last)
        cut, cost = len(word) - self.base.n, distance(word, low)
        flips = [p for p in range(len(word)) if low[p] != high[p]]
        before_base = -first % self.period
        # The last marker flips first, then the base chunk, and then the first marker.
        if flips and flips[-1] >= cut:
            ahead = len(flips) - 1 - before_base
            flips = flips[ahead:] + flips[:ahead]
        yield cost, first
        for value, position in enumerate(flips, first + 1):
            cost += 1 if word[position] == low[position] else -1
            yield cost, value

    def decode(self, word):
        case, (_, _, b3), (first, second) = self.read(word)
        full = second ^ b3 * (2**self.copied.n - 1) if case == 2 else first
        row, column = self.labels[min(self.copied.decode(full), len(self.labels) - 1)]
        chunk, found = int(word[-self.base.n :], 2), []
        for stop in {1: [column], 2: [column + 1], 3: [column, column + 1]}[case]:
            index = index_of(self.base.decode(chunk ^ self.left_of(row, stop)))
            s = min(self.before(index) + self.left_of(row, column).bit_count(), self.steps - 1)
            found.append(min(self.costs(word, *self.window(case, s))))
        return min(found)[1]


@cache
def one_copy(rows, header, marker, first_bits):
    base = Matrix(rows)
    if first_bits:
        base.decode = lambda word: word >> (base.n - base.k)
    return OneCopy(base, marker, Matrix(header))


def answer(request, code=None):
    op = request["op"].removeprefix("one_copy_")
    if "name" in request:
        base = named(request["name"])
        if op == "named_generator":
            return {"generator": [text(row, base.n) for row in base.rows]}
        return {"message": text(base.decode(int(request["word"], 2)), base.k)}
    if "header" in request:
        rows, header = tuple(request["generator"]), tuple(request["header"])
        code = one_copy(rows, header, request["marker"], op == "locate")
    if op == "size":
        return {"value": str(code.size)}
    if op != "encode":
        return {"value": str(code.decode(request["word"]))}
    value = int(request["value"])
    return {"word": code.encode(value)} if value < code.size else {"error": "out of range"}


def fixed(*arguments):
    *names, marker = arguments
    base, *header = map(named, names)
    return OneCopy(base, int(marker), *header) if header else TwoCopies(base, int(marker))


if __name__ == "__main__":
    chosen = fixed(*sys.argv[1:])
    for line in sys.stdin:
        print(json.dumps(answer(json.loads(line), chosen)), flush=True)
