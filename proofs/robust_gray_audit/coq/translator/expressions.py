"""Expressions. Nothing has a side effect, so their order matters only for what is skipped."""

import ast
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import copy
from typing import Self

from . import builtin, operators
from .names import Global, Module, Unsupported, bound_names
from .values import (
    BOOL,
    NONE,
    Type,
    Value,
    Writer,
    applied,
    as_kind,
    common,
    fixed,
    listed,
    number,
)
from .variables import Variables

Lazy = Callable[[], Value]


def is_plain(value: Value) -> bool:
    return value.type.kind not in ("iterator", "untyped")


def parameter_names(arguments: ast.arguments) -> list[str]:
    if arguments.vararg or arguments.kwarg or arguments.kwonlyargs or arguments.posonlyargs:
        raise Unsupported("`*` and `/` among the parameters are outside the subset")
    return [parameter.arg for parameter in arguments.args]


class Expressions:
    def __init__(
        self, out: Writer, module: Module, define: Callable[[Global], Value], variables: Variables
    ) -> None:
        self.out, self.module, self.define, self.variables = out, module, define, variables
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
            case ast.Attribute(ast.Name("int"), name) if self._is_builtin("int"):
                return builtin.function(f"int.{name}")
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
                pairs = zip(keys, values, strict=True)
                return self._dictionary(ast.List([ast.Tuple([k, v]) for k, v in pairs if k]), node)
            case ast.ListComp(item, clauses):
                return as_kind("list", self._comprehension(item, clauses))
            case ast.GeneratorExp(item, clauses):
                return as_kind("iterator", self._comprehension(item, clauses))
            case ast.SetComp(item, clauses):
                return as_kind("set", self._comprehension(item, clauses))
            case ast.DictComp(key, item, clauses):
                return self._dictionary(ast.ListComp(ast.Tuple([key, item]), clauses), node)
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
            return self._connect(node.op, node.values, self.condition)
        return self.out.truth(self.value(node))

    def _choose(self, test: Value, yes: Lazy, no: Lazy) -> Value:
        """Each branch is translated twice: the first time only to learn its type."""
        out = self.out
        both = common(out.outcome(yes).type, out.outcome(no).type)
        first = out.outcome(lambda: out.convert(yes(), both))
        second = out.outcome(lambda: out.convert(no(), both))
        return out.attempt(f"(if {test.term} then {first.term} else {second.term})", both)

    def _connect(
        self, operator: ast.boolop, operands: list[ast.expr], truth: Callable[[ast.expr], Value]
    ) -> Value:
        first, rest = truth(operands[0]), operands[1:]
        if not rest:
            return first
        return self._then(operator, first, lambda: self._connect(operator, rest, truth))

    def _then(self, operator: ast.boolop, first: Value, second: Lazy) -> Value:
        """`and` and `or` on truth values. The second is skipped if the first decides."""
        rest = self.out.outcome(lambda: self.out.convert(second(), BOOL)).term
        branches = (rest, "Ok false") if isinstance(operator, ast.And) else ("Ok true", rest)
        return self.out.attempt("(if {} then {} else {})".format(first.term, *branches), BOOL)

    def _either(self, node: ast.BoolOp) -> Value:
        """Outside a condition the result is an operand: a truth value, or a default."""
        out, first = self.out, self.value(node.values[0])
        rest = ast.BoolOp(node.op, node.values[1:]) if node.values[2:] else node.values[1]
        if first.type == BOOL:
            return self._then(node.op, first, lambda: self._value(rest))
        present = first.type.item if first.type.kind == "optional" else NONE
        if isinstance(node.op, ast.And) or present.kind not in ("function", "record"):
            raise Unsupported(
                "`and` and `or` take truth values, or an optional object and a default"
            )
        default, given = (
            out.outcome(lambda: out.convert(self._value(rest), present)),
            out.fresh(present),
        )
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
            as_kind(kind, out.items(self.value(node.value)))
            if isinstance(node, ast.Starred)
            else out.display(kind, [self.value(node)])
            for node in nodes
        )
        for piece in pieces:
            whole = operators.binary(out, ast.Add(), whole, piece)
        return whole

    def _dictionary(self, pairs: ast.expr, written: ast.expr) -> Value:
        if isinstance(written, ast.Dict) and not (written.keys and all(written.keys)):
            raise Unsupported("an empty dictionary and `**` are outside the subset")
        items = self.value(ast.fix_missing_locations(ast.copy_location(pairs, written)))
        type = Type("dict", items.type.item.parts)
        return Value(applied("Py.dict", self.out.equality(type.parts[0]), items), type)

    def _comprehension(self, item: ast.expr, clauses: list[ast.comprehension]) -> Value:
        if len(clauses) == 1 and not clauses[0].ifs:
            return self._clause("Py.each", clauses[0], lambda: self.value(item))

        def single() -> Value:
            value = self.value(item)
            return listed("list", [value], value.type)

        return self._clauses("Py.gather", "[]", clauses, single)

    def _clauses(self, loop: str, skip: str, clauses: list[ast.comprehension], last: Lazy) -> Value:
        """Nested loops around `last`. An item that fails an `if` gives `skip`."""
        if not clauses:
            return last()

        def filtered(tests: list[ast.expr]) -> Value:
            if not tests:
                return self._clauses(loop, skip, clauses[1:], last)
            test, kept = self.condition(tests[0]), self.out.outcome(lambda: filtered(tests[1:]))
            return self.out.attempt(f"(if {test.term} then {kept.term} else Ok {skip})", kept.type)

        return self._clause(loop, clauses[0], lambda: filtered(clauses[0].ifs), clauses[1:])

    def _clause(
        self, loop: str, clause: ast.comprehension, body: Lazy, later: Sequence[ast.AST] = ()
    ) -> Value:
        items = self.out.items(self.value(clause.iter))

        def turn(item: Value) -> Value:
            with self.inner(repeated=True):
                # The variable of a later clause is the comprehension's own from the start.
                for name in {name for one in later for name in bound_names(one)}:
                    self.scope.pop(name, None)
                self.assign(clause.target, item)
                return body()

        function = self.out.function([items.type.item], turn)
        result = function.type.item
        type = Type("list", (result,)) if loop == "Py.each" else result
        return self.out.attempt(applied(loop, items, function), type)

    def _lambda(self, names: list[str], body: ast.expr) -> Value:
        captured = self.closure()

        def call(out: Writer, given: Sequence[Value], named: Mapping[str, Value]) -> Value:
            if named or len(given) != len(names) or not all(map(is_plain, given)):
                raise Unsupported("a lambda takes only plain values, and takes them by position")
            inner = captured.closure()
            inner.scope.update(zip(names, given, strict=True))
            return inner.value(body)

        return builtin.untyped(call)

    def _call(self, node: ast.Call) -> Value:
        match node:
            case ast.Call(ast.Attribute(first, "union"), [ast.Starred(others)], []):
                return builtin.union(self.out, self.value(first), self.value(others))
            case ast.Call(ast.Name(name), [ast.GeneratorExp(item, clauses)], []) if name in (
                "all",
                "any",
            ) and self._is_builtin(name):  # these stop at the first item that decides
                skip = "true" if name == "all" else "false"
                return self._clauses(f"Py.{name}", skip, clauses, lambda: self.condition(item))
        function, given = self.value(node.func), [self.value(argument) for argument in node.args]
        named = {keyword.arg or "**": self.value(keyword.value) for keyword in node.keywords}
        return self.out.call(function, given, named)

    def _is_builtin(self, name: str) -> bool:
        hidden = name in self.variables.local or name in self.scope
        return not hidden and self.module.resolve(name) == f"builtins.{name}"
