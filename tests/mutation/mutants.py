"""The mutants of one file: cosmic-ray's operators, and for contracts our weakenings too."""

import ast
import copy

import targets
import weakenings
from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.operators.provider import OperatorProvider
from trials import Mutant

_PROVIDER = OperatorProvider()
_OPERATORS = [_PROVIDER[name]() for name in sorted(_PROVIDER) if not _PROVIDER[name].arguments()]
_NO_EFFECT = ("require", "ensure", "lru_cache", "cache", "abstractmethod")  # on a right call


def of_contracts(path, helpers):
    """In the contracts, and in the bodies of the predicates that they are worded with."""
    yield from weakenings.mutants(path, helpers)
    parts = _contract_parts(ast.parse(path.read_text()), helpers)
    yield from _by_operators(path, lambda place: _within(place, parts))


def of_bodies(path, helpers):
    """Everywhere else, but for proved functions, types, caches and the messages of errors."""
    tree = ast.parse(path.read_text())
    exempt = _contract_parts(tree, helpers)
    exempt += [f for f in weakenings.functions(tree) if (path, f.name) in targets.proved()]
    for node in ast.walk(tree):
        exempt += filter(None, [getattr(node, "annotation", None), getattr(node, "returns", None)])
        decorators = getattr(node, "decorator_list", ())
        exempt += [each for each in decorators if ast.unparse(each).startswith(_NO_EFFECT)]
        is_alias = isinstance(node, ast.AnnAssign) and ast.unparse(node.annotation) == "TypeAlias"
        if is_alias or isinstance(node, ast.Raise):
            exempt.append(node)
    yield from _by_operators(path, lambda place: not _within(place, exempt))


def _contract_parts(tree, helpers):
    parts = []
    for function in weakenings.functions(tree):
        parts += [contract.args[0] for contract in weakenings.contracts(function)]
        parts += function.body if function.name in helpers else []
    return parts


def _within(place, nodes):
    # One column early, to take in a decorator's @.
    return any(
        (node.lineno, node.col_offset - 1) <= place <= (node.end_lineno, node.end_col_offset)
        for node in nodes
    )


def _by_operators(path, wanted):
    source = path.read_text()
    owners = {
        line: function.name
        for function in weakenings.functions(ast.parse(source))
        for line in range([*function.decorator_list, function][0].lineno, function.end_lineno + 1)
    }
    tree = get_ast(source)
    for node in list(ast_nodes(tree)):
        for operator in _OPERATORS:
            for index, (place, _) in enumerate(operator.mutation_positions(node)):
                if wanted(place):
                    edited = _mutated(tree, node, operator, index)
                    label = f"{targets.label(path)}: {_change(source, edited)}"
                    yield Mutant(path, edited, label, place[0], owners.get(place[0]))


def _mutated(tree, node, operator, index):
    """The source with one node changed. cosmic-ray's own way would parse the file each time."""
    siblings = node.parent.children
    before = list(siblings)
    changed = operator.mutate(copy.deepcopy(node, {id(node.parent): node.parent}), index)
    siblings[:] = filter(None, (changed if each is node else each for each in before))
    edited = tree.get_code()
    siblings[:] = before
    return edited


def _change(source, edited):
    """How the changed line now reads, or which decorator is gone."""
    lines = zip(*(filter(str.strip, text.splitlines()) for text in (source, edited)), strict=False)
    before, after = next((old, new) for old, new in lines if old != new)
    dropped = before.lstrip().startswith("@") and not after.lstrip().startswith("@")
    text = f"without {before}" if dropped else after
    return " ".join(text.split("  # ")[0].split())
