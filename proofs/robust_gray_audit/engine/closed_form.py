"""The closed form: the spec, with shortcuts for the definitions that list all 2^k milestones.

It runs at any k. The audit checks each shortcut, and the whole, against the definitions.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from .readings import remembering, spec, substitute


@contextmanager
def closed_form(*remembered: str) -> Iterator[None]:
    with (
        remembering(*remembered),
        substitute(
            reflected_code=spec.direct_reflected_code,
            ordered_codeword=spec.direct_codeword,
            block_start=spec.compute_r,
            block_of=spec.greedy_block_of,
            unary_decode=spec.one_pass_unary_decode,
        ),
    ):
        yield
