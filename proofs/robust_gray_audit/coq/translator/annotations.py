"""Reading a type from an annotation."""

import ast
from collections.abc import Callable

from .names import Global, Module, Unsupported
from .values import BOOL, INT, NONE, RANGE, Type, Value

PLAIN = {"builtins.int": INT, "builtins.bool": BOOL, "builtins.range": RANGE}
CONTAINERS = {
    "builtins.list": "list",
    "builtins.set": "set",
    "builtins.frozenset": "set",
    "collections.abc.Sequence": "Sequence",
    "collections.abc.Iterable": "iterator",  # it may be one, so it is read only once
    "collections.abc.Iterator": "iterator",
}

Define = Callable[[Global], Value]


def read_type(module: Module, define: Define, node: ast.expr | None) -> Type:
    def types(*nodes: ast.expr) -> tuple[Type, ...]:
        return tuple(read_type(module, define, inner) for inner in nodes)

    match node:
        case None:
            raise Unsupported("every parameter and result needs an annotation")
        case ast.Constant(None):
            return NONE
        case ast.BinOp(present, ast.BitOr(), ast.Constant(None)):
            return Type("optional", types(present))
        case ast.Name(name):
            match found := module.resolve(name):
                case Global(node=ast.ClassDef()):
                    return define(found).type.item
                case Global(home, _, ast.Assign(value=alias) | ast.AnnAssign(value=alias)):
                    return read_type(home, define, alias)
                case str() if found in PLAIN:
                    return PLAIN[found]
        case ast.Subscript(ast.Name(name), inside):
            match module.resolve(name), inside:
                case "builtins.tuple", ast.Tuple([item, ast.Constant(more)]) if more is Ellipsis:
                    return Type("tuple", types(item))
                case "builtins.tuple", ast.Tuple([_, _, *_] as parts):
                    return Type("fixed", types(*parts))
                case "builtins.dict" | "collections.abc.Mapping", ast.Tuple([key, item]):
                    return Type("dict", types(key, item))
                case "collections.abc.Callable", ast.Tuple([ast.List(parameters), result]):
                    return Type("function", types(*parameters, result))
                case str(container), _ if container in CONTAINERS:
                    return Type(CONTAINERS[container], types(inside))
    raise Unsupported(f"the type `{ast.unparse(node)}` is outside the subset")
