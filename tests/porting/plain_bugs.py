"""Bugs to plant in plain_port.py and plain_decoders.py, in the form that `ports.with_bug` takes."""

import re
from pathlib import Path

from ports import with_bug

from robust_gray_audit.porting.vectors import is_right

PORT = Path(__file__).with_name("plain_port.py")
SOURCE = PORT.with_name("plain_decoders.py").read_text("utf-8") + re.sub(
    "from plain_decoders import .*", "", PORT.read_text("utf-8")
)


def answers(bug, cases, code=None):
    """Each case and its answer from the port, with this bug or None. `code` is its one code."""
    port = {"__name__": "planted"}
    exec(with_bug(SOURCE, *BUGS[bug]) if bug else SOURCE, port)
    fixed = code and port["fixed"](*code.split())
    for vector in cases:
        try:
            yield vector, port["answer"](vector.request, fixed)
        except (IndexError, KeyError, ValueError):
            yield vector, None


def is_caught(bug, cases, code=None):
    return not all(is_right(*pair) for pair in answers(bug, cases, code))


def saturated(bits):
    return f"clamp(@, -{2 ** (bits - 1) - 1}, {2 ** (bits - 1) - 1})"


def stopped(bits):
    """As `saturated`, but down to the least number of a signed type."""
    return f"clamp(@, -{2 ** (bits - 1)}, {2 ** (bits - 1) - 1})"


def butterfly(change):
    return "= a + b, a - b", f"= {change.replace('@', 'a + b')}, {change.replace('@', 'a - b')}"


JOINED = "b - a if bit else b + a"
WEAKER = "min(abs(a), abs(b))"
SHORTCUT = "self.is_rm and ¦sum¦"
PEAK = "(abs(sums[h]), h)"
SUMS = "¦list(beliefs)¦, 1"
BELIEFS = {
    **{f"beliefs saturate in {w} bits": (JOINED, saturated(w)) for w in (*range(4, 11), 12, 13)},
    **{f"beliefs stop at -2^{w - 1} and 2^{w - 1} - 1": (JOINED, stopped(w)) for w in (8, 12)},
    **{f"beliefs wrap in {w} bits": (JOINED, f"signed(@, {w})") for w in (8, 12, 15)},
    "beliefs of 8 in 16 bits": (JOINED, stopped(13)),
    "only a difference saturates": ("¦b - a¦ if bit", saturated(8)),
    "only Reed-Muller beliefs saturate": (
        "list(map(joined, first, second, u))",
        "[clamp(b, -127, 127) if self.is_rm and sum(used) > 3 else b "
        "for b in map(joined, first, second, u)]",
    ),
    "the weaker belief saturates in 8 bits": (WEAKER, "min(@, 127)"),
    "the weaker belief saturates in 5 bits": (WEAKER, "min(@, 15)"),
    "the weaker belief is only a sign": (WEAKER, "min(@, 1)"),
    "the weaker belief in 8 bits": (WEAKER, "wrap(@, 8)"),
    "the product of two beliefs in 8 bits": ("a * b < 0", "signed(a * b, 8) < 0"),
    "the product of two beliefs in 16 bits": ("a * b < 0", "signed(a * b, 16) < 0"),
    "a belief of 0 gives 1": ("int(belief < 0)", "int(belief <= 0)"),
    "polar takes the Hadamard shortcut": ("self.is_rm and sum", "sum"),
    "no Hadamard on four inputs": (SHORTCUT, "len(used) > 4 and @"),
    "Hadamard on at most 256": (SHORTCUT, "len(used) <= 256 and @"),
    "Hadamard takes 8-bit beliefs": (SUMS, "[clamp(b, -127, 127) for b in beliefs]"),
    "Hadamard takes signs": (SUMS, "[clamp(b, -1, 1) for b in beliefs]"),
    **{f"Hadamard sums saturate in {w} bits": butterfly(stopped(w)) for w in (6, 8, 10, 12)},
    **{f"Hadamard sums saturate in {w} bits": butterfly(saturated(w)) for w in (9, 13)},
    **{f"Hadamard sums wrap in {w} bits": butterfly(f"signed(@, {w})") for w in (8, 14)},
    "Hadamard sums are halved": butterfly("(@) // 2"),
    "the peak's size in 8 bits": (PEAK, "(wrap(abs(sums[h]), 8), h)"),
    "the peak's size stops at 255": (PEAK, "(min(abs(sums[h]), 255), h)"),
    **{f"the peak's index in {w} bits": ("(¦peak¦ & j)", f"wrap(@, {w})") for w in (8, 12)},
    "a Hadamard tie prefers the positive": (PEAK, "(abs(sums[h]), sums[h], h)"),
    "a Hadamard tie prefers the negative": (PEAK, "(abs(sums[h]), -sums[h], h)"),
    "a Hadamard tie compares 8 bits": (PEAK, "(abs(sums[h]), wrap(h, 8))"),
}

TERMS = "isqrt(isqrt(2 ** (256 + b)))"
POLAR_ORDER = {
    **{f"beta is {b}": (TERMS, f"{b} ** b") for b in (1.2, 1.19, 1.189, 1.1892, 1.1893, 1.18921)},
    **{f"terms in {w} binary places": (TERMS, f"int(2 ** ({w} + b / 4))") for w in (6, 8, 10)},
    **{f"terms to {p} decimals": (TERMS, f"round(2 ** (b / 4), {p})") for p in (2, 3, 4)},
    "weights in 16 bits": ("¦weight + term¦ for", "wrap(@, 69)"),
}

TOO_LONG = "if ¦length > self.t¦:"
TOO_FEW = "if ¦len(found) != length¦:"
SEARCHED = "for e in ¦range(self.n)¦:"
SYNDROMES = "self.locator(¦syndromes¦)"
BCH = {
    "a locator of degree above t is accepted": (TOO_LONG, "False"),
    "a locator of degree t + 1 is accepted": (TOO_LONG, "@ + 1"),
    "a long locator is accepted for t > 3": (TOO_LONG, "@ <= 3"),
    "a locator of degree t is refused": (TOO_LONG, "length >= self.t > 1"),
    "a long locator gives the received bits": (
        "if length > self.t:\n            return ¦0¦",
        "word >> (self.n - self.k)",
    ),
    "the roots are not counted": (TOO_FEW, "False"),
    "one root too few is accepted": (TOO_FEW, "len(found) < length - 1"),
    "no root at all is accepted": (TOO_FEW, "found and @"),
    "the roots are counted in 8 bits": (TOO_FEW, "wrap(len(found), 8) != length"),
    "a lone dropped root is accepted": (TOO_FEW, "@ > 1"),
    "the first dropped position is searched": (SEARCHED, "range(min(self.n + 1, self.order))"),
    "the last dropped position is searched": (SEARCHED, "{*@, self.order - 1}"),
    "two dropped positions are searched": (SEARCHED, "{*@, (self.n + 1) % self.order}"),
    "all dropped positions are searched": (SEARCHED, "range(self.order)"),
    "the search goes on to a whole byte": (SEARCHED, "range(min(self.n + 7 & ~7, self.order))"),
    "a dropped root is accepted for m > 8": (
        SEARCHED,
        "range(self.order if self.order > 255 else self.n)",
    ),
    "a shortened code's first position is not searched": (
        SEARCHED,
        "range(self.n - (self.n < self.order))",
    ),
    "the last position is not searched": (SEARCHED, "range(1, self.n)"),
    "the last two syndromes are left out for large t": (SYNDROMES, "@[:128]"),
    "S1 = 0 means no error": (SYNDROMES, "@ * bool(syndromes[0])"),
    "two zero misses end the search": ("gap += 1\n", "@                if gap > 4: break\n"),
    "the gap in 3 bits": ("gap += 1\n", "gap = wrap(gap + 1, 3)\n"),
    **{f"the locator has {w} terms": ("¦changed¦, gap + 1", f"@[:{w}]") for w in (32, 128)},
    "the length grows too late": ("2 * length <= step", "2 * length < step"),
    "a syndrome's exponent in 16 bits": ("(j + 1) * degree", "wrap(@, 16)"),
    "the search's exponent in 16 bits": ("log - ¦e * j¦", "wrap(@, 16)"),
    "the least t that gives g": (
        "sizes[len(roots)] = t, set(roots)",
        "sizes.setdefault(len(roots), (t, set(roots)))",
    ),
    "m is at most one above the least": ("range(n.bit_length(), ¦15¦)", "n.bit_length() + 2"),
    "a wrong polynomial for m = 13": ("0x201B", "0x2027"),
}

SMALL_DECODERS = {
    "the ones are counted in 8 bits": ("2 * ¦word.bit_count()¦", "wrap(@, 8)"),
    "the count stops at 255": ("2 * ¦word.bit_count()¦", "min(@, 255)"),
    "twice the count in 15 bits": ("2 * word.bit_count()", "wrap(@, 15)"),
    "a long tie gives 0": ("if twice == self.n", "@ <= 64"),
    "a tie gives the last bit": ("word >> (self.n - 1) if", "word & 1 if"),
    "an error's position in 8 bits": ("1 - ¦wrong¦)", "wrap(@, 8)"),
    "a syndrome in 12 bits": ("^= ¦self.columns[position]¦", "wrap(@, 12)"),
    "Golay traps only errors within 15 positions": (
        "¦for error in errors¦}",
        "@ if len(error) < 3 or any(max((p - s) % n for p in error) < 15 for s in error)",
    ),
}


def costs(change):
    return "self.costs(word, *self.window(case, s))", f"(({change}, j) for c, j in @)"


def best_by(key):
    return "return min(¦found¦)[1]", f"@, key=lambda f: {key}"


LABEL = "sum(self.weights[:row]) + rank"
WRITTEN = "step % 2 * (¦2**self.copied.n¦ - 1)"
READ = "b3 * (¦2**self.copied.n¦ - 1)"
CHANGED = "(¦self.step(step)[0] ^ self.step(step + 1)[0]¦)"
FLIPS = "enumerate(¦flips¦, first + 1)"
FIRST_BITS = "2 ** min(self.copied.n, {})"
AT_THE_ENDS = {
    "a large label wraps": (
        "min(self.copied.decode(full), len(self.labels) - 1)",
        "self.copied.decode(full) % len(self.labels)",
    ),
    "Case 3's window starts late": ("max(¦start - marker¦, 0)", "@ + 1"),
    "Case 3's window ends early": ("min(start + 1 + marker,", "min(start + marker,"),
    "Case 1's window starts late": ("+ ¦1¦ + marker + changes(s - 1)", "2"),
    "Case 2's window ends early": ("¦start + 1¦ + 2 * marker + changes(s)", "start"),
    "Case 2's window at the last step": ("return self.size - ¦1¦, self.size - 1", "2"),
    "Case 1's window at the first step": ("if s else (0, 0)", "if s else (0, 1)"),
    "a step past the end is one too low": ("(), ¦self.steps - 1¦)", "@ - (index == self.last > 1)"),
}
TIED_TRIES = {
    "tied tries give the first": best_by("f[0]"),
    "tied tries give the second": ("return min(¦found¦)[1]", "@[::-1], key=lambda f: f[0]"),
    "tied tries give the larger": best_by("(f[0], -f[1])"),
}
ONE_COPY = {
    **AT_THE_ENDS,
    **TIED_TRIES,
    **{f"a column in {w} bits": ("(r, ¦column¦) for", f"wrap(@, {w})") for w in (8, 15, 16)},
    "a row's number in 7 bits": ("(¦r¦, column) for", "wrap(@, 7)"),
    "a row's weight in 8 bits": ("[¦row.bit_count()¦ for row", "wrap(@, 8)"),
    **{f"a label in {w} bits": (LABEL, f"wrap(@, {w})") for w in (8, 11)},
    "a decoded label in 8 bits": ("self.copied.decode(full)", "wrap(@, 8)"),
    "the ones left of a column in 8 bits": ("self.left_of(row, column).bit_count()", "wrap(@, 8)"),
    **{f"T in {w} bits": ("3 * marker + header.n + 1", f"wrap(@, {w})") for w in (8, 16)},
    **{f"the offset in a step in {w} bits": ("[1], ¦done - 1¦)", f"wrap(@, {w})") for w in (8, 16)},
    **{f"the complement covers {w} bits": (WRITTEN, FIRST_BITS.format(w)) for w in (16, 32, 64)},
    **{f"the read complement covers {w} bits": (READ, FIRST_BITS.format(w)) for w in (32, 64, 256)},
    "the second copy's complement follows b2": ("case, ¦(_, _, b3)¦, (first", "(b3, _, _)"),
    **{f"e_s over {w} bits": (CHANGED, f"wrap(@, {w})") for w in (32, 64)},
    "e_s in 8 bits": ("(self.step(step)[0] ^ self.step(step + 1)[0]).bit_count()", "wrap(@, 8)"),
    **{f"a distance wraps in {w} bits": costs(f"wrap(c, {w})") for w in (8, 16)},
    **{f"a signed distance in {w} bits": costs(f"signed(c, {w})") for w in (8, 16)},
    **{f"a distance stops at 2^{w} - 1": costs(f"min(c, 2**{w} - 1)") for w in (8, 16)},
    **{f"a window of at most {w}": (FLIPS, f"@[:{w - 1}]") for w in (256, 512)},
    "a window's running distance in 8 bits": (
        "cost += 1 if word[position] == low[position] else -1",
        "start = distance(word, low)\n            cost = start + "
        "signed(cost - start + (1 if word[position] == low[position] else -1), 8)",
    ),
    **{f"tied tries compare {w} bits": best_by(f"(f[0], wrap(f[1], {w}))") for w in (32, 64)},
    **{f"the tries' distances in {w} bits": best_by(f"(wrap(f[0], {w}), f[1])") for w in (8, 16)},
    "the tries' distances stop at 255": best_by("(min(f[0], 255), f[1])"),
    "a marker is counted in 8 bits": ('2 * ¦marker.count("1")¦', "wrap(@, 8)"),
    "a tie between codewords takes the least message": ("bit_count(), ¦error¦, message)", "0"),
}

GENERAL = {
    ("rm", "polar"): BELIEFS,
    ("polar",): POLAR_ORDER,
    ("bch",): BCH,
    ("repetition", "hamming", "golay"): SMALL_DECODERS,
    ("",): ONE_COPY,
}
"""For the general protocol: the families whose vectors must catch these bugs."""

EITHER = {
    "a tied marker is 0": ("¦int(marker[0])¦ if lead == 0", "0"),
    "a tied marker is its last bit": ("int(marker[¦0¦]) if lead == 0", "-1"),
    "010 is Case 2": ("3 if b1 == b3", "3 if b1 == b2 == b3"),
    "N is a value": ("value < code.size", "value <= code.size"),
    "the search misses a block's first value": ("start(2**bit) <= rest", "start(2**bit) < rest"),
}
WIDE = {
    "the search compares doubles": ("start(2**bit) <= rest", "float(start(2**bit)) <= float(rest)"),
    "a value in 64 bits": ('int(request["value"])', "wrap(@, 64)"),
    "a shift drops a bit between limbs": ("index ^ index >> 1", "@ & ~2**31"),
    "a sum drops a carry between limbs": (
        "(¦index + 2**z¦)",
        "index >> 32 << 32 | wrap(@, 32) if z < 32 else @",
    ),
    "one row's weight is wrong": ("¦in base.rows]\n¦\n", "@        self.weights[5] += 1\n"),
}
TWO_COPIES = {
    "a unary tie gives the largest": ("gain > most", "gain >= most"),
    "tied guesses give the larger": ("self.encode(guess)), ¦guess¦)", "-guess"),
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
LONG_TWO_COPIES = {
    "a borrow stops at 64 bits": ("clamp(index - ¦1¦, 0,", "bool(wrap(index, 64))"),
    "the guesses' distances in 7 bits": ("(¦distance(word, self.encode(guess))¦,", "wrap(@, 7)"),
}
FAILURES = ("the roots are not counted", "the first dropped position is searched")

ONE_CODE = {
    "golay 6": [*EITHER, *TWO_COPIES],
    "golay bch:15,7 4": [
        *EITHER,
        *AT_THE_ENDS,
        *TIED_TRIES,
        "a locator of degree above t is accepted",
    ],
    "bch:228,104 11": [*WIDE, *FAILURES, *LONG_TWO_COPIES, "a locator of degree t is refused"],
    "bch:176,52 bch:57,12 11": [
        *(*WIDE, *FAILURES, *AT_THE_ENDS, "a label in 8 bits", "the complement covers 32 bits"),
        *("e_s over 32 bits", "tied tries give the larger", "a signed distance in 8 bits"),
    ],
    "polar:256,9 5": ["beliefs saturate in 5 bits", "a belief of 0 gives 1"],
    "rm:1,8 5": ["Hadamard sums saturate in 8 bits", "a Hadamard tie prefers the positive"],
}
"""For `conform --code`: the code whose cases must catch these bugs."""

TABLES = (*GENERAL.values(), EITHER, WIDE, TWO_COPIES, LONG_TWO_COPIES)
BUGS = {name: bug for table in TABLES for name, bug in table.items()}
