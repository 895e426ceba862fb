"""The functions and methods of Python and its standard library that the subset has."""

import ast
from collections.abc import Mapping, Sequence
from functools import partial, reduce

from .names import Unsupported
from .operators import binary, compare, indexed, search
from .values import BOOL, INT, RANGE, UNTYPED, Type, Value, Writer, applied, fixed, number, pattern

INTS = Type("iterator", (INT,))


def function(dotted: str) -> Value:
    """A function from outside the package. It has no Coq term, so its name stands there."""
    return Value(dotted, UNTYPED, call=partial(_call, dotted))


def _iterator(term: str, *item: Type) -> Value:
    return Value(term, Type("iterator", item if len(item) == 1 else (Type("fixed", item),)))


def _call(dotted: str, out: Writer, given: Sequence[Value], named: Mapping[str, Value]) -> Value:
    name = dotted.removeprefix("builtins.")
    match name, given, sorted(named):
        case "int", [x], []:
            return out.convert(x, INT)
        case "int.__ge__", [a, b], []:
            return compare(out, ast.GtE(), out.convert(a, INT), out.convert(b, INT))
        case "abs", [x], []:
            return Value(applied("Z.abs", out.convert(x, INT)), INT)
        case "divmod", [a, b], []:
            return fixed([binary(out, operator, a, b) for operator in (ast.FloorDiv(), ast.Mod())])
        case "min" | "max", [a, b], []:
            return Value(applied(f"Z.{name}", out.convert(a, INT), out.convert(b, INT)), INT)
        case "min" | "max", [xs], [] | ["key"]:
            return _best(out, "Py.less" if name == "min" else "Py.greater", xs, named.get("key"))
        case "len", [xs], [] if xs.type.kind == "set":
            members = applied("Py.distinct", out.equality(xs.type.item), xs)
            return Value(applied("Py.len", members), INT)
        case "len", [xs], []:
            return Value(applied("Py.len", indexed(out, xs)), INT)
        case "sum", [xs], []:
            return Value(applied("Py.sum", out.convert(xs, INTS)), INT)
        case "all" | "any", [xs], []:
            items = out.items(xs)
            test = out.function([items.type.item], out.truth)
            return out.attempt(applied(f"Py.{name}", items, test), BOOL)
        case "tuple" | "list", [xs], []:
            return out.items(xs).as_kind(name)
        case "set" | "frozenset", [xs], []:
            return out.items(xs).as_kind("set")
        case "set", [], []:
            return Value("[]", Type("set", (Type("unknown"),)))
        case "range", [stop], []:
            return _call("range", out, [number(0), stop], {})
        case "range", [start, stop], []:
            ends = out.convert(start, INT), out.convert(stop, INT)
            return Value(pattern(ends), RANGE, ends)
        case "sorted", [xs], []:
            items = out.items(xs)
            in_order = applied("Py.sorted", out.order(items.type.item), items)
            return Value(in_order, Type("list", (items.type.item,)))
        case "reversed", [xs], []:
            items = indexed(out, xs)
            return _iterator(applied("List.rev", items), items.type.item)
        case "enumerate", [xs], []:
            items = out.items(xs)
            return _iterator(applied("Py.enumerate", items), INT, items.type.item)
        case "zip", [_, _, *_], []:
            lists = [out.items(xs) for xs in given]
            term = reduce(lambda a, b: applied("List.combine", a, b), (xs.term for xs in lists))
            return _iterator(term, *(xs.type.item for xs in lists))
        case "zip", [xs, ys], ["strict"] if named["strict"].term == "true":
            xs, ys = out.items(xs), out.items(ys)
            pairs = _iterator(applied("Py.zip_strict", xs, ys), xs.type.item, ys.type.item)
            return out.attempt(pairs.term, pairs.type)
        case "map", [f, xs], []:
            return out.each(out.items(xs), lambda x: out.call(f, [x], {}), "iterator")
        case "map", [f, *lists], []:
            rows = _call("zip", out, lists, {})
            return out.each(rows, lambda row: out.call(f, out.parts(row), {}), "iterator")
        case "functools.partial", [f, *first], [] if all(x.type.is_frozen() for x in first):
            return Value("", UNTYPED, call=lambda out, xs, named: out.call(f, [*first, *xs], named))
        case "itertools.product", [xs], ["repeat"]:
            items, count = out.items(xs), out.convert(named["repeat"], INT)
            tuples = _iterator(applied("Py.product", items, count), Type("tuple", items.type.parts))
            return out.attempt(tuples.term, tuples.type)
        case "itertools.combinations", [xs, Value(literal=2)], []:
            items = out.items(xs)
            return _iterator(applied("Py.pairs", items), items.type.item, items.type.item)
        case "itertools.pairwise", [xs], []:
            items = out.items(xs)
            return _iterator(applied("Py.pairwise", items), items.type.item, items.type.item)
        case "itertools.accumulate", [xs], ["initial"]:
            initial = out.convert(named["initial"], INT)
            return _iterator(applied("Py.accumulate", out.convert(xs, INTS), initial), INT)
        case "bisect.bisect_left" | "bisect.bisect_right", [xs, x], []:
            items = indexed(out, xs)
            order, x = out.order(items.type.item), out.convert(x, items.type.item)
            below = applied("Py.greater", order, x)
            not_above = f"(fun item => negb (Py.less {order} {x.term} item))"
            passed = below if name.endswith("left") else not_above
            return out.attempt(applied("Py.bisect", passed, items), INT)
    raise Unsupported(f"`{name}` with these arguments is outside the subset")


def _best(out: Writer, beats: str, among: Value, key: Value | None) -> Value:
    items = out.items(among)
    item = items.type.item
    if key is None:
        return out.attempt(applied("Py.best", applied(beats, out.order(item)), items), item)
    key_of = out.function([item], lambda x: out.call(key, [x], {}))
    beats = applied(beats, out.order(key_of.type.item))
    return out.attempt(applied("Py.best_by", beats, items, key_of), item)


def attribute(out: Writer, owner: Value, name: str) -> Value:
    """owner.name: a field, a property, an end of a range, or a method."""
    if record := owner.type.record:
        if name in record.fields:
            return Value(applied(f"{record.name}'{name}", owner), record.fields[name])
        return out.call(record.property(name), [owner], {})
    if owner.type == RANGE and name in ("start", "stop"):
        return out.parts(owner)[name == "stop"]
    if owner.term == "builtins.int":
        return function(f"int.{name}")
    return Value("", UNTYPED, call=partial(_method, owner, name))


def _method(
    owner: Value, name: str, out: Writer, given: Sequence[Value], named: Mapping[str, Value]
) -> Value:
    type = owner.type
    match type.kind, name, given, sorted(named):
        case "int", "bit_length" | "bit_count", [], []:
            return Value(applied(f"Py.{name}", owner), INT)
        case "tuple" | "fixed" | "list" | "Sequence", "count", [x], []:
            return Value(search(out, "Py.count", out.items(owner), x), INT)
        case "tuple" | "fixed" | "list" | "Sequence", "index", [x], []:
            return out.attempt(search(out, "Py.find", out.items(owner), x), INT)
        case "dict", "items", [], []:
            return _iterator(owner.term, *type.parts)
        case "dict", "values", [], []:
            return _iterator(applied("List.map snd", owner), type.item)
    raise Unsupported(f"the method `{name}` of {type} is outside the subset")


def union(out: Writer, first: Value, others: Value) -> Value:
    """first.union(*others)"""
    if first.type.kind != "set":
        raise Unsupported(f"{first.type} has no union")
    wanted = Type("iterator", first.type.parts)
    lists = out.each(out.items(others), lambda xs: out.convert(xs, wanted).as_kind("list"), "list")
    return Value(f"(app {first.term} (List.concat {lists.term}))", Type("set", wanted.parts))
