"""Which local variables are safe to treat as plain values.

In Coq a value never changes. Python differs in three ways, and we refuse each where it could show:

- an iterator is used up, so its variable may be read only once, and not in a loop;
- a lambda or a generator reads its variables when it runs, so they must not change;
- `append` and `pop` change a list under every name that it has, so it must have only one.
"""

import ast
from collections import Counter
from collections.abc import Callable, Iterator

from .names import Module, Unsupported, bound_names

STATEMENTS = (
    *(ast.Assign, ast.AnnAssign, ast.AugAssign, ast.Expr, ast.Return, ast.Raise),
    *(ast.If, ast.For, ast.While, ast.FunctionDef),
)
REPEATING = (ast.For, ast.While, ast.comprehension)
READERS = ("len", "tuple", "list", "sum", "min", "max")
"""These read a list and keep no hold on it."""


def changed_in_place(node: ast.AST) -> Iterator[str]:
    for inner in ast.walk(node):
        match inner:
            case ast.Attribute(ast.Name(name), "append" | "pop"):
                yield name


def assigned(node: ast.AST) -> set[str]:
    return {*bound_names(node), *changed_in_place(node)}


def mentioned(node: ast.AST) -> list[str]:
    return [inner.id for inner in ast.walk(node) if isinstance(inner, ast.Name)]


class Variables:
    """What can be told about a function's variables from its text."""

    def __init__(self, module: Module, node: ast.AST, parameters: list[str]) -> None:
        # A function's own name, decorators and annotations belong to the scope around it.
        body = ast.Module(node.body, []) if isinstance(node, ast.FunctionDef) else node
        bindings = Counter([*parameters, *bound_names(body)])
        in_loops = (assigned(loop) for loop in ast.walk(body) if isinstance(loop, REPEATING))
        lists = set(changed_in_place(body))
        self.local = set(bindings)
        self.changing = {name for name in bindings if bindings[name] > 1}.union(lists, *in_loops)
        self.reads = Counter(mentioned(body)) - Counter(bound_names(body))

        def is_builtin(name: str) -> bool:
            return name not in self.local and module.resolve(name) == f"builtins.{name}"

        for inner in ast.walk(body):
            if isinstance(inner, ast.stmt | ast.expr):
                with module.at(inner):
                    _check_syntax(inner)
        for name, parent in _outside_returns(body):
            if name.id in lists and (
                name.id in parameters or not _keeps_one_name(name, parent, is_builtin)
            ):
                with module.at(name):
                    raise Unsupported(f"`{name.id}` is changed in place and may have another name")


def _check_syntax(node: ast.stmt | ast.expr) -> None:
    """Even where it is never reached, such a statement or expression can change a function."""
    odd = ast.Yield | ast.YieldFrom | ast.Await | ast.NamedExpr
    if isinstance(node, odd) or (isinstance(node, ast.stmt) and not isinstance(node, STATEMENTS)):
        raise Unsupported(f"{type(node).__name__} is outside the subset")


def _outside_returns(node: ast.AST) -> Iterator[tuple[ast.Name, ast.AST]]:
    """Each name with the node that holds it. A list that is returned is not changed again."""
    children = list(ast.iter_child_nodes(node))
    match node:
        case ast.Assign([ast.Tuple(targets)], ast.Tuple(values)) if len(targets) == len(values):
            children = [ast.Assign([a], b) for a, b in zip(targets, values, strict=True)]
    for child in children:
        if isinstance(child, ast.Name):
            yield child, node
        elif not isinstance(child, ast.Return):
            yield from _outside_returns(child)


def _keeps_one_name(name: ast.Name, parent: ast.AST, is_builtin: Callable[[str], bool]) -> bool:
    match parent:
        case ast.Assign([target], new) | ast.AnnAssign(target, _, new) if target is name:
            match new:
                case ast.Call(ast.Name("list")):
                    return is_builtin("list")
            return isinstance(new, ast.List | ast.ListComp)
        case ast.Call(ast.Name(reader), [only]) if only is name:
            return reader in READERS and is_builtin(reader)
        case ast.comprehension(iter=read) | ast.Subscript(read) | ast.If(read) | ast.While(read):
            return read is name
        case ast.For(iter=read):
            return read is name and name.id not in assigned(parent)
    return isinstance(parent, ast.Attribute) and parent.attr in ("append", "pop")
