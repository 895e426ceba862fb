"""Bring your own decoder: a Reed-Muller code from komm, with komm's majority-logic decoder.

Needs `pip install komm`.
"""

import komm
import numpy as np

from robust_gray import RobustGrayCode, codes


def build() -> RobustGrayCode:
    theirs = komm.ReedMullerCode(2, 6)
    # A decoder is any callable from words, shape (batch, n), to messages, shape (batch, k).
    # Its messages must be those of the generator given beside it.
    reed = komm.ReedDecoder(theirs)
    base = codes.from_generator(
        theirs.generator_matrix, decoder=lambda words: reed.decode(words.astype(int))
    )
    # This matrix is too large for its distance to be computed, so the marker length is given.
    return RobustGrayCode(base, marker=theirs.minimum_distance())


def main() -> None:
    code = build()
    random = np.random.default_rng(0)
    values = random.integers(0, code.size, 1000)
    words = code.encode(values)
    noisy = words ^ (random.random(words.shape) < 0.02)
    errors = abs(code.decode(noisy) - values)
    print(f"{code.size:,} values in {code.length} bits, each bit flipped with probability 0.02")
    print(f"exact: {(errors == 0).mean():.1%}; largest error: {errors.max()}")


if __name__ == "__main__":
    main()
