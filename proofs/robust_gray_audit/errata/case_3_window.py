"""Case 3 reads the wrong bits of the last marker."""

from robust_gray_spec.five_chunks import S3

from . import Code, Erratum, Headline, Probe, spec


def marker_without_first_bit(code: Code) -> range:
    """The positions above 2D + 2n, counted from 0."""
    return range(2 * code.marker + 2 * code.n + 1, code.d)


def whole_marker(code: Code) -> range:
    """The same positions, counted from 1."""
    positions: range = spec.span(code, S3)
    return positions


ERRATUM = Erratum(
    statements=["algorithm-2"],
    lines=[455],
    kind="misprint",
    changes_results=True,
    headline=Headline("Algorithm 2"),
    printed="u_2 is read from the positions above 2D + 2n. Counting from 0, as the paper does "
    "elsewhere, that is the last marker without its first bit. Counting from 1 it is all of that "
    "marker: then u_2 can reach D, and the proof of Claim 1 needs u_2 < D.",
    repair="Read u_2 from the last marker without its final bit.",
    formulas=[("x[> 2D + 2n]", "x[2D + 2n : d - 1]")],
    reading={"last_window": marker_without_first_bit},
    formerly={"case-3-whole-marker": {"last_window": whole_marker}},
    # If both readings of the line are asked for, count from 0, as the paper does elsewhere.
    together={"case-3-whole-marker": {"last_window": marker_without_first_bit}},
    probes=[
        Probe("noise_free_decoding", defined_only=True),
        Probe(
            "claim_1",
            defined_only=True,
            reading="case-3-whole-marker",
            preface="Count that line's positions from 1.",
        ),
    ],
)
