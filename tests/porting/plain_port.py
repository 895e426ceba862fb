"""A port to plant bugs in, written from docs/codes.md, one-copy.md and porting.md.

It answers the ops of the named codes and the one-copy code. Run as `plain_port.py BASE L [HEADER]`,
it is a port of that one code. A word is an integer whose highest bit is position 0.
"""

import json
import sys
from functools import cache, cached_property
from itertools import combinations
from math import isqrt

FIELDS = [
    0,
    0,
    0x7,
    0xB,
    0x13,
    0x25,
    0x43,
    0x89,
    0x11D,
    0x211,
    0x409,
    0x805,
    0x1053,
    0x201B,
    0x4443,
]


def wrap(number, bits):
    """As an unsigned integer of so many bits holds it. The bugs use this and the next two."""
    return number % 2**bits


def signed(number, bits):
    return wrap(number + 2 ** (bits - 1), bits) - 2 ** (bits - 1)


def clamp(number, low, high):
    return min(max(number, low), high)


def text(word, n):
    return f"{word:0{n}b}"


def ones(word, n):
    return [p for p, bit in enumerate(text(word, n)) if bit == "1"]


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


class Matrix:
    def __init__(self, rows):
        self.rows, self.n, self.k = [int(row, 2) for row in rows], len(rows[0]), len(rows)

    def encode(self, message):
        word = 0
        for row in ones(message, self.k):
            word ^= self.rows[row]
        return word

    def decode(self, word):
        errors = ((word ^ self.encode(message), message) for message in range(2**self.k))
        return min((error.bit_count(), error, message) for error, message in errors)[2]


class Systematic(Matrix):
    def __init__(self, n, parities):
        self.n, self.k, self.parities = n, len(parities), parities

    @cached_property
    def rows(self):
        return [1 << (self.n - 1 - row) | parity for row, parity in enumerate(self.parities)]


class Repetition(Systematic):
    def decode(self, word):
        twice = 2 * word.bit_count()
        return word >> (self.n - 1) if twice == self.n else int(twice > self.n)


class Perfect(Systematic):
    def __init__(self, n, parities, radius):
        super().__init__(n, parities)
        self.columns = parities + [1 << bit for bit in reversed(range(n - self.k))]
        errors = (e for weight in range(radius + 1) for e in combinations(range(n), weight))
        self.leaders = {self.syndrome(error): error for error in errors}

    def syndrome(self, positions):
        total = 0
        for position in positions:
            total ^= self.columns[position]
        return total

    def decode(self, word):
        for wrong in self.leaders.get(self.syndrome(ones(word, self.n)), ()):
            word ^= 1 << (self.n - 1 - wrong)
        return word >> (self.n - self.k)


def remainders(n, g):
    found = [1]
    while len(found) < n:
        found.append(min(2 * found[-1], 2 * found[-1] ^ g))
    return found


def cyclic(n, g):
    return remainders(n, g)[g.bit_length() - 1 :][::-1]


class Bch(Systematic):
    def __init__(self, n, k):
        for m in range(n.bit_length(), 15):
            order, roots, sizes = 2**m - 1, set(), {}
            for t in range(1, order // 2 + 1):
                roots |= {(2 * t - 1 << shift) % order for shift in range(m)}
                if len(roots) > n - k:
                    break
                sizes[len(roots)] = t, set(roots)
            if n - k in sizes:
                break
        self.order, (self.t, roots) = order, sizes[n - k]
        self.exp = remainders(order, FIELDS[m])
        self.log = {power: e for e, power in enumerate(self.exp)}
        g = [1]
        for root in roots:
            g = [a ^ self.times(b, self.exp[root]) for a, b in zip([0, *g], [*g, 0], strict=True)]
        super().__init__(n, cyclic(n, sum(bit << degree for degree, bit in enumerate(g))))

    def times(self, a, b):
        return a and b and self.exp[(self.log[a] + self.log[b]) % self.order]

    def locator(self, syndromes):
        locator, earlier, length, gap, scale = [1], [1], 0, 1, 1
        for step in range(len(syndromes)):
            miss = 0
            for term, syndrome in zip(locator, syndromes[step::-1], strict=False):
                miss ^= self.times(term, syndrome)
            if miss == 0:
                gap += 1
                continue
            factor = self.times(miss, self.exp[-self.log[scale]])
            changed = locator + [0] * (gap + len(earlier) - len(locator))
            for degree, term in enumerate(earlier):
                changed[degree + gap] ^= self.times(factor, term)
            if 2 * length <= step:
                earlier, length, gap, scale = locator, step + 1 - length, 0, miss
            locator, gap = changed, gap + 1
        return locator, length

    def decode(self, word):
        degrees = [self.n - 1 - position for position in ones(word, self.n)]
        syndromes = [0] * (2 * self.t)
        for j in range(2 * self.t):
            for degree in degrees:
                syndromes[j] ^= self.exp[(j + 1) * degree % self.order]
        locator, length = self.locator(syndromes)
        if length > self.t:
            return 0
        logs = [(j, self.log[term]) for j, term in enumerate(locator) if term]
        found = []
        for e in range(self.n):
            total = 0
            for j, log in logs:
                total ^= self.exp[(log - e * j) % self.order]
            if total == 0:
                found.append(e)
        if len(found) != length:
            return 0
        for e in found:
            word ^= 1 << e
        return wrap(word >> (self.n - self.k), self.k)


def transform(bits):
    if len(bits) == 1:
        return bits
    u, v = transform(bits[: len(bits) // 2]), transform(bits[len(bits) // 2 :])
    return [a ^ b for a, b in zip(u, v, strict=True)] + v


def first_order(beliefs):
    sums, half = list(beliefs), 1
    while half < len(sums):
        for j in (j for j in range(len(sums)) if not j & half):
            a, b = sums[j], sums[j + half]
            sums[j], sums[j + half] = a + b, a - b
        half *= 2
    peak = max(range(len(sums)), key=lambda h: (abs(sums[h]), h))
    return [((peak & j).bit_count() + (sums[peak] < 0)) % 2 for j in range(len(sums))]


def weaker(a, b):
    least = min(abs(a), abs(b))
    return -least if a * b < 0 else least


def joined(a, b, bit):
    return b - a if bit else b + a


class Kronecker(Matrix):
    def __init__(self, n, inputs, is_rm):
        self.n, self.k, self.inputs, self.is_rm = n, len(inputs), sorted(inputs), is_rm

    @cached_property
    def rows(self):
        return [int("".join("01"[j & i == j] for j in range(self.n)), 2) for i in self.inputs]

    def cancel(self, beliefs, used):
        if not any(used):
            return used
        if all(used):
            return [int(belief < 0) for belief in beliefs]
        if self.is_rm and sum(used) == len(used).bit_length():
            return first_order(beliefs)
        half = len(used) // 2
        first, second = beliefs[:half], beliefs[half:]
        u = self.cancel(list(map(weaker, first, second)), used[:half])
        v = self.cancel(list(map(joined, first, second, u)), used[half:])
        return [a ^ b for a, b in zip(u, v, strict=True)] + v

    def decode(self, word):
        y, used = list(map(int, text(word, self.n))), [0] * self.n
        for index in self.inputs:
            used[index] = 1
        shift = transform([a & b for a, b in zip(transform(y), used, strict=True)])
        found = self.cancel([1 - 2 * (a ^ b) for a, b in zip(y, shift, strict=True)], used)
        inputs = transform([a ^ b for a, b in zip(found, shift, strict=True)])
        return int("".join(str(inputs[index]) for index in self.inputs), 2)


def polar_inputs(n, k):
    terms = [isqrt(isqrt(2 ** (256 + b))) for b in range(14)]
    weights = [0]
    for term in terms[: n.bit_length() - 1]:
        weights += [weight + term for weight in weights]
    return sorted(range(n), key=weights.__getitem__)[n - k :]


@cache
def named(name):
    family, *numbers = name.replace(":", ",").split(",")
    match family, *map(int, numbers):
        case "repetition", n:
            return Repetition(n, [2 ** (n - 1) - 1])
        case "hamming", m:
            heavy = [row for row in range(2**m) if row.bit_count() >= 2]
            return Perfect(2**m - 1, sorted(heavy, key=lambda row: (row.bit_count(), -row)), 1)
        case "bch", n, k:
            return Bch(n, k)
        case "rm", r, m:
            return Kronecker(2**m, [i for i in range(2**m) if i.bit_count() >= m - r], True)
        case "polar", n, k:
            return Kronecker(n, polar_inputs(n, k), False)
    return Perfect(23, cyclic(23, 0b110001110101), 3)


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
        if (
            flips and flips[-1] >= cut
        ):  # the last marker, then the base chunk, then the first marker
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


def fixed(base, marker, header=None):
    if header is None:
        return TwoCopies(named(base), int(marker))
    return OneCopy(named(base), int(marker), named(header))


if __name__ == "__main__":
    chosen = fixed(*sys.argv[1:])
    for line in sys.stdin:
        print(json.dumps(answer(json.loads(line), chosen)), flush=True)
