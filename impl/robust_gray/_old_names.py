"""Released pickles name modules that have since moved. This keeps those names importable."""

import sys

from ._core import _numbering
from ._two_copies import _code, _words

sys.modules["robust_gray._code"] = _code
sys.modules["robust_gray._construction"] = _words
sys.modules["robust_gray._numbering"] = _numbering
