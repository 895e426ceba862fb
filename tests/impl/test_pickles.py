"""A code pickles as the arguments that build it. tests/released has the older pickles."""

import copy
import pickle
import pickletools
from functools import partial

import numpy as np
import pytest

from robust_gray import RobustGrayCode, codes


def first_bits(words):
    return words[:, :2]


NAMES = ["golay", "repetition:30", "rm:2,6", "polar:128,70", "bch:63,30", "bch:40,16"]
BASES = {
    **{name: partial(codes.from_name, name) for name in NAMES},
    "generator": lambda: codes.from_generator(["111001011", "101110001"]),
    "parity-check": lambda: codes.from_parity_check(["1010101", "0110011", "1100110"]),
    "custom": lambda: codes.from_generator(["10110", "01011"], decoder=first_bits),
}


@pytest.mark.parametrize("name", BASES)
def test_a_pickle_holds_only_arguments_however_the_code_was_used(name):
    code = RobustGrayCode(BASES[name](), 4)
    fresh = pickle.dumps(code)
    rates = np.resize([0.1, 0.5], (120, 1))  # noisy words, and random ones
    words = code.encode([3 * index % code.size for index in range(120)])
    words ^= np.random.default_rng(0).random(words.shape) < rates
    expected = code.decode(words).tolist()
    assert code.decode(words[0]) == expected[0]
    assert pickle.dumps(code) == fresh
    assert not [text for _, text, _ in pickletools.genops(fresh) if "numpy" in str(text)]
    for other in (pickle.loads(fresh), copy.deepcopy(code)):
        assert other.decode(words).tolist() == [*map(other.decode, words)] == expected
        assert np.array_equal(other.base.generator, code.base.generator)
        assert not other.base.generator.flags.writeable
        assert np.array_equal(other.base.parity_check, code.base.parity_check)
        assert (repr(other), other.base.decoder_name) == (repr(code), code.base.decoder_name)


class Counter(RobustGrayCode):
    def __init__(self, unit):
        super().__init__(codes.golay(), 5)
        self._unit = unit


def test_a_subclass_keeps_its_type_and_attributes():
    other = pickle.loads(pickle.dumps(Counter("litres")))
    assert (type(other), other._unit, other.marker) == (Counter, "litres", 5)
    assert other.decode(other.encode(9)) == 9
