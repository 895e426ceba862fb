"""Tell an exception that refutes a claim from one that only stops its check.

One that arises in the spec, a reading or the library counts against the claim. One that comes from
the machine, or from the audit's own code, leaves the claim unchecked.
"""

from traceback import walk_tb

from .claims import Undefined

_SUBJECTS = ("robust_gray_spec", "robust_gray", "robust_gray_reading")
_MACHINE = (MemoryError, OSError, ImportError, SystemError)


def is_machine_fault(error: BaseException) -> bool:
    """Whether it is of a kind, such as MemoryError, that says nothing about the mathematics."""
    undecided = type(error) is ArithmeticError  # an enclosure was too wide to compare with
    return undecided or isinstance(error, _MACHINE)


def is_subjects_fault(error: BaseException) -> bool:
    """Whether the error arose in what is being checked: the spec, a reading or the library."""
    if is_machine_fault(error):
        return False
    modules = (frame.f_globals.get("__name__", "") for frame, _ in walk_tb(error.__traceback__))
    return isinstance(error, Undefined) or any(name.split(".")[0] in _SUBJECTS for name in modules)
