"""Types, Coq terms, and the conversions that Python makes without being asked.

The types choose the operation, since `+` on tuples is not `+` on integers. Coq checks them again.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import count

from .names import Unsupported

INDEXED = ("tuple", "list", "Sequence")
"""`tuple` is one of any length. One of a known length, such as `tuple[int, Bits]`, is `fixed`."""


@dataclass(eq=False)
class Record:
    """A named tuple or a frozen dataclass."""

    name: str
    fields: dict[str, Type]
    is_tuple: bool
    property: Callable[[str], Value]


@dataclass
class Type:
    kind: str
    parts: tuple[Type, ...] = ()  # of a function, its parameters and then its result
    record: Record | None = None

    def __post_init__(self) -> None:
        if self.kind != "function" and any(p.kind in ("iterator", "untyped") for p in self.parts):
            raise Unsupported("a container cannot hold an iterator, or a function with no types")
        if self.kind in ("set", "dict") and not self.parts[0].is_frozen():
            raise Unsupported(f"{self} cannot have {self.parts[0]} as a key")

    def __str__(self) -> str:
        words = {"fixed": "tuple of known length", "untyped": "function with no annotations"}
        kind = self.record.name if self.record else words.get(self.kind, self.kind)
        return f"an {kind}" if kind[0] in "aeiouAEIOU" else f"a {kind}"

    @property
    def item(self) -> Type:
        return self.parts[-1]

    def is_frozen(self) -> bool:
        inner = self.record.fields.values() if self.record else self.parts
        changes = self.kind in ("list", "Sequence", "iterator", "set", "dict")
        return self.kind == "function" or (not changes and all(p.is_frozen() for p in inner))

    def coq(self) -> str:
        parts = [part.coq() for part in self.parts]
        if self.record:
            return self.record.name
        if self.kind == "function":
            return "(" + " -> ".join([*parts[:-1], f"Outcome {parts[-1]}"]) + ")"
        inner = f"({' * '.join(parts)})" if len(parts) > 1 else "".join(parts)
        simple = {"int": "Z", "bool": "bool", "None": "unit", "range": "(Z * Z)", "unknown": "_"}
        containers = {"fixed": inner, "optional": f"(option {inner})"}
        return simple.get(self.kind) or containers.get(self.kind) or f"(list {inner})"


INT, BOOL, NONE, RANGE = Type("int"), Type("bool"), Type("None"), Type("range")
UNTYPED = Type("untyped")  # a lambda or a built-in, which gets types where it is called or passed


@dataclass(frozen=True)
class Value:
    """A Coq term that cannot fail. What can fail has been given a name by `Writer.attempt`."""

    term: str
    type: Type
    parts: tuple[Value, ...] = ()  # of a tuple or a range that is written out
    call: Call | None = None  # of a function whose definition is known
    literal: int | None = None  # of an integer that is written out

    def as_kind(self, kind: str) -> Value:
        """The same Coq list, as another kind of container."""
        return Value(self.term, Type(kind, self.type.parts))


Call = Callable[["Writer", Sequence[Value], Mapping[str, Value]], Value]


def applied(function: str, *arguments: Value | str) -> str:
    terms = (a if isinstance(a, str) else a.term for a in arguments)
    return f"({' '.join([function, *terms])})"


def number(literal: int) -> Value:
    return Value(f"({literal})" if literal < 0 else str(literal), INT, literal=literal)


def pattern(values: Sequence[Value]) -> str:
    return f"({', '.join(value.term for value in values)})" if values else "tt"


def fixed(parts: Sequence[Value]) -> Value:
    """A tuple that is written out. Coq has no tuples of fewer than two."""
    if len(parts) < 2:
        return listed("tuple", parts, parts[0].type if parts else Type("unknown"))
    return Value(pattern(parts), Type("fixed", tuple(part.type for part in parts)), tuple(parts))


def listed(kind: str, items: Sequence[Value], item: Type) -> Value:
    return Value(f"[{'; '.join(value.term for value in items)}]", Type(kind, (item,)))


def common(*types: Type) -> Type:
    """The type that values of all these types can be converted to."""
    return reduce(_common, types, Type("unknown"))


def _common(a: Type, b: Type) -> Type:
    kinds = {a.kind, b.kind}
    if a == b or "unknown" in kinds:
        return b if a.kind == "unknown" else a
    if kinds == {"int", "bool"}:
        return INT
    if kinds & {"None", "optional"}:
        present = (t.item if t.kind == "optional" else t for t in (a, b) if t != NONE)
        return Type("optional", (common(*present),))
    if a.kind == b.kind and a.kind not in ("function", "record") and len(a.parts) == len(b.parts):
        return Type(a.kind, tuple(map(common, a.parts, b.parts)))
    if kinds <= {"fixed", "tuple"}:
        return Type("tuple", (common(*a.parts, *b.parts),))
    raise Unsupported(f"{a} and {b} have no type in common")


class Writer:
    """Writes one Coq definition, a line for each step.

    Every variable gets a number after a prime. So none hides another, or a name of Coq's.
    """

    def __init__(self) -> None:
        self._lines: list[str] = []
        self._numbers = count(1)

    def fresh(self, type: Type, name: str = "t") -> Value:
        return Value(f"{name}'{next(self._numbers)}", type)

    def attempt(self, outcome: str, type: Type) -> Value:
        """The result of something that can fail."""
        result = self.fresh(type)
        self._lines.append(f"{result.term} <- {outcome} ;;")
        return result

    def attempt_parts(self, outcome: str, like: Sequence[Value]) -> tuple[Value, ...]:
        """The results of something that can fail, and that gives a `pattern` of such values."""
        if len(like) > 1:
            return self.parts(self.attempt(outcome, fixed(like).type))
        result = self.attempt(outcome, like[0].type if like else NONE)
        return (result,) if like else ()

    def let(self, name: str, value: Value) -> Value:
        if value.type.kind == "untyped":
            raise Unsupported("a function that is given a name needs `def` and annotations")
        variable = self.fresh(value.type, name)
        self._lines.append(f"let {variable.term} := {value.term} in")
        return variable

    def block(self, write: Callable[[], str]) -> str:
        """The steps that `write` takes, and the outcome that it ends with, as one term."""
        outer, self._lines = self._lines, []
        last = write()
        lines, self._lines = self._lines, outer
        text = "\n".join([*lines, last])
        return "(\n  " + text.replace("\n", "\n  ") + ")" if lines else f"({text})"

    def outcome(self, write: Callable[[], Value]) -> Value:
        """A block that ends with a value. The type is that value's."""
        found: list[Value] = []

        def finish() -> str:
            found.append(write())
            return f"Ok {found[0].term}"

        return Value(self.block(finish), found[0].type)

    def function(self, types: Sequence[Type], body: Callable[..., Value]) -> Value:
        parameters = [self.fresh(type) for type in types]
        result = self.outcome(lambda: body(*parameters))
        binders = "".join(f"fun {parameter.term} => " for parameter in parameters)
        return Value(f"({binders}{result.term})", Type("function", (*types, result.type)))

    def each(self, items: Value, body: Callable[[Value], Value], kind: str) -> Value:
        function = self.function([items.type.item], body)
        return self.attempt(applied("Py.each", items, function), Type(kind, (function.type.item,)))

    def call(self, function: Value, given: Sequence[Value], named: Mapping[str, Value]) -> Value:
        if function.call:
            return function.call(self, given, named)
        if function.type.kind != "function" or named or len(given) + 1 != len(function.type.parts):
            raise Unsupported(f"{function.type} cannot be called in this way")
        arguments = map(self.convert, given, function.type.parts)
        return self.attempt(applied(function.term, *arguments), function.type.item)

    def parts(self, value: Value) -> tuple[Value, ...]:
        """The parts of a tuple of known length, or the two ends of a range."""
        if record := value.type.record:
            fields = record.fields.items()
            return tuple(Value(applied(f"{record.name}'{n}", value), type) for n, type in fields)
        if value.parts:
            return value.parts
        parts = tuple(map(self.fresh, value.type.parts or (INT, INT)))
        self._lines.append(f"let '{pattern(parts)} := {value.term} in")
        return parts

    def unpack(self, value: Value, length: int) -> tuple[Value, ...]:
        if value.type.kind == "fixed" and len(value.type.parts) == length:
            return self.parts(value)
        items = self.items(value)
        parts = [self.fresh(items.type.item) for _ in range(length)]
        whole = listed("tuple", parts, items.type.item)
        matched = f"match {items.term} with {whole.term} => Ok {pattern(parts)} | _ => Error end"
        return self.attempt_parts(matched, parts)

    def display(self, kind: str, values: Sequence[Value]) -> Value:
        item = common(*(value.type for value in values))
        return listed(kind, [self.convert(value, item) for value in values], item)

    def items(self, value: Value) -> Value:
        """What a loop over this value goes through, as a Coq list."""
        type = value.type
        if type.kind in (*INDEXED, "iterator"):
            return value
        if type.kind == "fixed" or (type.record and type.record.is_tuple):
            return self.display("tuple", self.parts(value))
        if type.kind == "range":
            return Value(applied("Py.range", *self.parts(value)), Type("Sequence", (INT,)))
        if type.kind == "set":
            members = applied("Py.distinct", self.equality(type.item), value)
            return Value(applied("Py.arrange", members), Type("iterator", type.parts))
        if type.kind == "dict":
            return Value(applied("List.map fst", value), Type("iterator", type.parts[:1]))
        raise Unsupported(f"a loop cannot go through {type}")

    def convert(self, value: Value, wanted: Type) -> Value:
        have = value.type
        if "unknown" in (have.kind, wanted.kind):  # the items of a list that began as []
            unknown, known = (have, wanted) if have.kind == "unknown" else (wanted, have)
            Type("list", (known,))  # refuses what a list cannot hold
            unknown.kind, unknown.parts, unknown.record = known.kind, known.parts, known.record
        if have == wanted:
            return value
        match have.kind, wanted.kind:
            case "bool", "int":
                return Value(applied("Z.b2z", value), INT)
            case "None", "optional":
                return Value("None", wanted)
            case "optional", kind if kind != "optional":
                return self.convert(self.attempt(applied("Py.not_none", value), have.item), wanted)
            case kind, "optional" if kind != "optional":
                return Value(applied("Some", self.convert(value, wanted.item)), wanted)
            case "untyped" | "function", "function":
                *parameters, result = wanted.parts
                return self.function(
                    parameters, lambda *given: self.convert(self.call(value, given, {}), result)
                )
            case "fixed" | "tuple", "fixed":
                parts = self.unpack(value, len(wanted.parts))
                return fixed(list(map(self.convert, parts, wanted.parts)))
            case "fixed", "tuple" | "Sequence" | "iterator":
                parts = tuple(self.convert(part, wanted.item) for part in self.parts(value))
                return listed(wanted.kind, parts, wanted.item)
            case (
                ("tuple", "tuple")
                | ("list", "list")
                | ("tuple" | "list" | "range" | "Sequence", "Sequence")
                | (_, "iterator")
            ):
                items = self.items(value)
                if "unknown" in (items.type.item.kind, wanted.item.kind):
                    self.convert(Value("_", items.type.item), wanted.item)
                if items.type.item == wanted.item:
                    return Value(items.term, wanted)
                return self.each(items, lambda item: self.convert(item, wanted.item), wanted.kind)
        raise Unsupported(f"{have} stands where {wanted} is needed")

    def truth(self, value: Value) -> Value:
        if value.type == BOOL:
            return value
        if value.type.kind in INDEXED:
            value = Value(applied("Py.len", value), INT)
        if value.type != INT:
            raise Unsupported(f"{value.type} cannot be used as a condition")
        return Value(f"(negb (Z.eqb {value.term} 0))", BOOL)

    def equality(self, type: Type) -> str:
        """The Coq function that is `==` on this type."""
        if type.record and type.record.is_tuple:
            a, b = self.fresh(type), self.fresh(type)
            x, y = (fixed(self.parts(one)) for one in (a, b))
            return f"(fun {a.term} {b.term} => {applied(self.equality(x.type), x, y)})"
        if type.kind == "optional":
            return applied("Py.same_option", self.equality(type.item))
        return "Bool.eqb" if type == BOOL else _by_parts("same", "Z.eqb", self.equality, type)

    def order(self, type: Type) -> str:
        return _by_parts("order", "Z.compare", self.order, type)


def _by_parts(name: str, on_ints: str, on_part: Callable[[Type], str], type: Type) -> str:
    if type == INT:
        return on_ints
    if type.kind in ("tuple", "list"):
        return applied(f"Py.{name}_list", on_part(type.item))
    if type.kind == "fixed":  # in Coq, (a, b, c) is ((a, b), c)
        return reduce(lambda a, b: applied(f"Py.{name}_pair", a, b), map(on_part, type.parts))
    raise Unsupported(f"{type} cannot be compared")
