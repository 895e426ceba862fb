"""The base codes that have names: for each family, its generator and its decoder.

A new family needs no line here, since `named_code` finds it in the folder `families`. The imports
below let users import any of these functions from this package directly.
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
