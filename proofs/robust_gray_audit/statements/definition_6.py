"""Definition 6: the Gray code G itself."""

from ..pins import Pin, examples, pinned, pinned_on_codes, ranges
from ..pins.examples import bits, flipped, hamming, size, values
from . import Code, Phrase, Probe, Statement, substitute

DEFINITION_6 = Statement(
    id="definition-6",
    title="The code G; r and h",
    at="219-234, 240",
    says="G walks from each milestone to the next, flipping the bits that differ from left to "
    "right. w_i stands for the value r_i, and h_i lists the positions that flip on the way to "
    "w_(i+1), except the last one.",
    formula=[
        r"r_i = \sum_{\ell=1}^{i} \Delta(w_{\ell-1}, w_\ell), \quad N = r_{2^k - 1}",
        r"g_j = \mathrm{pref}_h(w_{i+1}) \circ \mathrm{suff}_{h+1}(w_i), \quad h = h_{i, j - r_i}",
    ],
    uses=["definition-5"],
    functions={
        "block_starts": None,
        "block_start": None,
        "size": Phrase("N"),
        "flips": Phrase("h_i", "it must list r_(i+1) - r_i - 1 positions"),
        "covered_values": Phrase("the number of values in the blocks", "it must be N"),
        "crossover": Phrase("the crossover"),
        "encode": Phrase("g_j", "it must have d bits, and lie j - r_i flips from w_i"),
    },
    coq={"Statements": ["definition_6"], "SpecStatements": ["spec_size", "spec_encode"]},
    probes=[Probe("encode"), Probe("covered_values")],
    lists={"covered_values": "milestones"},
)

ranges.every_index("block_start")
ranges.every_index("flips", but_last=True)  # the last milestone starts no block
ranges.every_value("crossover", "encode")
ranges.every_code("covered_values")
pinned_on_codes("size")(lambda pin, code: pin.gives("N", code, result=size(code)))
pinned_on_codes("covered_values")(lambda pin, code: pin.only("N", code, result=size(code)))


@pinned("block_start")
def the_hamming_code(pin: Pin) -> None:
    """Worked by hand: a block has 17 flips if its row is the last, and otherwise 15."""
    code = hamming()
    for index, r in ((0, 0), (1, 17), (2, 32), (3, 49), (4, 64), (5, 81), (15, 241)):
        pin.gives("r_i", code, index, result=r)
    for j, word in ((4, "11100010000000000000000"), (100, "11101000100000101010000")):
        pin.of("encode").gives("g_j", code, j, result=bits(word))


@pinned("covered_values")
def covered_values(pin: Pin) -> None:
    with substitute(flips=lambda code, block: (0,) * block):
        pin.gives("1 + 2 + ... + 15 if each h_i is given length i", hamming(), result=120)


@pinned_on_codes("flips")
def flips(pin: Pin, code: Code) -> None:
    for block in examples.blocks(code):
        places = sum(examples.flips(code, block), ())
        pin.gives("h_i", code, block, result=places[:-1])
        pin.allows("h_i", code, block, result=places[:-1])
        pin.rejects("h_i with the last flip", code, block, result=places)
        pin.rejects("h_i without its first flip", code, block, result=places[1:-1])


@pinned_on_codes("crossover")
def crossover(pin: Pin, code: Code) -> None:
    for value in values(code):
        pin.gives("the position flipped last", code, value.j, result=value.crossover)


@pinned_on_codes("encode")
def encode(pin: Pin, code: Code) -> None:
    for value in values(code):
        pin.gives("g_j", code, value.j, result=value.word)
    for block, offset in ((0, 0), (examples.inner_block(code), -1)):
        j, *_, word, _ = examples.value(code, block, offset)
        pin.allows("g_j", code, j, result=word)
        for place in (0, -1):
            pin.rejects("a flip too many or too few", code, j, result=flipped(word, place))
        for other in ((word[0] + 2, *word[1:]), (word[0] + 1, word[1] - 1, *word[2:])):
            pin.rejects("anything but a word of bits", code, j, result=other)
