"""Released pickles name modules, classes and functions that have moved. This keeps them working.

They also name `_one_copy._code.OneCopyCode`, and the classes of `codes/`, which must stay put.
tests/released has pickles of every release.
"""

import sys
from types import ModuleType

from ._core._numbering import Numbering
from ._two_copies._code import RobustGrayCode
from ._two_copies._words import Construction
from .codes import _matrix, _repetition, from_name

_MOVED: dict[str, dict[str, object]] = {
    "_code": {"RobustGrayCode": RobustGrayCode},
    "_construction": {"Construction": Construction},
    "_numbering": {"Numbering": Numbering},
    "codes._classic": {"_Repetition": _repetition._Repetition},
    "codes._pickles": {"by_name": from_name, "by_matrix": _matrix.by_matrix},
}

for _name, _members in _MOVED.items():
    _module = sys.modules[f"robust_gray.{_name}"] = ModuleType(f"robust_gray.{_name}")
    vars(_module).update(_members)
