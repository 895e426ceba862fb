"""Coq proves the one-word path as it is written, and `library.tables` tests what that assumes."""

from ..library import tables
from . import Statement

ONE_WORD_PATH = Statement(
    id="one-word-path",
    part="ours",
    after="one-copy-library",
    title="One word at a time",
    says="For a call with a few words, the library works on plain integers. Those Python functions "
    "return what the Coq model does, for every code of either construction and any base decoder. "
    "The proof assumes that the tables which NumPy builds hold the generator's rows, multiply by "
    "the generator, and decode every word to some message. The tables are tested, not proved.",
    uses=["algorithm-2", "one-copy-decoder"],
    checks=tables.CHECKS,
    coq={
        "LibraryStatements": [
            "library_encode",
            "library_decode",
            "library_one_copy_encode",
            "library_one_copy_decode",
        ]
    },
    tasks={"exhaustive": [tables.exhaustive_tasks], "hypothesis": [tables.sampled_tasks]},
)
