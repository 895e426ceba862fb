"""Plan the checks, run them, and gather what they found."""

import gc
import os
from collections.abc import Callable, Collection, Iterator
from contextlib import closing
from dataclasses import replace
from functools import partial
from time import perf_counter

from robust_gray._internals import WorkerError, run_tasks

from . import coq, planning
from .catalog import STATEMENTS, SUBJECT
from .checks.depth import Depth
from .engine.evidence import Evidence, Failure, Sheet, Task
from .engine.sources import SOURCES, WorkerRefused, vouch
from .engine.tally import Tally
from .findings import Audit, Finding
from .planning import CHECKERS
from .questions.question import Question
from .replay import known
from .replay.witness import Replay, replays

# A proof's row is named after its theorem, and one theorem may serve several statements.
PROOFS = {f"{subject}/{name}": subject for subject, names in coq.THEOREMS.items() for name in names}

Work = Task | Replay
Result = list[Evidence] | Replay
NO_QUESTION = Question()


def check_proofs(sheet: Sheet) -> None:
    checked = coq.check_proofs()
    for key, row in sheet.rows.items():
        row.tried = 1
        if key.split("/")[1] in checked:
            row.cases = 1
        else:
            row.failure = Failure({}, "Coq checks it", "it was not among the results")


def plan(
    depth: Depth,
    only: Collection[str],
    checkers: Collection[str],
    prove: bool,
    question: Question = NO_QUESTION,
) -> Iterator[Work]:
    tasks = question.tasks(depth, only, checkers)
    checked = {SUBJECT[check] for task in tasks for check in task.checks}
    yield from tasks
    if not question.errata:  # pins are of the repaired text
        yield from planning.pin_tasks(checked)  # whatever checks a statement, its pins run too
    yield from () if question else replays(only)
    yield from () if question.code else known.tasks(question.errata, checked)
    if prove and (checks := tuple(key for key, subject in PROOFS.items() if subject in only)):
        scopes = {key: f"every size: Coq theorem {key.split('/')[1]}" for key in checks}
        yield Task(checks, "proved", scopes, check_proofs, weight=40)


def collect_garbage_seldom() -> None:
    """For the processes that do nothing but audit: the command, and its workers.

    The caches are many small tuples and hold no garbage, so searching them only costs time.
    """
    gc.set_threshold(500_000, 4, 4)


def perform(caller: int, sources: dict[str, str], question: Question, work: Work) -> Result:
    vouch(sources)
    if os.getpid() != caller:  # a caller's own process is not ours to tune
        collect_garbage_seldom()
    start = perf_counter()
    with question.in_force():
        result = work.run()
    gc.collect(1)  # what the task left, without searching the modules and all else that is old
    seconds = perf_counter() - start
    if isinstance(result, Replay):
        return replace(result, seconds=seconds)
    return [replace(row, seconds=seconds / len(result)) for row in result]


def lost(work: Work, cause: str) -> Result:
    if isinstance(work, Task):
        return [replace(row, fault=cause) for row in work.blank_rows()]
    return replace(work, problem=f"it could not run: {cause}")


def results_of(
    work: list[Work], question: Question, workers: int | None, scheduler: str | None
) -> Iterator[tuple[int, Result]]:
    """Each piece of work's place and result, as it finishes. The long ones start first."""
    order = sorted(range(len(work)), key=lambda index: -work[index].weight)
    waiting = set(order)
    job = partial(perform, os.getpid(), SOURCES, question)
    running = run_tasks(job, [work[i] for i in order], workers=workers, scheduler=scheduler)
    try:
        with closing(running):
            for place, result in running:
                waiting.remove(order[place])
                yield order[place], result
    except (ImportError, AttributeError) as error:
        if scheduler is None:
            raise
        raise WorkerRefused(  # it could not even load the task
            f"a worker is refused: its sources differ from these ({error})"
        ) from None
    except WorkerError as error:
        yield from ((index, lost(work[index], str(error))) for index in sorted(waiting))


def run_audit(
    depth: Depth,
    only: Collection[str] = (),
    checkers: Collection[str] = (),
    question: Question = NO_QUESTION,
    prove: bool = False,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[float], None] = lambda share: None,
) -> Audit:
    """`only` narrows the statements. `checkers` narrows the checks, and so the statements too."""
    if prove and question.changes_reading:
        raise ValueError("Coq's proofs are of this project's reading alone; leave out --coq")
    if prove and scheduler is None:
        coq.require("coqc")
    work = list(plan(depth, only or STATEMENTS, checkers or CHECKERS, prove, question))
    tally = Tally({index: task for index, task in enumerate(work) if isinstance(task, Task)})
    replayed: dict[int, Replay] = {}
    left = {index: item.weight for index, item in enumerate(work)}
    total = sum(left.values())
    for index, result in results_of(work, question, workers, scheduler):
        if isinstance(result, Replay):
            replayed[index] = result
        else:
            tally.add(index, result)
        del left[index]
        progress(1 - sum(left.values()) / total)

    findings = {key: Finding(STATEMENTS[key]) for key in STATEMENTS if not only or key in only}
    for row in question.judged(tally.rows()):
        findings[PROOFS.get(row.check) or SUBJECT[row.check]].evidence.append(row)
    for key, finding in findings.items():
        for _, replay in sorted(replayed.items()):
            finding.take(replay)
        finding.left_out = question.leaves_out(depth, finding.statement, finding.evidence)
        if not (prove or question.changes_reading or finding.left_out):
            finding.unchecked_proofs = coq.THEOREMS.get(key, ())
    kept = [
        f
        for f in findings.values()
        if f.evidence or only or (not checkers and question.lists(depth, f.statement, f.left_out))
    ]
    narrowed = set(checkers or CHECKERS) != set(CHECKERS)
    return Audit(depth.name, kept, question, narrowed)
