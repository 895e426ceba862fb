"""Blocks are numbered up to 2^k, so N needs a word that does not exist."""

from icontract import require

from robust_gray_spec.bits import differences, distance

from . import Code, Erratum, Probe, spec


def size_past_the_end(code: Code) -> int:
    """N = r_(2^k), which needs a milestone after the last."""
    last = 2**code.k - 1
    step = distance(spec.milestone(code, last), spec.milestone(code, last + 1))
    return int(spec.block_start(code, last) + step)


@require(lambda code, block: 1 <= block <= 2**code.k)
def flips_from_one(code: Code, block: int) -> tuple[int, ...]:
    return differences(spec.milestone(code, block), spec.milestone(code, block + 1))[:-1]


ERRATUM = Erratum(
    statements=["definition-6"],
    lines=[221],
    kind="undefined",
    changes_results=True,
    printed="r_i and h_i are defined for i = 1 .. 2^k, and N = r_(2^k). That omits the first "
    "block, and needs w_(2^k).",
    repair="Define r_i for i = 0 .. 2^k - 1, and h_i for i = 0 .. 2^k - 2, and let N = r_(2^k - "
    "1). Wrapping round to w_0 is no repair: it would put the values 0 and N - 1 one flip apart.",
    formulas=[
        ("N = r_{2^k}", "N = r_{2^k - 1}"),
        (r"h_i \quad (1 \le i \le 2^k)", r"h_i \quad (0 \le i \le 2^k - 2)"),
    ],
    reading={"size": size_past_the_end, "flips": flips_from_one},
    formerly={"block-range": {"flips": flips_from_one}},
    probes=[Probe("size"), Probe("encode", reading="block-range")],
)
