"""Functions with their contracts, classes and constants, each translated when it is first used.

A function `f` with contracts becomes `f'requires`, `f'body` and `f'ensures`, and `f` runs all
three. A class `C` becomes a record with the fields and properties `C'name`. `C'make` builds one,
and `C'new` also runs `__post_init__`, as Python does.
"""

import ast
from collections.abc import Callable, Mapping, Sequence
from functools import cache

from .annotations import read_type
from .expressions import parameter_names
from .names import Global, Module, Unsupported, bound_names, is_docstring
from .statements import Statements, sizes
from .values import BOOL, Record, Type, Value, Writer, applied, pattern
from .variables import mentioned

HEADER = """From RobustGray Require Import Python.
Local Open Scope Z_scope.
Section Translated.
Context {set'order : Py.SetOrder}.
"""


class Translation:
    """The text of one Coq file."""

    def __init__(self, coq_name: Callable[[Global], str]) -> None:
        self._coq_name = coq_name
        self._done: dict[Global, Value | None] = {}
        self._sentences: list[str] = []

    def text(self) -> str:
        return "\n".join([HEADER, *self._sentences, "End Translated.\n"])

    def define(self, found: Global) -> Value:
        """A function or a class as a value to call, or a constant as an outcome."""
        if found not in self._done:
            self._done[found] = None
            name = self._coq_name(found)
            with found.module.at(found.node):
                match found.node:
                    case ast.FunctionDef() as node:
                        self._done[found] = self._function(found, name, node, None)
                    case ast.ClassDef() as node:
                        self._done[found] = self._class(found, name, node)
                    case ast.Assign([target], value) | ast.AnnAssign(target, _, value) if value:
                        self._done[found] = self._constant(found, name, target, value)
                    case _:
                        raise Unsupported(f"`{found.name}` has no value")
        if (done := self._done[found]) is None:
            raise Unsupported(f"`{found.name}` depends on itself by way of something else")
        return done

    def _write(self, found: Global, name: str, sentence: str) -> None:
        """Adds a definition. Coq confirms that its name is new, so it hides nothing that we use."""
        self._sentences.append(f"(* {name} is {found.module.dotted}.{found.name} *)")
        self._sentences.append(f"Fail Check {name}.\n{sentence}.\n")

    def _write_function(
        self, found: Global, name: str, parameters: Sequence[Value], result: Type, body: str
    ) -> None:
        binders = "".join(f" ({p.term} : {p.type.coq()})" for p in parameters)
        self._write(found, name, f"Definition {name}{binders} : Outcome {result.coq()} := {body}")

    def _constant(self, found: Global, name: str, target: ast.expr, source: ast.expr) -> Value:
        scope = Statements(Writer(), found.module, self.define, source, [])

        def assigned() -> Value:
            scope.assign(target, scope.value(source))
            if found.name not in scope.scope or not scope.scope[found.name].type.is_frozen():
                raise Unsupported(f"`{found.name}` is no constant, since it could be changed")
            return scope.scope[found.name]

        value = scope.out.outcome(assigned)
        self._write_function(found, name, [], value.type, value.term)
        return Value(name, value.type)

    def _function(
        self, found: Global, name: str, node: ast.FunctionDef, owner: Type | None
    ) -> Value:
        """`owner` is the class of a property or of `__post_init__`."""
        module, out, names = found.module, Writer(), parameter_names(node.args)
        scope = Statements(out, module, self.define, node, names)
        types = [owner] if owner else [scope.type(given.annotation) for given in node.args.args]
        if len(types) != len(names):
            raise Unsupported("a property takes nothing but the object")
        parameters, result = list(map(out.fresh, types, names)), scope.type(node.returns)
        known = dict(zip(names, parameters, strict=True))
        defaults = dict(zip(reversed(names), reversed(node.args.defaults), strict=False))
        function = self._callable(module, name, {n: known[n].type for n in names}, defaults, result)
        contracts = {} if owner else _contracts(module, node, [*types, result])
        recursive = not owner and node.name in set(mentioned(node)) - scope.variables.local
        if recursive:  # within its own body, the function is a parameter of the Coq definition
            scope.scope[node.name] = function
        body = scope.body(node, parameters, result)
        if not contracts and not recursive:
            self._write_function(found, name, parameters, result, body)
            return function
        itself, returned = [function] * recursive, out.fresh(result, "result")
        self._write_function(found, f"{name}'body", [*itself, *parameters], result, body)
        for part, given in (("requires", known), ("ensures", known | {"result": returned})):
            holds = self._all_hold(out, module, contracts.get(part, []), given)
            self._write_function(found, f"{name}'{part}", list(given.values()), BOOL, holds)
        state, terms = pattern(parameters), " ".join(p.term for p in parameters)
        again = [f"(fun {terms} => again' {state})"] * recursive
        whole = f"""
  _ <- Py.check ({name}'requires {terms}) ;;
  {returned.term} <- {applied(name + "'body", *again, *parameters)} ;;
  _ <- Py.check ({name}'ensures {terms} {returned.term}) ;;
  Ok {returned.term}"""
        if recursive:
            whole = f"Py.loop {sizes(parameters)} {state} (fun again' '{state} => {whole})"
        self._write_function(found, name, parameters, result, whole)
        return function

    def _all_hold(
        self, out: Writer, module: Module, lambdas: list[ast.Lambda], known: Mapping[str, Value]
    ) -> str:
        """icontract gives each lambda the arguments that it names."""
        if not lambdas:
            return "(Ok true)"
        *later, first = lambdas  # the decorator nearest to the function comes first
        with module.at(first):
            names = parameter_names(first.args)
            if any(name not in known or known[name].type.kind == "iterator" for name in names):
                raise Unsupported("a contract may name only parameters that are no iterators")
            scope = Statements(out, module, self.define, first.body, names)
            scope.scope = {name: known[name] for name in names}
            holds = out.outcome(lambda: scope.condition(first.body)).term
        if not later:
            return holds
        rest = self._all_hold(out, module, later, known)
        return f"(holds' <- {holds} ;;\n  if holds' then {rest} else Ok false)"

    def _callable(
        self,
        module: Module,
        name: str,
        parameters: Mapping[str, Type],
        defaults: Mapping[str, ast.expr],
        result: Type,
        hidden: Sequence[str] = (),
    ) -> Value:
        def default(out: Writer, parameter: str) -> Value:
            scope = Statements(out, module, self.define, defaults[parameter], list(hidden))
            value = out.convert(scope.value(defaults[parameter]), parameters[parameter])
            if not value.type.is_frozen():
                raise Unsupported(f"the default of `{parameter}` could be changed")
            return value

        def call(out: Writer, given: Sequence[Value], named: Mapping[str, Value]) -> Value:
            found = {**dict(zip(parameters, given, strict=False)), **named}
            if len(found) != len(given) + len(named) or {*found, *defaults} != {*parameters}:
                raise Unsupported(f"these arguments do not fit the parameters of `{name}`")
            arguments = [
                out.convert(found[p], type) if p in found else default(out, p)
                for p, type in parameters.items()
            ]
            return out.attempt(applied(name, *arguments), result)

        for parameter in defaults:  # refuses one that is outside the subset, even if it is unused
            default(Writer(), parameter)
        return Value(name, Type("function", (*parameters.values(), result)), call=call)

    def _class(self, found: Global, name: str, node: ast.ClassDef) -> Value:
        module, is_tuple = found.module, _is_named_tuple(found.module, node)
        fields, defaults, methods = _members(module, node, is_tuple)

        types = {field: read_type(module, self.define, t) for field, t in fields.items()}
        Type("fixed", tuple(types.values()))  # refuses what a tuple cannot hold
        own = Type("record")

        def method(member: str) -> Value:
            inner = Global(module, f"{found.name}.{member}", methods[member])
            with module.at(inner.node):
                return self._function(inner, f"{name}'{member}", methods[member], own)

        @cache
        def property(member: str) -> Value:
            decorators = methods[member].decorator_list if member in methods else []
            if [_outside_name(module, d) for d in decorators] != ["builtins.property"]:
                raise Unsupported(f"`{member}` is neither a field nor a property of {found.name}")
            return method(member)

        own.record = Record(name, types, is_tuple, property)
        declared = "; ".join(f"{name}'{field} : {t.coq()}" for field, t in types.items())
        self._write(found, name, f"Record {name} := {name}'make {{ {declared} }}")
        parameters = list(map(Writer().fresh, types.values(), types))
        made, checks = applied(f"{name}'make", *parameters), ""
        if "__post_init__" in methods:
            checks = f"_ <- {method('__post_init__').term} {made} ;; "
        self._write_function(found, f"{name}'new", parameters, own, f"{checks}Ok {made}")
        return self._callable(module, f"{name}'new", types, defaults, own, [*fields, *methods])


def _outside_name(module: Module, node: ast.expr) -> Global | str | None:
    return module.resolve(node.id) if isinstance(node, ast.Name) else None


def _contracts(
    module: Module, node: ast.FunctionDef, types: Sequence[Type]
) -> dict[str, list[ast.Lambda]]:
    """Reads the decorators. A cache is ignored, provided that what it holds cannot be changed."""
    contracts: dict[str, list[ast.Lambda]] = {}
    for decorator in node.decorator_list:
        call = decorator if isinstance(decorator, ast.Call) else ast.Call(decorator, [], [])
        match _outside_name(module, call.func), call.args, call.keywords:
            case "functools.lru_cache", [], _ if all(type.is_frozen() for type in types):
                pass
            case (
                "icontract.require" | "icontract.ensure" as kind,
                [ast.Lambda() as condition] | [ast.Lambda() as condition, ast.Constant(str())],
                [],
            ) if not condition.args.defaults and "result" not in parameter_names(node.args):
                contracts.setdefault(f"{kind.removeprefix('icontract.')}s", []).append(condition)
            case _:
                with module.at(decorator):
                    raise Unsupported(f"`@{ast.unparse(decorator)}` is outside the subset here")
    return contracts


def _is_named_tuple(module: Module, node: ast.ClassDef) -> bool:
    match node.bases, node.keywords, node.decorator_list:
        case [base], [], [] if _outside_name(module, base) == "typing.NamedTuple":
            return True
        case [], [], [ast.Call(decorator, [], keywords)]:
            options = set(map(ast.unparse, keywords)) - {"eq=False", "slots=True"}
            is_dataclass = _outside_name(module, decorator) == "dataclasses.dataclass"
            if is_dataclass and options == {"frozen=True"}:
                return False
    raise Unsupported("a class must be a NamedTuple or a frozen dataclass")


def _members(
    module: Module, node: ast.ClassDef, is_tuple: bool
) -> tuple[dict[str, ast.expr], dict[str, ast.expr], dict[str, ast.FunctionDef]]:
    """The fields' annotations, their defaults, and the methods."""
    fields, defaults, methods = {}, {}, {}
    for member in node.body:
        if is_docstring(member):
            continue
        with module.at(member):
            name = next(bound_names(member), "")
            checks = name == "__post_init__" and not is_tuple
            if name in fields or name in methods or (name.startswith("__") and not checks):
                raise Unsupported(f"`{name}` is special to Python, or is defined twice")
            match member:
                case ast.AnnAssign(ast.Name(), annotation, default) if not checks:
                    fields[name] = annotation
                    if default:
                        defaults[name] = default
                case ast.FunctionDef() if not (checks and member.decorator_list):
                    methods[name] = member
                case _:
                    raise Unsupported("a class may hold only fields and methods")
    if not fields or "property" in {*fields, *methods}:
        raise Unsupported("a class needs a field, and no member may be called `property`")
    return fields, defaults, methods
