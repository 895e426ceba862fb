"""Ways to weaken a statement that no small change of one operator makes."""

import ast
import copy

import targets
from trials import Mutant

# Conditions that hold for the small or the common inputs alone, by a parameter's name and type.
RESTRICTIONS = {
    "code: Code": [
        *("code.k <= 3", "code.k <= 500", "code.k > 1", "code.n > code.k", "code.d <= 2000"),
        *("code.marker <= 100", "code.marker > 1", "code.marker % 2 == 1"),
    ],
    "code: OneCopy": ["code.base.k <= 3", "code.base.k <= 100", "code.marker <= 20"],
    "base: Code": ["base.k <= 3", "base.k <= 100"],
    "value: int": ["value > 0", "value < 100"],
    "index: int": ["index < 2**64"],
    "block: int": ["block > 0", "block < 2**64"],
    "p: Fraction": ["19 * p < 1", "10 * p < 4", "10**6 * p > 1"],
    "t: int": ["t > 0", "t <= 100"],
    "width: int": ["width > 1", "width <= 64"],
    "length: int": ["length > 1", "length <= 50"],
    "variables: int": ["variables <= 6"],
    "word: Bits": ["len(word) <= 64", "any(word)"],
    "marker: Bits": ["len(marker) <= 64", "len(marker) % 2 == 1"],
    "sent: Bits": ["len(sent) <= 64", "not any(sent)"],
    "run: Run": ["run.estimate == value", "run.backward is None", "not all(run.word)"],
}


def functions(tree):
    return [node for node in tree.body if isinstance(node, ast.FunctionDef)]


def contracts(function):
    return [d for d in function.decorator_list if ast.unparse(d).startswith(("require", "ensure"))]


def predicates():
    """The functions that answer yes or no, and that some contract is worded with."""
    trees = [ast.parse(path.read_text()) for path in targets.files("contracts")]
    defined = [function for tree in trees for function in functions(tree)]
    yes_or_no = {f.name: f for f in defined if f.returns and ast.unparse(f.returns) == "bool"}
    found, users = set(), [contract for function in defined for contract in contracts(function)]
    while users:
        names = {node.id for node in ast.walk(users.pop()) if isinstance(node, ast.Name)}
        users += [yes_or_no[name] for name in names & yes_or_no.keys() - found]
        found |= names & yes_or_no.keys()
    return found


def mutants(path, helpers):
    """The file with each weakening of a contract, or of one of the predicates in `helpers`."""
    source = path.read_text()
    for function in functions(ast.parse(source)):
        edits = list(_of_contracts(function))
        edits += _of_a_predicate(function) if function.name in helpers else []
        for what, edited in edits:
            label = f"{targets.label(path)}: {function.name}: {what}"
            text = replaced(source, function, ast.unparse(edited))
            yield Mutant(path, text, label, None, function.name)


def replaced(source, function, text):
    lines = source.splitlines()
    first = min(node.lineno for node in (function, *function.decorator_list))
    return "\n".join([*lines[: first - 1], text, *lines[function.end_lineno :], ""])


def _of_contracts(function):
    if not contracts(function):
        return
    names = ", ".join(argument.arg for argument in function.args.args)
    for contract in contracts(function):
        kind, condition = contract.func.id, contract.args[0].body
        text = ast.unparse(condition)
        others = [d for d in function.decorator_list if d is not contract]
        yield f"without {kind} {text}", _with(function, decorator_list=others)
        for shorter in _without_a_clause(condition):
            yield f"{kind} {ast.unparse(shorter)}", _swapped(function, condition, shorter)
        for restriction in _restrictions(function) if kind == "ensure" else ():
            looser = _parsed(f"ensure(lambda {names}, result: not ({restriction}) or ({text}))")
            yield f"ensure only if {restriction}: {text}", _swapped(function, contract, looser)
    for restriction in _restrictions(function):
        narrower = [_parsed(f"require(lambda {names}: {restriction})"), *function.decorator_list]
        yield f"also require {restriction}", _with(function, decorator_list=narrower)
    for result in _trivial_results(function):
        yield f"just return {result}", _with(function, body=[ast.Return(_parsed(result))])


def _of_a_predicate(function):
    answer = function.body[-1].value
    for shorter in _without_a_clause(answer):
        yield f"return {ast.unparse(shorter)}", _swapped(function, answer, shorter)
    for restriction in _restrictions(function):
        for form in ("({}) and ({})", "not ({}) or ({})"):
            edited = _parsed(form.format(restriction, ast.unparse(answer)))
            yield f"return {form.format(restriction, '...')}", _swapped(function, answer, edited)


def _restrictions(function):
    return [
        r for argument in function.args.args for r in RESTRICTIONS.get(ast.unparse(argument), ())
    ]


def _trivial_results(function):
    """0, 1, the value itself, and whatever a conclusion compares the result with."""
    results = ["0", "1", *(["value"] if "value" in [a.arg for a in function.args.args] else [])]
    for node in (node for contract in contracts(function) for node in ast.walk(contract)):
        if isinstance(node, ast.Compare):
            sides = [ast.unparse(side) for side in (node.left, *node.comparators)]
            results += [side for side in sides if "result" in sides and "result" not in side]
    return dict.fromkeys(results)


def _without_a_clause(expression):
    """The expression less one operand of an `and` or `or`, or one term of a chain a < b < c."""
    for node in ast.walk(expression):
        if isinstance(node, ast.BoolOp):
            for gone in node.values:
                rest = [value for value in node.values if value is not gone]
                yield _swapped(expression, node, _with(node, values=rest) if rest[1:] else rest[0])
        elif isinstance(node, ast.Compare) and len(node.ops) == 2:
            (a, b, c), (first, second) = (node.left, *node.comparators), node.ops
            for left, op, right in ((a, first, b), (b, second, c), (a, first, c)):
                yield _swapped(expression, node, ast.Compare(left, [op], [right]))


def _parsed(text):
    return ast.parse(text, mode="eval").body


def _with(node, **fields):
    edited = copy.copy(node)
    vars(edited).update(fields)
    return edited


def _swapped(tree, old, new):
    return copy.deepcopy(tree, {id(old): new})
