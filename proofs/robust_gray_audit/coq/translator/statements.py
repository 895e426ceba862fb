"""Statements. A block becomes one term, in which each statement holds all that follows it."""

import ast
from collections.abc import Callable, Sequence

from . import operators
from .annotations import read_type
from .expressions import Expressions, parameter_names
from .names import Unsupported, is_docstring
from .values import INDEXED, INT, NONE, Type, Value, applied, listed, pattern
from .variables import Variables, assigned, mentioned

Ending = Callable[[], str]
"""Writes the outcome of a block that runs to its end."""


class Statements(Expressions):
    result: Type | None = None  # what `return` must give; there is none inside a `for`

    def type(self, annotation: ast.expr | None) -> Type:
        return read_type(self.module, self.define, annotation)

    def body(self, node: ast.FunctionDef, parameters: Sequence[Value], result: Type) -> str:
        self.scope.update(zip(parameter_names(node.args), parameters, strict=True))
        self.result = result
        return self._block(node.body, lambda: self._return(Value("tt", NONE)))

    def _return(self, value: Value) -> str:
        if self.result is None:
            raise Unsupported("`return` inside a `for` is outside the subset")
        return f"Ok {self.out.convert(value, self.result).term}"

    def _block(self, statements: list[ast.stmt], ending: Ending) -> str:
        with self.inner():
            return self.out.block(lambda: self._run(statements, ending))

    def _run(self, statements: list[ast.stmt], ending: Ending) -> str:
        for place, statement in enumerate(statements):
            rest = statements[place + 1 :]
            with self.module.at(statement):
                match statement:
                    case ast.Return(value):
                        return self._return(self.value(value) if value else Value("tt", NONE))
                    case ast.Raise():
                        return "Error"
                    case ast.If(test, yes, no):
                        return self._branch(test, (yes + rest, ending), (no + rest, ending))
                    case ast.While(orelse=[]):
                        return self._while(statement, rest, ending)
                self._simple(statement)
        return ending()

    def _branch(self, test: ast.expr, *branches: tuple[list[ast.stmt], Ending]) -> str:
        condition = self.condition(test)
        yes, no = (self._block(*branch) for branch in branches)
        return f"if {condition.term} then {yes} else {no}"

    def _simple(self, statement: ast.stmt) -> None:
        out = self.out
        match statement:
            case ast.Assign([target], ast.Call(ast.Attribute(ast.Name(name) as xs, "pop"), [], [])):
                items = self._list(xs)
                both = Type("fixed", (items.type, items.type.item))
                self.scope[name], item = out.parts(out.attempt(applied("Py.pop", items), both))
                self.assign(target, item)
            case ast.Expr(ast.Call(ast.Attribute(ast.Name() as xs, "append"), [new], [])):
                items = self._list(xs)
                item = out.convert(self.value(new), items.type.item)
                longer = applied("app", items, listed("list", [item], item.type))
                self.assign(xs, Value(longer, items.type))
            case ast.Assign([target], source):
                self.assign(target, self._steady(self.value(source), statement))
            case ast.AnnAssign(target, annotation, source) if source:
                value = out.convert(self.value(source), self.type(annotation))
                self.assign(target, self._steady(value, statement))
            case ast.AugAssign(ast.Name() as target, operator, source):
                old = self.value(target)
                if old.type.kind == "list":
                    raise Unsupported("this changes a list in place; use `append`")
                self.assign(target, operators.binary(out, operator, old, self.value(source)))
            case ast.For(orelse=[]):
                self._for(statement)
            case ast.FunctionDef(decorator_list=[], args=ast.arguments(defaults=[])):
                self.scope[statement.name] = out.let(statement.name, self._inner(statement))
            case _ if not is_docstring(statement):
                first_line = ast.unparse(statement).splitlines()[0]
                raise Unsupported(f"`{first_line}` is outside the subset")

    def _list(self, name: ast.Name) -> Value:
        value = self.value(name)
        if value.type.kind != "list" or name.id not in self.scope:
            raise Unsupported(f"`{name.id}` is not a local list")
        return value

    def _steady(self, value: Value, statement: ast.stmt) -> Value:
        """An iterator that gets a name runs later, so nothing that it reads may change."""
        names = set(mentioned(statement)) & set(self.scope)
        if value.type.kind == "iterator" and (changing := names & self.variables.changing):
            raise Unsupported(f"`{min(changing)}` may change before this iterator is used")
        return value

    def _inner(self, node: ast.FunctionDef) -> Value:
        inner, names = self.closure(), parameter_names(node.args)
        inner.variables = Variables(self.module, node, names)
        inner.scope = {n: v for n, v in inner.scope.items() if n not in inner.variables.local}
        inner.variables.local |= self.variables.local
        parameters = [self.out.fresh(self.type(p.annotation), p.arg) for p in node.args.args]
        result = self.type(node.returns)
        binders = "".join(f"fun {p.term} : {p.type.coq()} => " for p in parameters)
        term = f"({binders}{inner.body(node, parameters, result)})"
        return Value(term, Type("function", (*(p.type for p in parameters), result)))

    def _state(self, loop: ast.For | ast.While) -> tuple[dict[str, Value], Ending]:
        """The variables that a loop changes, under new names, and how to pass on their values.

        A variable that is first assigned within the loop lasts for one turn.
        """
        names = sorted(assigned(loop) & set(self.scope))
        state = {name: self.out.fresh(self.scope[name].type, name) for name in names}
        if any(value.type.kind == "iterator" for value in state.values()):
            raise Unsupported("a loop cannot assign to an iterator's name")

        def current() -> str:
            return pattern([self.out.convert(self.scope[n], state[n].type) for n in names])

        return state, current

    def _for(self, loop: ast.For) -> None:
        items = self.out.items(self.value(loop.iter))
        state, current = self._state(loop)
        if items.type.kind == "iterator" and (read := set(mentioned(loop.iter)) & set(state)):
            raise Unsupported(f"`{min(read)}` changes while an iterator may be reading it")
        start, item = current(), self.out.fresh(items.type.item)

        def turn() -> str:
            self.assign(loop.target, item)
            return self._run(loop.body, lambda: f"Ok {current()}")

        result, self.result = self.result, None
        with self.inner(repeated=True):
            self.scope |= state
            body = f"(fun {_binder(state)} {item.term} => {self.out.block(turn)})"
        self.result = result
        ends = self.out.attempt_parts(applied("Py.for_each", items, start, body), [*state.values()])
        self.scope.update(zip(state, ends, strict=True))

    def _while(self, loop: ast.While, rest: list[ast.stmt], ending: Ending) -> str:
        state, current = self._state(loop)
        used = [self.scope[name] for name in sorted(set(mentioned(loop)) & set(self.scope))]
        start, again = current(), self.out.fresh(NONE, "again")
        branches = (loop.body, lambda: f"{again.term} {current()}"), (rest, ending)
        with self.inner(repeated=True):
            self.scope |= state
            turn = self.out.block(lambda: self._branch(loop.test, *branches))
        function = f"(fun {again.term} {_binder(state)} => {turn})"
        return applied("Py.loop", sizes(used), start, function)


def _binder(state: dict[str, Value]) -> str:
    values = list(state.values())
    return f"'{pattern(values)}" if len(values) > 1 else values[0].term if values else "_"


def sizes(values: Sequence[Value]) -> str:
    """The sizes of these values, whose sum limits how many turns `Py.loop` may make."""
    lengths = [applied("Py.len", value) for value in values if value.type.kind in INDEXED]
    return f"[{'; '.join([value.term for value in values if value.type == INT] + lengths)}]"
