"""The error patterns that are hardest for the decoder of a base code.

Some suit every code. The others aim at one algorithm, and are chosen by the decoder's name.
"""

import random

from ...engine.readings import spec
from .words import Part, Words, ones, places, scattered, spread


def common_errors(part: Part, source: random.Random) -> Words:
    """Those that suit every code. Its decoder always corrects t errors, which is its radius."""
    n, t = part.n, part.radius
    yield "no error", 0
    for position in sorted({0, part.k - 1, min(part.k, n - 1), n - 1}):
        yield f"one error, at position {position}", ones(n, [position])
    for weight in range(max(t, 1), min(t + 1, n) + 1):
        yield f"errors in the first {weight} positions", ones(n, range(weight))
        yield f"errors in the last {weight} positions", ones(n, range(n - weight, n))
    if t:  # on a short code, these correct each position once
        shuffled = source.sample(range(n), n)
        for group in spread(-(-n // t), 16):
            error = ones(n, shuffled[group * t :][:t])
            yield f"an error of weight {error.bit_count()}, within the radius", error
    for weight in (t + 1, t + 1, t + 1, t + 2, t + 2, 2 * t + 1, n // 8, n // 4, n // 2, n):
        if t < weight <= n:
            yield f"an error of weight {weight}, past the radius", scattered(source, n, weight)

    # Words that are as near to a second codeword as to the first, or nearly so.
    for row in sorted(set(part.rows), key=int.bit_count)[:2]:
        support = places(row, part.n)
        half = len(support) // 2
        for name, positions in (
            ("the first half", support[:half]),
            ("the second half", support[half:]),
            ("just over half", source.sample(support, half + 1)),
        ):
            yield f"errors on {name} of a light codeword", ones(part.n, positions)


def own_errors(part: Part, source: random.Random) -> Words:
    """Those that aim at the algorithm of this code's decoder, if there are any."""
    if part.code.decoder_name == "berlekamp-massey":
        yield from bch_errors(part, source)
    elif part.code.decoder_name in ("recursive", "successive-cancellation"):
        yield from kronecker_errors(part, source)


def bch_errors(part: Part, source: random.Random) -> Words:
    """Each way in which the search for an error locator can end. x^e is position n - 1 - e."""
    n, t = part.n, part.radius
    parent = spec.bch_parent(n, part.k)
    order = 2**parent.m - 1

    remainders = spec.powers_of_x(spec.bch_polynomial(parent), order)
    for e in sorted({n, n + 1, order - 1} & set(range(n, order))):
        for others in sorted({0, t - 1}):
            # A word with the remainder of x^e has the syndromes of an error at x^e.
            error = remainders[e] ^ scattered(source, n, others)
            yield f"an error at x^{e}, which shortening dropped, and {others} more", error

    # The locator of q evenly spaced errors is 1 + a x^q, which the algorithm finds in one jump.
    for q in (q for q in range(3, 2 * t + 2) if order % q == 0):
        gap = order // q
        if (span := (q - 1) * gap) < n:
            first = source.randrange(min(n - span, gap))
            error = ones(n, range(first, first + span + 1, gap))
            yield f"{q} evenly spaced errors, whose locator has two terms", error

    # The polynomial of a weaker BCH code is an error whose first syndromes are zero.
    for weaker in sorted({1, t // 2, t - 1} & set(range(1, t))):
        roots = {
            (e << shift) % order for e in range(1, 2 * weaker + 1) for shift in range(parent.m)
        }
        polynomial = spec.bch_polynomial(parent._replace(t=weaker, exponents=frozenset(roots)))
        for others in sorted({0, 1, weaker}):
            error = polynomial << source.randint(0, n - polynomial.bit_length())
            error ^= scattered(source, n, others)
            yield f"an error whose first {2 * weaker} syndromes are zero, and {others} more", error


def kronecker_errors(part: Part, source: random.Random) -> Words:
    """Beliefs and Hadamard sums that are as large as they can be, and differ only a little.

    The decoder folds a word in half again and again, and adds the beliefs of the two halves. If an
    error repeats with a short period, they add up without ever cancelling. Such an error is chosen
    to be a tie, and then a few more flips decide it, which a saturated belief does not show.
    """
    n = part.n
    periods = [2**power for power in range(1, n.bit_length())]
    for period in (period for period in periods if period <= 16 or period >= n // 2):
        repeat = ones(n, range(period - 1, n, period))  # a product with it repeats a pattern
        patterns = (row % 2**period for row in part.rows if row % 2**period * repeat == row)
        support = places(min(patterns, key=int.bit_count), period)
        if len(support) == 1:  # the decoder takes hard decisions before it gets this far
            continue
        codeword = ones(period, support) * repeat
        for nudges in NUDGES:
            tie = ones(period, source.sample(support, len(support) // 2)) * repeat
            choices = {
                "one more": codeword ^ tie,
                "one fewer": tie,
                "a stray one": codeword ^ (2**n - 1),
                # The decoder first subtracts a codeword. This flip inverts all of its message.
                "the last bit": 1,
            }
            flips = [source.choice(places(choices[nudge] or tie, n)) for nudge in nudges]
            changes = " and ".join(nudges) or "nothing"
            yield f"errors of period {period} that tie, but for {changes}", tie ^ ones(n, flips)


NUDGES = (
    (),
    ("one more",),
    ("one fewer",),
    ("one more", "one fewer"),
    ("the last bit",),
    ("one more", "a stray one"),
    ("one more", "the last bit"),
    ("one fewer", "the last bit"),
)
"""A tie has errors on half of a codeword's ones. These are the flips that are added to it."""
