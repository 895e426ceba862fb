"""The base codes of plain_port.py, written from docs/codes.md."""

from functools import cache, cached_property
from itertools import combinations
from math import isqrt

# The polynomial of GF(2^m), from m = 2 on.
FIELDS = [0x7, 0xB, 0x13, 0x25, 0x43, 0x89, 0x11D, 0x211, 0x409, 0x805, 0x1053, 0x201B, 0x4443]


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
        self.exp = remainders(order, FIELDS[m - 2])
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
