"""The kinds of pin, and how a failed one is put into words.

A pin calls a claim's hypotheses, conclusions or body, and never reads their text. So an edit that
keeps the meaning keeps every pin.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction

from robust_gray_spec import Code
from robust_gray_spec.bits import Bits

from ..engine.claims import Claim, Undefined
from ..engine.describe import describe, describe_error
from ..engine.evidence import Evidence, Failure
from ..engine.readings import CLAIMS

# A condition that raises one of these counts as not met, so the order of conditions is immaterial.
NOT_MET = (Undefined, ArithmeticError, LookupError, ValueError)


class TooLarge(Exception):
    """A definition that lists 2^k things was reached on a large code."""


class About:
    """A real number to 20 digits. It equals an enclosure whose ends both agree with it."""

    def __init__(self, digits: str, within: str = "1e-18") -> None:
        self.digits, self._within = digits, Fraction(within)

    def __eq__(self, other: object) -> bool:
        number = Fraction(self.digits)
        ends = other if isinstance(other, tuple) else (other,)
        return all(
            isinstance(end, Fraction | float | int)
            and abs(Fraction(end) - number) <= self._within * abs(number)
            for end in ends
        )

    def __repr__(self) -> str:
        return self.digits


class Pin:
    """Pins one function of the spec. `what` names the input or the result, as a noun phrase."""

    def __init__(self, name: str, row: Evidence) -> None:
        self.name, self._row = name, row

    def of(self, helper: str) -> "Pin":
        """Pins a helper that this statement uses. Those pins count for the statement."""
        return Pin(helper, self._row)

    def accepts(self, what: str, *arguments: object) -> None:
        """An input at the edge of the hypotheses, which they must take in."""
        if self._ask(arguments, lambda claim: claim.applies(arguments)) is False:
            self._fail(arguments, f"it applies to {what}", "a hypothesis was narrowed: it does not")

    def refuses(self, what: str, *arguments: object) -> None:
        """An input just outside the hypotheses."""
        if self._ask(arguments, lambda claim: claim.applies(arguments)):
            found = "a hypothesis was widened or dropped: it does"
            self._fail(arguments, f"it does not apply to {what}", found)

    def allows(self, what: str, *arguments: object, result: object) -> None:
        """A result at the edge of the conclusions, which they must let pass."""
        if self._ask(arguments, lambda claim: claim.broken(arguments, result) is None) is False:
            found = f"a conclusion was changed: it rejects {shown(result)}"
            self._fail(arguments, f"it allows {what}", found)

    def rejects(self, what: str, *arguments: object, result: object) -> None:
        """A near miss: a result that breaks one clause of the conclusions, and only just."""

        def passes(claim: Claim) -> bool:
            try:
                return claim.broken(arguments, result) is None
            except TooLarge:  # it began to list the code, so it does check large codes
                return False

        if self._ask(arguments, passes):
            found = f"a conclusion was loosened or dropped: it allows {shown(result)}"
            self._fail(arguments, f"it rejects {what}", found)

    def only(self, what: str, *arguments: object, result: int | Fraction | Bits) -> None:
        """The conclusions allow this number or word, and nothing next to it."""
        self.allows(what, *arguments, result=result)
        for other in neighbours(result):
            self.rejects(f"anything but {what}", *arguments, result=other)

    def gives(self, what: str, *arguments: object, result: object) -> None:
        """A value of the body that was worked out without it, or the error that it raises."""
        found: list[object] = []

        def agrees(claim: Claim) -> bool:
            try:
                found.append(claim.body(*arguments))
            except NOT_MET as error:
                found.append(describe_error(error))
                return type(error) is result
            return found[0] == result

        if self._ask(arguments, agrees) is False:
            changed = f"what it computes was changed: it gives {shown(found[0])}"
            self._fail(arguments, f"it gives {what}: {shown(result)}", changed)

    def _ask(self, arguments: Sequence[object], question: Callable[[Claim], bool]) -> bool | None:
        """The claim's answer; None if there is none, or if an earlier pin has failed."""
        if self._row.failure:
            return None
        claim = CLAIMS[self.name]
        if len(arguments) != len(claim.parameters):
            raise TypeError(f"{self.name} takes {', '.join(claim.parameters)}")
        self._row.tried += 1
        try:
            answer = bool(question(claim))
        except TooLarge:
            left_out(self._row)
            return None
        except NOT_MET:
            answer = False
        self._row.cases += 1
        return answer

    def _fail(self, arguments: Sequence[object], expected: str, actual: str) -> None:
        given = dict(zip(CLAIMS[self.name].parameters, map(shown, arguments), strict=True))
        self._row.failure = Failure(given, f"{self.name}: {expected}", actual)


def left_out(row: Evidence) -> None:
    note = "Some pins on the large code were left out: as worded, it lists 2^k things."
    if note not in row.notes:
        row.notes.append(note)


def neighbours(result: int | Fraction | Bits) -> Iterable[object]:
    if isinstance(result, tuple):
        return _near_words(result)
    if isinstance(result, Fraction):
        return (result + sign * (result or 1) / Fraction(10**40) for sign in (1, -1))
    return sorted({0, -result, 2 * result, *range(result - 2, result + 3)} - {result})


def _near_words(word: Bits) -> Iterator[Bits]:
    """The word with a bit flipped, a bit added, a bit removed, or an entry that is not a bit."""
    last = len(word) - 1
    for place in range(len(word)) if last < 24 else (0, last // 2, last):
        yield (*word[:place], 1 - word[place], *word[place + 1 :])
    yield (*word, 0)
    if word:
        yield word[:-1]
        yield (*word[:-1], word[-1] + 2)


def shown(value: object) -> str:
    """As `describe`, with short fractions exact, and large things cut to a line."""
    if isinstance(value, Code) and value.k * value.n > 100:
        return f"a code with k = {value.k}, n = {value.n} and L = {value.marker}"
    if isinstance(value, Fraction):
        return str(value) if value.denominator < 10**32 else f"{float(value):.17g}"
    text = describe(value)
    return text if len(text) <= 200 else f"{text[:60]}...{text[-30:]}"
