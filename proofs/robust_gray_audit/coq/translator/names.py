"""What a global name stands for. The source files are parsed, and never run."""

import ast
import builtins
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from importlib.util import resolve_name
from pathlib import Path


class Unsupported(Exception):
    """Something outside the subset. `Module.at` adds where it stands."""


class NotTranslatable(Exception):
    """Something outside the subset, with the file and the line where it stands."""


def bound_names(node: ast.AST) -> Iterator[str]:
    """Every name that is assigned or defined within this node, once for each time."""
    for inner in ast.walk(node):
        if isinstance(inner, ast.Name) and not isinstance(inner.ctx, ast.Load):
            yield inner.id
        elif isinstance(inner, ast.FunctionDef):
            yield inner.name


def is_docstring(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)


@dataclass(frozen=True)
class Global:
    """A function, a class or a constant, in the module that defines it."""

    module: "Module"
    name: str
    node: ast.stmt


class Package:
    def __init__(self, folder: Path) -> None:
        self.folder, self.name = folder, folder.name
        self._modules: dict[str, Module] = {}

    def module(self, dotted: str) -> "Module":
        if dotted not in self._modules:
            base = self.folder.joinpath(*dotted.split(".")[1:])
            for path in (base / "__init__.py", base.with_suffix(".py")):  # in Python's order
                if path.is_file():
                    return self._modules.setdefault(dotted, Module(self, dotted, path))
            raise Unsupported(f"there is no module {dotted}")
        return self._modules[dotted]


class Module:
    def __init__(self, package: Package, dotted: str, path: Path) -> None:
        self.package, self.dotted, self.path = package, dotted, path
        self._bindings: dict[str, list[ast.stmt]] = {}
        try:
            tree = ast.parse(path.read_bytes(), path)
        except SyntaxError as error:
            raise NotTranslatable(f"{path}:{error.lineno}: {error.msg}") from None
        for node in ast.walk(tree):
            if isinstance(node, ast.Global):
                with self.at(node):
                    raise Unsupported("`global` could rebind any name of this module")
        for statement in tree.body:
            with self.at(statement):
                for name in _names_bound_by(statement):
                    self._bindings.setdefault(name, []).append(statement)

    @contextmanager
    def at(self, node: ast.stmt | ast.expr) -> Iterator[None]:
        try:
            yield
        except Unsupported as error:
            raise NotTranslatable(f"{self.path}:{node.lineno}: {error}") from None

    def resolve(self, name: str) -> Global | str:
        """A definition in this package, or a dotted name from outside, such as `builtins.len`."""
        if name not in self._bindings:
            return f"builtins.{name}"
        *earlier, statement = self._bindings[name]
        if earlier or hasattr(builtins, name):
            with self.at(statement):
                raise Unsupported(f"`{name}` is given a second meaning in this module")
        if isinstance(statement, ast.Import):
            raise Unsupported(f"write `from {name} import ...`, and not `import {name}`")
        if not isinstance(statement, ast.ImportFrom):
            return Global(self, name, statement)
        (original,) = (a.name for a in statement.names if (a.asname or a.name) == name)
        here = self.dotted if self.path.stem == "__init__" else self.dotted.rpartition(".")[0]
        source = resolve_name("." * statement.level + (statement.module or ""), here)
        if source.split(".")[0] != self.package.name:
            return f"{source}.{original}"
        module = self.package.module(source)
        if original not in module._bindings:
            raise Unsupported(f"{source} does not define `{original}`")
        return module.resolve(original)


def _names_bound_by(statement: ast.stmt) -> list[str]:
    """A module may hold only statements of which we can tell what they bind."""
    match statement:
        case ast.FunctionDef(name=name) | ast.ClassDef(name=name):
            signature = [*statement.decorator_list, getattr(statement, "args", ast.Pass())]
            return [name, *(inner for part in signature for inner in bound_names(part))]
        case ast.Import(names=names) | ast.ImportFrom(names=names) if names[0].name != "*":
            return [(alias.asname or alias.name).split(".")[0] for alias in names]
        case ast.Assign(targets=[target]) | ast.AnnAssign(target=target) if not any(
            isinstance(part, ast.Attribute | ast.Subscript) for part in ast.walk(target)
        ):
            return list(bound_names(statement))
        case _ if is_docstring(statement):
            return []
    raise Unsupported("a module may hold only imports by name, definitions and constants")
