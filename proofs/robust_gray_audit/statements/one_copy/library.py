"""The library's one-copy code agrees with the spec. The comparisons are in `library`."""

from .. import Statement
from ..implementation import LIBRARY_TASKS

ONE_COPY_LIBRARY = Statement(
    id="one-copy-library",
    part="ours",
    after="one-copy-bound",
    title="NumPy agrees with spec",
    says="The library's OneCopyCode, which shares no code with the spec, gives the same size, "
    "words and decoded values, in batches and a word at a time, and its bound is the spec's. It "
    "is tested, not proved.",
    uses=["one-copy-decoder"],
    checks=[
        "impl_one_copy_size",
        "impl_one_copy_encode",
        "impl_one_copy_decode",
        "impl_one_copy_round_trip",
        "impl_one_copy_gray",
        "impl_one_copy_few_flips",
        "impl_one_copy_nearest",
        "impl_one_copy_bound",
    ],
    tasks=LIBRARY_TASKS,
)
