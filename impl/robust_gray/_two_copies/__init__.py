"""The paper's code, which holds two copies of a base codeword between three markers."""

from ._code import RobustGrayCode

__all__ = ["RobustGrayCode"]
