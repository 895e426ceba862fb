"""A spec function seen as a claim: hypotheses, a body and conclusions.

The conditions are the function's own icontract conditions, called directly. That tells a case
outside the hypotheses from a failure inside the body, and is many times faster than the wrapper.
"""

import inspect
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, cached_property, update_wrapper
from typing import Any, NamedTuple, NoReturn

from icontract._checkers import find_checker
from icontract._represent import inspect_lambda_condition

from .describe import describe, describe_call

Function = Callable[..., Any]


class Undefined(Exception):
    """Something was used outside the range for which it is defined."""


class _Compared:
    """Stands in for a result, and keeps what it was compared with."""

    def __eq__(self, other: object) -> bool:
        self.other = other
        return True


class Condition(NamedTuple):
    test: Function
    places: tuple[int, ...]  # of its arguments among the function's; the result comes last

    def __call__(self, values: Sequence[object]) -> bool:
        return bool(self.test(*(values[place] for place in self.places)))

    def wanted(self, arguments: Sequence[object]) -> str | None:
        """If this conclusion says that the result equals something, the value of that."""
        result = _Compared()
        with suppress(Exception):  # it goes on to use the result in another way
            if re.match(r"\(? ?result == \D", str(self)):  # a constant is in its phrase already
                self((*arguments, result))
                return describe(result.other)
        return None

    def __str__(self) -> str:
        found = inspect_lambda_condition(condition=self.test)
        return " ".join(found.text.split()) if found else self.test.__name__


@dataclass(frozen=True)
class Claim:
    name: str
    parameters: tuple[str, ...]
    body: Function
    hypotheses: tuple[Condition, ...] = ()
    conclusions: tuple[Condition, ...] = ()

    @classmethod
    def of(cls, function: Function) -> "Claim":
        parameters = tuple(inspect.signature(function).parameters)
        checker: Any = find_checker(function)
        if checker is None:
            return cls(function.__name__, parameters, function)

        def condition(contract: Any) -> Condition:
            places = map((*parameters, "result").index, contract.condition_args)
            return Condition(contract.condition, tuple(places))

        return cls(
            function.__name__,
            parameters,
            checker.__wrapped__,
            tuple(condition(contract) for group in checker.__preconditions__ for contract in group),
            tuple(map(condition, checker.__postconditions__)),
        )

    @property
    def parts(self) -> list[Function]:
        return [self.body, *(condition.test for condition in self.hypotheses + self.conclusions)]

    def read_as(self, function: Function) -> "Claim":
        """This claim about another function, whose own conditions, if any, replace these."""
        other = Claim.of(function)
        return replace(
            self,
            body=other.body,
            hypotheses=other.hypotheses or self.hypotheses,
            conclusions=other.conclusions or self.conclusions,
        )

    @cached_property
    def applies(self) -> Callable[[Sequence[object]], bool]:
        """Whether these arguments meet the hypotheses."""
        tests = _calls("values[{}]".format, self.hypotheses)
        return _compiled(f"lambda values: bool({' and '.join(tests) or True})", self.hypotheses)

    @cached_property
    def broken(self) -> Callable[[Sequence[object], object], Condition | None]:
        """The first conclusion that a result does not meet, for these arguments."""
        last = len(self.parameters)
        tests = _calls(lambda at: "result" if at == last else f"values[{at}]", self.conclusions)
        chain = "".join(f"_all[{at}] if not {test} else " for at, test in enumerate(tests))
        return _compiled(f"lambda values, result: {chain}None", self.conclusions)

    def guarded(self, defaults: tuple[object, ...] | None) -> Function:
        """The function with its preconditions and without its postconditions."""
        if not self.hypotheses:
            return self.body
        names = ", ".join(self.parameters)
        tests = " and ".join(_calls(self.parameters.__getitem__, self.hypotheses))
        source = f"lambda {names}: _body({names}) if {tests} else _refuse({names})"
        function = _compiled(source, self.hypotheses, _body=self.body, _refuse=self._refuse)
        function.__defaults__ = defaults
        return update_wrapper(function, self.body)

    def _refuse(self, *arguments: object) -> NoReturn:
        given = dict(zip(self.parameters, arguments, strict=True))
        raise Undefined(f"{describe_call(self.name, given)} is undefined")


# The audit spends most of its time calling conditions. So each claim's calls are written out as
# one expression, as `dataclasses` writes out its methods, and nothing loops or unpacks.


def _calls(argument: Callable[[int], str], conditions: Sequence[Condition]) -> list[str]:
    return [f"_{at}({', '.join(map(argument, c.places))})" for at, c in enumerate(conditions)]


def _compiled(source: str, conditions: Sequence[Condition], **names: object) -> Function:
    tests = {f"_{at}": condition.test for at, condition in enumerate(conditions)}
    function: Function = eval(_code(source), {"_all": conditions, **tests, **names})
    return function


@cache
def _code(source: str) -> Any:
    return compile(source, "<claim>", "eval")
