"""Bugs to plant in plain_port.py and plain_decoders.py: a piece of text, and its replacement."""

import re
from pathlib import Path

PORT = Path(__file__).with_name("plain_port.py")
SOURCE = PORT.with_name("plain_decoders.py").read_text("utf-8") + re.sub(
    "from plain_decoders import .*", "", PORT.read_text("utf-8")
)


def planted(right, wrong):
    """The names of the port, with the bug in it."""
    assert SOURCE.count(right) == 1, right
    names = {"__name__": "planted"}
    exec(SOURCE.replace(right, wrong), names)
    return names


def correct():
    return planted("import json", "import json")


def around(text, pattern):
    return text, pattern.format(text)


def saturated(text, bits, lowest=0):
    top = 2 ** (bits - 1) - 1
    return text, f"clamp({text}, {lowest - top}, {top})"


JOINED = "b - a if bit else b + a"
BUTTERFLY = "= a + b, a - b"
PEAK = "(abs(sums[h]), h)"
TERMS = "isqrt(isqrt(2 ** (256 + b)))"
TOO_LONG = "if length > self.t:"
TOO_FEW = "if len(found) != length:"
CHIEN = "for e in range(self.n):"
BEST = "return min(found)[1]"
COLUMN = "(r, column) for"
PERIOD = "3 * marker + header.n + 1"


def butterfly(pattern):
    return BUTTERFLY, f"= {pattern.format('a + b')}, {pattern.format('a - b')}"


def costs(pattern):
    kept = f"(({pattern}, j) for c, j in self.costs(word, *self.window(case, s)))"
    return "self.costs(word, *self.window(case, s))", kept


BELIEFS = {
    **{f"beliefs saturate in {w} bits": saturated(JOINED, w) for w in (4, 5, 6, 8, 10, 12, 13)},
    **{f"beliefs stop at -2^{w - 1} and 2^{w - 1} - 1": saturated(JOINED, w, -1) for w in (8, 12)},
    **{f"beliefs wrap in {w} bits": around(JOINED, f"signed({{}}, {w})") for w in (8, 12, 15)},
    "the weaker belief saturates in 8 bits": around("min(abs(a), abs(b))", "min({}, 127)"),
    "the weaker belief saturates in 5 bits": around("min(abs(a), abs(b))", "min({}, 15)"),
    "the weaker belief is only a sign": around("min(abs(a), abs(b))", "min({}, 1)"),
    "the product of two beliefs in 8 bits": ("a * b < 0", "signed(a * b, 8) < 0"),
    "the product of two beliefs in 16 bits": ("a * b < 0", "signed(a * b, 16) < 0"),
    "beliefs of 8 in 16 bits": (JOINED, f"clamp({JOINED}, -4096, 4095)"),
    "a belief of 0 gives 1": ("int(belief < 0)", "int(belief <= 0)"),
    "polar takes the Hadamard shortcut": ("self.is_rm and sum", "sum"),
    "no Hadamard on four inputs": ("self.is_rm and sum", "self.is_rm and len(used) > 4 and sum"),
    "Hadamard on at most 256": ("self.is_rm and sum", "self.is_rm and len(used) <= 256 and sum"),
    **{
        f"Hadamard sums saturate in {w} bits": butterfly(
            f"clamp({{}}, -{2 ** (w - 1)}, {2 ** (w - 1) - 1})"
        )
        for w in (6, 8, 10, 12)
    },
    **{f"Hadamard sums wrap in {w} bits": butterfly(f"signed({{}}, {w})") for w in (8, 14)},
    "the peak's size in 8 bits": (PEAK, "(wrap(abs(sums[h]), 8), h)"),
    "the peak's size stops at 255": (PEAK, "(min(abs(sums[h]), 255), h)"),
    "the peak's index in 8 bits": ("(peak & j)", "(wrap(peak, 8) & j)"),
    "a Hadamard tie prefers the positive": (PEAK, "(abs(sums[h]), sums[h], h)"),
    "a Hadamard tie compares 8 bits": (PEAK, "(abs(sums[h]), wrap(h, 8))"),
    "Hadamard takes 8-bit beliefs": (
        "list(beliefs), 1",
        "[clamp(b, -127, 127) for b in beliefs], 1",
    ),
    "Hadamard takes signs": ("list(beliefs), 1", "[clamp(b, -1, 1) for b in beliefs], 1"),
    "beliefs saturate in 7 bits": saturated(JOINED, 7),
    "beliefs saturate in 9 bits": saturated(JOINED, 9),
    "only a difference saturates": (JOINED, "clamp(b - a, -127, 127) if bit else b + a"),
    "only Reed-Muller beliefs saturate": (
        "self.cancel(list(map(joined, first, second, u)),",
        "self.cancel([clamp(b, -127, 127) if self.is_rm and sum(used) > 3 else b "
        "for b in map(joined, first, second, u)],",
    ),
    "the weaker belief in 8 bits": around("min(abs(a), abs(b))", "wrap({}, 8)"),
    "Hadamard sums saturate in 9 bits": butterfly("clamp({}, -255, 255)"),
    "Hadamard sums saturate in 13 bits": butterfly("clamp({}, -4095, 4095)"),
    "Hadamard sums are halved": butterfly("({}) // 2"),
    "the peak's index in 12 bits": ("(peak & j)", "(wrap(peak, 12) & j)"),
    "a Hadamard tie prefers the negative": (PEAK, "(abs(sums[h]), -sums[h], h)"),
}

POLAR_ORDER = {
    **{f"beta is {b}": (TERMS, f"{b} ** b") for b in (1.2, 1.19, 1.189, 1.1892, 1.1893)},
    **{f"terms in {w} binary places": (TERMS, f"int(2 ** ({w} + b / 4))") for w in (6, 8, 10)},
    **{f"terms to {p} decimals": (TERMS, f"round(2 ** (b / 4), {p})") for p in (2, 3)},
    "weights in 16 bits": ("weight + term for", "wrap(weight + term, 69) for"),
    "beta is 1.18921": (TERMS, "1.18921 ** b"),
    "terms to 4 decimals": (TERMS, "round(2 ** (b / 4), 4)"),
}

BCH = {
    "a locator of degree above t is accepted": (TOO_LONG, "if False:"),
    "a locator of degree t + 1 is accepted": (TOO_LONG, "if length > self.t + 1:"),
    "a long locator is accepted for t > 3": (TOO_LONG, "if length > self.t <= 3:"),
    "a locator of degree t is refused": (TOO_LONG, "if length >= self.t > 1:"),
    "a long locator gives the received bits": (
        TOO_LONG + "\n            return 0",
        TOO_LONG + "\n            return word >> (self.n - self.k)",
    ),
    "the roots are not counted": (TOO_FEW, "if False:"),
    "one root too few is accepted": (TOO_FEW, "if len(found) < length - 1:"),
    "no root at all is accepted": (TOO_FEW, "if found and len(found) != length:"),
    "the roots are counted in 8 bits": (TOO_FEW, "if wrap(len(found), 8) != length:"),
    "the first dropped position is searched": (
        CHIEN,
        "for e in range(min(self.n + 1, self.order)):",
    ),
    "the last dropped position is searched": (CHIEN, "for e in {*range(self.n), self.order - 1}:"),
    "all dropped positions are searched": (CHIEN, "for e in range(self.order):"),
    "the search goes on to a whole byte": (
        CHIEN,
        "for e in range(min(self.n + 7 & ~7, self.order)):",
    ),
    "a shortened code's first position is not searched": (
        CHIEN,
        "for e in range(self.n - (self.n < self.order)):",
    ),
    "the last position is not searched": (CHIEN, "for e in range(1, self.n):"),
    "the last two syndromes are left out for large t": (
        "self.locator(syndromes)",
        "self.locator(syndromes[:128])",
    ),
    "S1 = 0 means no error": (
        "self.locator(syndromes)",
        "self.locator(syndromes * bool(syndromes[0]))",
    ),
    "two zero misses end the search": (
        "gap += 1\n",
        "gap += 1\n                if gap > 4: break\n",
    ),
    "the locator has 32 terms": ("changed, gap + 1", "changed[:32], gap + 1"),
    "the least t that gives g": (
        "sizes[len(roots)] = t, set(roots)",
        "sizes.setdefault(len(roots), (t, set(roots)))",
    ),
    "a syndrome's exponent in 16 bits": around("(j + 1) * degree", "wrap({}, 16)"),
    "the search's exponent in 16 bits": ("log - e * j", "log - wrap(e * j, 16)"),
    "a wrong polynomial for m = 13": ("0x201B", "0x2027"),
    "two dropped positions are searched": (
        CHIEN,
        "for e in {*range(self.n), (self.n + 1) % self.order}:",
    ),
    "a lone dropped root is accepted": (TOO_FEW, "if len(found) != length > 1:"),
    "a dropped root is accepted for m > 8": (
        CHIEN,
        "for e in range(self.order if self.order > 255 else self.n):",
    ),
    "m is at most one above the least": (
        "range(n.bit_length(), 15)",
        "range(n.bit_length(), n.bit_length() + 2)",
    ),
    "the locator has 128 terms": ("changed, gap + 1", "changed[:128], gap + 1"),
    "the length grows too late": ("2 * length <= step", "2 * length < step"),
    "the gap in 3 bits": ("gap += 1\n", "gap = wrap(gap + 1, 3)\n"),
}

SMALL_DECODERS = {
    "the ones are counted in 8 bits": ("2 * word.bit_count()", "2 * wrap(word.bit_count(), 8)"),
    "the count stops at 255": ("2 * word.bit_count()", "2 * min(word.bit_count(), 255)"),
    "twice the count in 15 bits": around("2 * word.bit_count()", "wrap({}, 15)"),
    "a long tie gives 0": ("if twice == self.n", "if twice == self.n <= 64"),
    "a tie gives the last bit": ("word >> (self.n - 1) if", "word & 1 if"),
    "an error's position in 8 bits": ("1 - wrong)", "1 - wrap(wrong, 8))"),
    "a syndrome in 12 bits": ("^= self.columns[position]", "^= wrap(self.columns[position], 12)"),
    "Golay traps only errors within 15 positions": (
        "for error in errors}",
        "for error in errors if len(error) < 3 or "
        "any(max((p - s) % n for p in error) < 15 for s in error)}",
    ),
}

ONE_COPY = {
    **{f"a column in {w} bits": (COLUMN, f"(r, wrap(column, {w})) for") for w in (8, 15, 16)},
    "a row's number in 7 bits": (COLUMN, "(wrap(r, 7), column) for"),
    "a label in 8 bits": around("sum(self.weights[:row]) + rank", "wrap({}, 8)"),
    "a decoded label in 8 bits": around("self.copied.decode(full)", "wrap({}, 8)"),
    "a large label wraps": (
        "min(self.copied.decode(full), len(self.labels) - 1)",
        "self.copied.decode(full) % len(self.labels)",
    ),
    "the ones left of a column in 8 bits": around(
        "self.left_of(row, column).bit_count()", "wrap({}, 8)"
    ),
    **{f"T in {w} bits": around(PERIOD, f"wrap({{}}, {w})") for w in (8, 16)},
    **{
        f"the complement covers {w} bits": (
            "step % 2 * (2**self.copied.n - 1)",
            f"step % 2 * (2 ** min(self.copied.n, {w}) - 1)",
        )
        for w in (16, 32, 64)
    },
    **{
        f"the read complement covers {w} bits": (
            "b3 * (2**self.copied.n - 1)",
            f"b3 * (2 ** min(self.copied.n, {w}) - 1)",
        )
        for w in (32, 64)
    },
    **{
        f"e_s over {w} bits": (
            "(self.step(step)[0] ^ self.step(step + 1)[0])",
            f"wrap(self.step(step)[0] ^ self.step(step + 1)[0], {w})",
        )
        for w in (32, 64)
    },
    "e_s in 8 bits": around(
        "(self.step(step)[0] ^ self.step(step + 1)[0]).bit_count()", "wrap({}, 8)"
    ),
    **{f"a distance wraps in {w} bits": costs(f"wrap(c, {w})") for w in (8, 16)},
    **{f"a signed distance in {w} bits": costs(f"signed(c, {w})") for w in (8, 16)},
    **{f"a distance stops at 2^{w} - 1": costs(f"min(c, 2**{w} - 1)") for w in (8, 16)},
    "a window of at most 256": ("enumerate(flips, first + 1)", "enumerate(flips[:255], first + 1)"),
    "tied tries give the first": (BEST, "return min(found, key=lambda f: f[0])[1]"),
    "tied tries give the second": (BEST, "return min(found[::-1], key=lambda f: f[0])[1]"),
    "tied tries give the larger": (BEST, "return min(found, key=lambda f: (f[0], -f[1]))[1]"),
    "tied tries compare 32 bits": (
        BEST,
        "return min(found, key=lambda f: (f[0], wrap(f[1], 32)))[1]",
    ),
    "the tries' distances in 8 bits": (
        BEST,
        "return min(found, key=lambda f: (wrap(f[0], 8), f[1]))[1]",
    ),
    "Case 3's window starts late": ("max(start - marker, 0)", "max(start - marker + 1, 0)"),
    "Case 3's window ends early": ("min(start + 1 + marker,", "min(start + marker,"),
    "Case 1's window starts late": (
        "+ 1 + marker + changes(s - 1)",
        "+ 2 + marker + changes(s - 1)",
    ),
    "Case 2's window ends early": (
        "start + 1 + 2 * marker + changes(s)",
        "start + 2 * marker + changes(s)",
    ),
    "Case 2's window at the last step": (
        "return self.size - 1, self.size - 1",
        "return self.size - 2, self.size - 1",
    ),
    "Case 1's window at the first step": ("if s else (0, 0)", "if s else (0, 1)"),
    "a step past the end is one too low": (
        ".bit_count(), self.steps - 1)",
        ".bit_count(), self.steps - 1 - (index == self.last > 1))",
    ),
    "the second copy's complement follows b2": (
        "case, (_, _, b3), (first",
        "case, (b3, _, _), (first",
    ),
    "a label in 11 bits": around("sum(self.weights[:row]) + rank", "wrap({}, 11)"),
    "a row's weight in 8 bits": ("[row.bit_count() for row", "[wrap(row.bit_count(), 8) for row"),
    "the offset in a step in 8 bits": ("[1], done - 1)", "[1], wrap(done - 1, 8))"),
    "the offset in a step in 16 bits": ("[1], done - 1)", "[1], wrap(done - 1, 16))"),
    "the read complement covers 256 bits": (
        "b3 * (2**self.copied.n - 1)",
        "b3 * (2 ** min(self.copied.n, 256) - 1)",
    ),
    "a window's running distance in 8 bits": (
        "cost += 1 if word[position] == low[position] else -1",
        "start = distance(word, low)\n            cost = start + "
        "signed(cost - start + (1 if word[position] == low[position] else -1), 8)",
    ),
    "a window of at most 512": ("enumerate(flips, first + 1)", "enumerate(flips[:511], first + 1)"),
    "the tries' distances stop at 255": (
        BEST,
        "return min(found, key=lambda f: (min(f[0], 255), f[1]))[1]",
    ),
    "the tries' distances in 16 bits": (
        BEST,
        "return min(found, key=lambda f: (wrap(f[0], 16), f[1]))[1]",
    ),
    "tied tries compare 64 bits": (
        BEST,
        "return min(found, key=lambda f: (f[0], wrap(f[1], 64)))[1]",
    ),
    "a marker is counted in 8 bits": ('2 * marker.count("1")', '2 * wrap(marker.count("1"), 8)'),
    "a tie between codewords takes the least message": (
        "(error.bit_count(), error, message)",
        "(error.bit_count(), 0, message)",
    ),
}


GENERAL = BELIEFS | POLAR_ORDER | BCH | SMALL_DECODERS | ONE_COPY


COPIES = {2: "two copies", 3: "one copy"}


def on(names, *bugs):
    return {f"{names[0]}, {COPIES[len(names)]}: {bug}": (names, CHANGES[bug]) for bug in bugs}


MAJORITY = "int(marker[0]) if lead == 0"
EITHER = {
    "a tied marker is 0": (MAJORITY, "0 if lead == 0"),
    "a tied marker is its last bit": (MAJORITY, "int(marker[-1]) if lead == 0"),
    "010 is Case 2": ("3 if b1 == b3", "3 if b1 == b2 == b3"),
    "N is a value": ("value < code.size", "value <= code.size"),
    "the search misses a block's first value": ("start(2**bit) <= rest", "start(2**bit) < rest"),
}
WIDE = {
    "the search compares doubles": ("start(2**bit) <= rest", "float(start(2**bit)) <= float(rest)"),
    "a value in 64 bits": around('int(request["value"])', "wrap({}, 64)"),
    "a shift drops a bit between limbs": ("index ^ index >> 1", "index ^ index >> 1 & ~2**31"),
    "a sum drops a carry between limbs": (
        "(index + 2**z)",
        "(index >> 32 << 32 | wrap(index + 2**z, 32) if z < 32 else index + 2**z)",
    ),
    "one row's weight is wrong": (
        "for row in base.rows]\n\n",
        "for row in base.rows]\n        self.weights[5] += 1\n\n",
    ),
}
TWO_COPIES = {
    "a unary tie gives the largest": ("gain > most", "gain >= most"),
    "tied guesses give the larger": ("self.encode(guess)), guess)", "self.encode(guess)), -guess)"),
    "Case 1 does not clamp": (
        "clamp(index - 1, 0, self.last - 1)",
        "wrap(index - 1, self.base.k - 1)",
    ),
    "Case 2 clamps too low": ("min(index, self.last - 1)", "min(index, self.last - 2)"),
    "Case 3 reads the whole last marker": ("word[-marker:-1]", "word[-marker:]"),
    "Case 3 drops the guess before block 1": ("if index > 0:", "if index > 1:"),
    "Case 3 decodes the second copy": ("copies[case == 2]", "copies[case != 1]"),
    "Case 2 stops at the first copy": ("0, 2 * marker + n)", "0, marker + n)"),
}
CHANGES = (
    GENERAL
    | EITHER
    | WIDE
    | TWO_COPIES
    | {
        "a borrow stops at 64 bits": (
            "clamp(index - 1, 0,",
            "clamp(index - bool(wrap(index, 64)), 0,",
        ),
        "the guesses' distances in 7 bits": (
            "(distance(word, self.encode(guess)),",
            "(wrap(distance(word, self.encode(guess)), 7),",
        ),
    }
)
AT_THE_ENDS = [bug for bug in ONE_COPY if bug.startswith(("Case", "a step past", "a large"))]
TIED_TRIES = [f"tied tries give the {which}" for which in ("first", "second", "larger")]
FAILURES = ("the roots are not counted", "the first dropped position is searched")

ONE_CODE = {
    **on(("golay", 6), *EITHER, *TWO_COPIES),
    **on(("golay", 4, "bch:15,7"), *EITHER, *AT_THE_ENDS, *TIED_TRIES),
    **on(("golay", 4, "bch:15,7"), "a locator of degree above t is accepted"),
    **on(("bch:228,104", 11), *WIDE, *FAILURES, "a borrow stops at 64 bits"),
    **on(
        ("bch:228,104", 11), "the guesses' distances in 7 bits", "a locator of degree t is refused"
    ),
    **on(("bch:176,52", 11, "bch:57,12"), *WIDE, *FAILURES, *AT_THE_ENDS, "a label in 8 bits"),
    **on(("bch:176,52", 11, "bch:57,12"), "the complement covers 32 bits", "e_s over 32 bits"),
    **on(
        ("bch:176,52", 11, "bch:57,12"), "tied tries give the larger", "a signed distance in 8 bits"
    ),
    **on(("polar:256,9", 5), "beliefs saturate in 5 bits", "a belief of 0 gives 1"),
    **on(("rm:1,8", 5), "Hadamard sums saturate in 8 bits", "a Hadamard tie prefers the positive"),
}
"""For `conform --code`: the arguments of `fixed`, and the bug."""
