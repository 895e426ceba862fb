"""The base codes that have names: for each family, its generator and its decoder.

`named_code` finds a new family without a line here. These imports gather the released names.
"""

from .code import *
from .families.bch import *
from .families.golay import *
from .families.hamming import *
from .families.polar import *
from .families.repetition import *
from .families.rm import *
from .kronecker import *
from .lookup import *
from .systematic import *
