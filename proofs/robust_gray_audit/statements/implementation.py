"""The library's two-copy code agrees with the spec. The comparisons are in `library`."""

from ..library import differential, enumeration, named_codes, real_sizes, searches, users_code
from . import Statement, Tasks

LIBRARY_TASKS: dict[str, list[Tasks]] = {
    "exhaustive": [enumeration.tasks],
    "hypothesis": [differential.tasks, named_codes.tasks, real_sizes.tasks],
}
"""Each of these serves several statements about the library, and runs once for them all."""

IMPLEMENTATION = Statement(
    id="implementation",
    part="ours",
    after="nearest-decoder",
    title="NumPy agrees with spec",
    says="The library, which shares no code with the spec, gives the same size, words and decoded "
    "values. It is tested, not proved.",
    uses=["algorithm-2"],
    checks=[
        "impl_size",
        "impl_encode",
        "impl_base_encode",
        "impl_base_decode",
        "impl_decode",
        "impl_gray",
        "impl_round_trip",
        "impl_one_flip",
        "impl_few_flips",
        "impl_nearest",
        "impl_thresholds",
        "impl_encode_word",
        "impl_decode_word",
    ],
    tasks=LIBRARY_TASKS,
    on_code=users_code.comparisons,
    searches=searches.OF_WORDS,
)
