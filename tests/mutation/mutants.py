"""The mutants of one file: cosmic-ray's operators, and for contracts our weakenings too."""

import ast
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

import weakenings
from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code
from cosmic_ray.plugins import get_operator, operator_names
from weakenings import file_label


class Mutant(NamedTuple):
    path: Path
    function: str | None  # the one that it changes
    source: Callable[[], str]  # made on demand, in the forked process
    what: str | None = None

    def labels(self):
        """What was done, or how the changed line now reads; and a label for all of that line."""
        if self.what:
            return [f"{file_label(self.path)}: {self.what}"]
        lines = zip(self.path.read_text().splitlines(), self.source().splitlines(), strict=False)
        before, after = next((old, new) for old, new in lines if old != new)
        dropped = before.lstrip().startswith("@") and not after.lstrip().startswith("@")
        changes = (f"without {before}" if dropped else after, f"anything in {before.strip()}")
        return [
            f"{file_label(self.path)}: {' '.join(text.split('  # ')[0].split())}"
            for text in changes
        ]


def of_contracts(path, helpers):
    """In the contracts, and in the bodies of the predicates that they are worded with."""
    source = path.read_text()
    for function, what, text in weakenings.weakenings(source, helpers):
        yield Mutant(
            path, function.name, partial(weakenings.replaced, source, function, text), what
        )
    parts = _contract_parts(ast.parse(source), helpers)
    yield from (mutant for place, mutant in _operators(path) if _within(place, parts))


def of_bodies(path, helpers):
    """Everywhere else, but for annotations and cache decorators, which change no result."""
    tree = ast.parse(path.read_text())
    exempt = _contract_parts(tree, helpers)
    for node in ast.walk(tree):
        exempt += filter(None, [getattr(node, "annotation", None), getattr(node, "returns", None)])
        exempt += [
            decorator
            for decorator in getattr(node, "decorator_list", ())
            if ast.unparse(decorator).startswith(("require", "ensure", "lru_cache", "cache"))
        ]
    yield from (mutant for place, mutant in _operators(path) if not _within(place, exempt))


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


def _operators(path):
    source = path.read_text()
    nodes = list(ast_nodes(get_ast(source)))
    owners = {
        line: function.name
        for function in weakenings.functions(ast.parse(source))
        for line in range([*function.decorator_list, function][0].lineno, function.end_lineno + 1)
    }
    for name in sorted(operator_names()):
        kind = get_operator(name)
        if not kind.arguments():
            places = (start for node in nodes for start, _ in kind().mutation_positions(node))
            for occurrence, place in enumerate(places):
                mutate = partial(mutate_code, source, kind(), occurrence)
                yield place, Mutant(path, owners.get(place[0]), mutate)
