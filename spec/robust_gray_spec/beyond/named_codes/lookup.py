"""From a name to its code. The families are the modules in the folder `families`."""

from functools import lru_cache
from importlib import import_module
from inspect import signature
from pkgutil import iter_modules

from . import families
from .code import NamedCode

_BUILDERS = {
    family: getattr(import_module(f"{families.__name__}.{family}"), f"{family}_code")
    for _, family, _ in iter_modules(families.__path__)
}


@lru_cache(maxsize=64)
def named_code(name: str) -> NamedCode:
    """The code with a name such as golay, hamming:3, repetition:5, rm:2,6, polar:8,4 or bch:7,4."""
    family, _, rest = name.partition(":")
    arguments = [name, *(int(number) for number in rest.split(",") if number)]
    build = _BUILDERS.get(family)
    if build is None or len(signature(build).parameters) != len(arguments):
        raise ValueError(f"no code is named {name}")
    code: NamedCode = build(*arguments)
    return code
