"""Expressions. Nothing has a side effect, so their order matters only for what is skipped."""

import ast
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import copy
from typing import Self

from . import builtin, operators
from .annotations import Define
from .names import Module, Unsupported, bound_names
from .values import BOOL, NONE, UNTYPED, Type, Value, Writer, applied, common, fixed, number
from .variables import Variables

Lazy = Callable[[], Value]
COMPREHENSIONS = {ast.ListComp: "list", ast.GeneratorExp: "iterator", ast.SetComp: "set"}
SKIPPED = {"Py.gather": "[]", "Py.all": "true", "Py.any": "false"}  # for an item that fails an `if`


def parameter_names(arguments: ast.arguments) -> list[str]:
    if arguments.vararg or arguments.kwarg or arguments.kwonlyargs or arguments.posonlyargs:
        raise Unsupported("`*` and `/` among the parameters are outside the subset")
    return [parameter.arg for parameter in arguments.args]


class Expressions:
    def __init__(
        self, out: Writer, module: Module, define: Define, code: ast.AST, parameters: list[str]
    ) -> None:
        self.out, self.module, self.define = out, module, define
        self.variables = Variables(module, code, parameters)
        self.scope: dict[str, Value] = {}

    @contextmanager
    def inner(self, *, repeated: bool = False) -> Iterator[None]:
        """A scope whose assignments end with it. If it runs repeatedly, it may read no iterator."""
        outer = self.scope
        self.scope = {
            n: v for n, v in outer.items() if not (repeated and v.type.kind == "iterator")
        }
        yield
        self.scope = outer

    def closure(self) -> Self:
        """The scope of a function inside this one: the variables that will never change."""
        inner, changing = copy(self), self.variables.changing
        with self.inner(repeated=True):
            inner.scope = {name: v for name, v in self.scope.items() if name not in changing}
        return inner

    def assign(self, target: ast.expr, value: Value) -> None:
        match target:
            case ast.Name(name):
                self.scope[name] = self.out.let(name, value)
            case ast.Tuple(targets) if targets:
                for one, part in zip(targets, self.out.unpack(value, len(targets)), strict=True):
                    self.assign(one, part)
            case _:
                raise Unsupported("only names and tuples of names can be assigned to")

    def value(self, node: ast.expr) -> Value:
        with self.module.at(node):
            return self._value(node)

    def _value(self, node: ast.expr) -> Value:
        out, value = self.out, self.value
        match node:
            case ast.Constant(None):
                return Value("tt", NONE)
            case ast.Constant(bool(truth)):
                return Value(str(truth).lower(), BOOL)
            case ast.Constant(int(literal)):
                return number(literal)
            case ast.Name(name):
                return self._name(name)
            case ast.Attribute(owner, name):
                return builtin.attribute(out, value(owner), name)
            case ast.BinOp(left, operator, right):
                return operators.binary(out, operator, value(left), value(right))
            case ast.UnaryOp(ast.Not(), operand):
                return operators.negation(self.condition(operand))
            case ast.UnaryOp(sign, operand):
                return operators.unary(out, sign, value(operand))
            case ast.Compare(left, comparisons, rights):
                return self._chain(value(left), list(zip(comparisons, rights, strict=True)))
            case ast.BoolOp():
                return self._either(node)
            case ast.IfExp(test, yes, no):
                return self._choose(self.condition(test), lambda: value(yes), lambda: value(no))
            case ast.Subscript(whole, ast.Slice(start, stop, step)):
                bounds = (value(bound) if bound else None for bound in (start, stop, step))
                return operators.cut(out, value(whole), *bounds)
            case ast.Subscript(whole, key):
                return operators.index(out, value(whole), value(key))
            case ast.Tuple(items) if not any(isinstance(item, ast.Starred) for item in items):
                return fixed([value(item) for item in items])
            case ast.Tuple(items) | ast.List(items):
                return self._display("list" if isinstance(node, ast.List) else "tuple", items)
            case ast.Dict(keys, values):
                if not keys or None in keys:
                    raise Unsupported("an empty dictionary and `**` are outside the subset")
                pairs = [self._pair(k, v) for k, v in zip(keys, values, strict=True) if k]
                return self._dictionary(out.display("list", pairs))
            case ast.DictComp(key, item, clauses):
                return self._dictionary(self._comprehension(lambda: self._pair(key, item), clauses))
            case ast.ListComp() | ast.GeneratorExp() | ast.SetComp():
                results = self._comprehension(lambda: value(node.elt), node.generators)
                return results.as_kind(COMPREHENSIONS[type(node)])
            case ast.Lambda(arguments, body) if not arguments.defaults:
                return self._lambda(parameter_names(arguments), body)
            case ast.Call():
                return self._call(node)
        raise Unsupported(f"`{ast.unparse(node)}` is outside the subset")

    def _name(self, name: str) -> Value:
        if name in self.scope:
            if self.scope[name].type.kind == "iterator" and self.variables.reads[name] > 1:
                raise Unsupported(f"the iterator `{name}` is read more than once")
            return self.scope[name]
        if name in self.variables.local:
            raise Unsupported(f"`{name}` may be unassigned, used up or changed when this runs")
        found = self.module.resolve(name)
        if isinstance(found, str):
            return builtin.function(found)
        value = self.define(found)
        return value if value.call else self.out.attempt(value.term, value.type)

    def condition(self, node: ast.expr) -> Value:
        if isinstance(node, ast.BoolOp):
            first = self.condition(node.values[0])
            return self._then(node.op, first, lambda: self.condition(_after_first(node)))
        return self.out.truth(self.value(node))

    def _choose(self, test: Value, yes: Lazy, no: Lazy) -> Value:
        """Each branch is translated twice: the first time only to learn its type."""
        out = self.out
        both = common(out.outcome(yes).type, out.outcome(no).type)
        first = out.outcome(lambda: out.convert(yes(), both))
        second = out.outcome(lambda: out.convert(no(), both))
        return out.attempt(f"(if {test.term} then {first.term} else {second.term})", both)

    def _then(self, operator: ast.boolop, first: Value, second: Lazy) -> Value:
        """`and` and `or` on truth values. The second is skipped if the first decides."""
        rest = self.out.outcome(lambda: self.out.convert(second(), BOOL)).term
        branches = (rest, "Ok false") if isinstance(operator, ast.And) else ("Ok true", rest)
        return self.out.attempt("(if {} then {} else {})".format(first.term, *branches), BOOL)

    def _either(self, node: ast.BoolOp) -> Value:
        """Outside a condition the result is an operand: a truth value, or a default."""
        out, first, rest = self.out, self.value(node.values[0]), _after_first(node)
        if first.type == BOOL:
            return self._then(node.op, first, lambda: self._value(rest))
        present = first.type.item if first.type.kind == "optional" else NONE
        if isinstance(node.op, ast.And) or present.kind not in ("function", "record"):
            raise Unsupported(
                "`and` and `or` take truth values, or an optional object and a default"
            )
        default = out.outcome(lambda: out.convert(self._value(rest), present))
        given = out.fresh(present)
        cases = f"Some {given.term} => Ok {given.term} | None => {default.term}"
        return out.attempt(f"match {first.term} with {cases} end", present)

    def _chain(self, left: Value, links: Sequence[tuple[ast.cmpop, ast.expr]]) -> Value:
        (operator, node), *rest = links
        right = self.value(node)
        holds = operators.compare(self.out, operator, left, right)
        return self._then(ast.And(), holds, lambda: self._chain(right, rest)) if rest else holds

    def _display(self, kind: str, nodes: list[ast.expr]) -> Value:
        out = self.out
        if not any(isinstance(node, ast.Starred) for node in nodes):
            return out.display(kind, [self.value(node) for node in nodes])
        whole, *pieces = (
            out.items(self.value(node.value)).as_kind(kind)
            if isinstance(node, ast.Starred)
            else out.display(kind, [self.value(node)])
            for node in nodes
        )
        for piece in pieces:
            whole = operators.binary(out, ast.Add(), whole, piece)
        return whole

    def _pair(self, key: ast.expr, item: ast.expr) -> Value:
        return fixed([self.value(key), self.value(item)])

    def _dictionary(self, pairs: Value) -> Value:
        type = Type("dict", pairs.type.item.parts)
        return Value(applied("Py.dict", self.out.equality(type.parts[0]), pairs), type)

    def _comprehension(self, item: Lazy, clauses: list[ast.comprehension]) -> Value:
        if len(clauses) == 1 and not clauses[0].ifs:
            return self._loops("Py.each", clauses, item)
        return self._loops("Py.gather", clauses, lambda: self.out.display("list", [item()]))

    def _loops(self, loop: str, clauses: list[ast.comprehension], innermost: Lazy) -> Value:
        """One loop for each `for` clause, nested around `innermost`."""
        clause, *later = clauses
        out, items = self.out, self.out.items(self.value(clause.iter))

        def filtered(tests: list[ast.expr]) -> Value:
            if not tests:
                return self._loops(loop, later, innermost) if later else innermost()
            test, kept = self.condition(tests[0]), out.outcome(lambda: filtered(tests[1:]))
            choice = f"(if {test.term} then {kept.term} else Ok {SKIPPED[loop]})"
            return out.attempt(choice, kept.type)

        def turn(item: Value) -> Value:
            with self.inner(repeated=True):
                # The variable of a later clause is the comprehension's own from the start.
                for name in {name for one in later for name in bound_names(one)}:
                    self.scope.pop(name, None)
                self.assign(clause.target, item)
                return filtered(clause.ifs)

        if loop == "Py.each":
            return out.each(items, turn, "list")
        function = out.function([items.type.item], turn)
        return out.attempt(applied(loop, items, function), function.type.item)

    def _lambda(self, names: list[str], body: ast.expr) -> Value:
        captured = self.closure()

        def call(out: Writer, given: Sequence[Value], named: Mapping[str, Value]) -> Value:
            plain = all(value.type.kind not in ("iterator", "untyped") for value in given)
            if named or len(given) != len(names) or not plain:
                raise Unsupported("a lambda takes only plain values, and takes them by position")
            inner = captured.closure()
            inner.scope.update(zip(names, given, strict=True))
            return inner.value(body)

        return Value("", UNTYPED, call=call)

    def _call(self, node: ast.Call) -> Value:
        match node:
            case ast.Call(ast.Attribute(first, "union"), [ast.Starred(others)], []):
                return builtin.union(self.out, self.value(first), self.value(others))
        function = self.value(node.func)
        match function.term, node.args, node.keywords:
            case "builtins.all" | "builtins.any", [ast.GeneratorExp(item, clauses)], []:
                loop = function.term.replace("builtins", "Py")  # it stops at the item that decides
                return self._loops(loop, clauses, lambda: self.condition(item))
        given = [self.value(argument) for argument in node.args]
        named = {keyword.arg or "**": self.value(keyword.value) for keyword in node.keywords}
        return self.out.call(function, given, named)


def _after_first(node: ast.BoolOp) -> ast.expr:
    """`b or c`, of `a or b or c`."""
    return ast.BoolOp(node.op, node.values[1:]) if node.values[2:] else node.values[1]
