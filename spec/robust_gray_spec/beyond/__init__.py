"""This project's own results. None of them is in the paper."""

import sys

from . import named_codes, one_copy
from .two_copies import never_farther, sharper_bound, square_root, walk_bound

__all__ = ["never_farther", "sharper_bound", "square_root", "walk_bound"]

# Released programs and `--reading` files import these modules by their other names.
for _name, _module in {
    "named_codes_bch": named_codes,
    "named_codes_kronecker": named_codes,
    "one_copy_bound": one_copy,
    "one_copy_decoder": one_copy,
}.items():
    globals()[_name] = sys.modules[f"{__name__}.{_name}"] = _module
