"""Each row's flips are counted one short."""

from . import Erratum, Headline, Probe


def flip_count_one_short(index: int, bit: int) -> int:
    """How often the paper says that this bit flips on the way to `index`."""
    return max(index - (1 << bit), 0) // (2 << bit)


ERRATUM = Erratum(
    statements=["algorithm-1", "lemma-6"],
    lines=[359, 373],
    kind="false as stated",
    changes_results=True,
    headline=Headline("Algorithm 1"),
    printed="The algorithm and the lemma's proof both say that row z flips floor(max(i - 2^z, 0) "
    "/ 2^(z+1)) times before w_i. That misses its first flip.",
    repair="The count is floor((i + 2^z) / 2^(z+1)). The rest of the proof stands.",
    formulas=[
        (
            r"\left\lfloor \frac{\max(i - 2^z, 0)}{2^{z+1}} \right\rfloor",
            r"\left\lfloor \frac{i + 2^z}{2^{z+1}} \right\rfloor",
        )
    ],
    reading={"flip_count": flip_count_one_short},
    probes=[Probe("lemma_6")],
)
