"""The report of `conform`: what a port got wrong, the likely cause, and what was tested."""

import json
from collections import Counter
from collections.abc import Callable, Iterator

from .conform import Outcome
from .diagnosis import diagnose
from .flags import FLAGS
from .hints import beginnings, narrower_limit, short_buffer, split_line
from .limits import LIBRARY_LIMITS, Limits
from .one_code import OneCode
from .protocol import REQUIRED, Message, family
from .vectors import PARTS, Vector, flags, is_right

SEEN_AT_A_GLANCE = 16
SHARED = {"n": "rows of at most {:,} bits", "L": "markers of at most {:,} bits"}


def clipped(message: Message) -> str:
    text = json.dumps(message)
    return text if len(text) <= 700 else f"{text[:200]} ... {text[-450:]}"


def explain(name: str) -> str:
    remedy = next(known[name] for known in map(flags, PARTS) if name in known)
    return f"  {'erratum ' if name in FLAGS else ''}{name}: {remedy}"


def table(outcome: Outcome, title: str, row_of: Callable[[Vector], str]) -> Iterator[str]:
    """How the cases of each kind fared."""
    asked = Counter(map(row_of, outcome.cases))
    passed = Counter(row_of(pair[0]) for pair in outcome.answered if is_right(*pair))
    failed = Counter(row_of(vector) for vector, _ in outcome.failures)
    skipped = Counter(map(row_of, outcome.skipped))
    width = max(map(len, [title, *asked])) + 1
    yield f"{title:<{width}}{'passed':>8}{'failed':>8}{'skipped':>9}{'not run':>9}"
    for row, total in asked.items():
        left = total - passed[row] - failed[row] - skipped[row]
        yield f"{row:<{width}}{passed[row]:>8}{failed[row]:>8}{skipped[row]:>9}{left:>9}"
    yield ""


def one_code_report(outcome: Outcome, seed: int, code: OneCode) -> Iterator[str]:
    def aim(vector: Vector) -> str:
        return f"{vector.request['op']}: {vector.id.partition('-')[0].replace('_', ' ')}"

    yield from table(outcome, "aim", aim)
    if outcome.failures and outcome.in_step:
        vector, answer = outcome.failures[0]
        yield f"The first failure: {vector.id}"
        yield from exchange(outcome, vector, answer)
        yield from reply_form(vector, answer)
        yield ""
    if outcome.fatal:
        yield f"The port was stopped: {outcome.fatal}."
    verdict = "conforms" if outcome.passed else "does not conform"
    yield f"The port {verdict} to {code.name} (fresh cases from --seed {seed})."
    yield from code.sources()


def report(outcome: Outcome, seed: int, limits: Limits) -> Iterator[str]:
    yield from table(outcome, "layer", lambda vector: vector.layer)
    if outcome.failures and outcome.in_step:
        vector, answer = outcome.failures[0]
        yield f"Smallest failure in {vector.layer}, the first layer above to fail: {vector.id}"
        yield from exchange(outcome, vector, answer)
        if outcome.fatal is None or outcome.answered[-1][0] is not vector:
            yield from list(reply_form(vector, answer)) or advice(outcome, vector)
        yield ""
    if outcome.fatal:
        yield f"The port was stopped: {outcome.fatal}."
    if not outcome.in_step:
        yield from split_line(outcome.cases, outcome.answered)
    phrases = limits.phrases()
    if outcome.passed:
        phrases += [SHARED[key].format(LIBRARY_LIMITS[key]) for key in outcome.shared_limits]
    verdict = "conforms" if outcome.passed else "does not conform"
    scope = f" for codes with {' and '.join(phrases)}" if phrases else ""
    yield f"The port {verdict} to format 1{scope} (fresh cases from --seed {seed})."
    if outcome.passed:
        yield from coverage(outcome)


def coverage(outcome: Outcome) -> Iterator[str]:
    if outcome.shared_limits:
        yield "It refuses longer codes, as the library does. Those cases count as skipped."
    if any(vector.layer == "locate" for vector in outcome.skipped):
        yield "It skips `locate`, so decoding was tested only up to k = 12 and values of 33 bits."
    for op, kind in (("named_generator", "generators"), ("named_decode", "decoders")):
        done = {family(vector.request) for vector, _ in outcome.answered if vector.layer == op}
        left = {family(vector.request) for vector in outcome.skipped if vector.layer == op}
        if done:
            names = (f"{name} (in part)" if name in left else name for name in sorted(done))
            yield f"Named {kind} that conform: {', '.join(names)}."


def exchange(outcome: Outcome, vector: Vector, answer: Message | None) -> Iterator[str]:
    yield f"  {vector.comment}"
    yield f"  request   {clipped(vector.request)}"
    expected = "an error, in any words" if "error" in vector.response else clipped(vector.response)
    yield f"  expected  {expected}"
    got = outcome.trouble[vector.id] if answer is None else clipped(answer)
    yield "  got       " + got.replace("\n", "\n            ")
    for field, right in vector.response.items():
        if field not in ("error", "value"):
            yield from first_difference(right, (answer or {}).get(field))


def first_difference(right: str | list[str], wrong: object, where: str = "") -> Iterator[str]:
    """Where two bit strings, or two lists of them, first differ. Nothing, if they are short."""
    if not isinstance(wrong, str | list) or type(wrong) is not type(right):
        return
    place = next((at for at, (a, b) in enumerate(zip(right, wrong, strict=False)) if a != b), None)
    if isinstance(right, list):
        if len(right) != len(wrong):
            yield f"  Expected {len(right):,} rows, and got {len(wrong):,}."
        if place is not None:
            yield from first_difference(right[place], wrong[place], f"row {place:,}, ")
    elif where or len(right) > SEEN_AT_A_GLANCE:
        if len(right) != len(wrong):
            yield f"  Expected {len(right):,} bits, and got {len(wrong):,}."
        if place is not None:
            yield f"  They first differ at {where}position {place:,}, counting from 0."


def reply_form(vector: Vector, answer: Message | None) -> Iterator[str]:
    """What is wrong with the form of a reply, if anything is."""
    if answer is not None and answer.get("skip") is True:
        yield f"The op {vector.request['op']} is required, and may not be skipped."
    elif answer is not None and type(answer.get("value")) in (int, float):
        yield "A number in a reply must be a decimal string, since JSON numbers lose digits."


def advice(outcome: Outcome, vector: Vector) -> Iterator[str]:
    op, answer = vector.request["op"], outcome.failures[0][1]
    layer = [pair for pair in outcome.answered if pair[0].layer == vector.layer]
    refused = all(reply is None or "error" in reply for _, reply in layer)
    if op not in REQUIRED and refused and all(v.layer != op for v in outcome.skipped):
        yield f'If the port lacks the op {op}, it should answer {{"skip": true}}.'
    elif hints := list(short_buffer(outcome.answered)):
        yield from hints
    elif any(reply is not None for _, reply in outcome.answered):
        diagnoses = diagnose(outcome.answered)
        for place, found in enumerate(diagnoses):
            share = f"{found.matched} of the {found.failures} failures examined in that layer"
            known = f"{share} match a known mistake. Here is its name, and how to put it right:"
            yield "They match this one equally well:" if place else known
            yield from map(explain, found.mistakes)
        if not diagnoses:
            if str((answer or {}).get("value")).startswith("-"):
                yield "A right answer is never negative: look for a signed type or a signed print."
            yield from beginnings(layer)
        yield from narrower_limit(outcome.answered)
