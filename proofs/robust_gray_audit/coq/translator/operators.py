"""Arithmetic, comparisons, indexing and slices, on operands that are already translated."""

import ast

from .names import Unsupported
from .values import BOOL, INDEXED, INT, NONE, RANGE, Value, Writer, applied, common, number

TOTAL = {ast.Add: "add", ast.Sub: "sub", ast.Mult: "mul"}
TOTAL |= {ast.BitAnd: "land", ast.BitOr: "lor", ast.BitXor: "lxor"}
PARTIAL = {ast.FloorDiv: "div", ast.Mod: "modulo", ast.Pow: "pow"}
PARTIAL |= {ast.LShift: "shiftl", ast.RShift: "shiftr"}
"""These fail on some right operands, but on no positive one."""

NEGATED = {ast.NotEq: ast.Eq(), ast.NotIn: ast.In(), ast.IsNot: ast.Is()}
MIRRORED = {ast.Gt: ast.Lt(), ast.GtE: ast.LtE()}


def binary(out: Writer, operator: ast.operator, left: Value, right: Value) -> Value:
    kind = type(operator)
    if left.type.kind in ("fixed", "tuple", "list"):
        left = out.items(left)
        if kind is ast.Mult:
            return Value(applied("Py.times", left, out.convert(right, INT)), left.type)
        if kind is ast.Add:
            left, right = _alike(out, left, right)
            return Value(applied("app", left, right), left.type)
    left, right = out.convert(left, INT), out.convert(right, INT)
    if kind in TOTAL:
        return Value(applied(f"Z.{TOTAL[kind]}", left, right), INT)
    if kind not in PARTIAL:
        raise Unsupported(f"the operator {kind.__name__} is outside the subset")
    if right.literal is not None and right.literal > 0:
        return Value(applied(f"Z.{PARTIAL[kind]}", left, right), INT)
    return out.attempt(applied(f"Py.{PARTIAL[kind]}", left, right), INT)


def unary(out: Writer, operator: ast.unaryop, operand: Value) -> Value:
    match operator:
        case ast.USub() if operand.literal is not None:
            return number(-operand.literal)
        case ast.USub():
            return Value(applied("Z.opp", out.convert(operand, INT)), INT)
        case ast.Invert():
            return Value(applied("Z.lnot", out.convert(operand, INT)), INT)
    raise Unsupported("a unary plus is outside the subset")


def negation(condition: Value) -> Value:
    return Value(applied("negb", condition), BOOL)


def compare(out: Writer, operator: ast.cmpop, left: Value, right: Value) -> Value:
    kind = type(operator)
    if kind in NEGATED:
        return negation(compare(out, NEGATED[kind], left, right))
    if kind in MIRRORED:
        return compare(out, MIRRORED[kind], right, left)
    if kind is ast.Is:
        if left.type.kind != "optional" or right.type != NONE:
            raise Unsupported("`is` may only ask whether an optional value is None")
        return Value(applied("Py.is_none", left), BOOL)
    if kind is ast.In:
        members = right if right.type.kind == "set" else out.items(right)
        return Value(search(out, "Py.contains", members, left), BOOL)
    left, right = _alike(out, left, right)
    if kind is ast.Eq:
        return Value(applied(out.equality(left.type), left, right), BOOL)
    if left.type == INT:
        return Value(applied("Z.ltb" if kind is ast.Lt else "Z.leb", left, right), BOOL)
    if kind is ast.Lt:
        return Value(applied("Py.less", out.order(left.type), left, right), BOOL)
    return negation(compare(out, ast.Lt(), right, left))


def search(out: Writer, function: str, items: Value, wanted: Value) -> str:
    """A function that compares each of the items with the one wanted."""
    item = common(items.type.item, wanted.type)
    if item != items.type.item:
        items = out.each(items, lambda one: out.convert(one, item), "list")
    return applied(function, out.equality(item), items, out.convert(wanted, item))


def index(out: Writer, whole: Value, key: Value) -> Value:
    type = whole.type
    if type.kind == "dict":
        key = out.convert(key, type.parts[0])
        return out.attempt(applied("Py.lookup", out.equality(key.type), whole, key), type.item)
    if type.kind == "fixed" and key.literal in range(-len(type.parts), len(type.parts)):
        return out.parts(whole)[key.literal or 0]
    items = indexed(out, whole)
    return out.attempt(applied("Py.index", items, out.convert(key, INT)), items.type.item)


def cut(
    out: Writer, whole: Value, start: Value | None, stop: Value | None, step: Value | None
) -> Value:
    """whole[start:stop:step]"""
    bounds = [out.convert(bound, INT) for bound in (start, stop) if bound]
    if whole.type == RANGE and stop and not start and not step:
        return Value(applied("Py.range_before", *out.parts(whole), *bounds), RANGE)
    items = indexed(out, whole)
    if step is None and bounds:
        function = "Py.between" if start and stop else "Py.from" if start else "Py.before"
        return Value(applied(function, items, *bounds), items.type)
    if step and not bounds and step.literal == -1:
        return Value(applied("List.rev", items), items.type)
    if step and not bounds and step.literal and step.literal > 0:
        return Value(applied("Py.every", step, items), items.type)
    raise Unsupported("a slice has either bounds or a step, which is -1 or a positive literal")


def indexed(out: Writer, value: Value) -> Value:
    """The items of something that has a length and an order."""
    items = out.items(value)
    if items.type.kind not in INDEXED:
        raise Unsupported(f"{value.type} stands where a sequence is needed")
    return items


def _alike(out: Writer, left: Value, right: Value) -> tuple[Value, Value]:
    both = common(left.type, right.type)
    return out.convert(left, both), out.convert(right, both)
