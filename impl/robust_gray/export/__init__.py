"""Write one code as C, for programs that cannot call this library. See docs/export.md.

>>> from robust_gray import RobustGrayCode, codes
>>> sources = to_c(RobustGrayCode(codes.golay()), name="gray")
>>> list(sources)
['gray.h', 'gray.c']
>>> "#define GRAY_WORD_BYTES 9" in sources["gray.h"]
True
"""

from ._sources import to_c

__all__ = ["to_c"]
