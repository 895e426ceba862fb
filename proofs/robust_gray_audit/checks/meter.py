"""Counts the work of a call into the spec, that done inside builtins too, without a clock.

Python reports no work inside `sum` or a slice. So each function that is called is compiled again
from its source, with a charge on every call, loop and operation on a sequence, and so run.
"""

import ast
import linecache
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Sized
from functools import cache, partial
from types import CodeType, FunctionType, GeneratorType, MethodType
from typing import Any, TypeVar

from ..engine.claims import Function

T = TypeVar("T")

_METER = "_meter"
_SEQUENCES = (tuple, list, str, bytes, bytearray)
_CONSTANT_TIME = {"len", "range", "isinstance", "super", "list.append", "set.add", "dict.get"}
_SORTS = {"sorted", "sort"}


def _through(method: str, node: ast.expr) -> ast.expr:
    target = ast.Attribute(ast.Name(_METER, ast.Load()), method, ast.Load())
    return ast.copy_location(ast.Call(target, [node], []), node)


class _Charging(ast.NodeTransformer):
    def visit(self, node: ast.AST) -> Any:
        self.generic_visit(node)
        match node:
            case ast.Call():
                node.func = _through("callee", node.func)
            case ast.For() | ast.comprehension():
                node.iter = _through("each", node.iter)
            case ast.While():
                node.test = _through("step", node.test)
            case ast.Compare():
                node.left = _through("items", node.left)
                node.comparators = [_through("items", other) for other in node.comparators]
            case ast.Starred(ctx=ast.Load()) | ast.YieldFrom():
                node.value = _through("each", node.value)
            case ast.BinOp() | ast.Subscript(slice=ast.Slice(), ctx=ast.Load()):
                return _through("items", node)
            case ast.AugAssign(target=ast.Name(id=name)):
                node.value = _through("items", node.value)
                return [node, ast.Expr(_through("rebuilt", ast.Name(name, ast.Load())))]
        return node


def _key(code: CodeType) -> tuple[object, ...]:
    return code.co_qualname, code.co_firstlineno, code.co_varnames[: code.co_argcount]


def _within(code: CodeType) -> Iterator[CodeType]:
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield inner
            yield from _within(inner)


@cache
def _compiled(file: str, source: str) -> tuple[CodeType, ...]:
    tree = _Charging().visit(ast.parse(source))
    return tuple(_within(compile(ast.fix_missing_locations(tree), file, "exec")))


@cache
def _charging(code: CodeType) -> CodeType:
    file = code.co_filename
    candidates = _compiled(file, "".join(linecache.getlines(file)))
    found = [twin for twin in candidates if _key(twin) == _key(code)]
    if len(found) != 1:  # as `inspect` does; it leaves the statement unchecked, not refuted
        raise OSError(f"cannot count the steps of {code.co_name}: no source of its own in {file}")
    return found[0]


class Meter:
    """A step is a call, a turn of a loop, or an item that a builtin or an operator handles.

    The functions in `apart` run as they are, and `calls` says how often. No other function is
    answered from a cache. Arithmetic on an integer is part of a step, whatever its size.
    """

    def __init__(self, apart: Collection[Function]) -> None:
        self.steps = 0
        self.calls = Counter[Function]()
        self._apart = apart
        self._spaces: dict[int, dict[str, Any]] = {}

    def callee(self, function: Function) -> Function:
        """The same function, counting as it runs."""
        self.steps += 1
        if function in self._apart:
            return partial(self._call_apart, function)
        if isinstance(function, FunctionType):
            return self._twin(function)
        if isinstance(function, MethodType):
            return partial(self.callee(function.__func__), function.__self__)
        if isinstance(function, partial):
            return partial(self.callee(function.func), *function.args, **function.keywords)
        if hasattr(function, "cache_parameters"):
            return self.callee(function.__wrapped__)  # type: ignore[attr-defined]
        if getattr(function, "__qualname__", "") in _CONSTANT_TIME:
            return function
        return partial(self._call_builtin, function)

    def step(self, value: T) -> T:
        self.steps += 1
        return value

    def each(self, items: Iterable[T]) -> Iterator[T]:
        return map(self.step, items)

    def items(self, value: T) -> T:
        """A sequence that was built or is searched. Ranges, sets and dicts need no search."""
        if isinstance(value, _SEQUENCES):
            self.steps += len(value)
        return value

    def rebuilt(self, value: object) -> None:
        """`+=` extends a list, but copies a tuple."""
        if not isinstance(value, list):
            self.items(value)

    def _twin(self, function: FunctionType) -> Function:
        names = function.__globals__
        if names.get(_METER) is self or names is globals():  # it counts already
            return function
        if id(names) not in self._spaces:
            self._spaces[id(names)] = {**names, _METER: self}
        twin = FunctionType(
            _charging(function.__code__),
            self._spaces[id(names)],
            argdefs=function.__defaults__,
            closure=function.__closure__,
        )
        twin.__kwdefaults__ = function.__kwdefaults__
        return twin

    def _call_apart(self, function: Function, /, *arguments: object, **options: object) -> object:
        self.calls[function] += 1
        return function(*arguments, **options)

    def _handed(self, argument: object) -> object:
        """What a builtin draws from an iterator, or has a function do, is counted as it happens."""
        if isinstance(argument, Iterator) and not isinstance(argument, GeneratorType):
            return self.each(argument)
        if callable(argument) and not isinstance(argument, type):
            return lambda *given, **options: self.callee(argument)(*given, **options)
        return argument

    def _call_builtin(self, function: Function, /, *arguments: object, **options: object) -> object:
        """It is taken to read all that it is given, and to write all that it returns."""
        name, owner = getattr(function, "__name__", ""), getattr(function, "__self__", None)
        popped = name == "pop" and not arguments
        read = 0 if popped else sum(map(_size, (owner, *arguments, *options.values())))
        result = function(
            *map(self._handed, arguments), **{key: self._handed(v) for key, v in options.items()}
        )
        items = max(read, _size(result))
        self.steps += items * (items.bit_length() if name in _SORTS else 1)
        return result


def _size(value: object) -> int:
    return len(value) if isinstance(value, Sized) and not isinstance(value, type) else 0


def count(action: Callable[[], object], apart: Collection[Function] = ()) -> Meter:
    meter = Meter(apart)
    meter.callee(action)()
    return meter
